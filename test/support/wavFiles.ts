import { ramp, textFile } from "./otherFiles.ts";

/** What examples/wavReader.js reads: three traces of eight samples, after a chunk of odd length. */
export function wavFiles(stem = "line") {
  const chunk = (tag, body) => {
    const head = Buffer.from(`${tag}\0\0\0\0`);
    head.writeUInt32LE(body.length, 4);
    return Buffer.concat([head, body, Buffer.alloc(body.length % 2)]);
  };
  const samples = new Int16Array(24).map((_, i) => ramp(i >> 3, i % 8));
  const chunks = [
    Buffer.from("WAVE"),
    chunk("fmt ", Buffer.from("0100010044ac00008858010002001000", "hex")),
    chunk("LIST", Buffer.from("odd")),
    chunk("data", Buffer.from(samples.buffer)),
  ];
  return [
    textFile(`${stem}.wav`, chunk("RIFF", Buffer.concat(chunks))),
    textFile(`${stem}.sweep`, "samples = 8\r\nwindowNs = 4\r\nspacingM = 0.05\r\n"),
  ];
}
