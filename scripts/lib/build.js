import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureInstalled, root, runTool } from "./tools.js";

/** Compiles the SIMD kernels into a module that holds their bytes, so that they load the same way everywhere. */
export function buildKernels() {
  ensureInstalled();
  const wasm = join(root, "dist", "kernels.wasm");
  const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--use", "abort="];
  // Warning 112 is about vectors crossing into JavaScript, which these never do.
  flags.push("--disableWarning", "112");
  const [sources, module] = ["assembly", "binary.ts"].map((name) => join(root, "src/dsp/kernels", name));
  const hash = createHash("sha256").update(flags.join());
  hash.update(readFileSync(join(root, "node_modules/assemblyscript/package.json")));
  for (const name of readdirSync(sources)) hash.update(readFileSync(join(sources, name)));
  const heading = `// Generated from ./assembly by the build: ${hash.digest("hex").slice(0, 16)}\n`;
  if (existsSync(module) && readFileSync(module, "utf8").startsWith(heading)) return;
  runTool("assemblyscript", "asc", ["src/dsp/kernels/assembly/index.ts", "-o", wasm, ...flags]);
  const base64 = readFileSync(wasm).toString("base64");
  writeFileSync(module, `${heading}export const KERNELS_BASE64: string = "${base64}";\n`);
}

export function buildLibrary() {
  buildKernels();
  rmSync(join(root, "dist", "lib"), { recursive: true, force: true });
  runTool("typescript", "tsc", ["-p", "tsconfig.lib.json"]);
  chmodSync(join(root, "dist/lib/cli/main.js"), 0o755);
}

export function buildAll() {
  buildLibrary();
  runTool("vite", "vite", ["build", "--logLevel", "warn"]);
}
