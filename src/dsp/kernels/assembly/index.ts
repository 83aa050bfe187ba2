export { fft, fillTwiddles } from "./fft";
export { filterTraces } from "./filter";
export { forwardAcross, inverseAcross } from "./lateral";
export { phaseShift } from "./phaseShift";

/** Memory from here up belongs to the caller. */
export function heapBase(): usize {
  return __heap_base;
}
