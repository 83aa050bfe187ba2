import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { catalogue, runNode, writeSection } from "../../dist/lib/headless/index.js";

/** Writes a synthetic line as SU, whose float samples make the largest file, and removes it after `work`. */
export async function withLineFile(traces, samples, work) {
  const folder = mkdtempSync(join(tmpdir(), "groundwire-line-"));
  const write = async () => {
    const params = { lengthM: (traces - 1) * 0.02, windowNs: samples * 0.1, noise: 0.02 };
    const { section } = (await runNode(catalogue.get("synthetic-line"), {}, params)).outputs;
    writeFileSync(join(folder, "line.su"), writeSection(section, "line.su").files[0].bytes);
    return { path: join(folder, "line.su"), folder, sampleBytes: section.data.byteLength };
  };
  try {
    await work(await write());
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
