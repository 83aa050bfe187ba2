import { createSHA256, sha256 } from "hash-wasm";
import type { InputFile, NamedBytes } from "./files.ts";

const CHUNK_BYTES = 2 << 20;

/** SHA-256 in hex. It pauses between chunks, so a large file does not freeze the page. */
export async function hashBytes(bytes: Uint8Array): Promise<string> {
  const hasher = await createSHA256();
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    if (at > 0) await new Promise((resume) => setTimeout(resume));
    hasher.update(bytes.subarray(at, at + CHUNK_BYTES));
  }
  return hasher.digest();
}

export function hashJson(value: unknown): Promise<string> {
  return sha256(JSON.stringify(value));
}

export async function toInputFile({ name, bytes }: NamedBytes): Promise<InputFile> {
  return { name, bytes, sha256: await hashBytes(bytes) };
}
