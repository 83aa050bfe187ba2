import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const BIN = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.groundwire);

/** Runs the built command. */
export function groundwire(...args) {
  return spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8", maxBuffer: 1 << 28 });
}

/** A scratch folder holding `files`. Its name has a space and a non-ASCII letter. */
export function scratch(files: { name: string; bytes: Uint8Array | string }[] = []) {
  const folder = mkdtempSync(join(tmpdir(), "groundwire å "));
  for (const { name, bytes } of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return {
    path: (...parts) => join(folder, ...parts),
    json: (...parts) => JSON.parse(readFileSync(join(folder, ...parts), "utf8")),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** The samples of a big-endian SU file, read without the product's code. */
export function suSamples(bytes: Buffer) {
  const samples = bytes.readUInt16BE(114);
  const stride = 240 + 4 * samples;
  return new Float32Array((bytes.length / stride) * samples).map((_, i) =>
    bytes.readFloatBE(Math.floor(i / samples) * stride + 240 + 4 * (i % samples)),
  );
}
