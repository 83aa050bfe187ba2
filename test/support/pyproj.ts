import { spawnSync } from "node:child_process";

const PYTHON = ["/usr/bin/python3", "python3"].find(
  (path) => spawnSync(path, ["-c", "import pyproj"]).status === 0,
);

/** CI sets the variable, so that a missing PROJ fails there instead of skipping. */
export const skipPyproj = !PYTHON && !process.env.GROUNDWIRE_REQUIRE_PYPROJ;

/** Runs `body`, which has `given` and pyproj's `CRS` and `Transformer`, and sets `answer`. */
export function pyproj(body, given) {
  const script = `import json, sys\nfrom pyproj import CRS, Transformer\ngiven = json.load(sys.stdin)\n${body}\njson.dump(answer, sys.stdout)`;
  const { status, stdout, stderr } = spawnSync(PYTHON ?? "python3", ["-c", script], {
    input: JSON.stringify(given),
    encoding: "utf8",
    env: { ...process.env, PROJ_NETWORK: "OFF" },
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
