// A .cal file: two column vectors, each under "# Kmu matrix: 7, 1" or the like, in rows of "index | value".
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { byResponse, type Calibration, RESPONSES } from "../../data/uxo.ts";
import { encodeText, parseDecimal, textLines } from "../bytes/text.ts";

const MATRICES = { static: "Kmu", transient: "Ksig" };
const HEADING = /^#\s*(\w+)\s+matrix\s*:\s*(\d+)/i;
const MEND = "Correct it in a text editor, or calibrate again.";

function readVector(name: string, lines: readonly string[], matrix: string): number[] {
  const starts = [...lines.keys()].filter(
    (at) => HEADING.exec(lines[at])?.[1].toLowerCase() === matrix.toLowerCase(),
  );
  if (starts.length !== 1)
    throw new InputError(
      `${name} must have one "# ${matrix} matrix:" line, and has ${starts.length}. ${MEND}`,
    );
  const [heading, ...rest] = lines.slice(starts[0]);
  const end = rest.findIndex((line) => HEADING.test(line));
  const rows = rest
    .slice(0, end < 0 ? undefined : end)
    .map((line) => /^-*\s*(\d+)\s*\|(.*)$/.exec(line))
    .filter((row) => row !== null);
  const count = Number(HEADING.exec(heading)?.[2]);
  if (rows.length !== count || count === 0)
    throw new InputError(`${name} states ${count} rows of ${matrix}, but has ${rows.length}. ${MEND}`);
  return rows.map(([line, index, text], row) => {
    const value = parseDecimal(text);
    if (Number(index) === row + 1 && !Number.isNaN(value)) return value;
    throw new InputError(
      `${name}: row ${row + 1} of ${matrix} is "${line}", not "${row + 1} | a number". ${MEND}`,
    );
  });
}

export function readCalibration(file: NamedBytes): Calibration {
  const lines = textLines(file).map((line) => line.replaceAll('"', "").replace(/(?<![\s,;])[\s,;]+$/, ""));
  const vectors = byResponse((response) => readVector(file.name, lines, MATRICES[response]));
  if (vectors.static.length !== vectors.transient.length)
    throw new InputError(
      `${file.name} has ${vectors.static.length} rows of Kmu and ${vectors.transient.length} of Ksig. ${MEND}`,
    );
  return { kind: "uxo-calibration", channels: null, origin: "file", ...vectors };
}

export function writeCalibration(calibration: Calibration): Uint8Array {
  const lines = RESPONSES.flatMap((response) => [
    `# ${MATRICES[response]} matrix: ${calibration[response].length}, 1`,
    `  Row |${"Col: 1".padStart(15)}`,
    `------ ${"-".repeat(15)}`,
    ...calibration[response].map(
      (value, row) =>
        `${String(row + 1).padStart(5)} |${(value === 0 ? "0.0" : value.toPrecision(8)).padStart(15)}`,
    ),
    "",
  ]);
  return encodeText(lines.join("\r\n"));
}
