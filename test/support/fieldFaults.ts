// Recordings with the traits that real ones have, built on the plain generators.
import { readRecording } from "../../src/io/reading/read.ts";
import { textFile } from "./otherFiles.ts";

export async function readAll(files, options = {}) {
  const { format, channels, warnings } = await readRecording(files, options);
  return { format, channels, section: channels[0], warnings: warnings.join("\n") };
}

/** A Ricker pulse of so many cycles a sample, which peaks at sample `at`. */
export function ricker(sample, at, cyclesPerSample) {
  const squared = (Math.PI * cyclesPerSample * (sample - at)) ** 2;
  return (1 - 2 * squared) * Math.exp(-squared);
}

export const withLines = (file, ...lines) =>
  textFile(file.name, `${Buffer.from(file.bytes).toString()}${lines.join("\r\n")}\r\n`);

/** A copy with some of its bytes changed through a DataView. */
export function patched(file, change) {
  const bytes = file.bytes.slice();
  change(new DataView(bytes.buffer), bytes);
  return { ...file, bytes };
}

/** At 47° N. */
export const [METRES_NORTH, METRES_EAST] = [111170.8, 76056];

/** A COR of `[trace from 0, seconds, metres north of 47° N, metres east of 8° E, elevation]`. */
export function corFile(name, fixes) {
  const clock = (seconds) => new Date(1000 * (36000 + seconds)).toISOString().slice(11, 19);
  const row = ([trace, seconds, northM, eastM = 0, z = 500]) =>
    [
      trace + 1,
      "2025-03-10",
      clock(seconds),
      47 + northM / METRES_NORTH,
      "N",
      8 + eastM / METRES_EAST,
      "E",
      z,
      "M",
      0.6,
    ].join("\t");
  return textFile(name, fixes.map(row).join("\r\n"));
}

/** Little-endian SEG-Y of 16-bit samples at 500 ps. `fill` writes more of each trace header. */
export function segyLine({ traces = 40, samples = 16, fill = (_view, _at, _trace) => {} } = {}) {
  const stride = 240 + 2 * samples;
  const view = new DataView(new ArrayBuffer(3600 + traces * stride));
  for (const [at, word] of [
    [3216, 500],
    [3220, samples],
    [3224, 3],
  ])
    view.setUint16(at, word, true);
  for (let trace = 0, at = 3600; trace < traces; trace++, at += stride) {
    view.setUint16(at + 114, samples, true);
    view.setUint16(at + 116, 500, true);
    view.setInt16(at + 240, trace, true);
    fill(view, at, trace);
  }
  return { name: "line.sgy", bytes: new Uint8Array(view.buffer) };
}
