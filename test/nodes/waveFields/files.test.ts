import { describe, expect, onTestFinished, test, vi } from "vitest";
import { InputError } from "../../../src/data/errors.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { writeHdf5 } from "../../../src/io/gprmax/hdf5File.ts";
import { readAntennaField, writeAntennaField } from "../../../src/io/models/antennaField.ts";
import { dipoleField } from "../../../src/nodes/waveFields/dipoleField.ts";
import { importSnapshots } from "../../../src/nodes/waveFields/importSnapshots.ts";
import { teTmSpectra } from "../../../src/nodes/waveFields/teTmSpectra.ts";
import { ground, mediumOf, worstError } from "../../support/antennas.ts";
import { WRITERS } from "../../support/snapshotFiles.ts";

/** Each value spells its own component, cell and snapshot. */
const coded = (n) => (axis, x, y, z) => 10000 * (axis + 1) + 1000 * x + 100 * y + 10 * z + n;

function series(extension, shapeAt = (_n) => ({}), count = 10) {
  return Promise.all(
    Array.from({ length: count }, async (_, n) => ({
      name: `a_${String(n + 4).padStart(4, "0")}.${extension}`,
      bytes: await WRITERS[extension]({
        counts: [6, 4, 1],
        stepM: [0.02, 0.04, 0.06],
        timeNs: 0.5 * (n + 4),
        field: coded(n),
        ...shapeAt(n),
      }),
    })),
  );
}

async function read(files, params = {}) {
  const [set] = importSnapshots.source.group(files.toReversed());
  const { outputs, ...report } = await runNode(
    importSnapshots,
    {},
    { depthM: 0.3, ...params },
    { files: set },
  );
  const { columns, rows, data } = outputs.plane;
  const at = (n, component, x, y) => data[((2 * n + component) * rows + y) * columns + x];
  return { ...outputs.plane, ...report, at };
}

test("a .vti in shared memory, as a large file is, never reaches a browser's TextDecoder", async () => {
  const files = (await series("vti")).map(({ name, bytes }) => {
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    return { name, bytes: shared };
  });
  const decode = vi.spyOn(TextDecoder.prototype, "decode");
  onTestFinished(() => decode.mockRestore());
  expect((await read(files, { intervalNs: 0.5 })).columns).toBe(6);
  expect(decode.mock.calls.some(([bytes]) => bytes.buffer instanceof SharedArrayBuffer)).toBe(false);
});

describe.each(Object.keys(WRITERS))("a series of .%s snapshots", (extension) => {
  const timing = extension.startsWith("v") ? { intervalNs: 0.5 } : {};

  test("becomes a scan plane, whichever axis is upright", async () => {
    const flat = await read(
      [...(await series(extension)), { name: "model.in", bytes: Buffer.from("#title:") }],
      timing,
    );
    expect(flat).toMatchObject({ name: "a", columns: 6, rows: 4, samples: 10, stepXM: 0.02, stepYM: 0.04 });
    expect([flat.startNs, flat.intervalNs]).toEqual([expect.closeTo(2, 6), expect.closeTo(0.5, 6)]);
    expect([flat.at(7, 0, 5, 2), flat.at(9, 1, 1, 3)]).toEqual([15207, 21309]);
    const thick = await series(extension, () => ({ counts: [5, 3, 4] }));
    await expect(read(thick, timing)).rejects.toThrow(/no plane\. Set vertical/);
    const upright = await read(thick, { ...timing, vertical: "y", level: 2 });
    expect([upright.stepYM, upright.at(1, 0, 4, 3), upright.at(2, 1, 0, 1)]).toEqual([0.06, 14231, 30212]);
  });

  test("names a file that is cut short anywhere in its field", async () => {
    const files = await series(extension);
    for (const length of [0, 9, 40, 150, 300]) {
      const error = await read(
        files.with(3, { ...files[3], bytes: files[3].bytes.subarray(0, length) }),
        timing,
      ).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toContain(files[3].name);
    }
  });
});

describe("a series of snapshots", () => {
  test("has its gaps named", async () => {
    const files = (await series("snp", undefined, 20)).filter((_, n) => n !== 3 && (n < 8 || n > 11));
    await expect(read(files)).rejects.toThrow("lacks a_0007.snp, a_0012.snp to a_0015.snp. Supply");
  });

  test("may be numbered in any even step, but not twice, and is more than one file", async () => {
    const files = await series("snp", undefined, 20);
    expect((await read(files.filter((_, n) => n % 2))).intervalNs).toBeCloseTo(1, 6);
    await expect(read([...files, { ...files[0], name: "a_4.snp" }])).rejects.toThrow(/same number/);
    await expect(read([files[0]])).rejects.toThrow(/only 1 snapshot/);
  });

  test("is refused for a file of another size, time or with values that are not finite", async () => {
    const withOdd = async (odd) => read(await series("snp", (n) => (n === 5 ? odd : {})));
    await expect(withOdd({ counts: [4, 6, 1] })).rejects.toThrow(/a_0009.snp has other cells/);
    await expect(withOdd({ timeNs: 4 })).rejects.toThrow(/a_0009.snp was taken at 4 ns/);
    await expect(withOdd({ field: () => NaN })).rejects.toThrow(
      /a_0009.snp holds values that are not finite/,
    );
  });

  test("with times rounded to the simulator's step is put back on even ones", async () => {
    const timeOf = (n) => 0.07 * Math.round((0.5 * n) / 0.07);
    const plane = await read(
      await series("h5", (n) => ({ timeNs: timeOf(n), field: () => Math.sin(0.6 * timeOf(n)) }), 22),
    );
    const steps = Array.from({ length: 22 }, (_, n) => n);
    expect(
      worstError(
        steps.map((n) => plane.at(n, 0, 0, 0)),
        steps.map((n) => Math.sin(0.3 * n)),
      ),
    ).toBeLessThan(1e-4);
  });

  test("of a 2-D model gives a line, once its level is set", async () => {
    const files = await series("snp", () => ({ axes: 2 }));
    await expect(read(files)).rejects.toThrow(/set vertical to y, and level/);
    const line = await read(files, { vertical: "y", level: 3 });
    expect([line.rows, line.stepYM, line.at(2, 0, 5, 0), line.at(2, 1, 5, 0)]).toEqual([1, 1, 0, 35302]);
  });

  test("assumes nothing silently", async () => {
    const files = await series("vti");
    await expect(read(files)).rejects.toThrow(/Set intervalNs/);
    const { warnings } = await read(files, { intervalNs: 1, depthM: "auto", permittivity: 4 });
    expect(warnings.map((text) => /Set (\w+)/.exec(text)[1])).toEqual([
      "depthM",
      "conductivityMsPerM",
      "startNs",
    ]);
    expect((await read(await series("snp"))).warnings.join()).toMatch(/Set staggered/);
    expect((await read(await series("snp"), { staggered: "yee" })).staggerM).toEqual([0.005, 0.01]);
  });
});

describe("a saved field", () => {
  test("opens as it was, in both forms, and is the same bytes each time", async () => {
    const { plane } = (
      await runNode(dipoleField, { medium: mediumOf(ground(12, 10, 6, 2, 0.8)) }, { cells: 10 })
    ).outputs;
    const { spectra } = (await runNode(teTmSpectra, { plane })).outputs;
    for (const field of [
      plane,
      spectra,
      { ...plane, material: null, feed: null, staggerM: [0.01, 0.02] as const },
    ]) {
      const bytes = await writeAntennaField(field);
      expect(await readAntennaField({ name: "dipole.h5", bytes })).toEqual(field);
      const later = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 5000);
      expect(Buffer.compare(await writeAntennaField(field), bytes)).toBe(0);
      expect(Date.now).toBe(later);
      later.mockRestore();
    }
  });

  test("may come from another program, and says what it lacks", async () => {
    const open = async (changes, shape = [2, 2, 1, 4]) => {
      const attributes = {
        format: "groundwire-antenna-field",
        version: 1,
        stepXM: 0.1,
        depthM: 0,
        startNs: 0,
        intervalNs: 1,
        ...changes,
      };
      const bytes = await writeHdf5((root) => {
        for (const [name, value] of Object.entries(attributes)) root.create_attribute(name, value as string);
        root.create_dataset({ name: "field", shape, data: new Float64Array(16).fill(3) });
      });
      return readAntennaField({ name: "other.h5", bytes });
    };
    expect(await open({})).toMatchObject({
      kind: "scan-plane",
      columns: 4,
      rows: 1,
      samples: 2,
      data: new Float32Array(16).fill(3),
    });
    await expect(open({ intervalNs: 0 })).rejects.toThrow(
      /other.h5 .* intervalNs is missing or out of range/,
    );
    await expect(open({}, [2, 8])).rejects.toThrow(/needs \/field of shape/);
    await expect(open({ version: 2 })).rejects.toThrow(/newer/);
    await expect(open({ format: "x" })).rejects.toThrow(/not a saved antenna field/);
    await expect(readAntennaField({ name: "old.fdw", bytes: new Uint8Array(9) })).rejects.toThrow(
      /old.fdw is not an HDF5/,
    );
  });
});
