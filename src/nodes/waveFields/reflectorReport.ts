// What Reflector properties hands on.
import type { Section } from "../../data/section.ts";
import { type Table, tableOf } from "../../data/table.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import type { NumberValue } from "../../data/value.ts";
import { createWaveform } from "../../data/waveform.ts";
import { deconvolveSignal } from "../../dsp/signals/benniaRiad.ts";
import { rms } from "../../dsp/statistics/statistics.ts";
import type { RunContext } from "../../graph/index.ts";
import type { Refined } from "../../physics/antenna/refineReflector.ts";
import { type EchoProblem, type LoopResult, windowed } from "../../physics/antenna/reflector.ts";
import { times } from "../../physics/forward/complex.ts";

const POOR_FIT = 0.2;

const COLUMNS = {
  depthM: ["Depth", "m"],
  depthErrorM: ["Depth error", "m"],
  permittivity: ["Permittivity"],
  permittivityError: ["Permittivity error"],
  conductivityMsPerM: ["Conductivity", "mS/m"],
  conductivityErrorMsPerM: ["Conductivity error", "mS/m"],
  misfit: ["Misfit"],
  gammaReal: ["Γ, real"],
  gammaImaginary: ["Γ, imaginary"],
  frequencyMhz: ["Γ at", "MHz"],
  loopDepthM: ["Loop depth", "m"],
  rounds: ["Rounds"],
} as const;

/** The echo deconvolved by that of a perfect reflector, which would give a peak of 1 at time zero. */
function reflectivityOf(problem: EchoProblem, depthM: number): Section {
  const { startNs, intervalNs: stepNs, data } = problem.echo;
  const { response, unitPeak } = deconvolveSignal(
    { startNs, stepNs, values: Float64Array.from(data) },
    { startNs, stepNs, values: windowed(problem, problem.model(depthM, 1)) },
  );
  const samples = response.values.map((value) => value / unitPeak);
  return {
    ...createWaveform(samples, stepNs, response.startNs, "reflectivity"),
    quantity: { label: "Reflectivity" },
  };
}

/** `refined` is null for a reflector that is like metal. */
export function reflectorReport(
  problem: EchoProblem,
  loop: LoopResult,
  refined: Refined | null,
  offsetNs: number,
  { note, warn }: RunContext,
): Record<"table" | "fit" | "coefficient", Table> & { reflectivity: Section; depth: NumberValue } {
  const { echo, model } = problem;
  const fitted =
    refined?.fitted ??
    windowed(
      problem,
      model(loop.depthM, 1).map((value) => times(value, loop.gamma)),
    );
  const misfit = rms(fitted.map((value, n) => value - echo.data[n])) / rms(echo.data);
  const [depthM, permittivity = null, conductivityMsPerM = null] = (refined?.values ?? [loop.depthM]).map(
    (value) => roundTo(value, 5),
  );
  const [depthErrorM = null, permittivityError = null, conductivityErrorMsPerM = null] = (
    refined?.errors ?? []
  ).map((value) => roundTo(value, 2));
  if (misfit > POOR_FIT)
    warn(
      `The best fit leaves ${Math.round(100 * misfit)} % of the echo, so do not trust it. The window may hold noise or two echoes, or the antenna may differ from its model.`,
    );
  if (permittivity === 1)
    warn("The permittivity is at its lower limit of 1: a void, or a record that is scaled too high.");
  note("Depth", `${formatNumber(depthM, 3)} m`);
  note("Below", permittivity === null ? "metal-like" : `ε ${formatNumber(permittivity, 3)}`);
  if (conductivityMsPerM !== null) note("Conductivity", `${formatNumber(conductivityMsPerM, 2)} mS/m`);
  const [gammaReal, gammaImaginary, frequencyMhz, loopDepthM] = [
    ...loop.gamma,
    loop.meanMhz,
    loop.depthM,
  ].map((value) => roundTo(value, 5));
  const row = {
    depthM,
    depthErrorM,
    permittivity,
    permittivityError,
    conductivityMsPerM,
    conductivityErrorMsPerM,
    misfit: roundTo(misfit, 3),
    gammaReal,
    gammaImaginary,
    frequencyMhz,
    loopDepthM,
    rounds: loop.rounds,
  };
  return {
    table: tableOf(COLUMNS, [row]),
    fit: tableOf(
      { timeNs: ["Time", "ns"], recorded: ["Echo", "V"], modelled: ["Model", "V"] },
      Array.from(fitted, (modelled, n) => ({
        timeNs: roundTo(echo.startNs - offsetNs + n * echo.intervalNs, 9),
        recorded: echo.data[n],
        modelled,
      })),
      { charts: [{ x: "timeNs", y: ["recorded", "modelled"] }] },
    ),
    coefficient: tableOf(
      { frequencyMhz: ["Frequency", "MHz"], magnitude: ["|Γ|"], real: ["Real"], imaginary: ["Imaginary"] },
      loop.spectrum.map(({ mhz, gamma: [real, imaginary] }) => ({
        frequencyMhz: roundTo(mhz, 9),
        magnitude: Math.hypot(real, imaginary),
        real,
        imaginary,
      })),
      { charts: [{ x: "frequencyMhz", y: ["magnitude", "real", "imaginary"] }] },
    ),
    reflectivity: reflectivityOf(problem, depthM),
    depth: { kind: "number", value: depthM, unit: "m" },
  };
}
