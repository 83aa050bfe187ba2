import { InputError } from "../../data/errors.ts";
import { columnAt, fromFileTimeNs, fromFileTrace } from "../../data/fileAxes.ts";
import { uniform } from "../../data/ground.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { defineNode, FILE_TIME, FILE_TRACE, param, port } from "../../graph/index.ts";
import { findHyperbolas, hyperbolaNear } from "../../physics/velocity/findHyperbolas.ts";
import { isShallow } from "../../physics/velocity/fitDoubts.ts";
import { type Hyperbola, throughApex } from "../../physics/velocity/hyperbola.ts";
import { fileTieParam, untying } from "../shared/fileTie.ts";
import { VELOCITY, velocityValue } from "../shared/ground.ts";
import { doubtOf, inAir, type Outcome, type Refusal, reportFits } from "./fitReport.ts";
import { type SetUp, setUpFit, setUpParams } from "./fitSetUp.ts";

type Apex = Readonly<Record<"trace" | "timeNs" | "velocityMPerNs", number>>;

function fitAt(
  section: Section,
  { line, pulseDelayNs }: SetUp,
  { trace, timeNs, velocityMPerNs }: Apex,
): Outcome {
  const refuse = (reason: string): Refusal => ({ trace, timeNs, reason });
  const at = fromFileTrace(section, trace);
  if (at === null) return refuse("the line does not have that trace");
  const hereNs = fromFileTimeNs(section, at, timeNs);
  if (hereNs > axisValue(section.axis, section.samplesPerTrace - 1))
    return refuse("the record ends before that time");
  if (hereNs <= 0) return refuse("that is before time zero");
  const [xM, apexNs] = [columnAt(line.positionsM, at), hereNs - pulseDelayNs];
  if (velocityMPerNs > 0)
    return (
      throughApex(xM, apexNs, velocityMPerNs, line) ??
      refuse(`at ${velocityMPerNs} m/ns no echo from the ground comes so early`)
    );
  const fit = hyperbolaNear(line, xM, apexNs);
  return typeof fit === "string" ? refuse(fit) : fit;
}

const describe = ({ trace, timeNs, reason }: Refusal): string =>
  `No hyperbola here (trace ${formatNumber(trace)}, ${formatNumber(timeNs)} ns): ${reason}.`;

export const velocityFit = defineNode({
  type: "velocity-fit",
  version: 1,
  title: "Velocity fit",
  category: "Velocity",
  summary: "Measures the ground's velocity from diffraction hyperbolas: those you click, or those it finds.",
  guide: {
    formula: String.raw`t(x) = \frac{2}{v}\left(\sqrt{(x - x_0)^2 + (z + R)^2} - R\right)`,
    symbols:
      "x₀ is the place of a cylinder of radius R whose top is at depth z, and v is the velocity. This is for antennas at one point; the fit follows both legs when they are apart.",
    use: "Whenever the line crosses a pipe, a bar or a stone, before migration or any depth.",
    risk: "A wide pipe, or one crossed obliquely, makes the velocity too high, and an error in time zero biases it. An echo through the air from a tree or a wall gives 0.3 m/ns.",
    example: "velocity-fit",
  },
  keywords: "hyperbola diffraction permittivity dielectric depth pipe rebar detect",
  face: ["Velocity"],
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section(), table: port.table(), velocity: port.number() },
  params: {
    apexTrace: param.number({
      ...FILE_TRACE,
      label: "Apex trace",
      default: "auto",
      auto: true,
      slider: [0, 2000],
      help: "Of one hyperbola, counted in the file. Automatic fits those that were clicked, or else searches the line.",
    }),
    apexTimeNs: param.number({
      ...FILE_TIME,
      label: "Apex time",
      default: "auto",
      auto: true,
      slider: [0, 100],
      help: "On the file's own time axis, before Zero-time.",
    }),
    ...setUpParams,
    mostFits: param.number({
      label: "Most to find",
      default: 20,
      min: 1,
      max: 1000,
      slider: [1, 100],
      integer: true,
      when: { apexTrace: ["auto"] },
      help: "A search keeps this many of the strongest hyperbolas.",
    }),
    fits: param.marks({
      label: "Clicked apexes",
      columns: {
        trace: FILE_TRACE,
        timeNs: FILE_TIME,
        velocityMPerNs: { label: "Velocity", unit: "m/ns", default: 0, min: 0, max: VELOCITY.max },
      },
      time: "timeNs",
      help: "On the file's own axes. A velocity of 0 snaps to the data; any other is kept as it is.",
    }),
    pickedOn: fileTieParam,
  },
  opened: untying("fits", "timeNs"),
  run({ section }, params, context) {
    const { apexTrace: trace, apexTimeNs: timeNs } = params;
    if ((trace === "auto") !== (timeNs === "auto"))
      throw new InputError("An apex needs both apexTrace and apexTimeNs. Set both, or set both to auto.");
    const setUp = setUpFit(section, params, context);
    const typed = trace !== "auto" && timeNs !== "auto";
    if (typed && params.fits.length > 0)
      context.warn("apexTrace and apexTimeNs are set, so the clicked apexes are not used.");
    const apexes = typed ? [{ trace, timeNs, velocityMPerNs: 0 }] : params.fits;
    const outcomes =
      apexes.length > 0
        ? apexes.map((apex) => fitAt(section, setUp, apex))
        : findHyperbolas(setUp.line, params.mostFits, context.progress);

    const refusals = outcomes.filter((each) => "reason" in each);
    if (outcomes.length === 0)
      throw new InputError(
        "No clear hyperbola was found on this line. Click near an apex, or set apexTrace and apexTimeNs.",
      );
    if (refusals.length === outcomes.length)
      throw new InputError(`${describe(refusals[0])} Choose another apex, or set a curve by hand.`);
    refusals.map(describe).forEach(context.warn);
    const { table, overlays, summary, counted } = reportFits(section, setUp, outcomes);
    const { velocityMPerNs, velocityUncertaintyMPerNs: within } = summary;
    const fits = outcomes.filter((each): each is Hyperbola => !("reason" in each));
    const doubtful = fits.filter((fit) => doubtOf(fit) !== null);
    const strays = counted.filter((fit) => Math.abs(fit.velocityMPerNs / Number(velocityMPerNs) - 1) > 0.1);
    const cautions = {
      "A hyperbola faster than 0.25 m/ns is probably from something in the air. It counts only if there is no other.":
        fits.some(inAir),
      "A target lies within a third of a wavelength of the surface, where the fit is unreliable.": fits.some(
        (fit) => !inAir(fit) && isShallow(setUp.line, fit),
      ),
      [`${countOf(doubtful.length, "doubtful fit")} left out of the velocity. The table says why.`]:
        doubtful.length > 0 && doubtOf(counted[0]) === null,
      [`The velocity rests on doubtful fits alone. Of the first, ${doubtOf(counted[0])}. Look at the curves before you trust it.`]:
        doubtOf(counted[0]) !== null,
      "The search found only one hyperbola to go by, so nothing confirms it. Look at its curve.":
        apexes.length === 0 && counted.length === 1,
      [`Over 10 % from the median: ${strays.map((fit) => formatNumber(fit.velocityMPerNs, 3)).join(", ")} m/ns. Remove fits that are false or follow another swing of the pulse, or click the hyperbolas that you trust.`]:
        strays.length > 0,
    };
    for (const [caution, applies] of Object.entries(cautions)) if (applies) context.warn(caution);
    context.note(
      "Velocity",
      `${formatNumber(Number(velocityMPerNs))}${within === null ? "" : ` ± ${within}`} m/ns`,
    );
    context.note("Permittivity", formatNumber(Number(summary.permittivity), 3));
    const ground = { ...setUp.typed, layers: uniform(Number(velocityMPerNs)), origin: "fit" as const };
    return {
      section: { ...section, overlays, ground },
      table,
      velocity: velocityValue(ground),
    };
  },
});
