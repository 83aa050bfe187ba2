// A numbered series of snapshots as a scan plane.
import { group } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { baseName, type NamedBytes, stemOf } from "../../data/files.ts";
import { allocateSamples } from "../../data/samples.ts";
import type { ScanPlane } from "../../data/scanPlane.ts";
import { countOf } from "../../data/units.ts";
import { seriesPlace } from "./series.ts";
import { readSnapshot, type Snapshot } from "./snapshot.ts";

export interface SeriesOptions {
  readonly vertical: "auto" | "x" | "y" | "z";
  /** The cell along the vertical axis. */
  readonly level: number | "auto";
  warn(this: void, message: string): void;
  progress(this: void, share: number): void;
}

export interface Series
  extends Pick<ScanPlane, "name" | "columns" | "rows" | "stepXM" | "stepYM" | "samples" | "data"> {
  readonly vertical: "x" | "y" | "z";
  /** Half a cell of the simulator, where its components may lie apart. */
  readonly halfCellM: readonly [number, number] | null;
  /** Of each snapshot; null if the files state none. */
  readonly timesNs: readonly number[] | null;
  /** The first file's number, in steps of the series. */
  readonly firstStep: number;
}

const AXES = ["x", "y", "z"] as const;
const LEAST_SNAPSHOTS = 8;
const MOST_NAMED = 5;

const numberOf = ({ name }: NamedBytes): number => seriesPlace(name)?.number ?? 0;

/** Each series in order. Other files that came with one, such as the model's input and output, are left out. */
export function groupSeries<File extends NamedBytes>(files: readonly File[]): File[][] {
  const sets = Array.from(group(files, ({ name }) => seriesPlace(name)?.series ?? name).values());
  const series = sets.filter(({ length }) => length > 1);
  return (series.length > 0 ? series : sets).map((set) => set.sort((a, b) => numberOf(a) - numberOf(b)));
}

/** The step from number to number. Throws if one is missing or comes twice. */
function checkNumbers(files: readonly NamedBytes[]): number {
  const steps = files.slice(1).map((file, i) => numberOf(file) - numberOf(files[i]));
  const twice = steps.indexOf(0);
  if (twice >= 0)
    throw new InputError(
      `${files[twice].name} and ${files[twice + 1].name} have the same number. Supply only one of them.`,
    );
  const step = steps.reduce((a, b) => Math.min(a, b), Infinity);
  const gaps = steps.flatMap((size, i) => {
    if (size === step) return [];
    const named = (number: number): string =>
      baseName(files[i].name).replace(/\d+(?=\.\w+$)/, (digits) =>
        String(number).padStart(digits.length, "0"),
      );
    const [from, to] = [numberOf(files[i]) + step, numberOf(files[i + 1]) - step];
    return to > from ? `${named(from)} to ${named(to)}` : named(from);
  });
  if (gaps.length > 0) {
    const more = gaps.length > MOST_NAMED ? `, and ${countOf(gaps.length - MOST_NAMED, "more gap")}` : "";
    throw new InputError(
      `The series of snapshots lacks ${gaps.slice(0, MOST_NAMED).join(", ")}${more}. Supply the whole series.`,
    );
  }
  if (files.length >= LEAST_SNAPSHOTS) return step;
  throw new InputError(
    `${files[0].name} begins a series of only ${countOf(files.length, "snapshot")}. Supply all of them together, with names that end in their number.`,
  );
}

/** The simulator's axes that become x, y and the vertical. A line runs along x. */
function orient({ name }: NamedBytes, { counts }: Snapshot, { vertical, warn }: SeriesOptions): number[] {
  const thin = [0, 1, 2].filter((axis) => counts[axis] === 1);
  const size = `${name} has ${counts.join(" × ")} cells`;
  let down = AXES.indexOf(vertical as "x");
  if (down < 0) {
    if (thin.length === 0)
      throw new InputError(
        `${size}, which is no plane. Set vertical to the model's upright axis, and level to the plane's cell along it.`,
      );
    down = thin.length > 1 && thin.includes(1) ? 1 : thin[thin.length - 1];
    if (thin.length > 1)
      warn(`The snapshots are a line, and ${AXES[down]} is taken as upright. Set vertical to confirm it.`);
  }
  const [x, y] = [0, 1, 2].filter((axis) => axis !== down);
  if (Math.max(counts[x], counts[y]) < 4)
    throw new InputError(`${size}, too few across ${AXES[down]}. Check vertical, or take wider snapshots.`);
  return counts[x] === 1 ? [y, x, down] : [x, y, down];
}

function levelOf({ name }: NamedBytes, count: number, axis: string, { level }: SeriesOptions): number {
  if (level === "auto" ? count === 1 : level < count) return level === "auto" ? 0 : level;
  throw new InputError(
    `${name} has ${countOf(count, "cell")} along ${axis}. Set level to that of the scan plane, from 0 to ${count - 1}.`,
  );
}

export async function readSeries(files: readonly NamedBytes[], options: SeriesOptions): Promise<Series> {
  const [lead] = files;
  const first = await readSnapshot(lead);
  const step = checkNumbers(files);
  const [x, y, down] = orient(lead, first, options);
  const level = levelOf(lead, first.counts[down], AXES[down], options);
  const [columns, rows] = [first.counts[x], first.counts[y]];
  const data = allocateSamples(2 * columns * rows * files.length);
  const layoutOf = ({ counts, stepM, components }: Snapshot): string =>
    [counts, stepM, components.map(Boolean)].join();
  const timesNs: number[] = [];
  let total = 0;
  for (const [n, file] of files.entries()) {
    options.progress(n / files.length);
    const snapshot = n === 0 ? first : await readSnapshot(file);
    if (layoutOf(snapshot) !== layoutOf(first))
      throw new InputError(
        `${file.name} has other cells or components than ${lead.name}. Supply the snapshots of one plane.`,
      );
    if (snapshot.timeNs !== null) timesNs.push(snapshot.timeNs);
    const { strides, components } = snapshot;
    for (const [part, read] of [components[x], components[y]].entries()) {
      if (read)
        total += copyLevel(
          read,
          level * strides[down],
          [strides[x], strides[y]],
          columns,
          data.subarray((2 * n + part) * columns * rows, (2 * n + part + 1) * columns * rows),
        );
    }
    if (!Number.isFinite(total))
      throw new InputError(
        `${file.name} holds values that are not finite, so the simulation may have been unstable. Run it again.`,
      );
  }
  if (total === 0) {
    throw new InputError(
      `With ${AXES[down]} upright, the horizontal field of ${lead.name} and its series is zero throughout. For a 2-D model, set vertical to y, and level to the row of the scan line.`,
    );
  }
  const { stepM, yeeCellM } = first;
  return {
    name: stemOf(lead.name).replace(/[_-]?\d+$/, "") || "snapshots",
    columns,
    rows,
    stepXM: stepM[x],
    stepYM: rows === 1 ? 1 : stepM[y],
    samples: files.length,
    data,
    vertical: AXES[down],
    halfCellM: yeeCellM ? [yeeCellM[x] / 2, yeeCellM[y] / 2] : null,
    timesNs: timesNs.length === files.length ? timesNs : null,
    firstStep: numberOf(lead) / step,
  };
}

/** Returns the sum of the sizes of what it copied. */
function copyLevel(
  read: (index: number) => number,
  first: number,
  [along, across]: readonly number[],
  columns: number,
  to: Float32Array,
): number {
  let total = 0;
  for (let at = 0, row = first; at < to.length; row += across) {
    for (let column = 0; column < columns; column++, at++) {
      to[at] = read(row + column * along);
      total += Math.abs(to[at]);
    }
  }
  return total;
}
