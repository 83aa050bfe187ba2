// Each check takes a folder in which the package is installed, and throws if something is wrong.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { toolPath } from "./tools.js";

const NEEDED = [
  /^(package\.json|README\.md|LICENSE)$/,
  /^dist\/lib\/.*\.(js|d\.ts)$/,
  /^dist\/studio\/(index\.html|sw\.js|licenses\.md|assets\/[^/]+\.(js|css|wasm|woff2|svg|webp))$/,
  /^pipelines\/.*\.(json|csv)$/,
  /\.schema\.json$/,
];

const inPackage = (project, ...parts) => join(project, "node_modules", "groundwire", ...parts);
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const node = (cwd, ...args) =>
  outputOf(spawnSync(process.execPath, args, { cwd, encoding: "utf8" }), args[0]);

export function outputOf({ status, stdout, stderr, error }, what) {
  if (status !== 0) throw new Error(`${what} failed.\n${error ?? ""}${stdout ?? ""}${stderr ?? ""}`);
  return stdout;
}

/** No file and no dependency that it does not use, and no dependency missing. Returns its size in MB. */
export function checkContents(project) {
  const files = readdirSync(inPackage(project), { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => !path.startsWith("node_modules/") && statSync(inPackage(project, path)).isFile());
  assert.deepEqual(
    files.filter((path) => !NEEDED.some((pattern) => pattern.test(path))),
    [],
    "The package holds files that it does not need.",
  );
  const { dependencies, peerDependencies, scripts } = readJson(inPackage(project, "package.json"));
  const code = files
    .filter((path) => path.startsWith("dist/lib/") && path.endsWith(".js"))
    .map((path) => readFileSync(inPackage(project, path), "utf8"))
    .join("\n");
  for (const name of Object.keys(dependencies))
    assert(
      new RegExp(`["\`]${name}["/]`).test(code),
      `${name} is not used at run time. Make it a dev dependency.`,
    );
  for (const [, name] of code.matchAll(
    /(?:^import .*from |^import |\bimport\()"((?:@[\w-]+\/)?\w[\w.-]*)["/]/gm,
  ))
    assert(name in { groundwire: "", ...dependencies, ...peerDependencies }, `${name} is not a dependency.`);
  for (const [name, line] of Object.entries(scripts))
    assert(/^(node|biome)( [\w./-]+)+$/.test(line), `The script ${name} needs a shell.`);
  return (files.reduce((sum, path) => sum + statSync(inPackage(project, path)).size, 0) / 1e6).toFixed(1);
}

export const commandOf = (folder) => join(folder, readJson(join(folder, "package.json")).bin.groundwire);

async function addressFrom(output) {
  for await (const line of createInterface(output)) {
    const found = /http:\/\/127\.0\.0\.1:\d+\//.exec(line);
    if (found) return found[0];
  }
  return assert.fail("The studio did not start.");
}

/** The page, and every file of its build, as `script` serves them. */
export async function checkStudio(cwd, script = commandOf(inPackage(cwd))) {
  const server = spawn(process.execPath, [script, "--port", "0", "--no-open"], {
    cwd,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  try {
    const address = await addressFrom(server.stdout);
    const get = async (path) => {
      const response = await fetch(address + path);
      assert(response.ok, `The studio does not serve ${path}.`);
      return response.text();
    };
    const { entry, files } = JSON.parse(/RELEASE = (.*);/.exec(await get("sw.js"))[1]);
    assert((await get("")).includes(entry), "The page does not load the studio.");
    for (const file of files) await get(file);
  } finally {
    server.kill();
    await ended;
  }
}

/** A recipe by name, and then again on the file that it wrote. `groundwire` runs the installed command. */
export function checkReplay(project, groundwire) {
  groundwire("run", "standard-2d", "--out", "résultat un");
  groundwire("run", "standard-2d", join("résultat un", "migrated.su"), "--out", "结果 two");
  for (const out of ["résultat un", "结果 two"]) {
    assert.equal(readJson(join(project, out, "run.json")).runs[0].status, "ok");
    assert.equal(readFileSync(join(project, out, "migrated.png")).toString("latin1", 1, 4), "PNG");
  }
}

const IN_NODE = `
import { createRuntime, readPipeline } from "groundwire";
const runtime = createRuntime({ jobs: 2 });
const value = await runtime.evaluate(await readPipeline("standard-2d")).output("migrate.section");
runtime.dispose();
if (value.kind === "section") console.log(value.traces, value.data.every(Number.isFinite));
`;

const TYPED = `
import { createSection, type Section, timeAxis } from "groundwire";
const section: Section = createSection({ traces: 1, samplesPerTrace: 3, axis: timeAxis(0.1) });
// @ts-expect-error: it would pass if the types had been lost.
export const wrong: string = section.traces;
`;

/** The types are checked in full, as Node and as a bundler resolve them, in a project that has no others. */
export function checkLibrary(project) {
  writeFileSync(join(project, "run.mjs"), IN_NODE);
  assert.equal(node(project, "run.mjs").trim(), "501 true");
  writeFileSync(join(project, "node.mts"), IN_NODE + TYPED);
  writeFileSync(join(project, "bundled.mts"), TYPED);
  const tsc = [toolPath("typescript", "tsc"), "--noEmit", "--strict", "--target", "es2023"];
  node(project, ...tsc, "--module", "nodenext", "node.mts");
  node(project, ...tsc, "--module", "preserve", "--moduleResolution", "bundler", "bundled.mts");
}
