import { BufferImageSource } from "pixi.js";
import type { Traces } from "../dsp/blocks.ts";
import { reducePeaks } from "../figures/reduce.ts";

/** Cells in a tile. With its border, this is under the 2048 texels that every WebGL 2 device allows. */
export const TILE_COLUMNS = 512;
export const TILE_ROWS = 1024;

const BUDGET_BYTES = 192 << 20;

export interface TileAddress {
  readonly column: number;
  readonly row: number;
  readonly traceStep: number;
  readonly sampleStep: number;
}

const ids = new WeakMap<Float32Array, number>();
let nextId = 0;
/** In order of last use. */
const tiles = new Map<string, BufferImageSource>();
let usedBytes = 0;

function keyOf(
  { data, samplesPerTrace }: Traces,
  { column, row, traceStep, sampleStep }: TileAddress,
): string {
  if (!ids.has(data)) ids.set(data, nextId++);
  return [ids.get(data), samplesPerTrace, column, row, traceStep, sampleStep].join();
}

export function hasTile(source: Traces, address: TileAddress): boolean {
  return tiles.has(keyOf(source, address));
}

/** An R32F texture with a trace to each row, and a border of one cell so that neighbours blend without a seam. */
export function tileTexture(source: Traces, address: TileAddress, rest: number): BufferImageSource {
  const key = keyOf(source, address);
  let tile = tiles.get(key);
  if (!tile) {
    const { traceStep, sampleStep } = address;
    const [firstColumn, firstRow] = [address.column * TILE_COLUMNS, address.row * TILE_ROWS];
    const columns = Math.min(TILE_COLUMNS, Math.ceil(source.traces / traceStep) - firstColumn) + 2;
    const rows = Math.min(TILE_ROWS, Math.ceil(source.samplesPerTrace / sampleStep) - firstRow) + 2;
    const cells = {
      firstColumn: firstColumn - 1,
      firstRow: firstRow - 1,
      columns,
      rows,
      traceStep,
      sampleStep,
    };
    const resource = reducePeaks(source, cells, rest);
    tile = new BufferImageSource({
      resource,
      width: rows,
      height: columns,
      format: "r32float",
      scaleMode: "nearest",
      alphaMode: "no-premultiply-alpha",
    });
    usedBytes += resource.byteLength;
  }
  tiles.delete(key);
  tiles.set(key, tile);
  for (const [oldKey, old] of tiles) {
    if (usedBytes <= BUDGET_BYTES) break;
    usedBytes -= 4 * old.width * old.height;
    tiles.delete(oldKey);
    old.destroy();
  }
  return tile;
}
