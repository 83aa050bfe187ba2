// An antenna's field as HDF5. docs/wave-fields.md describes the layout.
import type { Dataset, Group } from "h5wasm";
import { InputError } from "../../data/errors.ts";
import { type NamedBytes, stemOf } from "../../data/files.ts";
import type { Material, Relaxation } from "../../data/medium.ts";
import { allocateSamples } from "../../data/samples.ts";
import type { Feed, ScanPlaneValue } from "../../data/scanPlane.ts";
import { planeLength } from "../../dsp/transforms/planeTransforms.ts";
import {
  attributesOf,
  child,
  floatsOf,
  isHdf5,
  MAX_DATASET_BYTES,
  withHdf5,
  writeHdf5,
} from "../gprmax/hdf5File.ts";

const FORMAT = "groundwire-antenna-field";
const VERSION = 1;

function annotate(
  owner: Group | Dataset,
  attributes: Record<string, string | number | readonly number[]>,
): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "string") owner.create_attribute(name, value);
    else owner.create_attribute(name, typeof value === "number" ? value : [...value], null, "<d");
  }
}

const listed = ({ low, high, tauNs, alpha }: Relaxation): number[] => [low, high, tauNs, alpha];

export async function writeAntennaField(field: ScanPlaneValue): Promise<Uint8Array> {
  const { columns, rows, stepXM, stepYM, depthM, startNs, intervalNs, samples, material, feed, data } = field;
  if (data.byteLength > MAX_DATASET_BYTES)
    throw new InputError(
      `This field is over the limit of ${MAX_DATASET_BYTES >> 20} MB for a file. Save its TE and TM spectra, over a narrower band.`,
    );
  return writeHdf5((root) => {
    annotate(root, { format: FORMAT, version: VERSION, stepXM, stepYM, depthM, startNs, intervalNs });
    if (field.kind === "scan-plane") {
      annotate(root.create_dataset({ name: "field", data, shape: [samples, 2, rows, columns] }), {
        staggerM: field.staggerM,
      });
    } else {
      const shape = [field.bins, 2, 2, rows, columns];
      annotate(root.create_dataset({ name: "spectra", data, shape }), {
        samples,
        dampingPerNs: field.dampingPerNs,
      });
    }
    if (material) {
      const { permittivity, permeability, conductivityMsPerM } = material;
      annotate(root, {
        permittivity: listed(permittivity),
        permeability: listed(permeability),
        conductivityMsPerM,
      });
    }
    if (feed)
      annotate(root.create_dataset({ name: "feed", data: feed.data }), {
        startNs: feed.startNs,
        intervalNs: feed.intervalNs,
      });
  });
}

function parse({ name, bytes }: NamedBytes, root: Group): ScanPlaneValue {
  const fault = (what: string): InputError =>
    new InputError(`${name} is not a whole antenna field: ${what}. Save it again with Export antenna field.`);
  const stated = attributesOf(root);
  if (stated.get("format")?.[0] !== FORMAT)
    throw new InputError(
      `${name} is HDF5, but not a saved antenna field. If it is a snapshot, drop its series on an Import snapshots node.`,
    );
  const numbers = (owner: Group | Dataset, key: string, count: number, least = -Infinity): number[] => {
    const values = attributesOf(owner).get(key) ?? [];
    if (values.length === count && values.every((value) => Number.isFinite(value) && Number(value) >= least))
      return values.map(Number);
    throw fault(`its attribute ${key} is missing or out of range`);
  };
  const number = (owner: Group | Dataset, key: string, least?: number): number =>
    numbers(owner, key, 1, least)[0];
  if (number(root, "version") > VERSION)
    throw new InputError(`${name} was saved by a newer Groundwire. Update this one.`);
  const floats = (dataset: Dataset): Float32Array => {
    const stored = floatsOf(dataset, bytes);
    const data = allocateSamples(stored?.length ?? 0);
    data.set(stored ?? []);
    if (data.length === 0 || !data.every(Number.isFinite))
      throw fault(`${dataset.path} must hold finite floats, of up to ${MAX_DATASET_BYTES >> 20} MB`);
    return data;
  };
  const timing = (owner: Group | Dataset): Omit<Feed, "data"> => ({
    startNs: number(owner, "startNs"),
    intervalNs: number(owner, "intervalNs", 1e-9),
  });
  const relaxation = (key: string): Relaxation => {
    const [low, high, tauNs, alpha] = numbers(root, key, 4, 1e-9);
    if (low < high || alpha > 1) throw fault(`its ${key} would amplify waves`);
    return { low, high, tauNs, alpha };
  };
  const material: Material | null = stated.has("permittivity")
    ? {
        permittivity: relaxation("permittivity"),
        permeability: relaxation("permeability"),
        conductivityMsPerM: number(root, "conductivityMsPerM", 0),
      }
    : null;
  const [field, spectra, feed] = ["field", "spectra", "feed"].map((key) =>
    child<Dataset>(root, key, "Dataset"),
  );
  const dataset = field ?? spectra;
  const [count, ...rest] = dataset?.shape ?? [];
  const [rows, columns] = rest.splice(-2);
  if (!dataset || rest.join() !== (field ? "2" : "2,2") || columns < 4 || count < 2)
    throw fault("it needs /field of shape [time, 2, y, x] or /spectra of shape [frequency, 2, 2, ky, kx]");
  const shared = {
    name: stemOf(name),
    columns,
    rows,
    stepXM: number(root, "stepXM", 1e-9),
    stepYM: rows === 1 ? 1 : number(root, "stepYM", 1e-9),
    depthM: number(root, "depthM", 0),
    ...timing(root),
    material,
    feed: feed ? { ...timing(feed), data: floats(feed) } : null,
    data: floats(dataset),
  };
  if (field) {
    const [x, y] = "staggerM" in field.attrs ? numbers(field, "staggerM", 2) : [0, 0];
    return { ...shared, kind: "scan-plane", samples: count, staggerM: [x, y] };
  }
  const samples = number(dataset, "samples", 2 * count);
  if (
    !Number.isInteger(samples) ||
    samples > 1e6 ||
    [columns, rows].some((size) => size !== planeLength(size))
  )
    throw fault("the sizes of /spectra are not ones that Groundwire writes");
  return {
    ...shared,
    kind: "plane-waves",
    bins: count,
    samples,
    dampingPerNs: number(dataset, "dampingPerNs", 0),
  };
}

export async function readAntennaField(file: NamedBytes): Promise<ScanPlaneValue> {
  if (isHdf5(file.bytes)) return withHdf5(file, (root) => parse(file, root));
  throw new InputError(
    `${file.name} is not an HDF5 file. Supply one from Export antenna field; for an .fdw, import the snapshots that it came from.`,
  );
}
