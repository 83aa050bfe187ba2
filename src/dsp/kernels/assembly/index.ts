export { dipoleResiduals, dipoleRows, dipoleSums } from "./dipoleFit";
export { fft, fillTwiddles } from "./fft";
export { filterTraces } from "./filter";
export { giveSamples, giveWaves, takeSamples, takeWaves, transformSignals } from "./lateral";
export * from "./migration";
export * from "./modelling";
export { columnBands, transformAlong, transformDown, turnVectors, wrapPlane } from "./planes";
export { dewowPair, peakRows, scaleRows, sumRows } from "./traces";

/** Memory from here up belongs to the caller. */
export function heapBase(): usize {
  return __heap_base;
}
