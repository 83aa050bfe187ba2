import { expect, test } from "vitest";
import { Ballast, createTally } from "../../src/runtime/ballast.ts";

const MIB = 1 << 20;
const samples = (mebibytes) => ({ data: new Uint8Array(new SharedArrayBuffer(mebibytes * MIB)) });

test("a buffer counts once, however often it passes between threads", () => {
  const tally = createTally();
  const [maker, reader] = [new Ballast(tally), new Ballast(tally)];
  const made = samples(60);
  for (let trip = 0; trip < 3; trip++) {
    maker.sending(made);
    const seen = structuredClone(made);
    reader.received(seen);
    reader.sending(seen);
  }
  expect([maker.weight, reader.weight]).toEqual([undefined, undefined]);
  maker.sending(samples(60));
  reader.weigh();
  expect([maker.weight.byteLength, reader.weight.byteLength]).toEqual([120 * MIB, 120 * MIB]);
});

test("a quiet moment is used only once there is enough to free, also when the tally wraps round", () => {
  const ballast = new Ballast(createTally().fill(2 ** 31 - 1));
  ballast.sending(samples(8));
  ballast.weighEarly();
  expect(ballast.weight).toBeUndefined();
  ballast.sending(samples(40));
  ballast.weighEarly();
  expect(ballast.weight.byteLength).toBe(96 * MIB);
});
