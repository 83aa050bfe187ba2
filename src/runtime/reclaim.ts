// Shared samples are only freed once every thread that saw them has collected its garbage.
import { buffersIn, HUGE_BYTES } from "../data/samples.ts";

const MOST_PRODS = 12;

export function holdsHuge(value: unknown): boolean {
  return [...buffersIn(value)].some(({ byteLength }) => byteLength >= HUGE_BYTES);
}

const witnesses = new FinalizationRegistry<() => void>((report) => report());

/**
 * Frees this thread's dead buffers now. No standard call does that, so it asks for memory that it never touches, until
 * the engine has collected three times: the first collection may have begun before they died, and what the second finds
 * may only be released when the third begins.
 */
export async function collectGarbage(): Promise<void> {
  for (let round = 0; round < 3; round++) {
    const witness = { collected: false };
    witnesses.register({}, () => (witness.collected = true));
    for (let prod = 0; prod < MOST_PRODS && !witness.collected; prod++) {
      try {
        // Registered, so that no minifier takes it for dead code.
        witnesses.register(new ArrayBuffer(1 << 30), () => {});
      } catch {
        // The engine collects before it gives up.
        return;
      }
      await new Promise((resume) => setTimeout(resume, 5));
    }
  }
}
