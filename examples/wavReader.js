// A plugin that adds a file format: groundwire info line.wav --plugin examples/wavReader.js
//
// A home-built sampling radar often records through a sound card: 16-bit mono WAV, one trace after another.
// What WAV cannot say is in a text file of the same name, such as line.sweep:
//
//   samples = 256
//   windowNs = 32
//   spacingM = 0.05
import { allocateSamples, defineReader, evenDistances, InputError, timeAxis } from "groundwire";

const tagAt = (bytes, at) => String.fromCharCode(...bytes.subarray(at, at + 4));

/** The body of a RIFF chunk, or as much of it as the file holds. */
function chunkOf(bytes, tag) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 12; at + 8 <= bytes.length; ) {
    const size = view.getUint32(at + 4, true);
    if (tagAt(bytes, at) === tag)
      return new DataView(bytes.buffer, bytes.byteOffset + at + 8, Math.min(size, bytes.length - at - 8));
    at += 8 + size + (size % 2);
  }
  return null;
}

function settingsOf({ name, bytes }) {
  // The copy is because TextDecoder takes no shared memory.
  const text = new TextDecoder().decode(new Uint8Array(bytes));
  const [samples, windowNs, spacingM] = ["samples", "windowNs", "spacingM"].map((key) =>
    Number(new RegExp(`^\\s*${key}\\s*=(.*)`, "im").exec(text)?.[1]),
  );
  if (!(Number.isInteger(samples) && samples > 0 && windowNs > 0))
    throw new InputError(`${name} must give samples and windowNs, as in "samples = 256". Correct it.`);
  return { samples, windowNs, spacingM };
}

export default defineReader({
  format: "wav",
  title: "sound-card WAV",
  extensions: ["wav"],
  // Groundwire pairs this file with the data, and asks for it if it is missing.
  headerExtension: "sweep",
  recognises: (bytes) => tagAt(bytes, 0) === "RIFF" && tagAt(bytes, 8) === "WAVE",
  read({ name, bytes }, { sidecar, warn }) {
    const { samples, windowNs, spacingM } = settingsOf(sidecar("sweep"));
    const [format, sound] = [chunkOf(bytes, "fmt "), chunkOf(bytes, "data")];
    if (!sound || format?.getUint16(2, true) !== 1 || format.getUint16(14, true) !== 16)
      throw new InputError(`${name} is not 16-bit mono WAV. Save it again as that.`);
    const traces = Math.floor(sound.byteLength / 2 / samples);
    if (traces === 0) throw new InputError(`${name} is shorter than one trace. Copy it again.`);
    if (2 * traces * samples < sound.byteLength)
      warn(`${name} ends in the middle of a trace, which is left out.`);
    const data = allocateSamples(traces * samples);
    for (let i = 0; i < data.length; i++) data[i] = sound.getInt16(2 * i, true);
    // A file of several channels gives one entry for each.
    return [
      {
        traces,
        samplesPerTrace: samples,
        data,
        axis: timeAxis(windowNs / samples),
        columns: { distanceM: spacingM > 0 ? evenDistances(traces, spacingM) : null },
        header: [{ name: "Audio rate", value: format.getUint32(4, true), unit: "Hz" }],
      },
    ];
  },
});
