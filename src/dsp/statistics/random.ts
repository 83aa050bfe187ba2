const MODULUS = 2147483647;

/** Uniform numbers in (−1, 1) from the Park-Miller generator, which is exact in doubles and so the same everywhere. */
export function uniformNoise(seed: number): () => number {
  let state = seed % MODULUS || MODULUS - 1;
  return () => {
    state = (16807 * state) % MODULUS;
    return (2 * state) / MODULUS - 1;
  };
}

/** Nearly Gaussian numbers of unit variance, each from twelve uniform ones, and so the same everywhere too. */
export function bellNoise(seed: number): () => number {
  const uniform = uniformNoise(seed);
  return () => Array.from({ length: 12 }, uniform).reduce((sum, each) => sum + each) / 2;
}
