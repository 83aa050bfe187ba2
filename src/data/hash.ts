import { createSHA256, sha256 } from "hash-wasm";
import type { InputFile, NamedBytes } from "./files.ts";
import { LARGE_BYTES, unshared } from "./samples.ts";

const CHUNK_BYTES = 256 << 10;
const WORK_MS = 15;

/** SHA-256 in hex. It never holds up the page for long, however large the file. */
export async function hashBytes(bytes: Uint8Array): Promise<string> {
  // The platform's works on another thread, but on a copy, and only for a page from HTTPS or localhost.
  if (bytes.length < LARGE_BYTES && globalThis.crypto?.subtle) {
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", unshared(bytes)));
    return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }
  const hasher = await createSHA256();
  for (let at = 0, since = performance.now(); at < bytes.length; at += CHUNK_BYTES) {
    hasher.update(bytes.subarray(at, at + CHUNK_BYTES));
    if (performance.now() - since < WORK_MS) continue;
    await new Promise((resume) => setTimeout(resume));
    since = performance.now();
  }
  return hasher.digest();
}

export function hashJson(value: unknown): Promise<string> {
  return sha256(JSON.stringify(value));
}

export async function toInputFile({ name, bytes }: NamedBytes): Promise<InputFile> {
  return { name, bytes, sha256: await hashBytes(bytes) };
}
