import { BufferImageSource } from "pixi.js";
import type { Traces } from "../dsp/parallel/blocks.ts";
import { type Cells, reducePeaks } from "../figures/reduce.ts";

/** Cells in a tile. With its border, this is under the 2048 texels that every WebGL 2 device allows. */
export const TILE_COLUMNS = 512;
export const TILE_ROWS = 1024;

/** Tiles that are in use are kept beyond it. */
const BUDGET_BYTES = 16 << 20;
/** For all views together. */
const FRAME_BUDGET_MS = 15;
const SLICE_SAMPLES = 1 << 20;

export interface TileAddress {
  readonly column: number;
  readonly row: number;
  readonly traceStep: number;
  readonly sampleStep: number;
}

interface Tile {
  readonly texture: BufferImageSource;
  readonly samples: Float32Array;
  readonly cells: Cells;
  /** How many of its columns are filled. */
  built: number;
  usedInFrame: number;
}

const ids = new WeakMap<Float32Array, number>();
let nextId = 0;
/** In order of last use. */
const tiles = new Map<string, Tile>();
let usedBytes = 0;
/** Only frames in which a tile is drawn are counted. */
let frame = { time: document.timeline.currentTime, count: 0, spentMs: 0 };

/** The more samples a tile stands for, the longer it takes to build again, and the longer it counts as in use. */
const isInUse = ({ usedInFrame, cells }: Tile): boolean =>
  frame.count - usedInFrame <= cells.traceStep * cells.sampleStep;

/** Takes over the array of a tile that has to go, if it can, so that panning leaves no garbage. */
function roomFor(length: number): Float32Array {
  let reused: Float32Array | undefined;
  usedBytes += 4 * length;
  for (const [key, tile] of tiles) {
    if (usedBytes <= BUDGET_BYTES) break;
    if (isInUse(tile)) continue;
    usedBytes -= tile.samples.byteLength;
    tiles.delete(key);
    tile.texture.destroy();
    if (tile.samples.length === length) reused = tile.samples;
  }
  return reused ?? new Float32Array(length);
}

function emptyTile(source: Traces, { column, row, traceStep, sampleStep }: TileAddress): Tile {
  const [firstColumn, firstRow] = [column * TILE_COLUMNS - 1, row * TILE_ROWS - 1];
  const columns = Math.min(TILE_COLUMNS + 2, Math.ceil(source.traces / traceStep) + 1 - firstColumn);
  const rows = Math.min(TILE_ROWS + 2, Math.ceil(source.samplesPerTrace / sampleStep) + 1 - firstRow);
  const samples = roomFor(columns * rows).fill(NaN);
  const texture = new BufferImageSource({
    resource: samples,
    width: rows,
    height: columns,
    format: "r32float",
    scaleMode: "nearest",
    alphaMode: "no-premultiply-alpha",
  });
  return {
    texture,
    samples,
    cells: { firstColumn, firstRow, columns, rows, traceStep, sampleStep },
    built: 0,
    usedInFrame: frame.count,
  };
}

/** Fills one slice of columns, and more while this frame has time left. */
function build(tile: Tile, source: Traces, rest: number): void {
  const { cells } = tile;
  const slice = Math.ceil(SLICE_SAMPLES / (cells.rows * cells.traceStep * cells.sampleStep));
  do {
    const started = performance.now();
    const part = {
      firstColumn: cells.firstColumn + tile.built,
      columns: Math.min(slice, cells.columns - tile.built),
    };
    reducePeaks(source, { ...cells, ...part }, rest, tile.samples.subarray(tile.built * cells.rows));
    tile.built += part.columns;
    frame.spentMs += performance.now() - started;
  } while (tile.built < cells.columns && frame.spentMs < FRAME_BUDGET_MS);
  tile.texture.update();
}

/**
 * An R32F texture with a trace to each row, and a border of one cell so that neighbours blend without a seam.
 * A tile of a long line takes several frames to fill: ask again until it is complete.
 */
export function tileTexture(
  source: Traces,
  address: TileAddress,
  rest: number,
): { texture: BufferImageSource; complete: boolean } {
  const time = document.timeline.currentTime;
  if (frame.time !== time) frame = { time, count: frame.count + 1, spentMs: 0 };
  if (!ids.has(source.data)) ids.set(source.data, nextId++);
  const key = [ids.get(source.data), source.samplesPerTrace, rest, ...Object.values(address)].join();
  const tile = tiles.get(key) ?? emptyTile(source, address);
  if (tile.built < tile.cells.columns) build(tile, source, rest);
  tiles.delete(key);
  tiles.set(key, tile);
  tile.usedInFrame = frame.count;
  return { texture: tile.texture, complete: tile.built === tile.cells.columns };
}
