import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { timeAxis } from "../../src/data/section.ts";
import { addReader } from "../../src/io/reading/formats.ts";
import { readRecording } from "../../src/io/reading/read.ts";
import { start } from "../support/batch.ts";
import { suSamples } from "../support/commandLine.ts";
import { ramp, textFile } from "../support/otherFiles.ts";
import { documentOf } from "../support/pipelines.ts";
import { folderWith } from "../support/scratch.ts";
import { wavFiles } from "../support/wavFiles.ts";

const PLUGIN = `--plugin=${resolve("examples/wavReader.js")}`;
const SAMPLES = Array.from({ length: 24 }, (_, i) => ramp(i >> 3, i % 8));

test("the example reader serves info, convert and Import in workers, and only when it is loaded", async () => {
  const nodes = [
    { id: "line", type: "import" },
    { id: "save", type: "export", inputs: { data: "line.section" }, params: { format: "su" } },
  ];
  const folder = folderWith([
    ...wavFiles("site/a"),
    ...wavFiles("site/b"),
    wavFiles("alone")[0],
    { name: "p.json", bytes: JSON.stringify(documentOf(nodes)) },
  ]);
  const run = (line, ...more) => start([...line.split(" "), ...more], { cwd: folder.path() }).ended();
  const samplesIn = (name) => [...suSamples(readFileSync(folder.path(name)))];

  expect(JSON.parse((await run("info site/a.wav --json", PLUGIN)).text)).toMatchObject({
    format: "wav",
    channels: [{ traces: 3, samples: 8, sampleIntervalNs: 0.5, traceSpacingM: 0.05 }],
  });
  await run("convert site/a.wav a.su", PLUGIN);
  expect(samplesIn("a.su")).toEqual(SAMPLES);
  expect(await run("run p.json site --out out --jobs 2", PLUGIN)).toMatchObject({ status: 0 });
  expect(samplesIn("out/result-b.su")).toEqual(SAMPLES);
  expect((await run("info alone.wav", PLUGIN)).text).toMatch(/cannot be read without alone.sweep/);
  expect((await run("info site/a.wav")).text).toMatch(/not in a format that Groundwire recognises/);
});

const channel = { traces: 1, samplesPerTrace: 2, data: Float32Array.of(1, 2), axis: timeAxis(1) };
const own = { format: "own", title: "Own", extensions: ["own"], read: () => [channel] };

test.each([
  [{ format: "dzt" }, /format that is taken/],
  [{ extensions: [".OWN"] }, /lower case and without the dot/],
  [{ read: undefined }, /needs a read function/],
  [{ extensions: ["dat"] }, /shares .dat with .* needs a recognises function/],
  [{ headerExtension: "txt" }, /both a data file's and a sidecar's/],
])("a faulty declaration is explained: %j", (change, message) => {
  expect(() => addReader({ ...own, ...change }, "own.js")).toThrow(message);
});

test.each([
  [
    () => new DataView(new ArrayBuffer(0)).getInt8(1),
    /a.own could not be read by the reader "own" in own.js/,
  ],
  [() => channel, /no list of channels/],
  [() => [{ ...channel, traces: 2 }], /not a Float32Array of traces × samplesPerTrace/],
  [() => [{ ...channel, axis: timeAxis(NaN) }], /no usable axis/],
  [() => [{ ...channel, columns: { x: [1, 2] } }], /column x/],
])("a reader's failure names the file and the reader: %#", async (read, message) => {
  addReader({ ...own, read }, "own.js");
  await expect(readRecording([textFile("a.own", "1 2 3\n4 5 6")])).rejects.toThrow(message);
});

test("a reader that shares an extension takes only the files that it recognises", async () => {
  const recognises = (bytes) => new DataView(bytes.buffer).getUint8(20) === 0x21;
  addReader({ ...own, extensions: ["dat"], recognises });
  const formatOf = async (text) => (await readRecording([textFile("a.dat", text)])).format;
  expect([await formatOf("!".repeat(30)), await formatOf("1 2 3\n4 5 6")]).toEqual(["own", "text"]);
});
