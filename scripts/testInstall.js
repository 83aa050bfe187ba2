// Installs the package as a user would, from a tarball and from a git URL, and uses it. It needs git and the npm registry.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  checkContents,
  checkLibrary,
  checkReplay,
  checkStudio,
  commandOf,
  outputOf,
} from "./lib/installChecks.js";
import { ensureInstalled, root, spawnNpm } from "./lib/tools.js";

ensureInstalled();
// What `npm run` sets would point the inner npm back at this checkout. Settings such as the registry are kept.
for (const name of Object.keys(process.env))
  if (/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name)) delete process.env[name];

const scratch = mkdtempSync(join(tmpdir(), "groundwire-"));
const QUIET = ["--no-audit", "--no-fund", "--prefer-offline"];
const npm = (cwd, ...args) =>
  outputOf(spawnNpm([...QUIET, ...args], { cwd, encoding: "utf8" }), `npm ${args[0]}`);
const git = (cwd, ...args) => outputOf(spawnSync("git", args, { cwd, encoding: "utf8" }), `git ${args[0]}`);

function folder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

/** A repository of the checkout as it is now, with nothing built or installed. */
function freshCopy() {
  const copy = folder("källkod à copier");
  const files = git(root, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((each) => each && existsSync(join(root, each))))
    cpSync(join(root, file), join(copy, file));
  git(copy, "init", "--quiet");
  git(copy, "add", "--all");
  const author = [
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.invalid",
    "-c",
    "commit.gpgsign=false",
  ];
  git(copy, ...author, "commit", "--quiet", "--no-verify", "--message", "Copy");
  return copy;
}

function packed(source) {
  const to = folder("paquet 包");
  npm(source, "pack", "--pack-destination", to);
  return join(to, readdirSync(to)[0]);
}

async function installAndUse(way, specifier) {
  const project = folder(`mätning №1 från ${way}`);
  npm(project, "install", "--prefix", project, specifier);
  const megabytes = checkContents(project);
  await checkStudio(project);
  checkReplay(project, (...args) => npm(project, "exec", "--no", "--", "groundwire", ...args));
  checkLibrary(project);
  console.log(
    `From ${way}: ${megabytes} MB installed. The studio, a replay, the library and its types work.`,
  );
}

/** Under a prefix of its own, so that the user's global packages are left alone. */
async function installGlobally(tarball) {
  const prefix = folder("global ü");
  const globally = ["--global", "--prefix", prefix];
  npm(scratch, "install", ...globally, tarball);
  await checkStudio(scratch, commandOf(join(npm(scratch, "root", ...globally).trim(), "groundwire")));
  console.log("Installed globally, it serves the studio.");
}

try {
  assert(process.env.npm_execpath || process.platform !== "win32", "Start this with `npm run test:install`.");
  const source = freshCopy();
  await installAndUse("git", `git+${pathToFileURL(source).href}`);
  const tarball = packed(source);
  await installAndUse("npm pack", tarball);
  await installGlobally(tarball);
  await checkStudio(source, "scripts/start.js");
  console.log("In the clone, the start script serves the studio.");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
