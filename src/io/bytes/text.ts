import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { unshared } from "../../data/samples.ts";

/** Well under the longest string that a JavaScript engine holds. */
const MAX_TEXT_BYTES = 256 << 20;

function utf16Encoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a byte-order mark, mostly-ASCII UTF-16 shows as a zero in every other byte.
  const head = bytes.subarray(0, 200);
  const zeros = [0, 1].map((side) => head.filter((byte, at) => at % 2 === side && byte === 0).length);
  if (Math.min(...zeros) > 0.05 * head.length || Math.max(...zeros) <= 0.4 * head.length) return null;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Decodes by the byte-order mark, else as UTF-8, else as Windows-1252. NULs and a closing Ctrl-Z are dropped. */
export function decodeText({ name, bytes }: NamedBytes): string {
  if (bytes.length > MAX_TEXT_BYTES) {
    throw new InputError(
      `${name} is too large for a text file (the limit is ${MAX_TEXT_BYTES >> 20} MB). Split it.`,
    );
  }
  const utf16 = utf16Encoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(utf16 ?? "utf-8", { fatal: utf16 === null }).decode(unshared(bytes));
  } catch {
    text = decodeWindows1252(bytes);
  }
  return text.replaceAll("\0", "").replaceAll("\x1a", "").replaceAll("\ufeff", "");
}

// Some Node versions decode this code page as Latin-1, which differs in these 32 places.
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeWindows1252(bytes: Uint8Array): string {
  const text = new TextDecoder("windows-1252").decode(unshared(bytes));
  return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252_HIGH[char.charCodeAt(0) - 0x80]);
}

/** The trimmed lines that are not blank, whatever ends them. */
export function textLines(file: NamedBytes): string[] {
  return decodeText(file)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "");
}

/** A fixed-width text field of a binary header, up to its first NUL. */
export function fixedText(bytes: Uint8Array, offset: number, length: number): string {
  const field = bytes.subarray(offset, offset + length);
  const end = field.indexOf(0);
  return decodeWindows1252(end < 0 ? field : field.subarray(0, end))
    .replace(/\p{Cc}+/gu, " ")
    .trim();
}

/** A whole number token, with a decimal point or comma; NaN for anything else. */
export function parseDecimal(text: string): number {
  const token = text.trim().replace("−", "-");
  const isNumber = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)([eEdD][+-]?\d+)?$/.test(token);
  const value = isNumber ? Number(token.replace(",", ".").replace(/d/i, "e")) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
