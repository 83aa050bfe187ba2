import fc from "fast-check";
import { expect, test } from "vitest";
import { toBase64 } from "../../src/io/bytes/base64.ts";

test("base64 agrees with Node's at every length", () => {
  const agrees = (bytes) => {
    expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString("base64"));
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 40 }), agrees), { seed: 1 });
});
