// Runs the files in ./cases, or those named on the command line. Each prints ratios measured within this run.
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { Bench } from "./harness.js";

const wanted = process.argv.slice(2);
const names = readdirSync(new URL("cases", import.meta.url))
  .filter((file) => file.endsWith(".js"))
  .map((file) => file.slice(0, -3))
  .filter((name) => wanted.length === 0 || wanted.includes(name));

const bench = await Bench.start();
console.log(
  `${cpus()[0].model.trim()}, ${availableParallelism()} cores; Node ${process.versions.node}; ${bench.versions}`,
);
try {
  for (const name of names) {
    console.log(`\n${name}`);
    await (await import(`./cases/${name}.js`)).default(bench);
  }
} finally {
  bench.stop();
}
