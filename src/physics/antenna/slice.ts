// Pictures of an antenna's field in an upright plane through the antenna.
import { binStepMhz, type PlaneWaves, type ScanPlane, type ScanPlaneValue } from "../../data/scanPlane.ts";
import { createSection, type Section, timeAxis } from "../../data/section.ts";
import { planeTransform } from "../../dsp/transforms/planeTransforms.ts";
import { over, times } from "../forward/complex.ts";
import type { Complex } from "../material.ts";
import { isEmptyBin, omegaAt, synthesise, timesOf, trustedSamples } from "./band.ts";
import { ringsOf, travelled, verticalWavenumber, waveIn } from "./modes.ts";

export type Cut = "x" | "y";
export type Component = "x" | "y" | "z" | "tm" | "te";
export type Part = "magnitude" | "real" | "imaginary";

const NAMES: Record<Component, string> = { x: "Ex", y: "Ey", z: "Ez", tm: "TM", te: "TE" };

const axisOf = (field: ScanPlaneValue, cut: Cut): { count: number; stepM: number } =>
  cut === "x" ? { count: field.columns, stepM: field.stepXM } : { count: field.rows, stepM: field.stepYM };

/** The horizontal component that is stronger straight below the antenna. */
export function strongerComponent(field: ScanPlaneValue): "x" | "y" {
  const cells = field.columns * field.rows;
  // At K = 0, TM is Ex and TE is Ey.
  const centre = field.kind === "scan-plane" ? (field.rows >> 1) * field.columns + (field.columns >> 1) : 0;
  let excess = 0;
  for (let at = centre; at < field.data.length; at += 2 * cells)
    excess += field.data[at] ** 2 - field.data[at + cells] ** 2;
  return excess >= 0 ? "x" : "y";
}

function inTime(field: ScanPlaneValue, cut: Cut, samplesPerTrace: number, label: string): Section {
  const { count, stepM } = axisOf(field, cut);
  const axis = timeAxis(field.intervalNs, field.startNs);
  return {
    ...createSection({ line: field.name, traces: count, samplesPerTrace, axis }),
    quantity: { label, unit: "V/m" },
    panel: { across: { label: cut, unit: "m", start: -(count >> 1) * stepM, step: stepM } },
  };
}

export function recordedSlice(plane: ScanPlane, cut: Cut, component: "x" | "y"): Section {
  const { columns, rows, samples } = plane;
  const slice = inTime(plane, cut, samples, NAMES[component]);
  for (let i = 0; i < slice.traces; i++) {
    const cell = cut === "x" ? (rows >> 1) * columns + i : i * columns + (columns >> 1);
    for (let n = 0; n < samples; n++)
      slice.data[i * samples + n] = plane.data[(2 * n + Number(component === "y")) * columns * rows + cell];
  }
  return slice;
}

/** Reads a component's spectrum at one bin, by cell. Ez needs the field's material. */
function readerOf(
  waves: PlaneWaves,
  bin: number,
  component: Component,
  only?: Component,
): (cell: number) => Complex {
  const { lateralSquared, ring, cos, sin } = ringsOf(waves);
  const cells = ring.length;
  const data = waves.data.subarray(4 * bin * cells);
  if (component === "z") {
    if (!waves.material || isEmptyBin(waves, bin)) return () => [0, 0];
    const wave = waveIn(waves.material, omegaAt(waves, bin));
    const slopes = Array.from(lateralSquared, (squared) =>
      over([-Math.sqrt(squared), 0], verticalWavenumber(wave, squared)),
    );
    return (cell) => times(slopes[ring[cell]], [data[cell], data[2 * cells + cell]]);
  }
  return (cell) => {
    const tm =
      only === "te"
        ? 0
        : component === "x"
          ? cos[cell]
          : component === "y"
            ? sin[cell]
            : Number(component === "tm");
    const te =
      only === "tm"
        ? 0
        : component === "x"
          ? -sin[cell]
          : component === "y"
            ? cos[cell]
            : Number(component === "te");
    return [
      tm * data[cell] + te * data[cells + cell],
      tm * data[2 * cells + cell] + te * data[3 * cells + cell],
    ];
  };
}

/** For TM or TE, the part of the stronger horizontal component that those waves carry. */
export function timeSlice(waves: PlaneWaves, cut: Cut, component: Component): Section {
  const { columns, rows, bins } = waves;
  const isMode = component === "tm" || component === "te";
  const shown = isMode ? strongerComponent(waves) : component;
  const slice = inTime(
    waves,
    cut,
    trustedSamples(waves),
    isMode ? `${NAMES[component]} part of ${NAMES[shown]}` : NAMES[shown],
  );
  const count = slice.traces;
  const { re, im, run } = planeTransform(count, 1, bins);
  re.fill(0);
  im.fill(0);
  const area = columns * rows * waves.stepXM * waves.stepYM;
  for (let bin = 0; bin < bins; bin++) {
    const read = readerOf(waves, bin, shown, component);
    for (let cell = 0; cell < columns * rows; cell++) {
      const at = bin * count + (cut === "x" ? cell % columns : Math.floor(cell / columns));
      const value = read(cell);
      re[at] += value[0] / area;
      im[at] += value[1] / area;
    }
  }
  run(-1);
  const timesNs = timesOf(waves.startNs, waves.intervalNs, slice.samplesPerTrace);
  for (let trace = 0; trace < count; trace++) {
    const at = (trace + count / 2) % count;
    const spectrum = Array.from(
      { length: bins },
      (_, bin): Complex => [re[bin * count + at], im[bin * count + at]],
    );
    slice.data.set(synthesise(waves, spectrum, timesNs), trace * timesNs.length);
  }
  return slice;
}

/** The waves that travel within the upright plane, with phases and damping that count from time zero. */
export function frequencySlice(waves: PlaneWaves, cut: Cut, component: Component, part: Part): Section {
  const { count, stepM } = axisOf(waves, cut);
  const axis = { domain: "sample", start: 0, step: binStepMhz(waves) } as const;
  const slice = createSection({ line: waves.name, traces: count, samplesPerTrace: waves.bins, axis });
  for (let bin = 0; bin < waves.bins; bin++) {
    const [read, toZero] = [readerOf(waves, bin, component), travelled(omegaAt(waves, bin), waves.startNs)];
    for (let trace = 0; trace < count; trace++) {
      const [re, im] = times(toZero, read(((trace + count / 2) % count) * (cut === "x" ? 1 : waves.columns)));
      slice.data[trace * waves.bins + bin] =
        part === "real" ? re : part === "imaginary" ? im : Math.hypot(re, im);
    }
  }
  const name = NAMES[component];
  const step = (2 * Math.PI) / (count * stepM);
  return {
    ...slice,
    quantity: {
      label: { magnitude: `|${name}|`, real: `Re ${name}`, imaginary: `Im ${name}` }[part],
      unit: waves.rows === 1 ? "V·ns" : "V·m·ns",
    },
    panel: {
      across: { label: `Wavenumber k${cut}`, unit: "rad/m", start: (-step * count) / 2, step },
      down: { label: "Frequency", unit: "MHz" },
    },
  };
}
