import { groups, max } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { hashJson } from "../../data/hash.ts";
import { type Section, traceOf } from "../../data/section.ts";
import { tableOf } from "../../data/table.ts";
import { countOf } from "../../data/units.ts";
import { type Calibration, RESPONSES } from "../../data/uxo.ts";
import { inWindow } from "../../data/uxoValues.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { metresPerUnit } from "../../io/position/projection.ts";
import { staticOf, transientOf } from "../../physics/uxo/waveform.ts";
import { type Channels, channelsOf, chooseGate, gainsFor, meanWaveforms } from "./shared/channels.ts";
import { GATE_US } from "./shared/params.ts";
import { calibrationPort, valuesPort } from "./shared/ports.ts";
import { warnOfMissing } from "./shared/sources.ts";

interface Placed {
  readonly section: Section;
  readonly trace: number;
  readonly x: number;
  readonly y: number;
  readonly line: number;
  readonly coil: number;
}

/** Every trace that has a place, line by line and station by station. */
function placedTraces({ sections, coilSet }: Channels, warn: RunContext["warn"]): Placed[] {
  const [{ crs }] = sections;
  const all = groups(sections, ({ line }) => line).flatMap(([name, parts], line) => {
    const tracks = parts.map((section) => {
      const { x, y } = section.columns;
      if (!x || !y || section.crs !== crs)
        throw new InputError(
          `${name} has no x and y in the survey's coordinate system. Give it positions with Grid.`,
          { insertNode: "grid" },
        );
      return { section, x, y, coil: coilSet.coils.findIndex((coil) => coil.name === section.channel) };
    });
    return Array.from({ length: max(parts, ({ traces }) => traces) ?? 0 }, (_, trace) =>
      tracks
        .filter(({ section }) => trace < section.traces)
        .map(({ section, x, y, coil }) => ({ section, trace, x: x[trace], y: y[trace], line, coil })),
    ).flat();
  });
  const placed = all.filter(({ x, y }) => Number.isFinite(x + y));
  if (placed.length === 0) throw new InputError("No trace has a position. Give them positions with Grid.");
  if (placed.length < all.length)
    warn(`Left out ${countOf(all.length - placed.length, "trace")} without a position.`);
  if (metresPerUnit(crs, placed[0].x, placed[0].y).some((scale) => scale !== 1))
    throw new InputError(
      `Positions in ${crs} are not metres on the ground. Project them, to UTM for instance.`,
      { insertNode: "project" },
    );
  return placed;
}

function warnOfCalibration(
  { sections, coilSet }: Channels,
  calibration: Calibration | undefined,
  warn: RunContext["warn"],
): void {
  const recorded = sections.some(({ source }) => source);
  if (recorded && !calibration?.static.length)
    warn(
      "There is no calibration, so every gain is taken as 1. Unless the channels are alike, depths and shapes will be wrong.",
    );
  else if (recorded && calibration?.origin === "typed")
    warn("The gains were typed in or simulated, not measured for these files. Supply their .cal file.");
  for (const response of RESPONSES) {
    const dead = coilSet.coils
      .filter((_, coil) => calibration?.[response][coil] === 0)
      .map(({ name }) => name);
    if (dead.length > 0)
      warn(`The ${response} coefficient is 0 for ${dead.join(" and ")}, so those values are left out.`);
  }
}

export const uxoExtract = defineNode({
  type: "uxo-extract",
  version: 1,
  title: "UXO extract",
  category: "UXO",
  summary: "Reduces each ALLTEM waveform to a static and a transient value, and calibrates them.",
  keywords: "alltem gate late time 25 % amplitude induction",
  guide: {
    formula: String.raw`S=\tfrac12(w_{s_1}-w_{s_2}),\quad u_j=\tfrac12(w_{p_1+j}-w_{p_2+j})-S,\quad \mathrm{RMS}(u_{j^*})\le\tfrac14\,\mathrm{RMS}(u_0)`,
    symbols:
      "w is a waveform, s and p the static and peak samples of its two half-cycles, and j* the gate: the first sample at which the RMS over all traces and channels has sunk to a quarter.",
    use: "After the background is removed, or with a recording over empty ground wired in. On a survey that is mostly empty, wire in picked windows so that only they set the gate. To compare transients with a library, set its gate.",
    risk: "A background that is left in sets the gate by itself, and offsets every value. A decay that is still going at the static sample is counted as static.",
    example: "uxo-round-trip",
  },
  inputs: {
    section: port.survey(),
    calibration: port.optional(calibrationPort),
    background: port.optional(port.survey({ label: "Background" })),
    windows: port.optional({ ...valuesPort, label: "Gate within" }),
  },
  outputs: { values: valuesPort, decay: port.table({ label: "Decay" }) },
  params: {
    gateUs: param.number({
      ...GATE_US,
      default: "auto",
      auto: true,
      help: "When the transient is read, after the peak. Automatic is where its RMS over all channels has sunk to 25 %.",
    }),
  },
  async run({ section: survey, calibration, background, windows }, { gateUs }, context) {
    const channels = channelsOf(survey, context.warn);
    const { coilSet, timing, intervalUs } = channels;
    const gains = gainsFor(coilSet, calibration);
    warnOfMissing(
      coilSet,
      new Set(channels.sections.map(({ channel }) => channel)),
      "The survey",
      context.warn,
    );
    warnOfCalibration(channels, calibration, context.warn);
    const empty = background && meanWaveforms(channelsOf(background, context.warn));
    const waveformOf = ({ section, trace }: Placed): ArrayLike<number> => {
      const recorded = traceOf(section, trace);
      if (!empty) return recorded;
      const own = empty.get(section.channel);
      if (own?.length === timing.samples) return own.map((value, i) => recorded[i] - value);
      throw new InputError(
        `The background has no ${section.channel} waveform of ${timing.samples} samples. Supply it, or drop that channel with Select lines.`,
      );
    };
    const placed = placedTraces(channels, context.warn);
    function* gating(): Generator<ArrayLike<number>> {
      for (const each of placed) {
        const within = windows?.windows?.some((window) => inWindow(window, each.x, each.y)) ?? true;
        if (within && gains.transient[each.coil] !== 0) yield waveformOf(each);
      }
    }
    const { lag, decay } = chooseGate(gating(), channels, gateUs, context);
    const [statics, transients] = [new Float64Array(placed.length), new Float64Array(placed.length)];
    placed.forEach((each, row) => {
      const waveform = waveformOf(each);
      statics[row] = staticOf(waveform, timing) / (gains.static[each.coil] || NaN);
      transients[row] =
        lag === null ? NaN : transientOf(waveform, timing, lag) / (gains.transient[each.coil] || NaN);
    });
    const readUs = lag === null ? null : lag * intervalUs;
    const hashes = channels.sections.flatMap(({ source }) => source?.sha256 ?? []);
    const rows = Array.from(decay, (level, i) => ({
      timeUs: i * intervalUs,
      percent: (100 * level) / decay[0],
    }));
    return {
      values: {
        kind: "uxo-values" as const,
        coilSet,
        crs: channels.sections[0].crs,
        sha256: hashes.length > 0 ? await hashJson(hashes) : undefined,
        gateUs: readUs,
        windows: null,
        x: Float64Array.from(placed, ({ x }) => x),
        y: Float64Array.from(placed, ({ y }) => y),
        line: Int32Array.from(placed, ({ line }) => line),
        coil: Int32Array.from(placed, ({ coil }) => coil),
        static: statics,
        transient: transients,
      },
      decay: tableOf({ timeUs: ["Time after the peak", "µs"], percent: ["RMS transient", "%"] }, rows, {
        charts: [{ x: "timeUs", y: ["percent"], markX: readUs ?? undefined }],
      }),
    };
  },
});
