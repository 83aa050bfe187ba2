import { spawn } from "node:child_process";
import { once } from "node:events";
import { BIN, suSamples } from "../support/commandLine.ts";
import { ramp } from "../support/otherFiles.ts";
import { wavFiles } from "../support/wavFiles.ts";
import { expect, test } from "./studio.ts";

test("the example reader opens its files in the studio", async ({ studio, page }) => {
  const server = spawn(process.execPath, [
    BIN,
    ..."--port 0 --no-open --plugin examples/wavReader.js".split(" "),
  ]);
  try {
    await page.goto(/http:\S+/.exec(String(await once(server.stdout, "data")))[0]);
    await studio.settled();
    await studio.open([
      { id: "line", type: "import" },
      { id: "save", type: "export", inputs: { data: "line.section" }, params: { format: "su" } },
    ]);
    await studio.drop(wavFiles());
    await studio.select("save");
    const bytes = await studio.download(page.getByRole("button", { name: /^Download/ }).first());
    expect(suSamples(bytes)[19]).toBe(ramp(2, 3));
  } finally {
    server.kill();
  }
});
