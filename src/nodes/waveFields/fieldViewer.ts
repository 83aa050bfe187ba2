import { InputError } from "../../data/errors.ts";
import type { ScanPlaneValue } from "../../data/scanPlane.ts";
import type { Section } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { frequencySlice, recordedSlice, strongerComponent, timeSlice } from "../../physics/antenna/slice.ts";
import { displayParams, withSettings } from "../shared/display.ts";
import { CATEGORY, fieldPort, groundOf } from "./shared.ts";
import { resolveSpectra } from "./teTmSpectra.ts";

const sliceParams = {
  cut: param.choice({
    label: "Plane",
    default: "x",
    options: { x: "x plane", y: "y plane" },
    help: "The upright plane through the antenna: along x, or along y.",
  }),
  domain: param.choice({
    label: "Domain",
    default: "time",
    options: { time: "Time", frequency: "Frequency" },
    help: "The field by position and time, or its plane waves by wavenumber and frequency.",
  }),
  component: param.choice({
    label: "Component",
    default: "auto",
    options: { auto: "Ex or Ey", x: "Ex", y: "Ey", z: "Ez", tm: "TM", te: "TE" },
    help: "The first is whichever is stronger. In time, TM and TE are the parts of that component that those waves carry.",
  }),
  part: param.choice({
    label: "Part",
    default: "magnitude",
    options: { magnitude: "Magnitude", real: "Real", imaginary: "Imaginary" },
    when: { domain: ["frequency"] },
    help: "Of the complex spectrum, with phases counted from time zero.",
  }),
};

type SliceValues = ValuesOf<typeof sliceParams>;

async function sliceOf(
  field: ScanPlaneValue,
  { cut, domain, part, component: given }: SliceValues,
  context: RunContext,
): Promise<Section> {
  const component = given === "auto" ? strongerComponent(field) : given;
  if (component === "z") groundOf(field);
  if (field.kind === "scan-plane" && domain === "time" && (component === "x" || component === "y"))
    return recordedSlice(field, cut, component);
  const settings = {
    maxFrequencyMhz: "auto",
    windowNs: "auto",
    padding: 1,
    damping: domain === "time",
  } as const;
  const waves =
    field.kind === "plane-waves"
      ? field
      : await resolveSpectra(field, settings, { ...context, derive: (_, value) => value });
  return domain === "time" ? timeSlice(waves, cut, component) : frequencySlice(waves, cut, component, part);
}

const peakOf = ({ data }: Section): number =>
  data.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export const fieldViewer = defineNode({
  type: "antenna-field-viewer",
  version: 1,
  title: "Antenna field viewer",
  category: CATEGORY,
  summary:
    "Keeps a scan plane or its spectra on show, in the x or y plane and in time or frequency. Its picture can be exported.",
  keywords: "wave field view display plot kx ky magnitude real imaginary",
  guide: {
    use: "To check that a simulated field is centred, finely sampled and over before the record ends, and to tell the ground wave from the faster lateral wave.",
    risk: "Spectra are shown with their damping, which weakens late arrivals. A dipole sends no TE waves along its own axis and no TM waves across it.",
    example: "system-response",
  },
  inputs: { field: fieldPort },
  outputs: { panel: port.section({ label: "Picture" }) },
  onShow: true,
  face: ["cut", "domain"],
  params: { ...sliceParams, ...withSettings(displayParams, { view: true }) },
  async run({ field }, params, context) {
    if (params.cut === "y" && field.rows === 1)
      throw new InputError("This field is one line along x, so it has no y plane. Choose the x plane.");
    const panel = await sliceOf(field, params, context);
    context.note("Depth", `${formatNumber(field.depthM, 3)} m`);
    if (params.component === "auto") return { panel };
    // Otherwise rounding noise would fill the colour scale and look like a field.
    const main = await sliceOf(field, { ...params, component: "auto", part: "magnitude" }, context);
    if (peakOf(panel) > 1e-4 * peakOf(main)) return { panel };
    context.warn(
      `${sliceParams.component.options[params.component]} is under a ten-thousandth of the field in this plane, and is shown as zero.`,
    );
    panel.data.fill(0);
    return { panel };
  },
});
