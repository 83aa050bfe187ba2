import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ATTRIBUTE_SETS } from "../../../src/data/soilModel.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { readSoilModel, writeSoilModel } from "../../../src/io/models/soilModelFile.ts";
import { importLibrary, soilInName } from "../../../src/nodes/soil/importLibrary.ts";
import { groundwire } from "../../support/commandLine.ts";
import { folderWith } from "../../support/scratch.ts";
import { libraryOf, modelOf, simulationsOf, tracesOver } from "../../support/soils.ts";
import { expectNear } from "../../support/waveforms.ts";

const library = await libraryOf({
  fromPermittivity: 6.25,
  toPermittivity: 9,
  permittivities: 3,
  fromMsPerM: 10,
  toMsPerM: 15,
  conductivities: 2,
  fromCm: 4,
  toCm: 6.5,
  standoffs: 2,
});

const files = await simulationsOf(library);
const read = (given, params = {}) => runNode(importLibrary, {}, params, { files: given });

describe("simulations", () => {
  test("are known by the end of their names", () => {
    const valuesIn = (name) => soilInName(name) && Object.values(soilInName(name));
    expect(valuesIn("a_p9_c0_02_s7.out")).toEqual([9, 0.02, 7]);
    expect(valuesIn("x_p2_y_P12_5_c10_s2_5.OUT")).toEqual([12.5, 10, 2.5]);
    expect(valuesIn("a_p9_c5.out")).toBeNull();
  });

  test("fill their grid in any order, beside other files", async () => {
    const { outputs, warnings, derived } = await read([...files, { ...files[0], name: "runs/dipole.in" }]);
    expect(outputs.library.grid).toEqual(library.grid);
    expect(outputs.library.waveforms.data).toEqual(library.waveforms.data);
    expect(derived.component).toBe("Ex");
    expect(warnings.join()).toMatch(/1 file, such as runs\/dipole.in/);
    const inSiemens = await read(files, { conductivityUnit: "S/m" });
    expect(inSiemens.outputs.library.grid.conductivityMsPerM).toEqual([10_000, 15_000]);
  });

  test("that are missing, repeated, misnamed or damaged are named", async () => {
    const renamed = (name) => [...files, { ...files[0], name }];
    await expect(read(files.slice(1))).rejects.toThrow(/lacks 1 node of 12: \(ε 9, 15 mS\/m, 6.5 cm\)/);
    await expect(read(renamed("b_p9_0_c15_s6_5.out"))).rejects.toThrow(
      /s6_5.out and b_p9_0_c15_s6_5.out are both/,
    );
    await expect(read(renamed("a_p9_c5.out"))).rejects.toThrow(/a_p9_c5.out does not name its soil/);
    await expect(
      read(files.with(0, { ...files[0], bytes: files[0].bytes.subarray(0, 900) })),
    ).rejects.toThrow(/dipole_p9_c15_s6_5.out/);
    await expect(read(files, { receiver: 2 })).rejects.toThrow(/has 1 receiver/);
  });
});

describe("a saved model", () => {
  const open = (text) => readSoilModel({ name: "m.txt", bytes: new TextEncoder().encode(text) }, () => {});
  const textOf = (model) => new TextDecoder().decode(writeSoilModel(model));

  test.each(Object.keys(ATTRIBUTE_SETS))("of %s opens exactly as it was", async (attributes) => {
    const model = await modelOf(library, {
      attributes,
      lowCutMhz: 30,
      highCutMhz: 300,
      scale: -2,
      firingNs: 1.5,
    });
    expect(open(textOf(model))).toEqual(model);
  });

  test("opens after a spreadsheet saved it with semicolons and decimal commas", async () => {
    const model = await modelOf(library);
    const lines = textOf(model)
      .replaceAll("\t", ";")
      .replace(/(\d)\.(\d)/g, "$1,$2")
      .split("\n");
    expect(open(lines.map((line) => (line.startsWith("#") ? `"${line}";;;` : line)).join("\r\n"))).toEqual(
      model,
    );
  });

  test("that is cut short, edited or of another kind is refused with the cause", async () => {
    const text = textOf(await modelOf(library));
    expect(() => open(text.slice(0, -12))).toThrow(/m.txt: it is truncated/);
    expect(() => open(text.replace(/\n9\t15\t4\t.*/, ""))).toThrow(/11 rows of 23 numbers, and needs 12/);
    expect(() => open(text.replace("toNs: 45", "toNs: 450"))).toThrow(/toNs \(450\)/);
    expect(() => open(text.replace("envelope", "peaks"))).toThrow(/needs 12 of 11/);
    expect(() =>
      open(text.replace("conductivityMsPerM\tstandoffCm", "standoffCm\tconductivityMsPerM")),
    ).toThrow(/in that order/);
    expect(() => open(text.replace("version: 1", "version: 2"))).toThrow(/later Groundwire/);
    expect(() => open("0 1\n1 2\n")).toThrow(/not a soil model/);
  });
});

test("the command line builds a model from a folder, and gives the same answer from the saved model", () => {
  const rows = Array.from(tracesOver([[7.3, 13, 5.2]])[0], (value, i) => `${i / 2} ${value}`);
  const folder = folderWith([
    ...files,
    { name: "shot.txt", bytes: `time (ns) amplitude\n${rows.join("\n")}` },
  ]);
  const tableOf = (out, input) => {
    const args = [folder.path("shot.txt"), "--input", input, "--out", folder.path(out)];
    const { status, stderr } = groundwire("run", "pipelines/ground-properties.json", ...args);
    expect(status, stderr).toBe(0);
    expect(stderr).not.toMatch(/ideal dipoles/);
    return readFileSync(folder.path(out, "ground-properties.csv"), "utf8");
  };
  const built = tableOf("built", `simulations=${folder.path("runs")}`);
  const [names, cells] = built.split("\n").map((line) => line.split(","));
  const found = ["permittivity", "conductivityMsPerM", "standoffCm"].map((name) =>
    Number(cells[names.indexOf(name)]),
  );
  expectNear(found, [7.31, 13.24, 5.17], [0.05, 0.2, 0.05]);
  expect(tableOf("saved", `model=${folder.path("built", "soil-model.txt")}`)).toBe(built);
});
