import { InputError } from "../../data/errors.ts";
import { MAX_SAMPLES } from "../../data/samples.ts";
import { createSection, type Section, timeAxis, traceOf } from "../../data/section.ts";
import { createSurvey } from "../../data/value.ts";
import { rms } from "../../dsp/statistics/statistics.ts";
import { defineNode, port } from "../../graph/index.ts";
import { INTERVAL_US } from "../../io/uxo/recording.ts";
import { seededRandom } from "../../physics/uxo/random.ts";
import { timingOf } from "../../physics/uxo/waveform.ts";
import { gainsFor } from "./shared/channels.ts";
import { calibrationPort } from "./shared/ports.ts";
import { noiseOn, offsetsOf, simulate, simulationInputs, simulationParams } from "./shared/simulation.ts";

/** Of the instrument's own response, whose transient starts at twice its static level. */
const BACKGROUND_DECAY_US = 300;

export const uxoForwardWaveforms = defineNode({
  type: "uxo-forward-waveforms",
  version: 1,
  title: "UXO waveform model",
  category: "UXO",
  summary:
    "Simulates the full waveforms of an ALLTEM survey over some targets: a section for each line and channel.",
  keywords: "alltem ordnance induction emi forward simulate synthetic",
  guide: {
    formula: String.raw`w(t)=\pm\big(K_\mu\,G_s+K_\sigma\,G_t(t)\big)`,
    symbols:
      "Gs and Gt are the static and transient responses of UXO forward model, K the channel's gains, and t the time since the half-cycle's peak.",
    use: "To try the whole chain, from background removal to a dig list. Without targets it records only the background. The noise is that which the extracted static values will have.",
    risk: "Real transients are sums of many exponentials, and real noise is not white.",
    example: "uxo-round-trip",
  },
  inputs: { ...simulationInputs, gains: port.optional({ ...calibrationPort, label: "Gains" }) },
  outputs: { section: port.survey() },
  params: simulationParams,
  run(inputs, settings, { progress }) {
    const { coilSet, readings, clean } = simulate(inputs, settings);
    const { coils, staticSamples } = coilSet;
    const samples = 2 * Math.abs(staticSamples[1] - staticSamples[0]);
    if (samples * readings.x.length > MAX_SAMPLES / 2)
      throw new InputError(
        "These waveforms would need over 1 GB. Use fewer lines or stations, or UXO forward model.",
      );
    const { peaks } = timingOf(coilSet, samples);
    const gains = gainsFor(coilSet, inputs.gains);
    const { normal } = seededRandom(settings.seed);
    // A static value is half the difference of two samples.
    const noise = Math.SQRT2 * noiseOn(clean.static, settings) * rms(gains.static);
    const offsets = offsetsOf(settings, coils.length, normal);
    const fading = (decayUs: number): Float64Array =>
      new Float64Array(samples).map((_, lag) => Math.exp((-lag * INTERVAL_US) / decayUs));
    const times = [...new Set(clean.decays.map(({ decayUs }) => decayUs))];
    const [fades, ownFade] = [times.map(fading), fading(BACKGROUND_DECAY_US)];
    const firstHalf = (peaks[1] - peaks[0] + samples) % samples;
    const half = new Float64Array(Math.max(firstHalf, samples - firstHalf));

    const fillTrace = (trace: Float32Array, row: number): void => {
      const coil = readings.coil[row];
      const offset = offsets[readings.line[row]][coil];
      const [level, gain] = [gains.static[coil] * (clean.static[row] + offset), gains.transient[coil]];
      for (let lag = 0; lag < half.length; lag++) half[lag] = level + 2 * gain * offset * ownFade[lag];
      times.forEach((time, index) => {
        const fade = fades[index];
        const size = clean.decays.reduce(
          (sum, { decayUs, peak }) => (decayUs === time ? sum + gain * peak[row] : sum),
          0,
        );
        for (let lag = 0; lag < half.length; lag++) half[lag] += size * fade[lag];
      });
      for (let lag = 0; lag < samples; lag++) {
        const value = lag < firstHalf ? half[lag] : -half[lag - firstHalf];
        trace[(peaks[0] + lag) % samples] = noise > 0 ? value + noise * normal() : value;
      }
    };

    const { lines, stations, stationSpacingM } = settings;
    const sectionOf = (line: number, coil: number): Section => {
      progress(line / lines);
      const rows = Array.from(
        { length: stations },
        (_, station) => (line * stations + station) * coils.length + coil,
      );
      const section = createSection({
        line: `line${line + 1}`,
        channel: coils[coil].name,
        traces: stations,
        samplesPerTrace: samples,
        axis: timeAxis(1000 * INTERVAL_US),
        columns: {
          x: Float64Array.from(rows, (row) => readings.x[row]),
          y: Float64Array.from(rows, (row) => readings.y[row]),
          distanceM:
            stationSpacingM > 0 ? Float64Array.from(rows, (_, station) => station * stationSpacingM) : null,
        },
        acquisition: { coils: coilSet },
      });
      for (const [station, row] of rows.entries()) fillTrace(traceOf(section, station), row);
      return section;
    };
    const sections = Array.from({ length: lines }, (_, line) =>
      coils.map((__, coil) => sectionOf(line, coil)),
    );
    return { section: createSurvey(sections.flat()) };
  },
});
