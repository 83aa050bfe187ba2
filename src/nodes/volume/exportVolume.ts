import { safeFileName } from "../../data/files.ts";
import { DOMAIN_UNITS } from "../../data/section.ts";
import type { Volume } from "../../data/volume.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { encodeText } from "../../io/bytes/text.ts";
import { shortName } from "../../io/crs/system.ts";
import { writeVtk } from "../../io/gis/vtk.ts";
import { writeNpy } from "../../io/matrix/npy.ts";
import { writeVolumeNetcdf } from "../../io/netcdf/netcdf.ts";
import { deliveryCrs, volumeIn } from "../../io/placing/delivery.ts";
import { fileNameParam } from "../shared/fileName.ts";
import { deliveryCrsParam } from "./sliceFormats.ts";

/** What an NPY file cannot say: index i of an axis lies at start + i·step. */
function describe({ rows, columns, levels, westM, northM, cellM, axis, crs, quantity }: Volume): object {
  return {
    shape: [rows, columns, levels],
    axes: [
      { name: "y", unit: "m", start: northM, step: -cellM },
      { name: "x", unit: "m", start: westM, step: cellM },
      { name: axis.domain, unit: DOMAIN_UNITS[axis.domain], start: axis.start, step: axis.step },
    ],
    crs,
    quantity,
  };
}

export const exportVolume = defineNode({
  type: "export-volume",
  version: 1,
  title: "Export volume",
  category: "Volume",
  summary: "Writes a whole volume, as NetCDF or NPY for Python, or as VTK for ParaView.",
  keywords: "save write download numpy npy netcdf nc xarray vtk paraview cube 3d isosurface",
  guide: {
    use: "To draw isosurfaces in ParaView, or to go on in Python. NetCDF holds the axes, the coordinate system and the history, and xarray opens it. The NPY array is [rows from the north, columns from the west, levels], and a JSON file beside it gives the axes.",
    risk: "Empty cells are NaN, which plain sums and means spread. A volume in time is not to scale with its plan.",
    example: "time-slices",
  },
  face: ["format"],
  inputs: { volume: port.of(["volume"]) },
  outputs: { files: port.files() },
  params: {
    name: { ...fileNameParam("volume"), help: "Without the extension." },
    format: param.choice({
      label: "Format",
      default: "npy",
      options: { npy: "NPY", nc: "NetCDF", vtk: "VTK" },
      help: "All hold every value as a 32-bit float.",
    }),
    crs: { ...deliveryCrsParam, when: { format: ["nc"] } },
    zScale: param.number({
      label: "Vertical scale",
      default: 1,
      min: 1e-6,
      max: 1e6,
      slider: [0.01, 10],
      log: true,
      when: { format: ["vtk"] },
      help: "z is the elevation, or minus the time or depth, times this. Half the velocity turns nanoseconds into metres.",
    }),
  },
  run({ volume }, { name, format, crs: given, zScale }, { warn, note, progress }) {
    const stem = safeFileName(name);
    if (format === "nc") {
      const crs = deliveryCrs(given, volume.crs, volume.survey.acquisition.deliveryCrs, warn);
      if (crs && crs !== volume.crs) note("Resampled into", shortName(crs));
      const bytes = writeVolumeNetcdf(volumeIn(volume, crs, progress));
      return { files: { kind: "files" as const, files: [{ name: `${stem}.nc`, bytes }] } };
    }
    const files =
      format === "vtk"
        ? [{ name: `${stem}.vtk`, bytes: writeVtk(volume, zScale) }]
        : [
            {
              name: `${stem}.npy`,
              bytes: writeNpy(volume.data, [volume.rows, volume.columns, volume.levels]),
            },
            {
              name: `${stem}.axes.json`,
              bytes: encodeText(`${JSON.stringify(describe(volume), null, 2)}\n`),
            },
          ];
    return { files: { kind: "files" as const, files } };
  },
});
