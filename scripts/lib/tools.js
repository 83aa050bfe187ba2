// Shared by the npm scripts. Only Node built-ins are imported, since these run before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a command in the project folder, and ends this script if it fails. */
function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** The script behind a package's command. Running it with Node needs no shell on any platform. */
export function toolPath(packageName, command = packageName) {
  const folder = join(root, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return join(folder, typeof bin === "string" ? bin : bin[command]);
}

export function runTool(packageName, command, args, options) {
  run(process.execPath, [toolPath(packageName, command), ...args], options);
}

/** Through the npm that started this script, if one did, which needs no shell. */
export function spawnNpm(args, options) {
  return process.env.npm_execpath
    ? spawnSync(process.execPath, [process.env.npm_execpath, ...args], options)
    : spawnSync("npm", args, { ...options, shell: process.platform === "win32" });
}

/** Installs the dependencies unless this lockfile's are already there. */
export function ensureInstalled() {
  const stamp = join(root, "node_modules", ".groundwire-lock");
  const wanted = createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  // The flags of the npm that started this script are inherited, and would install elsewhere or not at all.
  const here = ["--include=dev", "--global=false", "--dry-run=false"];
  const npm = (args, stdio) => spawnNpm([...args, ...here], { cwd: root, stdio });
  const complete = existsSync(join(root, "node_modules")) && npm(["ls"], "ignore").status === 0;
  if (!complete && npm(["ci", "--ignore-scripts"], "inherit").status !== 0) {
    console.error("Installing the dependencies failed. Check the network, then run `npm ci`.");
    process.exit(1);
  }
  writeFileSync(stamp, wanted);
}
