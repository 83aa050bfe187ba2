import { describe, expect, test } from "vitest";
import { signalOf } from "../../../src/dsp/signals/signal.ts";
import { attributesIn, attributesOf, fiducialNs, windowerFor } from "../../../src/physics/soil/attributes.ts";
import {
  besselJ,
  broadsideField,
  halfSpaceTraces,
  responseAt,
  ringsFor,
} from "../../../src/physics/soil/halfSpace.ts";
import { largestDifference, largestSize, traceWith } from "../../support/sections.ts";
import { lineOf, tracesOver } from "../../support/soils.ts";
import { expectNear, rk, wave } from "../../support/waveforms.ts";

describe("the half-space", () => {
  test("is air, an image dipole, and a known value in between", () => {
    expectNear([besselJ(0, 10), besselJ(2, 10)], [-0.245936, 0.25463], 1e-6);
    const omega = [0.2 * Math.PI, -0.0359779] as const;
    const respond = responseAt(omega, ringsFor(1, 0.04, 80));
    expectNear(respond(1, 0, [7])[0], [-21.988, 47.99], 0.005);
    expectNear(respond(9, 10, [7])[0], [7.837, 12.972], 0.005);
    const [direct, image] = [1, Math.hypot(1, 0.14)].map((distanceM) => broadsideField(omega, distanceM));
    expectNear(respond(1, 1e12, [7])[0], [direct[0] - image[0], direct[1] - image[1]], 0.005);
    expectNear(respond(1, 1e12, [7])[0], [-0.868, 0.189], 0.005);
  });

  test("gives a known trace", () => {
    const [trace] = tracesOver([[9, 10, 7]]);
    const [top, bottom] = [Math.max(...trace), Math.min(...trace)];
    expectNear(
      [top, trace.indexOf(top) / 2, bottom, trace.indexOf(bottom) / 2],
      [7.524, 14, -15.098, 18],
      0.005,
    );
  });

  // Maxwell's equations keep their form when lengths and times shrink by a factor and conductivity grows by it.
  test("scales with frequency", () => {
    const [usual] = tracesOver([[9, 10, 7]]);
    const soil = { permittivity: 9, conductivityMsPerM: 50, standoffsCm: [1.4] };
    const [small] = halfSpaceTraces({ frequencyMhz: 500, separationM: 0.2 }, [soil]);
    expect(
      largestDifference(
        small.map((value) => value / 25),
        usual,
      ),
    ).toBeLessThan(1e-6 * largestSize(usual));
    expect(() => halfSpaceTraces({ frequencyMhz: 100, separationM: 30 }, [soil])).toThrow(
      /0.12 to 6 m apart/,
    );
  });
});

describe("attributes", () => {
  const USUAL = {
    startNs: 0,
    stepNs: 0.5,
    samples: 200,
    lowCutMhz: 0,
    highCutMhz: 0,
    fromNs: 5,
    toNs: 45,
    taperMhz: 125,
    firstMhz: 10,
    lastMhz: 200,
  };
  function take(signal, attributes) {
    const values = attributesOf(signal, { ...USUAL, attributes });
    expect(attributesIn({ ...USUAL, attributes })).toHaveLength(values.length);
    return [...values];
  }
  const at50100200 = (values) => [values[4], values[9], values[19]];

  test("of a Ricker", () => {
    const pulse = signalOf(wave(rk(25)));
    expectNear(at50100200(take(pulse, "fd-amplitudes")), [2.196956, 4.151075, 0.826679], 1e-6);
    const [heights, times] = [take(pulse, "td-amplitudes"), take(pulse, "td-times")];
    expectNear([heights[9], times[9]], [0.08806, 25], [1e-5, 0.01]);
    expect(take(pulse, "td-both")).toEqual([...heights, ...times]);
    const peaks = take(pulse, "peaks");
    expectNear(peaks.slice(0, 4), [-0.4455, 1, -0.4455, 0], 1e-4);
    expectNear(peaks.slice(4), [21.07, 25, 28.93, 28.93], 0.01);
    expectNear(take(pulse, "waveform"), wave(rk(25), 20, 2, 6).data, 1e-6);
  });

  test("of the half-space, through the usual window", () => {
    const windowed = windowerFor(USUAL)(signalOf(lineOf(tracesOver([[9, 10, 7]]))));
    expectNear(
      take(windowed, "envelope").slice(3, 11),
      [3.99, 8.77, 13.81, 15.1, 11.75, 8.1, 6.91, 5.67],
      0.01,
    );
    expectNear(at50100200(take(windowed, "fd-amplitudes")), [44.78, 71.55, 13.11], 0.01);
  });

  test("the fiducial is the first peak above the threshold, or the middle of a clipped one", () => {
    const of = (values, threshold) => fiducialNs(signalOf(traceWith(values, { dtNs: 1 })), threshold);
    expect(of([0, 1, 0, 3, 4, 3, 9, 0], 2)).toBe(4);
    expect(of([0, 5, 5, 9, 9, 9, 9, 0], 2)).toBe(4.5);
    expect(of([0, 1, 0, 3], 2)).toBeNaN();
  });
});
