// Export slices' formats. This loads on first use, with the encoders behind it.

import { InputError } from "../../data/errors.ts";
import { type NamedBytes, safeFileName } from "../../data/files.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { planeOf, type Volume } from "../../data/volume.ts";
import { pixelsPng } from "../../figures/pictures.ts";
import { framesGif, pixelsJpeg, pngPixels } from "../../figures/plan/encoders.ts";
import { planLevels, planPixels, strongestLevel } from "../../figures/plan/planColours.ts";
import { pageSize, planPng, sheetPng } from "../../figures/plan/planFigure.ts";
import { hasPoints } from "../../figures/plan/planScene.ts";
import { quantityTitle } from "../../figures/quantities.ts";
import type { RunContext } from "../../graph/index.ts";
import { epsgCodeOf, writeCrsSidecar, writeGeoTiff, writeWorldFile } from "../../io/gis/geotiff.ts";
import { writeKmz } from "../../io/gis/kmz.ts";
import { writeSurferGrid, writeXyz } from "../../io/gis/textGrids.ts";
import { heightOf, levelName, levelTitle, volumeCaption } from "../../physics/volumeLevels.ts";
import type { SliceSettings } from "./sliceFormats.ts";

/** All the files are held until they are written. */
const MOST_BYTES = 1.5e9;
/** For each cell, at the most. */
const BYTES_PER_CELL: Record<string, number | undefined> = { csv: 60, grd: 14, tif: 4 };

/** The middle of a slice, in whichever of time, depth and elevation are known. */
function heightFacts(volume: Volume, level: number): Record<string, number> {
  const known = Object.entries(heightOf(volume, level)).flatMap(([name, value]) =>
    value === null ? [] : [[name, roundTo(value, 7)] as const],
  );
  return Object.fromEntries(known);
}

function checkFits(
  volume: Volume,
  count: number,
  { format, slice, style }: SliceSettings,
  warn: RunContext["warn"],
): void {
  if (slice > volume.levels)
    throw new InputError(
      `slice is ${slice}, but there are only ${volume.levels}. Lower it, or set it to 0 for all.`,
    );
  const bytes = count * volume.columns * volume.rows * (BYTES_PER_CELL[format] ?? 0);
  if (bytes > MOST_BYTES)
    throw new InputError(
      `${count} slices as ${format} would take ${(bytes / 1e9).toFixed(1)} GB. Write fewer or thicker slices, or use Export volume.`,
    );
  if (!volume.crs && ["tif", "map-png"].includes(format))
    warn(
      "This is a local grid, so the files have metres but no coordinate system. Give Survey layout two corners to put them on a map.",
    );
  if (format === "tif" && volume.crs && !epsgCodeOf(volume.crs))
    warn(
      "The coordinate system has no EPSG code, so it is in the .aux.xml beside each GeoTIFF. Keep them together.",
    );
  if (style === "points" && ["png", "jpg", "gif"].includes(format) && !hasPoints(volume))
    warn("Points come from a Plan viewer that shows them. This input has none, so it is drawn gridded.");
}

export async function sliceFiles(
  volume: Volume,

  settings: SliceSettings,
  { warn, progress }: RunContext,
): Promise<NamedBytes[]> {
  const { format, slice, title } = settings;
  const { crs } = volume;
  const levels = slice > 0 ? [slice - 1] : [...Array(volume.levels).keys()];
  checkFits(volume, levels.length, settings, warn);
  const stem = safeFileName(settings.name);
  const figure = (level: number): Promise<Uint8Array> => {
    progress(level / volume.levels);
    return planPng(volume, level, settings, { title, ...pageSize(volume, settings.sizePx) });
  };

  if (format === "sheet") {
    const size = { widthPx: settings.sizePx, heightPx: Math.round(0.75 * settings.sizePx) };
    return [{ name: `${stem}-sheet.png`, bytes: await sheetPng(volume, settings, { title, ...size }) }];
  }
  if (format === "gif") {
    const bytes = await framesGif(
      levels.length,
      async (index) => pngPixels(await figure(levels[index])),
      1000 / settings.slicesPerS,
    );
    return [{ name: `${stem}.gif`, bytes }];
  }
  if (format === "kmz") {
    if (!crs)
      throw new InputError(
        "A KMZ needs a place on Earth, and this is a local grid. Give Survey layout two corners and their crs.",
      );
    const overlays = levels.map((level) => {
      progress(level / volume.levels);
      const { low, high } = planLevels(volume, level, settings);
      const description = `${quantityTitle(volume.quantity)}, coloured from ${formatNumber(low, 3)} to ${formatNumber(high, 3)}`;
      return {
        name: levelTitle(volume, level),
        description: [description, volumeCaption(volume)].filter(Boolean).join(". "),
        png: pixelsPng(planPixels(volume, level, settings)),
      };
    });
    return [
      {
        name: `${stem}.kmz`,
        bytes: writeKmz(volume, crs, stem, overlays, slice > 0 ? 0 : strongestLevel(volume)),
      },
    ];
  }

  const beside = (extension: string): Record<string, Uint8Array> =>
    crs ? { [`${extension}.aux.xml`]: writeCrsSidecar(crs) } : {};
  // Each gives one slice's files, by extension.
  const writers: Record<
    typeof format,
    (level: number) => Record<string, Uint8Array> | Promise<Record<string, Uint8Array>>
  > = {
    tif(level) {
      const facts = { quantity: quantityTitle(volume.quantity), ...heightFacts(volume, level) };
      const tif = writeGeoTiff(volume, planeOf(volume, level), levelTitle(volume, level), facts);
      return { tif, ...(epsgCodeOf(crs) ? {} : beside("tif")) };
    },
    png: async (level) => ({ png: await figure(level) }),
    jpg: async (level) => ({ jpg: await pixelsJpeg(pngPixels(await figure(level))) }),
    "map-png": (level) => ({
      png: pixelsPng(planPixels(volume, level, settings)),
      pgw: writeWorldFile(volume),
      ...beside("png"),
    }),
    csv: (level) => ({ csv: writeXyz(volume, planeOf(volume, level), heightFacts(volume, level)) }),
    grd: (level) => ({ grd: writeSurferGrid(volume, planeOf(volume, level)) }),
  };
  const files: NamedBytes[] = [];
  for (const level of levels) {
    progress(level / volume.levels);
    const number = String(level + 1).padStart(Math.max(2, String(volume.levels).length), "0");
    const name = `${stem}-${number}-${levelName(volume, level).replace(" ", "").replace("−", "-")}`;
    for (const [extension, bytes] of Object.entries(await writers[format](level)))
      files.push({ name: `${name}.${extension}`, bytes });
  }
  return files;
}
