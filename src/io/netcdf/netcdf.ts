// Sections and volumes as NetCDF, named by the CF conventions.
import {
  axisValue,
  DOMAIN_UNITS,
  type HistoryStep,
  type Quantity,
  type Section,
  type VerticalAxis,
} from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { METRES_PER_FOOT, roundTo } from "../../data/units.ts";
import type { Volume } from "../../data/volume.ts";
import { groundCaption } from "../../physics/velocity/sectionGround.ts";
import { definitionText, linearUnitM } from "../position/projection.ts";
import { stepText } from "../writing/stepText.ts";
import { type Attributes, type NetcdfVariable, writeNetcdf } from "./classic.ts";

const AXES: Record<VerticalAxis["domain"], Attributes> = {
  time: { long_name: "Two-way time", positive: "down" },
  depth: { long_name: "Depth", standard_name: "depth", positive: "down" },
  elevation: { long_name: "Elevation", positive: "up" },
  sample: { long_name: "Sample", positive: "down" },
};

const along = (
  dimension: string,
  values: NetcdfVariable["values"],
  attributes: Attributes,
): NetcdfVariable => ({
  dimensions: [dimension],
  values,
  attributes,
});

function axisVariable(axis: VerticalAxis, length: number, label?: Quantity): NetcdfVariable {
  const values = new Float64Array(length).map((_, index) => roundTo(axisValue(axis, index), 14));
  const named = { ...AXES[axis.domain], ...(label && { long_name: label.label }) };
  return along(axis.domain, values, {
    ...named,
    axis: "Z",
    units: label?.unit ?? (DOMAIN_UNITS[axis.domain] || "1"),
  });
}

/** The attributes of x and y. */
function planAxes(crs: string | null): [Attributes, Attributes] {
  const unitM = linearUnitM(crs);
  if (crs === GEOGRAPHIC_CRS)
    return [
      { standard_name: "longitude", units: "degrees_east" },
      { standard_name: "latitude", units: "degrees_north" },
    ];
  const known = new Map([
    [1, "m"],
    [METRES_PER_FOOT, "ft"],
    [roundTo(1200 / 3937, 9), "US_survey_foot"],
  ]);
  const units = unitM && (known.get(roundTo(unitM, 9)) ?? `${unitM} m`);
  const named = (axis: string): Attributes => ({
    standard_name: crs && `projection_${axis}_coordinate`,
    long_name: axis,
    units,
  });
  return [named("x"), named("y")];
}

function gridMapping(crs: string | null): Record<string, NetcdfVariable> {
  if (!crs) return {};
  const { wkt, proj } = definitionText(crs);
  const epsg_code = crs.startsWith("EPSG:") ? crs : null;
  const attributes = { crs_wkt: wkt, spatial_ref: wkt ?? crs, proj4: proj, epsg_code };
  return { crs: { dimensions: [], values: Int32Array.of(0), attributes } };
}

function samples(
  dimensions: string[],
  values: Float32Array,
  quantity: Quantity | undefined,
  more: Attributes,
): NetcdfVariable {
  const attributes = {
    long_name: quantity?.label ?? "Amplitude",
    units: quantity?.unit,
    _FillValue: NaN,
    ...more,
  };
  return { dimensions, values, attributes };
}

type Described = Pick<Section, "acquisition" | "source" | "pulse" | "migrated"> & {
  readonly ground?: Section["ground"] | null;
  readonly history?: readonly HistoryStep[];
};

function facts({ acquisition, source, history = [], ground, pulse, migrated }: Described): Attributes {
  return {
    Conventions: "CF-1.8",
    source: "Ground-penetrating radar, written by Groundwire",
    history: history.map(stepText).join("\n") || null,
    source_file: source?.name,
    source_sha256: source?.sha256,
    recorded_at: acquisition.recordedAt,
    antenna_mhz: acquisition.antennaMhz,
    antenna_separation_m: acquisition.antennaSeparationM,
    trace_interval_s: acquisition.traceIntervalS,
    ground: ground && groundCaption(ground, migrated),
    velocity_m_per_ns: ground?.layers.map(({ velocityMPerNs }) => velocityMPerNs),
    layer_thickness_m:
      ground && ground.layers.length > 1 ? ground.layers.map(({ thicknessM }) => thicknessM) : null,
    pulse_delay_ns: pulse?.delayNs,
    migrated: migrated ? "yes" : "no",
  };
}

/** `amplitude(trace, time)`, or in depth or elevation, with each trace's columns as coordinates. */
export function writeSectionNetcdf(section: Section): Uint8Array {
  const { axis, traces, samplesPerTrace, columns, panel } = section;
  const crs = columns.x ? section.crs : null;
  const [xAxis, yAxis] = planAxes(crs);
  const across = panel && evenDistances(traces, panel.across.step, panel.across.start);
  const known: [string, NetcdfVariable["values"] | null | undefined, Attributes][] = [
    ["across", across, { long_name: panel?.across.label, units: panel?.across.unit }],
    ["distance", panel ? null : columns.distanceM, { long_name: "Distance along the line", units: "m" }],
    ["x", columns.x, xAxis],
    ["y", columns.y, yAxis],
    ["surface_elevation", columns.z, { standard_name: "surface_altitude", units: "m" }],
    ["mark", Int32Array.from(columns.mark), { long_name: "1 on a marked trace" }],
    ["source_trace", columns.sourceTrace, { long_name: "Trace in the recording, from 0" }],
  ];
  const perTrace = known.flatMap(([name, values, attributes]) =>
    values ? [[name, along("trace", values, attributes)] as const] : [],
  );
  const coordinates = perTrace.map(([name]) => name).join(" ");
  return writeNetcdf({
    dimensions: { trace: traces, [axis.domain]: samplesPerTrace },
    attributes: { title: section.line, channel: section.channel, ...facts(section) },
    variables: {
      [axis.domain]: axisVariable(axis, samplesPerTrace, panel?.down),
      ...Object.fromEntries(perTrace),
      ...gridMapping(crs),
      amplitude: samples(["trace", axis.domain], section.data, section.quantity, {
        coordinates,
        grid_mapping: crs && "crs",
      }),
    },
  });
}

/** `amplitude(time, y, x)`, or in depth or elevation. x and y are the centres of the cells, and both rise. */
export function writeVolumeNetcdf(volume: Volume): Uint8Array {
  const { rows, columns, levels, cellM, westM, northM, axis, crs, slicing, survey } = volume;
  const values = new Float32Array(volume.data.length);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++)
      for (let level = 0; level < levels; level++)
        values[(level * rows + rows - 1 - row) * columns + column] =
          volume.data[(row * columns + column) * levels + level];
  const [xAxis, yAxis] = planAxes(crs);
  return writeNetcdf({
    dimensions: { [axis.domain]: levels, y: rows, x: columns },
    attributes: {
      ...facts({ ...volume, acquisition: survey.acquisition, source: null }),
      slice_thickness: slicing?.thickness,
      slice_statistic: slicing?.statistic,
    },
    variables: {
      [axis.domain]: axisVariable(axis, levels),
      y: along("y", evenDistances(rows, cellM, northM - (rows - 1) * cellM), { ...yAxis, axis: "Y" }),
      x: along("x", evenDistances(columns, cellM, westM), { ...xAxis, axis: "X" }),
      ...gridMapping(crs),
      amplitude: samples([axis.domain, "y", "x"], values, volume.quantity, { grid_mapping: crs && "crs" }),
    },
  });
}
