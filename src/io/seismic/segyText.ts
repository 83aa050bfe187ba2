import type { Section } from "../../data/section.ts";
import { stepText } from "../writing/stepText.ts";
import { isInFeet } from "./coordinateWriter.ts";
import { exactStepM } from "./traceHeader.ts";

export const TEXT_BYTES = 3200;
const ROW = 80;
const ROWS = TEXT_BYTES / ROW;
/** Room for the text after "C 1 ". */
const WIDTH = ROW - 4;
const MAX_STEP_CHARS = 2000;
/** Room for the text of a .prj. */
const MAX_CRS_CHARS = 8000;
export const OWN_TITLE = "Written by Groundwire";

/** Runs of EBCDIC (code page 037) by their first byte. */
const EBCDIC_RUNS: Record<number, string> = {
  0x40: " ",
  0x4b: ".<(+|&",
  0x5a: "!$*);",
  0x60: "-/",
  0x6b: ",%_>?",
  0x79: "`:#@'=\"",
  0x81: "abcdefghi",
  0x91: "jklmnopqr",
  0xa1: "~stuvwxyz",
  0xb0: "^",
  0xba: "[]",
  0xc0: "{ABCDEFGHI",
  0xd0: "}JKLMNOPQR",
  0xe0: "\\",
  0xe2: "STUVWXYZ",
  0xf0: "0123456789",
};
const EBCDIC = Object.entries(EBCDIC_RUNS).flatMap(([first, run]) =>
  Array.from(run, (char, i) => [Number(first) + i, char] as const),
);
const CHAR_OF = new Map(EBCDIC);
const BYTE_OF = new Map(EBCDIC.map(([byte, char]) => [char, byte]));

/** The 80-character rows of one text block, which may be EBCDIC, ASCII or NULs. */
export function textRows(block: Uint8Array): string[] {
  const ebcdic =
    block.filter((byte) => byte === 0x40 || byte > 0x80).length >
    block.filter((byte) => byte >= 0x20).length / 2;
  const text = Array.from(block, (byte) =>
    ebcdic ? (CHAR_OF.get(byte) ?? " ") : byte < 0x20 || byte > 0x7e ? " " : String.fromCharCode(byte),
  );
  return text.join("").match(/.{80}/g) ?? [];
}

/** Rows without their numbers. In our own files, a row that starts with two spaces goes on from the one above. */
export function statements(rows: readonly string[]): string[] {
  const own = rows[0].includes(OWN_TITLE);
  const text = rows.map((row) => (own ? row.slice(4) : row.replace(/^C ?\d{0,2}\b/, ""))).join("\n");
  return (own ? text.replaceAll("\n  ", "") : text)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
}

function wrap(statement: string): string[] {
  const plain = statement
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^ -~]/g, "?")
    .replaceAll("((", "( (");
  const rest = plain.slice(WIDTH).match(new RegExp(`.{1,${WIDTH - 2}}`, "g")) ?? [];
  return [plain.slice(0, WIDTH), ...rest.map((part) => `  ${part}`)];
}

function historyStatements({ history }: Section): string[] {
  return history.map((step, index) => {
    const text = `STEP ${index + 1}: ${stepText(step)}`;
    return text.length > MAX_STEP_CHARS ? `${text.slice(0, MAX_STEP_CHARS)}...` : text;
  });
}

/** The text header in EBCDIC, followed by extended ones if the history does not fit. */
export function writeText(section: Section, fieldUnit: string): Uint8Array[] {
  const { axis, acquisition, crs, columns } = section;
  const unit = axis.domain === "time" ? "ns" : "m";
  const sampled = axis.domain !== "sample";
  const stepM = columns.distanceM && exactStepM(columns.distanceM);
  const facts = [
    `${OWN_TITLE}. Ground-penetrating radar.`,
    `VERTICAL AXIS: ${axis.domain}`,
    sampled && `SAMPLE INTERVAL: ${axis.step} ${unit}`,
    sampled && `FIRST SAMPLE: ${axis.start} ${unit}`,
    sampled && `The interval fields (bytes 3217, 3273 and trace byte 117) are in ${fieldUnit}.`,
    acquisition.antennaMhz && `ANTENNA: ${acquisition.antennaMhz} MHz`,
    acquisition.antennaSeparationM && `ANTENNA SEPARATION: ${acquisition.antennaSeparationM} m`,
    acquisition.traceIntervalS && `TIME BETWEEN TRACES: ${acquisition.traceIntervalS} s`,
    acquisition.recordedAt && `RECORDED: ${acquisition.recordedAt}`,
    `COORDINATES: ${columns.x ? (crs?.slice(0, MAX_CRS_CHARS) ?? "local") : "none"}`,
    isInFeet(section) && "Coordinates and elevations are in feet, as byte 3255 says.",
    columns.distanceM && "DISTANCE: in m at trace byte 197, scaled by byte 201",
    stepM && `TRACE SPACING: ${stepM} m`,
    stepM && `FIRST TRACE: ${columns.distanceM?.[0]} m`,
    "MARKS: 1 at trace byte 239",
    `LINE: ${section.line.slice(0, 60)}, channel ${section.channel.slice(0, 20)}`,
  ].filter((fact) => typeof fact === "string");
  const rows = [...facts, ...historyStatements(section)].flatMap(wrap);
  const main = [
    ...Array.from({ length: ROWS - 2 }, (_, row) => rows[row] ?? ""),
    "SEG-Y_REV2.0",
    "END TEXTUAL HEADER",
  ];
  const more = rows.slice(ROWS - 2).map((row) => `    ${row}`);
  const all = [
    ...main.map((row, index) => `C${String(index + 1).padStart(2)} ${row}`),
    ...(more.length > 0 ? ["((Groundwire: Processing history ver 1.0))", ...more] : []),
  ];
  return Array.from({ length: Math.ceil(all.length / ROWS) }, (_, block) => {
    const text = all
      .slice(block * ROWS, (block + 1) * ROWS)
      .map((row) => row.padEnd(ROW))
      .join("");
    return Uint8Array.from(text.padEnd(TEXT_BYTES), (char) => BYTE_OF.get(char) ?? 0x6f);
  });
}
