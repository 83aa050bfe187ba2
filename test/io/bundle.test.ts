import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { MAX_PIPELINE_BYTES } from "../../src/graph/load.ts";
import { BUNDLE_PIPELINE, packBundle, unpackBundle } from "../../src/io/archives/bundle.ts";
import { packLink, unpackLink } from "../../src/io/archives/link.ts";
import { zipBomb } from "../support/zipBomb.ts";

const text = (words) => new TextEncoder().encode(words);
const pipeline = text('{ "title": "Zoë’s línea 测试" }');
const opened = (bytes) => unpackBundle({ name: "class.zip", bytes }, MAX_PIPELINE_BYTES);
const followed = (link) => unpackLink(link, MAX_PIPELINE_BYTES);

test("a bundle gives back its pipeline, and its files by slot and in order", async () => {
  const shared = new Uint8Array(new SharedArrayBuffer(3)).fill(7);
  const files = new Map([
    [
      "line",
      [
        { name: "day 2/línea10.dzt", bytes: text("ten") },
        { name: "line2.dzt", bytes: text("two") },
      ],
    ],
    ["reference", [{ name: "line2.dzt", bytes: shared }]],
  ]);
  expect(await opened(packBundle({ pipeline, files }))).toEqual({ pipeline, files });
});

test("a ZIP of recordings is not taken for a bundle", async () => {
  expect(await opened(zipSync({ "line.dzt": text("samples") }))).toBeNull();
});

test("a link needs no escaping, and is the same each time", async () => {
  const link = packLink(pipeline);
  expect(link).toMatch(/^[\w-]+$/);
  expect(packLink(pipeline)).toBe(link);
  expect(await followed(link)).toEqual(pipeline);
});

test("a link that is cut anywhere is refused, and a changed one never gives another pipeline", async () => {
  const link = packLink(pipeline);
  for (let at = 0; at < link.length; at++) {
    await expect(followed(link.slice(0, at))).rejects.toThrow(/cut short or damaged|^The link/);
    const changed = link.slice(0, at) + (link[at] === "A" ? "B" : "A") + link.slice(at + 1);
    const outcome = await followed(changed).catch((error) => error);
    if (outcome instanceof Error) expect(outcome.message).toMatch(/^The link/);
    else expect(outcome).toEqual(pipeline);
  }
});

describe("what unpacks to gigabytes is refused before it is in memory", () => {
  const before = { [BUNDLE_PIPELINE]: pipeline };
  const linkTo = (zip) => followed(zip.toString("base64url"));
  test.each([
    ["a link", linkTo, BUNDLE_PIPELINE, {}, /The link unpacks to 3072 MB, over the limit of 16 MB/],
    [
      "a link that hides its size",
      linkTo,
      BUNDLE_PIPELINE,
      { claimedBytes: 999 },
      /link is cut short or damaged/,
    ],
    [
      "a bundle's pipeline",
      opened,
      BUNDLE_PIPELINE,
      {},
      /class.zip unpacks to 3072 MB, over the limit of 16 MB/,
    ],
    ["a bundle's data", opened, "data/line/a.dzt", { before }, /class.zip unpacks to 3073 MB.*1024 MB/],
    [
      "data that hides its size",
      opened,
      "data/line/a.dzt",
      { before, claimedBytes: 999 },
      /class.zip is damaged/,
    ],
  ])("%s", async (_, open, member, options, message) => {
    const zip = zipBomb(member, options);
    const peakKb = process.resourceUsage().maxRSS;
    await expect(open(zip)).rejects.toThrow(message);
    expect(process.resourceUsage().maxRSS - peakKb).toBeLessThan(400_000);
  });
});
