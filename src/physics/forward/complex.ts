import type { Complex } from "../material.ts";

export const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
export const scaled = (a: Complex, by: number): Complex => [a[0] * by, a[1] * by];
export const times = (a: Complex, b: Complex): Complex => [
  a[0] * b[0] - a[1] * b[1],
  a[0] * b[1] + a[1] * b[0],
];
export const over = (a: Complex, b: Complex): Complex =>
  scaled(times(a, [b[0], -b[1]]), 1 / (b[0] * b[0] + b[1] * b[1]));
export const turned = (angle: number): Complex => [Math.cos(angle), Math.sin(angle)];

/** The root with a real part that is not negative. That of a negative number is −i·√|a|, which decays. */
export function root([re, im]: Complex): Complex {
  const size = Math.sqrt(re * re + im * im);
  return [Math.sqrt(Math.max(0, size + re) / 2), (im > 0 ? 1 : -1) * Math.sqrt(Math.max(0, size - re) / 2)];
}
