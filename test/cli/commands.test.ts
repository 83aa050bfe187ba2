import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { BIN, groundwire } from "../support/commandLine.ts";
import { dt1Files, dztFile, radarCounts, rd3Files } from "../support/instrumentFiles.ts";
import { documentOf } from "../support/pipelines.ts";
import { folderWith } from "../support/scratch.ts";

const STANDARD = "pipelines/standard-2d.json";
const sha256 = (path) => createHash("sha256").update(readFileSync(path)).digest("hex");
const nodeOf = (run, id) => run.nodes.find((node) => node.id === id);

describe("run", () => {
  test("writes a figure, an SU file and run.json with hashes and automatic values", () => {
    const folder = folderWith(dt1Files());
    const { status, stdout } = groundwire(
      "run",
      STANDARD,
      folder.path("XLINE00.DT1"),
      "--out",
      folder.path("out"),
      "--set",
      "velocityMPerNs=0.12",
    );
    expect([status, stdout]).toEqual([0, ""]);
    expect(readdirSync(folder.path("out")).sort()).toEqual([
      "migrated.png",
      "migrated.su",
      "run.json",
      "section.png",
    ]);
    const [run] = folder.json("out", "run.json").runs;
    expect(run.status).toBe("ok");
    expect(run.inputs.map((input) => input.sha256)).toEqual(
      ["XLINE00.DT1", "XLINE00.HD"].map((name) => sha256(folder.path(name))),
    );
    for (const output of run.outputs) expect(output.sha256).toBe(sha256(folder.path("out", output.path)));
    expect(nodeOf(run, "fir-band-pass")).toMatchObject({
      type: "fir-band-pass",
      cached: false,
      params: { lowCutMhz: 33.3, highCutMhz: 200 },
    });
    expect(nodeOf(run, "migrate").params.velocityMPerNs).toBe(0.12);
    expect(nodeOf(run, "migrate").ms).toBeGreaterThan(0);
  });

  test("a bad or missing file fails alone, without a stack trace or a synthetic stand-in", () => {
    const folder = folderWith([
      dztFile({ name: "a/L.DZT" }),
      dztFile({ name: "b/L.DZT", traces: 50 }),
      { name: "empty.DZT", bytes: "" },
    ]);
    const files = ["a/L.DZT", "empty.DZT", "gone.DZT", "b/L.DZT"].map((name) => folder.path(name));
    const { status, stderr } = groundwire("run", STANDARD, ...files, "--out", folder.path("out"));
    expect(status).toBe(1);
    expect(stderr).toMatch(/empty.DZT is empty/);
    expect(stderr).toMatch(/gone.DZT: there is no such file/);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(folder.json("out", "run.json").runs.map((run) => run.status)).toEqual([
      "ok",
      "failed",
      "failed",
      "ok",
    ]);
    expect(readdirSync(folder.path("out")).sort()).toEqual(["L", "L-2", "run.json"]);
  });

  test("--together makes one run with a file per line, the same for any --jobs", () => {
    const folder = folderWith([...rd3Files({ stem: "p1" }), ...rd3Files({ stem: "p2", traces: 77 })]);
    const outputs = ["1", "3"].map((jobs) => {
      groundwire(
        "run",
        "standard-2d",
        ...["p1.rd3", "p1.rad", "p2.rd3"].map((name) => folder.path(name)),
        "--together",
        "--jobs",
        jobs,
        "--out",
        folder.path(jobs),
      );
      return folder.json(jobs, "run.json").runs.flatMap((run) => run.outputs);
    });
    expect(outputs[0].map(({ path }) => path)).toEqual([
      "migrated-p1.png",
      "migrated-p2.png",
      "migrated-p1.su",
      "migrated-p2.su",
      "section-p1.png",
      "section-p2.png",
    ]);
    expect(outputs[1]).toEqual(outputs[0]);
  });

  test("without Export nodes it draws the viewers, and --input binds a named slot", () => {
    const nodes = [
      { id: "in", type: "import", params: { slot: "other" } },
      { id: "look", type: "section-viewer", inputs: { section: "in.section" } },
    ];
    const folder = folderWith([dztFile(), { name: "p.json", bytes: JSON.stringify(documentOf(nodes)) }]);
    expect(groundwire("run", folder.path("p.json"), "--out", folder.path("o")).stderr).toMatch(
      /slot "other" has no file/,
    );
    expect(
      groundwire(
        "run",
        folder.path("p.json"),
        "--input",
        `other=${folder.path("LINE.DZT")}`,
        "--out",
        folder.path("o"),
      ).status,
    ).toBe(0);
    expect(existsSync(folder.path("o", "look.png"))).toBe(true);
  });

  test("an input is never overwritten", () => {
    const folder = folderWith([dztFile()]);
    groundwire("convert", folder.path("LINE.DZT"), folder.path("migrated.su"));
    const before = sha256(folder.path("migrated.su"));
    expect(groundwire("run", STANDARD, folder.path("migrated.su"), "--out", folder.path()).stderr).toMatch(
      /never overwritten/,
    );
    expect(groundwire("convert", folder.path("migrated.su"), folder.path("migrated.su")).status).toBe(1);
    expect(sha256(folder.path("migrated.su"))).toBe(before);
  });
});

test.each([
  [["frobnicate"], /unknown command/],
  [["run", STANDARD], /--out[^]*groundwire run --help/],
  [["run", STANDARD, "--out", "x", "--jobs", "0"], /whole number/],
  [["run", STANDARD, "--out", "x", "--set", "velocityMPerNs=fast"], /must be a number/],
  [["run", STANDARD, "--out", "x", "--input", "nope=a.dzt"], /no slot "nope"/],
  [["run", "dune", "--out", "x", "--trace-spacing-m", "1"], /no Import node/],
  [["convert", "a.dzt", "a.xls"], /\.su/],
])("wrong usage exits with 2: %j", (args, message) => {
  expect(groundwire(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("a recipe's name that is mistyped or left out is named as the cause", () => {
  const folder = folderWith([dztFile()]);
  const errorOf = (first) => groundwire("run", first, "--out", folder.path("out")).stderr;
  expect(errorOf("standard2d")).toMatch(/no file or bundled recipe "standard2d".* cmp, .* standard-2d, /);
  expect(errorOf(folder.path("LINE.DZT"))).toMatch(/LINE.DZT is named like a recording.*pipeline first/);
});

test("info --json", () => {
  const folder = folderWith([dztFile({ marks: [3] })]);
  expect(JSON.parse(groundwire("info", folder.path("LINE.DZT"), "--json").stdout)).toMatchObject({
    format: "dzt",
    channels: [
      {
        traces: 120,
        samples: 256,
        sampleIntervalNs: 0.125,
        traceSpacingM: 0.02,
        antennaMhz: 400,
        markTraces: [3],
      },
    ],
    warnings: [],
  });
});

test("convert writes the chosen channel as float32 [traces, samples]", () => {
  const folder = folderWith([
    dztFile({ channels: 2, value: (trace, sample, channel) => channel * radarCounts(trace, sample) }),
  ]);
  groundwire("convert", folder.path("LINE.DZT"), folder.path("a.npy"), "--channel", "1");
  const npy = readFileSync(folder.path("a.npy"));
  expect(npy.toString("latin1", 0, 128)).toMatch(
    /^\x93NUMPY.*'<f4', 'fortran_order': False, 'shape': \(120, 256\), } *\n$/s,
  );
  expect(npy.readFloatLE(128 + 4 * (60 * 256 + 130))).toBe(radarCounts(60, 130));
});

test("convert warns of a sidecar that an earlier file of that name left", () => {
  const folder = folderWith([...rd3Files(), { name: "old.mrk", bytes: "3\t0\t200\tM1\r\n" }]);
  const convert = (to) => groundwire("convert", folder.path(rd3Files()[0].name), folder.path(to)).stderr;
  expect(convert("new.rd3")).not.toMatch(/already/);
  expect(convert("old.rd3")).toMatch(/old.mrk was there already, and will be read with .*old.rd3/);
});

test("nodes and validate", () => {
  expect(
    JSON.parse(groundwire("nodes", "--json").stdout).find(({ type }) => type === "fir-band-pass").params
      .lowCutMhz.unit,
  ).toBe("MHz");
  expect(groundwire("validate", STANDARD)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/is valid/),
  });
  const folder = folderWith([
    { name: "p.json", bytes: JSON.stringify(documentOf([{ id: "a", type: "dewwow" }])) },
  ]);
  expect(groundwire("validate", folder.path("p.json"))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/"dewwow" is unknown/),
  });
});

test("studio prints its loopback address, and serves only the app under that name", async () => {
  const server = spawn(process.execPath, [BIN, "--port", "0", "--no-open"]);
  onTestFinished(() => void server.kill());
  const [, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(server.stdout, "data")));
  const request = async (path, host = "localhost") =>
    (await once(get({ host: "127.0.0.1", port, path, headers: { host } }), "response"))[0].resume();
  expect((await request("/")).headers["cross-origin-embedder-policy"]).toBe("require-corp");
  expect((await request("/../../package.json")).statusCode).toBe(404);
  expect((await request("/", "elsewhere.example")).statusCode).toBe(403);
});
