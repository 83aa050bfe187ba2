import { spawnSync } from "node:child_process";
import { expect } from "vitest";

const python = (...args) => spawnSync("/usr/bin/python3", ["-c", ...args], { encoding: "utf8" });

/** Tests that need one of Debian's Python modules are skipped without it, unless GROUNDWIRE_REQUIRE_<MODULE> is set. */
export const lacksPython = (module) =>
  !process.env[`GROUNDWIRE_REQUIRE_${module.toUpperCase()}`] &&
  python(`import importlib.util as u; exit(not u.find_spec("${module}"))`).status !== 0;

/** What a script prints, as JSON. */
export function pythonJson(script, ...args) {
  const { stdout, stderr } = python(script, ...args);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}
