// ALLTEM written a second time, with vectors and none of the product's physics, to make data that it has not seen.
import { toInputFile } from "../../src/data/hash.ts";
import { runNode } from "../../src/graph/execute.ts";
import { importValues } from "../../src/nodes/uxo/importValues.ts";

const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
/** The axis of the transmitter and receivers, the loop's two sides, and the receivers' midpoint. */
const COILS = {
  h1m: [Z, X, Y, [0, 0, 0]],
  hbl: [Z, X, Y, [-0.25, -0.25, 0]],
  hbr: [Z, X, Y, [0.25, -0.25, 0]],
  hfl: [Z, X, Y, [-0.25, 0.25, 0]],
  hfr: [Z, X, Y, [0.25, 0.25, 0]],
  vlr: [Y, Z, X, [0, 0, 0.28]],
  vfb: [X, Y, Z, [0, 0, 0.28]],
};
export const CHANNELS = Object.keys(COILS);

const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const size = (a) => Math.sqrt(dot(a, a));

export function axesOf({ azimuthDeg, inclinationDeg, rollDeg = 0 }) {
  const [phi, theta, psi] = [azimuthDeg, inclinationDeg, rollDeg].map((angle) => (angle * Math.PI) / 180);
  const first = [Math.cos(theta) * Math.sin(phi), Math.cos(theta) * Math.cos(phi), -Math.sin(theta)];
  const level = [Math.cos(phi), -Math.sin(phi), 0];
  const second = plus(plus([0, 0, 0], level, Math.cos(psi)), cross(first, level), Math.sin(psi));
  return [first, second, cross(first, second)];
}

function responseAt(target, { xM, yM, channel }) {
  const [n, u, v, midpoint] = COILS[channel];
  const centre = [xM - target.xM, yM - target.yM, 0.678 - target.zM];
  const corners = [
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
  ].map(([a, b]) => plus(plus(centre, u, a / 2), v, b / 2));
  const field = corners.reduce(
    (sum, a, side) => {
      const b = corners[(side + 1) % 4];
      const both = size(a) * size(b);
      return plus(sum, cross(a, b), (size(a) + size(b)) / (4 * Math.PI * both * (both + dot(a, b))));
    },
    [0, 0, 0],
  );
  const moment = axesOf(target).reduce(
    (sum, axis, i) => plus(sum, axis, target.beta[i] * dot(axis, field)),
    [0, 0, 0],
  );
  const [near, far] = [-0.5, 0.5].map((offset) => {
    const to = plus(plus(centre, midpoint), n, offset);
    return (3 * dot(n, to) * dot(moment, to)) / size(to) ** 5 - dot(n, moment) / size(to) ** 3;
  });
  return near - far;
}

/** Mulberry32. */
export function randomOf(seed) {
  let state = seed;
  const between = (low, high) => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return low + ((high - low) * (((t ^ (t >>> 14)) >>> 0) + 0.5)) / 2 ** 32;
  };
  return {
    between,
    normal: () => Math.sqrt(-2 * Math.log(between(0, 1))) * Math.cos(between(0, 2 * Math.PI)),
  };
}

export const ROD = {
  xM: 1.1,
  yM: 0.8,
  zM: -0.45,
  azimuthDeg: 30,
  inclinationDeg: 20,
  beta: [4, 1, 1],
  shape: "rod",
};

/** Rods, disks and balls in turn, near the middle of the usual grid. */
export function randomTarget(index, { between }) {
  const [b, ratio] = [0.3 * 10 ** between(0, 1), between(2.5, 6)];
  return {
    shape: ["rod", "disk", "ball"][index % 3],
    beta: [[b * ratio, b / ratio, b][index % 3], b, b],
    xM: between(0.6, 1.4),
    yM: between(0.5, 1.3),
    zM: -between(0.2, 1),
    azimuthDeg: between(0, 360),
    inclinationDeg: (Math.asin(between(0, 1)) * 180) / Math.PI,
  };
}

export function grid(lines = 5, stations = 10, acrossM = 0.5, alongM = 0.2) {
  return Array.from({ length: lines * stations }, (_, i) => ({
    xM: acrossM * Math.floor(i / stations),
    yM: alongM * (i % stations),
  }));
}

/** Rows for a CSV. The noise is a share of the clean values' RMS. */
export function survey(
  targets,
  { stations = grid(), channels = CHANNELS, noise = 0, random = randomOf(1) } = {},
) {
  const places = stations.flatMap((station) => channels.map((channel) => ({ ...station, channel })));
  const clean = places.map((place) => targets.reduce((sum, target) => sum + responseAt(target, place), 0));
  const deviation = noise * Math.sqrt(clean.reduce((sum, value) => sum + value ** 2, 0) / clean.length);
  return places.map((place, i) => ({ ...place, static: clean[i] + deviation * random.normal() }));
}

export const csvOf = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `${cells.join()}\n`).join("");
export const fileOf = (name, text) =>
  toInputFile({ name, bytes: typeof text === "string" ? new TextEncoder().encode(text) : text });

export async function valuesOf(rows) {
  const files = [await fileOf("values.csv", csvOf(rows))];
  return (await runNode(importValues, {}, {}, { files })).outputs.values;
}

export const missM = (fit, target) => Math.hypot(fit.xM - target.xM, fit.yM - target.yM, fit.zM - target.zM);

/** Within 5 cm, each polarizability within 20 %, and the right shape. */
export function recovers(fit, target) {
  const sorted = target.beta.toSorted((a, b) => b - a);
  const sized = sorted.every((value, i) => Math.abs(fit.polarizabilities[i] / value - 1) <= 0.2);
  return missM(fit, target) <= 0.05 && sized && fit.shape === target.shape;
}
