import type { Dataset, Group } from "h5wasm";
import { InputError } from "../../data/errors.ts";
import { type NamedBytes, naturalOrder } from "../../data/files.ts";
import { COMPONENTS, type ReadContext } from "../reading/reader.ts";
import { attributesOf, child, fitsFile, MAX_DATASET_BYTES, withHdf5 } from "./hdf5File.ts";
import { candidates, type Receiver, type Simulation } from "./simulation.ts";

const UNITS = new Map([
  ["dt", "s"],
  ["dx_dy_dz", "m"],
  ["nx_ny_nz", "cells"],
  ["rxsteps", "cells"],
  ["srcsteps", "cells"],
]);

const MOST_POSITIONS = 1e7;

function positionOf(group: Group | undefined): number[] | null {
  const stored = child<Dataset>(group, "Position", "Dataset");
  const values =
    attributesOf(group).get("Position") ?? (stored?.shape?.join() === "3" ? stored.json_value : null);
  return Array.isArray(values) && values.length === 3 && values.every(Number.isFinite)
    ? values.map(Number)
    : null;
}

/** An early merged file lists every trace's place at its root, as [traces, receivers, 3]. */
function trackOf(root: Group, receiver: number): number[][] | undefined {
  const stored = root.attrs.Positions ?? child<Dataset>(root, "Positions", "Dataset");
  const [traces = 0, receivers = 0, axes] = stored?.shape ?? [];
  if (axes !== 3 || receiver >= receivers || traces * receivers > MOST_POSITIONS) return undefined;
  const values = Array.from(stored.value as ArrayLike<number>, Number);
  const at = (trace: number): number => 3 * (trace * receivers + receiver);
  return Array.from({ length: traces }, (_, trace) => values.slice(at(trace), at(trace) + 3));
}

/** A merged file is stored [samples, traces], and is turned over. */
function readComponent(
  { name, bytes }: NamedBytes,
  dataset: Dataset,
): { shape: number[]; data: Float32Array } {
  const [samples = 0, traces = 1, ...more] = dataset.shape ?? [];
  const size = samples * traces * dataset.metadata.size;
  if (!fitsFile(dataset, bytes)) {
    throw new InputError(
      `${name}: ${dataset.path} claims ${samples} × ${traces} samples, more than the file holds or than the limit of ${MAX_DATASET_BYTES >> 20} MB. Merge fewer traces.`,
    );
  }
  const stored = size > 0 && more.length === 0 ? dataset.value : null;
  if (!(stored instanceof Float32Array || stored instanceof Float64Array))
    throw new InputError(
      `${name}: ${dataset.path} is not an A-scan or B-scan of floats. Supply gprMax's own output.`,
    );
  const data = new Float32Array(samples * traces).map(
    (_, i) => stored[(i % samples) * traces + Math.floor(i / samples)],
  );
  return { shape: [samples, traces], data };
}

function parse(file: NamedBytes, root: Group, context: ReadContext): Simulation {
  const attributes = attributesOf(root);
  const numbers = (name: string): number[] => attributes.get(name)?.map(Number) ?? [];
  const rxs = child<Group>(root, "rxs", "Group");
  const shapes: number[][] = [];
  const receivers = (rxs?.keys() ?? []).sort(naturalOrder).flatMap((key, index): Receiver[] => {
    const group = child<Group>(rxs, key, "Group");
    const stored = COMPONENTS.filter((component) => child(group, component, "Dataset"));
    if (stored.length === 0) return [];
    const components = candidates(file.name, stored, context).map((component) => {
      const { shape, data } = readComponent(file, child(group, component, "Dataset") as Dataset);
      shapes.push(shape);
      return [component, data] as const;
    });
    const track = trackOf(root, index);
    return [{ position: positionOf(group) ?? track?.[0] ?? null, track, components: new Map(components) }];
  });
  const intervalNs = numbers("dt")[0] * 1e9;
  if (
    receivers.length === 0 ||
    !(intervalNs > 0 && intervalNs < 1e9) ||
    new Set(shapes.map(String)).size > 1
  ) {
    throw new InputError(
      `${file.name} is HDF5, but not gprMax output: it needs a time step dt, and receivers of one size under /rxs. Supply the model's output, not a snapshot or its geometry. Snapshots go on an Import snapshots node, and a saved field on Import antenna field.`,
    );
  }
  const stepOf = (name: string): number =>
    Math.hypot(...numbers(name).map((cells, axis) => cells * numbers("dx_dy_dz")[axis])) || 0;
  const sources =
    child<Group>(root, "srcs", "Group") ??
    child<Group>(root, "txs", "Group") ??
    child<Group>(root, "tls", "Group");
  return {
    file,
    samples: shapes[0][0],
    traces: shapes[0][1],
    intervalNs,
    stepM: stepOf("rxsteps"),
    sourceStepM: stepOf("srcsteps"),
    source: positionOf(child<Group>(sources, sources?.keys()[0], "Group")),
    receivers,
    header: [...attributes]
      .filter(([name]) => name !== "Positions")
      .map(([name, values]) => ({
        name,
        value: values.length === 1 ? values[0] : values.join(", "),
        unit: UNITS.get(name),
      })),
  };
}

/** gprMax 3 and 4. */
export function readHdf5(file: NamedBytes, context: ReadContext): Promise<Simulation> {
  return withHdf5(file, (root) => parse(file, root, context));
}
