import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import type { ScanPlane } from "../../data/scanPlane.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { groupSeries, readSeries, type Series } from "../../io/gprmax/snapshotSeries.ts";
import { atEvenTimes } from "../../physics/antenna/evenTimes.ts";
import { plainMaterial } from "../../physics/antenna/modes.ts";
import { slotParam } from "../sources/slot.ts";
import {
  AUTOMATIC,
  CATEGORY,
  CONDUCTIVITY,
  DEPTH,
  feedPort,
  groundPort,
  oneWaveform,
  PERMITTIVITY,
  planePort,
  uniformMaterial,
} from "./shared.ts";

type Timed = Pick<ScanPlane, "startNs" | "intervalNs" | "data">;

/** gprMax rounds each snapshot's time to one of its own steps, so stated times can be a little uneven. */
function byStatedTimes(
  timesNs: readonly number[],
  data: Float32Array,
  files: readonly NamedBytes[],
  { note }: RunContext,
): Timed {
  const [startNs] = timesNs;
  const intervalNs = (timesNs[timesNs.length - 1] - startNs) / (timesNs.length - 1);
  const odd = timesNs.findIndex(
    (timeNs, n) => n > 0 && !(Math.abs((timeNs - timesNs[n - 1]) / intervalNs - 1) < 0.75 && intervalNs > 0),
  );
  if (odd > 0) {
    throw new InputError(
      `${files[odd].name} was taken at ${formatNumber(timesNs[odd])} ns and ${files[odd - 1].name} at ${formatNumber(timesNs[odd - 1])} ns, which breaks the series' step. Take the snapshots at even times.`,
    );
  }
  const offNs = timesNs.reduce(
    (most, timeNs, n) => Math.max(most, Math.abs(timeNs - startNs - n * intervalNs)),
    0,
  );
  if (offNs < 1e-3 * intervalNs) return { startNs, intervalNs, data };
  note("Times", `Up to ${formatNumber(offNs, 2)} ns off an even step, and interpolated`);
  return { startNs, intervalNs, data: atEvenTimes(data, timesNs) };
}

function timed(
  { timesNs, data, firstStep }: Series,
  given: { intervalNs: number | "auto"; startNs: number | "auto" },
  context: RunContext,
): Timed {
  const { files, derive, warn } = context;
  if (timesNs) {
    if (given.intervalNs !== "auto" || given.startNs !== "auto")
      warn("The snapshots state their own times, so intervalNs and startNs are not used.");
    const stated = byStatedTimes(timesNs, data, files, context);
    for (const name of ["intervalNs", "startNs"] as const) derive(name, roundTo(stated[name], 6));
    return stated;
  }
  const { intervalNs, startNs } = given;
  if (intervalNs === "auto")
    throw new InputError(
      `${files[0].name} and its series state no times. Set intervalNs to the time between snapshots, and supply them again.`,
    );
  if (startNs !== "auto") return { startNs, intervalNs, data };
  const assumedNs = derive("startNs", roundTo(firstStep * intervalNs, 6));
  warn(
    `The snapshots state no times, so by its number the first is taken to be at ${assumedNs} ns. Set startNs.`,
  );
  return { startNs: assumedNs, intervalNs, data };
}

export const importSnapshots = defineNode({
  type: "import-snapshots",
  version: 1,
  title: "Import snapshots",
  category: CATEGORY,
  summary:
    "Reads a numbered series of gprMax snapshots as a scan plane. Until there is one, it passes on whatever is wired into it.",
  keywords: "wave field open load snp vti h5 vtkhdf fdtd simulation antenna",
  guide: {
    use: "To bring in the simulated field of a real antenna. Record one horizontal plane in the ground, centred under the antenna, at every few time steps.",
    risk: "The files say nothing of the plane's depth, the ground or the feed. A wrong depth here moves every reflector by as much.",
    example: "system-response",
  },
  inputs: {
    fallback: port.optional({ ...planePort, label: "Without files" }),
    medium: groundPort,
    feed: feedPort,
  },
  outputs: { plane: planePort },
  source: { slotParam: "slot", fallbackInput: "fallback", group: groupSeries },
  params: {
    slot: slotParam("snapshots"),
    depthM: param.number({
      ...DEPTH,
      ...AUTOMATIC,
      label: "Plane depth",
      help: "Below the surface. Automatic counts all depths from the plane.",
    }),
    permittivity: param.number({
      ...PERMITTIVITY,
      ...AUTOMATIC,
      help: "Of the model's ground, relative. Automatic is the wired Medium's.",
    }),
    conductivityMsPerM: param.number({
      ...CONDUCTIVITY,
      ...AUTOMATIC,
      help: "Of the model's ground. Automatic is the wired Medium's, or else 0.",
    }),
    intervalNs: param.number({
      ...AUTOMATIC,
      label: "Time between",
      unit: "ns",
      min: 1e-6,
      max: 1e4,
      slider: [0.002, 2],
      log: true,
      help: "For .vti and .vtkhdf files, which state no time.",
    }),
    startNs: param.number({
      ...AUTOMATIC,
      label: "First at",
      unit: "ns",
      min: -1e6,
      max: 1e6,
      slider: [0, 10],
      help: "For the same files, on the feed's clock. Automatic takes number 0 to be at time zero.",
    }),
    vertical: param.choice({
      label: "Upright axis",
      default: "auto",
      options: { auto: "Automatic", x: "x", y: "y", z: "z" },
      help: "Of the model. Automatic is the axis along which the snapshots are one cell thick. The other two become x and y.",
    }),
    level: param.number({
      ...AUTOMATIC,
      label: "Level",
      min: 0,
      max: 1e5,
      integer: true,
      slider: [0, 200],
      help: "For snapshots thicker than one cell: which cell along the upright axis is the plane, from 0.",
    }),
    staggered: param.choice({
      label: "Components lie",
      default: "auto",
      options: { auto: "Automatic", together: "At one point", yee: "Half a cell apart" },
      help: "For 3-D .snp files, which do not say. Later versions of gprMax average them to one point.",
    }),
  },
  async run({ medium, feed }, params, context) {
    const { files, warn, note, derive, progress } = context;
    const series = await readSeries(files, { ...params, warn, progress });
    const { name, columns, rows, stepXM, stepYM, samples, halfCellM } = series;
    const { permittivity, conductivityMsPerM } = params;
    if (params.depthM === "auto")
      warn("The plane's depth is not stated, so depths count from the plane. Set depthM.");
    if (medium && (permittivity !== "auto" || conductivityMsPerM !== "auto"))
      warn("permittivity and conductivityMsPerM are not used, since a Medium is wired.");
    if (!medium && permittivity !== "auto" && conductivityMsPerM === "auto")
      warn("The ground is taken to have no loss. Set conductivityMsPerM.");
    if (halfCellM && params.staggered === "auto")
      warn("Ex and Ey are taken to lie at one point, which these files do not say. Set staggered.");
    if (!halfCellM && params.staggered === "yee")
      warn("These files hold their components at one point, so staggered is not used.");
    if (feed && !feed.source)
      warn(
        "The feed was not read from a file, and is taken to be what drove the simulation. Check its shape and timing, or supply the simulation's own.",
      );
    const plain =
      permittivity === "auto"
        ? null
        : plainMaterial(permittivity, conductivityMsPerM === "auto" ? 0 : conductivityMsPerM);
    if (params.vertical === "auto") derive("vertical", series.vertical);
    note("Read", `${samples} snapshots of ${columns} × ${rows} cells`);
    note("Plane", `${formatNumber(columns * stepXM, 3)} m along x`);
    const plane: ScanPlane = {
      kind: "scan-plane",
      name,
      columns,
      rows,
      stepXM,
      stepYM,
      samples,
      ...timed(series, params, context),
      depthM: params.depthM === "auto" ? derive("depthM", 0) : params.depthM,
      staggerM: halfCellM && params.staggered === "yee" ? halfCellM : [0, 0],
      material: medium ? uniformMaterial(medium) : plain,
      feed: feed ? oneWaveform(feed, "feed") : null,
    };
    return { plane };
  },
});
