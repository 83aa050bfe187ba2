import { InputError } from "../data/errors.ts";
import type { Picks } from "../data/picks.ts";

export function writePicks(_picks: Picks, format: string, _warn: (message: string) => void): Uint8Array {
  throw new InputError(`Picks cannot be written as ${format}.`);
}
