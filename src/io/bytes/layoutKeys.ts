import { InputError } from "../../data/errors.ts";
import type { KeyValueHeader } from "./keyValue.ts";

/** Keys that would change where the samples lie, and the values with which they change nothing. */
const LAYOUT_KEYS: readonly (readonly [key: RegExp, harmless: (bytes: number) => RegExp])[] = [
  [/^((NUMBER|NUM|NO|N) (OF )?(CH|CHANNELS|RECEIVERS|COMPONENTS)|CHANNELS|CHANNEL COUNT)$/, () => /^[01]$/],
  [/^(BITS( PER \w+)?|(DATA|SAMPLE) BITS)$/, (bytes) => RegExp(`^${8 * bytes}$`)],
  [/^BYTES PER (SAMPLE|POINT|PT)$/, (bytes) => RegExp(`^${bytes}$`)],
  [
    /^(DATA|SAMPLE) (TYPE|FORMAT|VERSION)$/,
    (bytes) => RegExp(`^((i|int)? ?${8 * bytes}( ?bits?)?|i\\*${bytes})$`),
  ],
  [/^(BYTE ORDER|ENDIAN(NESS)?)$/, () => /^(little|le$|intel)/],
  [/^(COMPRESS|INTERLEAV)(ED|ION|E|ING)?$|^BIG ENDIAN$/, () => /^(0|no|none|off|false)$/],
  [/^(TRACE HEADER (SIZE|LENGTH|BYTES)|DATA OFFSET)$/, () => /^0$/],
];

/** Refuses a header that describes a layout other than the one about to be read. The reader has seen to `understood`. */
export function refuseUnknownLayout(
  header: KeyValueHeader,
  sampleBytes: number,
  understood: readonly string[],
): void {
  for (const { name, value } of header.fields({})) {
    const words = name.replace(/[\s_.#-]+/g, " ").trim();
    const harmless = LAYOUT_KEYS.find(([key]) => key.test(words))?.[1](sampleBytes);
    if (!harmless || understood.includes(name) || value === "" || harmless.test(String(value).toLowerCase()))
      continue;
    throw new InputError(
      `${header.name} gives ${name} as "${value}", which changes how the samples are stored in a way that Groundwire does not know. Export SEG-Y from the instrument's own program.`,
    );
  }
}
