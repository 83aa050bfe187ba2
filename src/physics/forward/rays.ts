// The fast engine: each echo follows a ray, and is summed in the frequency domain, where dispersion is exact.
import { type Circle, type GroundModel, hostFillAt, isPolygon, type Place } from "../../data/groundModel.ts";
import { allocateSamples } from "../../data/samples.ts";
import { LIGHT_M_PER_NS } from "../../data/units.ts";
import { workspace } from "../../dsp/kernels/index.ts";
import { defineTask, rowOf, rowsOf, type Split, wholePatch } from "../../dsp/parallel/blocks.ts";
import type { Complex } from "../material.ts";
import { scaled, times } from "./complex.ts";
import { sumSeries } from "./cylinder.ts";
import { BESIDE_M, type Facet, facetsOf } from "./facets.ts";
import { type Leg, legTracer } from "./legs.ts";
import { raySpectra, type Spectrum } from "./raySpectra.ts";
import { leadNs, omegaOf, type Recording, type Shot } from "./recording.ts";

const SHOTS_PER_BLOCK = 32;
const FACETS_PER_WAVELENGTH = 12;
const FAINTEST_MULTIPLE = 1e-3;

function crossedIndices({ layers, bodies }: GroundModel, indices: readonly number[]): number[] {
  return [...layers, ...bodies.filter(isPolygon)].map(({ fill }) => indices[fill]).filter(Number.isFinite);
}

/** The length of the pieces that polygons are cut into: a share of the wavelength in the slowest fill that rays cross. */
export function facetLengthM(model: GroundModel, antennaMhz: number): number {
  const { indices } = legTracer(model, omegaOf(antennaMhz));
  const crossed = crossedIndices(model, indices);
  return (1000 * LIGHT_M_PER_NS) / (antennaMhz * FACETS_PER_WAVELENGTH * Math.min(10, Math.max(...crossed)));
}

/** Returns a function that writes one shot's trace. It holds this thread's kernel memory. */
function shooter(model: GroundModel, recording: Recording): (shot: Shot, trace: Float32Array) => void {
  const { fills, layers } = model;
  const omega = omegaOf(recording.antennaMhz);
  const tracer = legTracer(model, omega);
  const { indices, permeabilities } = tracer;
  const spectra = raySpectra(model, recording);
  const count = spectra.omegas.length;
  const ground = layers[0].fill;
  const lastNs = recording.samples * recording.intervalNs + leadNs(recording);
  const facets = facetsOf(model, facetLengthM(model, recording.antennaMhz));
  const { kernels, green, weights, wavenumbers, lengths } = workspace({
    green: 2 * count,
    weights: 2 * count * (1 + fills.length ** 2),
    wavenumbers: 2 * count * fills.length,
    lengths: fills.length,
  });
  const store = (target: Float32Array, slot: number, at: (i: number) => Complex): void => {
    for (let i = 0; i < count; i++)
      [target[2 * slot * count + i], target[(2 * slot + 1) * count + i]] = at(i);
  };
  spectra.wavenumbers.forEach((k, fill) => {
    store(wavenumbers, fill, (i) => [k[i][0] / (2 * Math.PI), -k[i][1] / Math.LN2]);
  });
  const bothWays: Spectrum = spectra.farField.map((each) => times(each, each));

  /** Adds an echo with the weights in `slot`. Its path is the two legs, and `extraM` more in `fill`. */
  function add(down: Leg, up: Leg, slot: number, size: Complex, fill: number, extraM = 0): boolean {
    if (down.timeNs + up.timeNs + (extraM * indices[fill]) / LIGHT_M_PER_NS > lastNs) return false;
    for (let i = 0; i < lengths.length; i++) lengths[i] = down.lengthsM[i] + up.lengthsM[i];
    lengths[fill] += extraM;
    const [re, im] = times(size, times(down.gain, up.gain));
    const at = weights.byteOffset + 8 * slot * count;
    kernels.addEcho(
      green.byteOffset,
      at,
      wavenumbers.byteOffset,
      lengths.byteOffset,
      fills.length,
      4 * count,
      re,
      im,
    );
    return true;
  }

  /** Of a wave out to a scatterer in `fill` and back. The floor stands in for the near field, where rays fail. */
  function spreading(down: Leg, up: Leg, fill: number): number {
    const floorM = (0.5 * LIGHT_M_PER_NS) / (omega * indices[fill] ** 2);
    const spreadM = Math.sqrt(Math.max(floorM, down.spreadM) * Math.max(floorM, up.spreadM));
    return (indices[ground] * permeabilities[ground]) / (permeabilities[fill] * spreadM);
  }

  /** The reflection from the top of layer j, and its reverberations in the layer above. */
  function addLayer(j: number, xM: number, down: Leg, up: Leg): void {
    const [topM, aboveM] = [layers[j].topM, layers[j - 1].topM];
    const [near, far] = [-BESIDE_M, BESIDE_M].map((by) => hostFillAt(model, [xM, topM + by]));
    if (near === far) return;
    const reflection = spectra.reflection(near, far, down.slowness);
    const roof = j > 1 ? indices[layers[j - 2].fill] : model.air ? 1 : indices[near];
    const bounce = near === layers[j - 1].fill ? (indices[near] - roof) / (indices[near] + roof) : 0;
    const startIndex = indices[ground] * Math.sqrt(1 - (down.slowness / indices[ground]) ** 2);
    let echo = reflection.map((each, i) => times(each, spectra.farField[i]));
    for (let trips = 0; trips === 0 || Math.abs(bounce) ** trips > FAINTEST_MULTIPLE; trips++) {
      const extraM = 2 * trips * (topM - aboveM);
      const spreadM = down.spreadM + up.spreadM + extraM / indices[near];
      const size = bounce ** trips * up.admittanceRatio * startIndex * Math.sqrt(indices[ground] / spreadM);
      store(weights, 0, (i) => echo[i]);
      if (!add(down, up, 0, [size, 0], near, extraM * down.cos)) return;
      echo = echo.map((each, i) => times(each, reflection[i]));
    }
  }

  function addPipe({ radiusM, fill }: Circle, host: number, down: Leg, up: Leg): void {
    const series = spectra.cylinder(host, fill, radiusM);
    const angle = Math.asin(down.sin) - Math.asin(up.sin);
    const cosines = Array.from({ length: series[count - 1].length }, (_, n) => Math.cos(n * angle));
    const curvature = (leg: Leg): number => 1 / (indices[host] * leg.cos ** 2 * leg.spreadM);
    const bend = (curvature(down) + curvature(up)) / 2;
    store(weights, 0, (i) =>
      times(bothWays[i], sumSeries(series[i], cosines, bend / spectra.wavenumbers[host][i][0])),
    );
    add(down, up, 0, [spreading(down, up, host), 0], host, -2 * radiusM);
  }

  const stored = new Set<number>();
  function addFacet({ fills: sides, normal, lengthM }: Facet, side: number, down: Leg, up: Leg): void {
    const facing = (leg: Leg): number => (2 * side - 1) * (normal[0] * leg.sin + normal[1] * leg.cos);
    if (facing(down) <= 0 || facing(up) <= 0) return;
    const [near, far] = [sides[side], sides[1 - side]];
    const slot = 1 + near * fills.length + far;
    if (!stored.has(slot)) {
      const reflection = spectra.reflection(near, far, 0);
      store(weights, slot, (i) =>
        times(times(reflection[i], bothWays[i]), scaled(spectra.wavenumbers[near][i], 0.5)),
      );
      stored.add(slot);
    }
    add(down, up, slot, [0.5 * (facing(down) + facing(up)) * lengthM * spreading(down, up, near), 0], near);
  }

  const pipes = model.bodies.flatMap((body) =>
    isPolygon(body) ? [] : [{ body, host: hostFillAt(model, body.centre) }],
  );
  // No echo with a longer path arrives in time.
  const reachM = (lastNs * LIGHT_M_PER_NS) / Math.min(...crossedIndices(model, indices));
  return ({ sourceM, receiverM }, trace) => {
    const middleM = (sourceM + receiverM) / 2;
    const [fromSource, fromReceiver] = [tracer.from(sourceM), tracer.from(receiverM)];
    const via = (place: Place, radiusM: number, onPath: (down: Leg, up: Leg) => void): void => {
      if (2 * (Math.sqrt((place[0] - middleM) ** 2 + place[1] ** 2) - radiusM) > reachM) return;
      const down = fromSource(place);
      const up = down && (sourceM === receiverM ? down : fromReceiver(place));
      if (down && up) onPath(down, up);
    };
    green.fill(0);

    for (let j = 1; j < layers.length; j++)
      via([middleM, layers[j].topM - BESIDE_M], 0, (down, up) => addLayer(j, middleM, down, up));
    for (const { body, host } of pipes)
      via(body.centre, body.radiusM, (down, up) => addPipe(body, host, down, up));
    for (const facet of facets) {
      const [x, z] = facet.places[0];
      const side = facet.normal[0] * (middleM - x) - facet.normal[1] * z > 0 ? 0 : 1;
      via(facet.places[side], 0, (down, up) => addFacet(facet, side, down, up));
    }
    spectra.toTrace(green, trace);
  };
}

const rayTask = defineTask<[GroundModel, Recording]>("rays", (_, output, [model, recording]) => {
  const shoot = shooter(model, recording);
  for (const [row, shot] of recording.shots.entries()) shoot(shot, rowOf(output, row));
});

/** The echoes of every shot, trace after trace, in V/m for a line current of 1 A. There is no direct wave. */
export async function traceRays(
  split: Split,
  model: GroundModel,
  recording: Recording,
): Promise<Float32Array> {
  const { shots, samples } = recording;
  const result = wholePatch(allocateSamples(shots.length * samples), shots.length, samples);
  const blocks = Array.from({ length: Math.ceil(shots.length / SHOTS_PER_BLOCK) }, (_, block) => {
    const [from, to] = [block * SHOTS_PER_BLOCK, (block + 1) * SHOTS_PER_BLOCK];
    const args: [GroundModel, Recording] = [model, { ...recording, shots: shots.slice(from, to) }];
    return { input: rowsOf(result, 0, 0), output: rowsOf(result, from, to), args };
  });
  await split(rayTask, blocks);
  return result.data;
}
