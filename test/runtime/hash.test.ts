import { createHash } from "node:crypto";
import { afterEach, expect, test, vi } from "vitest";
import { hashBytes } from "../../src/data/hash.ts";

afterEach(() => vi.unstubAllGlobals());

test.each([
  ["with", 0],
  ["with", 700_001],
  ["with", (32 << 20) + 1],
  ["without", 700_001],
])("%s the platform's digest, %i bytes hash as Node's do", async (platform, length) => {
  if (platform === "without") vi.stubGlobal("crypto", {});
  const bytes = new Uint8Array(new SharedArrayBuffer(length + 3), 3);
  for (let at = 0; at < length; at += 7) bytes[at] = at;
  expect(await hashBytes(bytes)).toBe(createHash("sha256").update(bytes).digest("hex"));
});
