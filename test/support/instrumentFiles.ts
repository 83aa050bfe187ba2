// Instrument files built byte by byte from the published layouts, with none of the product's code.
const text = (name, lines, end = "\r\n") => ({
  name,
  bytes: new TextEncoder().encode(lines.join(end) + end),
});

/** A direct wave and one hyperbola, in counts. */
export function radarCounts(trace, sample) {
  const pulse = (at) => (1 - 2 * ((sample - at) / 6) ** 2) * Math.exp(-(((sample - at) / 6) ** 2));
  return Math.round(
    9000 * pulse(30) +
      4000 * pulse(30 + Math.hypot(100, 3 * (trace - 60))) +
      200 * Math.sin(trace * 12.9 + sample * sample),
  );
}

export function dztFile({
  name = "LINE.DZT",
  traces = 120,
  samples = 256,
  bits = 16,
  channels = 1,
  rangeNs = 32,
  scansPerM = 50,
  antenna = "400MHz",
  marks = [] as number[],
  gainDb = [] as number[],
  value = radarCounts as (trace, sample, channel) => number,
} = {}) {
  const size = bits / 8;
  const bytes = new Uint8Array(1024 * channels + traces * channels * samples * size);
  const view = new DataView(bytes.buffer);
  for (let channel = 0; channel < channels; channel++) {
    const at = 1024 * channel;
    for (const [offset, word] of [
      [0, 0xff],
      [2, 1024],
      [4, samples],
      [6, bits],
      [52, channels],
    ])
      view.setUint16(at + offset, word, true);
    for (const [offset, float] of [
      [10, 24],
      [14, scansPerM],
      [26, rangeNs * (channel + 1)],
    ])
      view.setFloat32(at + offset, float, true);
    bytes.set(new TextEncoder().encode(antenna), at + 98);
    if (gainDb.length === 0) continue;
    for (const [offset, word] of [
      [40, 128],
      [42, 2 + 4 * gainDb.length],
      [128, gainDb.length],
    ])
      view.setUint16(at + offset, word, true);
    gainDb.forEach((db, i) => view.setFloat32(at + 130 + 4 * i, db, true));
  }
  const rest = { 8: 128, 16: 32768, 32: 0 }[bits] ?? 0;
  const [plain, marked] = { 8: [0xf0, 0xe8], 16: [0, 0x6400], 32: [0, 0xe4000000] }[bits] ?? [];
  for (let i = 0; i < traces * channels * samples; i++) {
    const [trace, channel, sample] = [
      Math.floor(i / samples / channels),
      Math.floor(i / samples) % channels,
      i % samples,
    ];
    const stored =
      sample === 0
        ? trace
        : sample === 1
          ? marks.includes(trace)
            ? marked
            : plain
          : value(trace, sample, channel) + rest;
    view[`setUint${bits}`](1024 * channels + i * size, stored, true);
  }
  return { name, bytes };
}

export function dt1Files({
  stem = "XLINE00",
  traces = 120,
  samples = 256,
  windowNs = 102.4,
  step = 0.25,
  unit = "m",
  marks = [] as number[],
  position = (trace) => trace * step,
  value = radarCounts,
} = {}) {
  const stride = 128 + 2 * samples;
  const view = new DataView(new ArrayBuffer(traces * stride));
  for (let trace = 0; trace < traces; trace++) {
    const fields = [
      [0, trace + 1],
      [4, position(trace)],
      [8, samples],
      [20, 2],
      [96, Number(marks.includes(trace))],
    ];
    for (const [offset, float] of fields) view.setFloat32(trace * stride + offset, float, true);
    for (let i = 0; i < samples; i++) view.setInt16(trace * stride + 128 + 2 * i, value(trace, i), true);
  }
  const header = [
    "1234",
    "A test line",
    "2020-03-04",
    `NUMBER OF TRACES   = ${traces}`,
    `NUMBER OF PTS/TRC  = ${samples}`,
    `TOTAL TIME WINDOW  = ${windowNs}`,
    `STARTING POSITION  = ${position(0)}`,
    `FINAL POSITION     = ${position(traces - 1)}`,
    `STEP SIZE USED     = ${step}`,
    `POSITION UNITS     = ${unit}`,
    "NOMINAL FREQUENCY  = 100.00",
    "ANTENNA SEPARATION = 1.0",
  ];
  return [{ name: `${stem}.DT1`, bytes: new Uint8Array(view.buffer) }, text(`${stem}.HD`, header, "\r\r\n")];
}

export function rd3Files({
  stem = "profile",
  traces = 120,
  samples = 256,
  spacingM = 0.02,
  extra = {},
  value = radarCounts,
} = {}) {
  const data = new Int16Array(traces * samples).map((_, i) => value(Math.floor(i / samples), i % samples));
  const fields = {
    SAMPLES: samples,
    FREQUENCY: "8000.0",
    TIMEWINDOW: samples / 8,
    "DISTANCE FLAG": Number(spacingM > 0),
    "TIME FLAG": Number(spacingM === 0),
    "TIME INTERVAL": 0.1,
    "DISTANCE INTERVAL": spacingM,
    ANTENNAS: "500 MHz shielded=1",
    "ANTENNA SEPARATION": 0.18,
    "LAST TRACE": traces,
    ...extra,
  };
  return [
    { name: `${stem}.rd3`, bytes: new Uint8Array(data.buffer) },
    text(
      `${stem}.rad`,
      Object.entries(fields).map(([key, each]) => `${key}:${each}`),
    ),
  ];
}
