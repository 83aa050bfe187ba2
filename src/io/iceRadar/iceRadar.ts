// Blue System IceRadar: HDF5 with a dataset for each trace, at /line_0/location_0/datacapture_0/echogram_0.
import type { Dataset, Group } from "h5wasm";
import { InputError } from "../../data/errors.ts";
import { type NamedBytes, naturalOrder, stemOf } from "../../data/files.ts";
import { allocateSamples, MAX_SAMPLES } from "../../data/samples.ts";
import { timeAxis } from "../../data/section.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { countOf, roundTo } from "../../data/units.ts";
import { startsWith } from "../bytes/binary.ts";
import { parseDecimal } from "../bytes/text.ts";
import { attributesOf, child, floatsOf, isHdf5, withHdf5 } from "../gprmax/hdf5File.ts";
import { placesFromFixes } from "../reading/fixes.ts";
import type { Channel, Reader } from "../reading/reader.ts";
import { type Warn, weigh } from "../reading/witnesses.ts";

const SNIFFED_BYTES = 1 << 20;
const DIGITIZER = "Digitizer-MetaData_xml";
const GPS = "GPS Cluster- MetaData_xml";

/** The values in a LabVIEW cluster's XML, by their names, whose spaces vary from version to version. */
type Cluster = ReadonlyMap<string, { name: string; value: string }>;

function clusterOf(dataset: Dataset | undefined, attribute: string): Cluster {
  const xml = attributesOf(dataset).get(attribute)?.join("") ?? "";
  const pairs = xml.matchAll(/<Name>([^<]*)<\/Name>\s*(?:<Choice>[^<]*<\/Choice>\s*)*<Val>([^<]*)</g);
  return new Map(
    Array.from(pairs, ([, name, value]) => [
      name.replace(/[\s_]/g, "").toLowerCase(),
      { name: name.trim(), value },
    ]),
  );
}

const numberIn = (cluster: Cluster, key: string): number => parseDecimal(cluster.get(key)?.value ?? "");

const members = (group: Group | undefined, prefix: string): string[] =>
  (group?.keys() ?? []).filter((key) => key.startsWith(prefix)).sort(naturalOrder);

/** A sentence that came in pieces leaves its fields in the wrong places, and is flagged as not ok. */
function fixIn(gps: Cluster): [longitude: number, latitude: number, elevationM: number] {
  const quality = numberIn(gps, "fixquality");
  if (
    !["gpsfixvalid", "gpsmessageok"].every((key) => numberIn(gps, key) > 0) ||
    quality === 0 ||
    (quality >= 6 && quality <= 8)
  )
    return [NaN, NaN, NaN];
  const degrees = (key: string): number =>
    Math.trunc(numberIn(gps, key) / 100) + (numberIn(gps, key) % 100) / 60;
  return [
    gps.has("longw") ? -degrees("longw") : degrees("long"),
    degrees(gps.has("latn") ? "latn" : "lat"),
    numberIn(gps, "altaslm"),
  ];
}

function readChannel(
  file: NamedBytes,
  where: string,
  echograms: readonly (Dataset | undefined)[],
  warn: Warn,
): Channel {
  const traces = echograms.length;
  const stored = echograms.map((dataset) => floatsOf(dataset, file.bytes) ?? new Float32Array());
  const samplesPerTrace = stored.reduce((most, { length }) => Math.max(most, length), 0);
  const digitizers = echograms.map((dataset) => clusterOf(dataset, DIGITIZER)).filter(({ size }) => size > 0);
  const [digitizer = new Map()] = digitizers;
  const intervalNs = weigh(
    { file: where, what: "sample interval", unit: "ns", share: 0.01 },
    [
      [1e9 / numberIn(digitizer, "samplerate"), "Sample Rate"],
      [1e9 * numberIn(digitizer, "xincrement"), "xIncrement"],
    ],
    warn,
  );
  if (!(intervalNs && intervalNs > 0) || samplesPerTrace === 0 || traces * samplesPerTrace > MAX_SAMPLES)
    throw new InputError(
      `${where} has no samples, too many, or no sample rate. Copy it from the instrument again.`,
    );
  if (digitizers.some((each) => each.get("samplerate")?.value !== digitizer.get("samplerate")?.value))
    throw new InputError(
      `${where} changes its sample rate along the line. Split it there, in IceRadar's own program.`,
    );
  const startsNs = digitizers.map((each) => roundTo(1e9 * numberIn(each, "relativeinitialx"), 6) || 0);
  if (startsNs.some((startNs) => Math.abs(startNs - startsNs[0]) > intervalNs))
    warn(
      `${where} changes its trigger's position along the line. The first trace's is used: align the rest with Time zero.`,
    );
  const data = allocateSamples(traces * samplesPerTrace).fill(NaN);
  for (const [trace, samples] of stored.entries()) data.set(samples, trace * samplesPerTrace);
  const short = stored.filter(({ length }) => length < samplesPerTrace).length;
  if (short > 0) warn(`${where} has ${countOf(short, "trace")} shorter than the rest.`);

  const logs = echograms.map((dataset) => clusterOf(dataset, GPS));
  const fixes = logs.map(fixIn);
  const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(fixes, (fix) => fix[axis]));
  const places = placesFromFixes(where, { x, y, z }, warn);
  if (places && logs.some((gps) => gps.has("longw")))
    warn(
      `${file.name} names its positions north and west wherever they were recorded, and they are read so. Check them on a map.`,
    );
  return {
    traces,
    samplesPerTrace,
    data,
    axis: timeAxis(intervalNs, startsNs[0]),
    crs: places && GEOGRAPHIC_CRS,
    columns: { ...places },
    header: [...digitizer.values(), ...logs[0].values()],
  };
}

function readLines(file: NamedBytes, root: Group, warn: Warn): Channel[] {
  const failures: string[] = [];
  const channels = members(root, "line_").flatMap((key) => {
    const line = child<Group>(root, key, "Group");
    const locations = members(line, "location_").map((each) => child<Group>(line, each, "Group"));
    const captures = [...new Set(locations.flatMap((location) => members(location, "datacapture_")))].sort(
      naturalOrder,
    );
    return captures.flatMap((capture, channel) => {
      const echograms = locations
        .map((location) => child<Group>(location, capture, "Group"))
        .map((group) => child<Dataset>(group, members(group, "echogram_")[0], "Dataset"));
      try {
        const read = readChannel(file, `${key} of ${file.name}`, echograms, warn);
        return [{ ...read, line: `${stemOf(file.name)}-${key}`, channel: String(channel) }];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        failures.push(error.message);
        return [];
      }
    });
  });
  if (channels.length === 0)
    throw new InputError(
      failures[0] ??
        `${file.name} holds no IceRadar line with a trace in it. Check that it is the right file.`,
    );
  for (const message of failures) warn(`Left out: ${message}`);
  return channels;
}

export const iceRadarReader: Reader = {
  format: "iceradar",
  title: "Blue System IceRadar",
  extensions: ["h5", "hdf5"],
  recognises(bytes) {
    if (!isHdf5(bytes)) return false;
    const head = bytes.subarray(0, SNIFFED_BYTES);
    for (let at = head.indexOf(0x65); at >= 0; at = head.indexOf(0x65, at + 1))
      if (head[at + 1] === 0x63 && startsWith(head.subarray(at), "echogram_")) return true;
    return false;
  },
  read: (file, { warn }) => withHdf5(file, (root) => readLines(file, root, warn)),
};
