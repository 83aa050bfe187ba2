import { runNode } from "../../src/graph/execute.ts";
import { migrate } from "../../src/nodes/imaging/migrate.ts";
import { envelopes } from "./diffractor.ts";
import { halfWidth } from "./sections.ts";

export const migrated = async (section, params, inputs = {}) =>
  (await runNode(migrate, { section, ...inputs }, params)).outputs.section;

function refined(values, at) {
  const [before, top, after] = [values[at - 1], values[at], values[at + 1]];
  return at + (0.5 * (before - after)) / (before - 2 * top + after);
}

/** The place, widths and height of the envelope's peak, in the units of the image's axes. */
export function focusOf(image) {
  const envelope = envelopes({ ...image, data: image.data.map((value) => value || 0) });
  const tops = envelope.map((trace) => Math.max(...trace));
  const peak = Math.max(...tops);
  const trace = tops.indexOf(peak);
  const sample = envelope[trace].indexOf(peak);
  const across = envelope.map((each) => each[sample]);
  const [first, second] = image.columns.distanceM;
  return {
    x: first + (second - first) * refined(across, trace),
    z: image.axis.start + image.axis.step * refined(envelope[trace], sample),
    widthX: (second - first) * halfWidth(across),
    widthZ: Math.abs(image.axis.step) * halfWidth(envelope[trace]),
    peak,
  };
}

/** The RMS of an image from one depth to another. */
export function rmsBetween({ data, axis, samplesPerTrace }, fromM, toM) {
  const kept = data.filter((_, at) => {
    const depth = (at % samplesPerTrace) * axis.step;
    return depth >= fromM && depth <= toM;
  });
  return Math.sqrt(kept.reduce((sum, value) => sum + value ** 2, 0) / kept.length);
}

/** ‖a − b‖/‖b‖ over some samples of every trace. */
export function misfit(a, b, from = 0, to = Infinity) {
  let [difference, size] = [0, 0];
  b.data.forEach((value, at) => {
    if (at % b.samplesPerTrace < from || at % b.samplesPerTrace >= to) return;
    difference += (a.data[at] - value) ** 2;
    size += value ** 2;
  });
  return Math.sqrt(difference / size);
}

/** A row of the tables in docs/migration.md, with lengths in millimetres. */
export function variantRow(label, { x, z, widthX, widthZ, peak }, [trueX, trueZ], clutterDb) {
  const lengths = [x - trueX, z - trueZ, widthX, widthZ].map((metres) => Math.round(1000 * metres));
  return `| ${[label, ...lengths, peak.toPrecision(2), Math.round(clutterDb)].join(" | ").replaceAll(" -", " −")} |`;
}
