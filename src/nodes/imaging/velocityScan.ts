import { InputError } from "../../data/errors.ts";
import { uniform } from "../../data/ground.ts";
import { tieHolds } from "../../data/marks.ts";
import type { Section } from "../../data/section.ts";
import { tableOf } from "../../data/table.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { defineNode, FILE_TIME, FILE_TRACE, param, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import {
  bestIndex,
  type FocusBox,
  focusScorer,
  peakOf,
  type Trial,
} from "../../physics/migration/focusScan.ts";
import { advanced } from "../../physics/migration/record.ts";
import { focusBoxOf, scanBoxOf, WHOLE_LINE } from "../../physics/migration/scanBox.ts";
import { bestKnownGround, groundOf } from "../../physics/velocity/sectionGround.ts";
import { fileTieParam } from "../shared/fileTie.ts";
import { requireEvenSpacingM } from "../shared/geometry.ts";
import { velocityValue } from "../shared/ground.ts";
import { maxFrequencyParam, resolveMaxFrequency } from "./bandLimit.ts";

const VELOCITY = { unit: "m/ns", min: 0.01, max: 0.3 };
const EDGE = { default: "auto", auto: true, min: -1e7, max: 1e7 } as const;
const ALONG = {
  ...EDGE,
  unit: "m",
  slider: [0, 100],
  help: "Automatic is the drawn box's edge, or that end of the line.",
} as const;
const DOWN = {
  ...EDGE,
  unit: "ns",
  slider: [0, 200],
  help: "Automatic is the drawn box's edge, or that end of the record.",
} as const;

/** The trials added on each side of the best, within one step of it. */
const FINER = [0.25, 0.5, 0.75];

const params = {
  lowestMPerNs: param.number({
    ...VELOCITY,
    label: "Lowest",
    default: 0.04,
    help: "The first velocity tried.",
  }),
  highestMPerNs: param.number({
    ...VELOCITY,
    label: "Highest",
    default: 0.2,
    help: "The last velocity tried.",
  }),
  stepMPerNs: param.number({
    label: "Step",
    unit: "m/ns",
    default: 0.005,
    min: 0.0005,
    max: 0.05,
    log: true,
    help: "Around the best velocity, steps a quarter as long are tried too.",
  }),
  fromM: param.number({ ...ALONG, label: "Box from" }),
  toM: param.number({ ...ALONG, label: "Box to" }),
  fromNs: param.number({ ...DOWN, label: "Box top" }),
  toNs: param.number({ ...DOWN, label: "Box bottom" }),
  maxFrequencyMhz: maxFrequencyParam,
  pickedOn: fileTieParam,
  box: param.marks({
    label: "Drawn box",
    columns: { trace: FILE_TRACE, timeNs: FILE_TIME },
    help: "Two opposite corners, in the file's trace and time.",
  }),
};

function resolveBox(
  section: Section,
  values: ValuesOf<typeof params>,
  { warn, derive }: RunContext,
): FocusBox {
  const holds = tieHolds(values.pickedOn, section);
  if (!holds && values.box.length === 0)
    warn("The box was drawn on another file, so the whole line is scanned.");
  const edges = scanBoxOf(section, holds ? values : WHOLE_LINE, values.box);
  for (const [name, edge] of Object.entries(edges)) if (edge !== "auto") derive(name, edge);
  const box = focusBoxOf(section, edges);
  if (box.traces[0] < 0)
    throw new InputError("No trace lies between fromM and toM. Move the box onto the line.");
  if (box.samples[0] < 0)
    throw new InputError("No sample lies between fromNs and toNs. Move the box onto the record.");
  return box;
}

export const velocityScan = defineNode({
  type: "velocity-scan",
  version: 1,
  title: "Velocity scan",
  category: "Imaging",
  summary: "Migrates at many velocities, and finds the one that focuses the hyperbolas best.",
  guide: {
    formula: String.raw`F(v) = N\,\frac{\sum E_v^{\,4}}{\big(\sum E_v^{\,2}\big)^2}`,
    symbols:
      "Eᵥ is the envelope of the line migrated at velocity v, and the sums run over the N samples in the box.",
    use: "When hyperbolas overlap or are too faint to fit. Remove the background first, and draw the box round an apex.",
    risk: "Flat layers say nothing of velocity, and a broad peak means little. A wide pipe or one crossed obliquely makes the velocity too high.",
    example: "examples/processing",
  },
  keywords: "autofocus focus migration velocity analysis sharpness",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { velocity: port.number(), table: port.table({ label: "Curve" }) },
  params,
  async run({ section }, values, context) {
    const { lowestMPerNs: lowest, highestMPerNs: highest, stepMPerNs: step } = values;
    const spacingM = requireEvenSpacingM(section, "Velocity scan");
    const count = Math.floor((highest - lowest) / step + 1e-9) + 1;
    if (count < 3)
      throw new InputError("highestMPerNs must be at least two steps above lowestMPerNs. Widen the range.");
    if (section.migrated)
      context.warn(
        "This line is already migrated, so its best focus is not the ground's velocity. Scan it before Migrate.",
      );
    if (section.gain?.automatic)
      context.warn("AGC evens out the amplitudes that focus is judged by. Scan the line before it.");

    const maxFrequencyMhz = resolveMaxFrequency(section, values.maxFrequencyMhz, context);
    const options = { velocityMPerNs: highest, spacingM, maxFrequencyMhz };
    const late = Math.round(groundOf(section, bestKnownGround(section)).delayNs / section.axis.step);
    const record = advanced(section, late * section.axis.step);
    const { traces, samples } = resolveBox(section, values, context);
    if (samples[1] <= late)
      throw new InputError("The box lies above the ground, within the pulse's rise. Move it down.");
    const box: FocusBox = { traces, samples: [Math.max(0, samples[0] - late), samples[1] - late] };
    const score = await focusScorer(context.split, record, box, options);
    const trials: Trial[] = [];
    const attempt = async (velocities: number[]): Promise<void> => {
      for (const velocity of velocities) {
        context.progress(trials.length / (count + 2 * FINER.length));
        trials.push(await score(roundTo(velocity, 10)));
      }
    };
    await attempt(Array.from({ length: count }, (_, index) => lowest + index * step));
    const top = bestIndex(trials);
    const { velocityMPerNs: rough, focus } = trials[top];
    if (focus === 0) throw new InputError("There is no signal in the box. Move it onto a hyperbola.");
    if (top === 0 || top === count - 1)
      context.warn(
        "The best focus is at the end of the range, so it is no peak. Widen the range, or box one hyperbola.",
      );
    else await attempt(FINER.flatMap((share) => [rough - share * step, rough + share * step]));
    trials.sort((a, b) => a.velocityMPerNs - b.velocityMPerNs);

    const peak = peakOf(trials);
    const [best, low, high] = [peak.best, peak.low, peak.high].map((velocity) => roundTo(velocity, 4));
    if (high - low > 0.25 * best)
      context.warn(
        `The focus changes little from ${formatNumber(low, 2)} to ${formatNumber(high, 2)} m/ns, so the velocity is rough. It is best with the background removed and one clear hyperbola in the box.`,
      );
    context.note("Best focus", `${best} m/ns`);
    context.note("Within 10 % of it", `${formatNumber(low, 3)} to ${formatNumber(high, 3)} m/ns`);
    const table = tableOf({ velocityMPerNs: ["Velocity", "m/ns"], focus: ["Focus"] }, trials, {
      summary: { velocityMPerNs: best, lowMPerNs: low, highMPerNs: high },
      charts: [{ x: "velocityMPerNs", y: ["focus"], markX: best }],
    });
    return { velocity: velocityValue({ layers: uniform(best), origin: "scan" }), table };
  },
});
