// More files built from the published layouts, with none of the product's code.
import { rd3Files } from "./instrumentFiles.ts";

export const textFile = (name, text) => ({ name, bytes: new Uint8Array(Buffer.from(text)) });
export const ramp = (trace, sample) => 10 * trace - sample;
const cells = (traces, samples) =>
  Array.from({ length: traces * samples }, (_, i) => [Math.floor(i / samples), i % samples]);

export function rd7Files(stem = "profile") {
  const data = new Int32Array(cells(3, 8).map(([trace, i]) => 1e5 * ramp(trace, i)));
  return [
    { name: `${stem}.rd7`, bytes: new Uint8Array(data.buffer) },
    rd3Files({ stem, traces: 3, samples: 8 })[1],
  ];
}

export function iprbFiles(stem = "a_001_A01") {
  const header =
    "DATA VERSION: 16\nSAMPLES: 8\nFREQUENCY: 4000\nTRIG SOURCE: time\nTIME INTERVAL: 0.1\nDISTANCE INTERVAL: 0.05\nANTENNA: 450 MHz\n";
  return [
    { ...rd3Files({ traces: 3, samples: 8, value: ramp })[0], name: `${stem}.iprb` },
    textFile(`${stem}.iprh`, header),
  ];
}

export function idsFile() {
  const length = 4 + 2 * 128;
  const bytes = Buffer.alloc(6 * length);
  ["V", "H", "ATR", "R", "R\x08", "R"].forEach((tag, record) => bytes.write(tag, record * length));
  bytes.writeUInt16LE(length, 4);
  bytes.writeInt32LE(3, length + 16);
  bytes.writeInt32LE(128, length + 20);
  for (const [at, text] of Object.entries({ 80: "6.4E-08", 96: "6.4E-08", 144: "0.025" }))
    bytes.write(text, length + Number(at));
  for (const [at, text] of Object.entries({ 4: "0", 20: "0", 52: "600", 57: "0.19", 73: "0" }))
    bytes.write(text, 2 * length + Number(at));
  for (const [trace, i] of cells(3, 128))
    bytes.writeInt16LE(ramp(trace, i), (3 + trace) * length + 4 + 2 * i);
  return { name: "LID10001.dt", bytes: new Uint8Array(bytes) };
}

/** Two-dimensional and big-endian, with two receivers 2 cm a step. */
export function gprMax2File({ name = "model.out", traces = 3, receiverCell = 20 } = {}) {
  const words = (...values) => Buffer.from(new Int16Array(values).buffer).swap16();
  const reals = (...values) => Buffer.from(new Float32Array(values).buffer).swap32();
  const parts = [
    [
      words(0x2b67, 20200, 2, 4, 4, 2, 2, 0),
      Buffer.from("test"),
      reals(8, 0.01, 0.01, 2e-11),
      words(traces, 2, 0, 2, 0, 1, 2, 0),
    ],
    [
      words(receiverCell - 10, 5),
      Buffer.from("tx"),
      reals(0, 1),
      words(receiverCell, 5, receiverCell + 10, 5),
    ],
    cells(traces, 8).map(([trace, i]) => reals(ramp(trace, i), 7, 8, -ramp(trace, i), 9, 10)),
  ];
  return { name, bytes: new Uint8Array(Buffer.concat(parts.flat())) };
}

/** A gprMax 3 A-scan whose strongest electric component is Ey. */
export async function gprMaxScan(name, step) {
  const { File, ready } = await import("h5wasm");
  const { FS } = await ready;
  const file = new File("/made.h5", "w");
  file.create_attribute("dt", 5e-12, [], "<d");
  file.create_attribute("Title", "A test model");
  const receiver = file.create_group("rxs").create_group("rx1");
  receiver.create_attribute("Position", Float64Array.of(0.1 + 0.004 * step, 0.2, 0));
  for (const [component, size] of Object.entries({ Ex: 0.5, Ey: 1, Hz: 100 }))
    receiver.create_dataset({
      name: component,
      data: new Float32Array(8).map((_, i) => size * ramp(step, i)),
    });
  file.close();
  return { name, bytes: FS.readFile("/made.h5") };
}

/** Big-endian SEG-Y of two traces of `samples` stored values, given in hex. */
export function segyFile({
  format = 1,
  hex = "42640000c276a000",
  samples = 2,
  field = 100,
  exact = 0,
  text = "",
  texts = [] as string[],
} = {}) {
  const head = Buffer.alloc(3600);
  head.write(text.padEnd(3200));
  for (const [at, word] of [
    [3216, field],
    [3220, samples],
    [3224, format],
    [3500, 0x200],
    [3504, texts.length ? -1 : 0],
  ])
    head.writeInt16BE(word, at);
  head.writeDoubleBE(exact, 3272);
  const trace = [Buffer.alloc(240), Buffer.from(hex, "hex")];
  return {
    name: "a.sgy",
    bytes: new Uint8Array(
      Buffer.concat([head, ...texts.map((each) => Buffer.from(each.padEnd(3200))), ...trace, ...trace]),
    ),
  };
}
