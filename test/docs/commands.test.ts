// Each page is followed from top to bottom, in a folder where the package is installed and the reader's files lie.
import { spawn } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { expect, test } from "vitest";
import { follow } from "../support/batch.ts";
import { BIN } from "../support/commandLine.ts";
import { folderWith } from "../support/scratch.ts";
import { blocksOf, commandsIn, PAGES } from "./pages.ts";
import { sampleFilesFor } from "./sampleFiles.ts";

const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));
/** These are shown and not run. A new language must be put here or given a runner, so that none is passed over. */
const ILLUSTRATIONS = ["math", "text", "csv"];

async function deskFor(page) {
  const command = `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`;
  const folder = folderWith([
    ...(await sampleFilesFor(page)),
    { name: "package.json", bytes: '{ "type": "module" }' },
    { name: ".bin/groundwire", bytes: command },
  ]);
  chmodSync(folder.path(".bin/groundwire"), 0o755);
  cpSync("pipelines", folder.path("pipelines"), { recursive: true });
  mkdirSync(folder.path("node_modules"));
  symlinkSync(resolve("."), folder.path("node_modules/groundwire"));
  const env = { ...process.env, PATH: folder.path(".bin") + delimiter + process.env.PATH };
  return {
    write: (name, content) => writeFileSync(folder.path(name), content),
    start: (line) =>
      spawn("sh", ["-c", line], { cwd: folder.path(), env, stdio: ["ignore", "pipe", "pipe"] }),
  };
}

async function succeeds(desk, line) {
  const { status, text } = await follow(desk.start(line)).ended();
  expect(status, `${line}\n${text}`).toBe(0);
  return text;
}

async function serves(desk, line) {
  const server = follow(desk.start(`exec ${line} --port 0 --no-open`));
  const [address] = await server.says(/http:\/\/127\.0\.0\.1:\d+\//);
  expect(await (await fetch(address)).text()).toContain("<title>Groundwire");
  server.kill("SIGTERM");
}

async function runCommand(desk, line) {
  const [program, verb = "studio", name] = line.split(/\s+/);
  expect(line, "Show it as text: `npm run test:queue` runs these on a Redis of its own.").not.toContain(
    "--queue",
  );
  // They work on the checkout, so .ci/run and `npm run test:install` are what run them.
  if (program === "npm")
    expect([...Object.keys(scripts), "ci", "install", "link", "pack"], line).toContain(
      verb === "run" ? name : verb,
    );
  else if (program === "groundwire" && /^(studio|--(port|no-open|plugin))/.test(verb))
    await serves(desk, line);
  else await succeeds(desk, line);
}

const RUNNERS = {
  async sh(desk, code) {
    for (const line of commandsIn(code)) await runCommand(desk, line);
  },
  async js(desk, code) {
    desk.write("block.js", code);
    expect(await succeeds(desk, `"${process.execPath}" block.js`), code).not.toContain("Assertion failed");
  },
  async json(desk, code) {
    if (JSON.parse(code).format !== "groundwire-pipeline") return;
    desk.write("block.json", code);
    await succeeds(desk, "groundwire validate block.json");
  },
};

const toRun = (page) =>
  blocksOf(page).filter(({ language, file }) => file || !ILLUSTRATIONS.includes(language));

test.skipIf(process.platform === "win32").each(PAGES.filter((page) => toRun(page).length > 0))(
  "the commands and code in %s run",
  async (page) => {
    const desk = await deskFor(page);
    for (const { language, file, code } of toRun(page)) {
      if (file) desk.write(file, code);
      else {
        expect(Object.keys(RUNNERS), `the language of ${code}`).toContain(language);
        await RUNNERS[language](desk, code);
      }
    }
  },
  600_000,
);
