import { describe, expect, test } from "vitest";
import { ALLTEM } from "../../../src/data/uxo.ts";
import { mapImage } from "../../../src/figures/uxo/mapImage.ts";
import { csvOf, fileOf, grid, ROD, survey, valuesOf } from "../../support/alltem.ts";
import { body, expectNear, fitOf, run, textOf } from "./chain.ts";

const read = async (type, name, text) => run(type, {}, {}, [await fileOf(name, text)]);

describe("ALLTEM.def", () => {
  const combination = (number, name, transmitter, receiver, [x, y, z]) => `[Combination_${number}]
File_extension=${name}
TX_polarity=${transmitter}
RX_polarity=${receiver}
Cart_center_height=0.8
RX_midpoint_position_x=0.1
RX_midpoint_position_y=0.0
RX_midpoint_position_z=-0.1
RX_offset_x=${x}
RX_offset_y=${y}
RX_offset_z=${z}
`;
  const OWN = `; Three crossed pairs
[ALLTEM_System_Definition]
Number_of_polarization_combinations=3
Master_file_extension=zzm
StaticSample1=90
StaticSample2=690
PeakSample1=100
PeakSample2=700
${combination(1, "zzm", "z", "z", [0, 0, 0.4])}${combination(2, "xzm", "x", "z", [0, 0, 0.4])}${combination(3, "yxm", "y", "x", [0.4, 0, 0])}`;

  test("the seven standard coils are written and read back", async () => {
    const text = textOf(await run("alltem-export", { data: ALLTEM }));
    expect(text).toContain("[Combination_6]\r\nFile_extension=vlr\r\nTX_polarity=y\r\n");
    expect((await read("alltem-import-coils", "ALLTEM.def", text)).coils).toEqual(ALLTEM);
  });

  test("other coils and sample numbers work from waveforms to a target", async () => {
    const { coils } = await read("alltem-import-coils", "ALLTEM.def", OWN);
    expect(coils.coils[2]).toEqual({
      name: "yxm",
      transmitter: "y",
      receiver: "x",
      heightM: 0.8,
      midpointM: [0.1, 0, -0.1],
      offsetM: [0.4, 0, 0],
    });
    const { section } = await run("uxo-forward-waveforms", { coils, targets: await body() });
    const { static: fit } = await fitOf((await run("uxo-extract", { section })).values);
    expectNear([fit.xM, fit.yM, fit.zM, fit.azimuthDeg], [1.1, 0.8, -0.45, 30]);
  });

  test.each([
    ["TX_polarity=x", "TX_polarity=up", /\[Combination_2\] needs TX_polarity to be x, y or z/],
    ["combinations=3", "combinations=4", /has no \[Combination_4\] section/],
    ["=xzm", "=zzm", /two combinations the extension zzm/],
  ])("%s as %s is refused", async (right, wrong, message) => {
    await expect(read("alltem-import-coils", "ALLTEM.def", OWN.replace(right, wrong))).rejects.toThrow(
      message,
    );
  });
});

describe(".cal", () => {
  const block = (name, values) =>
    `# ${name} matrix: 3, 1\n  Row |    Col:   1\n------ ------------\n${values.map((value, i) => `   ${i + 1} | ${value.padStart(10)}\n`).join("")}`;
  const TEXT = block("Kmu", ["-26.5", "1.5e-3", "0.0"]) + block("Ksig", ["73.25", "50", "0.0"]);
  const calibrationIn = async (text) => (await read("alltem-import-calibration", "a.cal", text)).calibration;

  test("it is read, and written right-justified", async () => {
    const calibration = await calibrationIn(TEXT);
    expect(calibration).toMatchObject({ static: [-26.5, 0.0015, 0], transient: [73.25, 50, 0] });
    const written = textOf(await run("alltem-export", { data: calibration }));
    expect(new Set(written.match(/^ +\d \|.*/gm).map(({ length }) => length)).size).toBe(1);
    expect(await calibrationIn(written)).toEqual(calibration);
  });

  test("a lost row, or the wrong number of channels, is refused", async () => {
    await expect(calibrationIn(TEXT.replace(/ +2 \|.*\n/, ""))).rejects.toThrow(
      /a.cal states 3 rows of Kmu, but has 2/,
    );
    const { section } = await run("uxo-forward-waveforms", {}, { lines: 1 });
    await expect(run("uxo-extract", { section, calibration: await calibrationIn(TEXT) })).rejects.toThrow(
      /is of 3 channels/,
    );
  });
});

describe("a CSV of values", () => {
  const rows = survey([ROD], { stations: grid(3, 4) });
  const valuesIn = async (text) => ({
    ...(await read("uxo-import-values", "a.csv", text)).values,
    sha256: "",
  });

  test.each(
    Object.entries({
      "in another order": csvOf(rows.toReversed().map(({ xM, yM, ...rest }) => ({ ...rest, yM, xM }))),
      "from a European spreadsheet": `\ufeff${csvOf(rows).replaceAll(",", ";").replaceAll(".", ",").replaceAll("\n", "\r\n")}`,
      "under a title, in capitals": `Site 4\n\n${csvOf(rows).toUpperCase()}`,
      "with an index and an empty transient column": csvOf(
        rows.map((row, i) => ({ "": i, ...row, transient: "" })),
      ),
    }),
  )("reads the same %s", async (_, text) =>
    expect(await valuesIn(text)).toEqual(await valuesIn(csvOf(rows))),
  );

  test("a missing or unknown channel is named", async () => {
    const { warnings } = await read("uxo-import-values", "a.csv", csvOf(rows).replaceAll("vlr", "abc"));
    expect(warnings.join("\n")).toMatch(/12 rows of unknown channels: "abc".*has no channel vlr/s);
  });

  test.each([
    [csvOf(rows).replace("static", "value"), /a.csv has no column static/],
    [`${csvOf(rows)}1,1,h1m,high\n`, /a.csv, line 86: static is "high"/],
    [`${csvOf(rows)}#DIV/0!,1,h1m,2\n`, /a.csv, line 86, starts with a spreadsheet's error/],
    [`${csvOf(rows)}1,1,h1m,"1,200"\n`, /a.csv, line 86: "1,200" has "," where earlier numbers have "."/],
    ["", /a.csv/],
  ])("a fault is named (%#)", (text, message) => expect(valuesIn(text)).rejects.toThrow(message));
});

test("a library's names may hold numbers and spaces", async () => {
  const { table } = await read(
    "uxo-import-library",
    "a.txt",
    "name\tstatic1\tstatic2\tstatic3\n60 mm mortar\t4\t1\t0.5\n",
  );
  expect(table.columns.map(({ values }) => values[0])).toEqual(["60 mm mortar", 4, 1, 0.5]);
});

test("a map is bilinear between stations, with north at the top", async () => {
  const values = await valuesOf(
    grid().map((place) => ({ ...place, channel: "h1m", static: 1 + place.xM * place.yM })),
  );
  const { ground, source } = mapImage(values, values.static, 0);
  const cellM = (ground.east - ground.west) / source.traces;
  const expected = Array.from(source.data, (_, at) => {
    const [column, row] = [Math.floor(at / source.samplesPerTrace), at % source.samplesPerTrace];
    return 1 + (ground.west + (column + 0.5) * cellM) * (ground.north - (row + 0.5) * cellM);
  });
  expectNear(source.data, expected);
});
