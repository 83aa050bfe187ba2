import { zlibSync } from "fflate";
import { boundsOf, type PlanGrid } from "../../data/volume.ts";
import { viewOf } from "../bytes/binary.ts";
import { encodeText } from "../bytes/text.ts";
import { LAST_EPSG_CODE } from "../crs/epsgIndex.ts";
import { definitionText, linearUnitM } from "../position/projection.ts";
import { xmlText } from "./xml.ts";

type Field = readonly [tag: number, type: number, content: Uint8Array];

const [ASCII, SHORT, LONG, DOUBLE] = [2, 3, 4, 12];
const SIZES: Record<number, number> = { [ASCII]: 1, [SHORT]: 2, [LONG]: 4, [DOUBLE]: 8 };
const HEADER_BYTES = 8;
const USER_DEFINED = 32767;
/** The codes of the metre, the foot and the US survey foot. Any other unit is left to the system's own code. */
const UNITS = [
  [9001, 1],
  [9002, 0.3048],
  [9003, 1200 / 3937],
];

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);
const shorts = (tag: number, ...values: number[]): Field => [tag, SHORT, bytesOf(Uint16Array.from(values))];
const long = (tag: number, value: number): Field => [tag, LONG, bytesOf(Uint32Array.of(value))];
const doubles = (tag: number, ...values: number[]): Field => [
  tag,
  DOUBLE,
  bytesOf(Float64Array.from(values)),
];
const ascii = (tag: number, text: string): Field => [tag, ASCII, encodeText(`${text}\0`)];
const even = (offset: number): number => offset + (offset & 1);

/** Null for an ESRI code, a proj string and for a local grid. */
export function epsgCodeOf(crs: string | null): number | null {
  const code = Number(/^EPSG:(\d+)$/.exec(crs ?? "")?.[1]);
  return code <= LAST_EPSG_CODE ? code : null;
}

/** Model type, pixel is area, projected system and linear unit. */
function geoKeys(crs: string | null): number[] {
  const code = epsgCodeOf(crs);
  const unitM = linearUnitM(crs) ?? NaN;
  const unit = UNITS.find(([, metres]) => Math.abs(metres - unitM) < 1e-9);
  const keys = [
    [1024, code ? 1 : USER_DEFINED],
    [1025, 1],
    ...(code ? [[3072, code]] : []),
    ...(unit ? [[3076, unit[0]]] : []),
  ];
  return [1, 1, 0, keys.length, ...keys.flatMap(([key, value]) => [key, 0, 1, value])];
}

/** One deflated float32 band, with NaN as no-data. `facts` become GDAL metadata. */
export function writeGeoTiff(
  grid: PlanGrid,
  plane: Float32Array,
  description: string,
  facts: Readonly<Record<string, string | number>>,
): Uint8Array {
  const { west, north } = boundsOf(grid);
  const strip = zlibSync(bytesOf(plane), { level: 3 });
  const items = Object.entries(facts).map(
    ([name, value]) => `<Item name="${name}">${xmlText(String(value))}</Item>`,
  );
  const band = `<Item name="DESCRIPTION" sample="0" role="description">${xmlText(description)}</Item>`;
  const fields = [
    long(256, grid.columns),
    long(257, grid.rows),
    shorts(258, 32), // bits per sample
    shorts(259, 8), // deflate
    shorts(262, 1), // black is zero
    long(273, HEADER_BYTES), // where the strip starts
    shorts(277, 1), // samples per pixel
    long(278, grid.rows), // rows per strip
    long(279, strip.length),
    shorts(339, 3), // floating point
    doubles(33550, grid.cellM, grid.cellM, 0),
    doubles(33922, 0, 0, 0, west, north, 0),
    shorts(34735, ...geoKeys(grid.crs)),
    ascii(42112, `<GDALMetadata>${items.join("")}${band}</GDALMetadata>`),
    ascii(42113, "nan"),
  ];
  const directory = even(HEADER_BYTES + strip.length);
  let free = directory + 2 + 12 * fields.length + 4;
  const bytes = new Uint8Array(
    fields.reduce((end, [, , { length }]) => (length > 4 ? even(end + length) : end), free),
  );
  const view = viewOf(bytes);
  bytes.set(encodeText("II*"));
  view.setUint32(4, directory, true);
  bytes.set(strip, HEADER_BYTES);
  view.setUint16(directory, fields.length, true);
  for (const [index, [tag, type, content]] of fields.entries()) {
    const at = directory + 2 + 12 * index;
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, type, true);
    view.setUint32(at + 4, content.length / SIZES[type], true);
    if (content.length <= 4) bytes.set(content, at + 8);
    else {
      view.setUint32(at + 8, free, true);
      bytes.set(content, free);
      free = even(free + content.length);
    }
  }
  return bytes;
}

/** The .aux.xml from which GDAL and QGIS take a coordinate system that the raster itself cannot name. */
export function writeCrsSidecar(crs: string): Uint8Array {
  const spelt = epsgCodeOf(crs) ? null : definitionText(crs);
  return encodeText(`<PAMDataset><SRS>${xmlText(spelt?.wkt ?? spelt?.proj ?? crs)}</SRS></PAMDataset>\n`);
}

/** Places an image that has a pixel for each cell. */
export function writeWorldFile({ cellM, westM, northM }: PlanGrid): Uint8Array {
  return encodeText(`${[cellM, 0, 0, -cellM, westM, northM].join("\n")}\n`);
}
