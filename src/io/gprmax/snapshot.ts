// One snapshot of the electric field, from any version of gprMax.
import type { Dataset, Group } from "h5wasm";
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { unshared } from "../../data/samples.ts";
import { viewOf } from "../bytes/binary.ts";
import { attributesOf, child, floatsOf, isHdf5, withHdf5 } from "./hdf5File.ts";
import { isVersion2, openVersion2, readWhole } from "./version2Header.ts";

/** Lists of three go by x, y and z of the simulator's own axes. */
export interface Snapshot {
  readonly counts: readonly number[];
  readonly stepM: readonly number[];
  /** Of the simulator's grid, where the file holds each component at its own place in a cell. */
  readonly yeeCellM?: readonly number[];
  readonly timeNs: number | null;
  /** How far an index moves from cell to cell. */
  readonly strides: readonly number[];
  /** Reads Ex, Ey or Ez by index; null if the file lacks it. */
  readonly components: readonly (((index: number) => number) | null)[];
}

const [SNAPSHOT_2D, SNAPSHOT_3D] = [20204, 30204];
const ELECTRIC = ["Ex", "Ey", "Ez"];

const cellsIn = (counts: readonly number[]): number => counts.reduce((all, count) => all * count, 1);
const xFastest = ([x, y]: readonly number[]): number[] => [1, x, x * y];
const zFastest = ([, y, z]: readonly number[]): number[] => [y * z, z, 1];

function noSnapshot({ name }: NamedBytes): InputError {
  return new InputError(
    `${name} is not a snapshot of the electric field. Supply the .snp, .vti, .h5 or .vtkhdf files of gprMax's snapshot command.`,
  );
}

function readVersion2(file: NamedBytes): Snapshot {
  const { type, reader } = openVersion2(file.bytes);
  if (type !== SNAPSHOT_2D && type !== SNAPSHOT_3D) throw noSnapshot(file);
  const axes = type === SNAPSHOT_2D ? 2 : 3;
  const { cellM, intervalNs, realBytes, word, real, realAt, list, skip } = reader(axes);
  // The source's number and two corners come before the strides.
  const strides = list(1 + 3 * axes, word).slice(-axes);
  const timeNs = real() * intervalNs;
  const counts = [...list(axes, word), 1].slice(0, 3);
  const [first, block] = [skip(0), cellsIn(counts) * realBytes];
  if (first + (axes === 2 ? 1 : 3) * block > file.bytes.length) throw new RangeError("Too few values");
  const blockAt = (start: number) => (index: number) => realAt(start + index * realBytes);
  const stepM = [...cellM.map((size, axis) => size * strides[axis]), 1].slice(0, 3);
  return axes === 2
    ? { counts, stepM, timeNs, strides: xFastest(counts), components: [null, null, blockAt(first)] }
    : {
        counts,
        stepM,
        yeeCellM: cellM,
        timeNs,
        strides: zFastest(counts),
        components: ELECTRIC.map((_, axis) => blockAt(first + axis * block)),
      };
}

const countsOf = (extent: readonly number[]): number[] => [0, 2, 4].map((at) => extent[at + 1] - extent[at]);

/** Only the part before the raw values is XML. */
function readVti(file: NamedBytes): Snapshot {
  const { name, bytes } = file;
  const head = new TextDecoder("latin1").decode(unshared(bytes.subarray(0, 2048)));
  const attribute = (key: string, text = head): string =>
    new RegExp(`\\b${key}="([^"]*)"`).exec(text)?.[1] ?? "";
  const numbers = (key: string): number[] => attribute(key).trim().split(/\s+/).map(Number);
  const array = /<DataArray[^>]*Name="E-field"[^>]*>/.exec(head)?.[0];
  if (!array) throw noSnapshot(file);
  const appended = /<AppendedData encoding="raw">\s*_/.exec(head);
  const size = { Float32: 4, Float64: 8 }[attribute("type", array)];
  if (!appended || !size || attribute("compressor") || attribute("header_type") === "UInt64")
    throw new InputError(
      `${name} is cut short, or was saved again by another program. Supply gprMax's own file.`,
    );
  const [view, little] = [viewOf(bytes), attribute("byte_order") !== "BigEndian"];
  const first = appended.index + appended[0].length + Number(attribute("offset", array)) + 4;
  const stated = first <= bytes.length ? view.getUint32(first - 4, little) : Infinity;
  if (first + stated > bytes.length)
    throw new InputError(`${name} is truncated. Copy it again, or run the model again.`);
  const counts = countsOf(numbers("WholeExtent"));
  if (stated !== 3 * size * cellsIn(counts)) {
    throw new InputError(
      `${name} states ${counts.join(" × ")} cells but holds ${stated / size / 3}. gprMax 3 does that when a snapshot skips cells along an axis on which it does not start at 0. Start there, or take every cell.`,
    );
  }
  const read = (at: number): number =>
    size === 4 ? view.getFloat32(at, little) : view.getFloat64(at, little);
  return {
    counts,
    stepM: numbers("Spacing"),
    timeNs: null,
    strides: xFastest(counts),
    components: ELECTRIC.map((_, axis) => (index) => read(first + (3 * index + axis) * size)),
  };
}

function readVersion4(file: NamedBytes, root: Group): Snapshot {
  const vtk = child<Group>(root, "VTKHDF", "Group");
  const attributes = attributesOf(vtk ?? root);
  const numbers = (key: string): number[] => attributes.get(key)?.map(Number) ?? [];
  const counts = vtk ? countsOf(numbers("WholeExtent")) : numbers("nx_ny_nz");
  const components = ELECTRIC.map((name) => {
    const dataset = child<Dataset>(vtk ? child<Group>(vtk, "CellData", "Group") : root, name, "Dataset");
    if (!dataset) return null;
    const values = floatsOf(dataset, file.bytes);
    if (values?.length !== cellsIn(counts)) throw noSnapshot(file);
    return (index: number) => values[index];
  });
  const [seconds] = numbers("time");
  return {
    counts,
    stepM: numbers(vtk ? "Spacing" : "dx_dy_dz"),
    timeNs: Number.isFinite(seconds) ? seconds * 1e9 : null,
    strides: (vtk ? xFastest : zFastest)(counts),
    components,
  };
}

export async function readSnapshot(file: NamedBytes): Promise<Snapshot> {
  if (file.bytes.length === 0)
    throw new InputError(`${file.name} is empty (0 bytes). Copy it again, or run the model again.`);
  const snapshot = isHdf5(file.bytes)
    ? await withHdf5(file, (root) => readVersion4(file, root))
    : isVersion2(file.bytes)
      ? readWhole(file, () => readVersion2(file))
      : readVti(file);
  const { counts, stepM, components } = snapshot;
  const sound = [0, 1, 2].every(
    (axis) => Number.isInteger(counts[axis]) && counts[axis] > 0 && stepM[axis] > 0 && stepM[axis] < 1e4,
  );
  if (!sound || !components.some(Boolean)) throw noSnapshot(file);
  return snapshot;
}
