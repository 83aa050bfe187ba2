export interface Random {
  /** Between two numbers, neither of which it takes. */
  between(this: void, low: number, high: number): number;
  normal(this: void): number;
}

/** A hashed counter. Unlike Park-Miller, neighbouring seeds give unrelated streams, which trials of coverage need. */
export function seededRandom(seed: number): Random {
  const mix = (value: number): number => {
    const once = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
    const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
    return (twice ^ (twice >>> 15)) >>> 0;
  };
  let counter = mix(seed + 1) | 0;
  const unit = (): number => {
    counter = (counter + 0x9e3779b9) | 0;
    return (mix(counter) + 0.5) / 2 ** 32;
  };
  return {
    between: (low, high) => low + (high - low) * unit(),
    normal() {
      for (;;) {
        const a = 2 * unit() - 1;
        const b = 2 * unit() - 1;
        const square = a * a + b * b;
        if (square < 1) return a * Math.sqrt((-2 * Math.log(square)) / square);
      }
    },
  };
}
