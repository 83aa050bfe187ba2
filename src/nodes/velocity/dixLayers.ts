import { InputError } from "../../data/errors.ts";
import { fromFileTimeNs } from "../../data/fileAxes.ts";
import type { Overlay } from "../../data/section.ts";
import { tableOf } from "../../data/table.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { defineNode, FILE_TIME, param, port } from "../../graph/index.ts";
import { losslessMaterial } from "../../physics/material.ts";
import { dixLayers, permittivityOf } from "../../physics/velocity/ground.ts";
import {
  findReflections,
  gatherOf,
  reflectionTimeNs,
  semblanceOf,
} from "../../physics/velocity/semblance.ts";
import { fileTieParam, untying } from "../shared/fileTie.ts";
import { VELOCITY } from "../shared/ground.ts";
import { centreMhz } from "../shared/sampling.ts";
import { curveOver } from "./gather.ts";

const COLUMNS = {
  timeNs: ["Time", "ns"],
  rmsVelocityMPerNs: ["RMS velocity", "m/ns"],
  semblance: ["Semblance"],
  velocityMPerNs: ["Layer velocity", "m/ns"],
  thicknessM: ["Thickness", "m"],
  depthM: ["Depth to base", "m"],
  permittivity: ["Permittivity"],
} as const;

export const dixLayersNode = defineNode({
  type: "dix-layers",
  version: 1,
  title: "Dix layers",
  category: "Velocity",
  summary: "Picks reflections on a semblance panel, and turns them into layers with their own velocities.",
  guide: {
    formula: String.raw`v_n = \sqrt{\frac{V_n^2\,t_n - V_{n-1}^2\,t_{n-1}}{t_n - t_{n-1}}}, \qquad h_n = \frac{v_n\,(t_n - t_{n-1})}{2}`,
    symbols:
      "Vₙ and tₙ are the RMS velocity and zero-offset time of reflection n. vₙ and hₙ are the velocity and thickness of the layer above it.",
    use: "After Semblance, to get a layered medium for Time to depth, Migrate or Water content.",
    risk: "Two close picks turn a small error into a large one. A multiple picked as a reflection invents a layer, and dipping layers come out too fast.",
    example: "cmp",
  },
  keywords: "cmp warr interval velocity rms picks medium",
  inputs: { semblance: port.section(), gather: port.section({ domain: "time" }) },
  outputs: { semblance: port.section(), gather: port.section(), table: port.table(), medium: port.medium() },
  params: {
    leastSemblance: param.number({
      label: "Least semblance",
      default: 0.3,
      min: 0.01,
      max: 1,
      help: "Until you pick, every peak above this that makes a possible layer is taken.",
    }),
    picks: param.marks({
      label: "Picks",
      columns: { timeNs: FILE_TIME, velocityMPerNs: { ...VELOCITY, label: "RMS velocity", default: 0.1 } },
      input: "gather",
      time: "timeNs",
      help: "Zero-offset times, on the file's own axis. Click the panel to add one.",
    }),
    pickedOn: fileTieParam,
  },
  opened: untying("picks", "timeNs"),
  run({ semblance, gather: section }, params, context) {
    const across = semblance.panel?.shows === "semblance" ? semblance.panel.across : null;
    if (!across || section.gather !== "offsets")
      throw new InputError(
        "Dix layers needs both outputs of a Semblance node. Wire each to the input of its name.",
      );
    const gather = gatherOf(section, centreMhz(section, context));
    const picked = params.picks.map((pick) => ({
      ...pick,
      timeNs: fromFileTimeNs(section, 0, pick.timeNs),
    }));
    const reflections =
      picked.length > 0
        ? picked.sort((a, b) => a.timeNs - b.timeNs)
        : findReflections(
            gather,
            semblance.data,
            { ...across, count: semblance.traces },
            { ...semblance.axis, count: semblance.samplesPerTrace },
            params.leastSemblance,
          );
    const found = dixLayers(reflections);
    const layers = found.filter((layer) => layer !== null);
    if (layers.length === 0)
      throw new InputError(
        "No reflection gives a possible layer. Click a peak of the panel, or lower leastSemblance.",
      );
    if (picked.length === 0 && section.source)
      context.warn(
        "The reflections were picked automatically, and may include multiples. Check their curves on the gather.",
      );

    let depthM = 0;
    const rows = reflections.map((reflection, index) => {
      const layer = found[index];
      if (!layer)
        context.warn(
          `The pick at ${formatNumber(reflection.timeNs)} ns is left out: no layer slower than light can give it. Move or remove it.`,
        );
      depthM += layer?.thicknessM ?? 0;
      return {
        timeNs: roundTo(reflection.timeNs, 5),
        rmsVelocityMPerNs: roundTo(reflection.velocityMPerNs, 4),
        semblance: roundTo(semblanceOf(gather, reflection), 3),
        velocityMPerNs: layer && roundTo(layer.velocityMPerNs, 4),
        thicknessM: layer && roundTo(layer.thicknessM, 4),
        depthM: layer && roundTo(depthM, 4),
        permittivity: layer && roundTo(permittivityOf(layer.velocityMPerNs), 4),
      };
    });
    const marks = reflections.map(
      ({ timeNs, velocityMPerNs }, index): Overlay => ({
        style: "points",
        points: [[(velocityMPerNs - across.start) / across.step, timeNs]],
        label: found[index] ? `${formatNumber(velocityMPerNs, 3)} m/ns` : "impossible",
        colour: found[index] ? undefined : "#ff5050",
      }),
    );
    const materials = layers.map(({ thicknessM, velocityMPerNs }, index) => ({
      thicknessM: index === layers.length - 1 ? Infinity : thicknessM,
      material: losslessMaterial(velocityMPerNs),
    }));
    return {
      semblance: { ...semblance, overlays: marks },
      gather: {
        ...section,
        overlays: reflections.map((each) => curveOver(gather, (offsetM) => reflectionTimeNs(each, offsetM))),
      },
      table: tableOf(COLUMNS, rows),
      medium: { kind: "medium" as const, layers: materials, origin: "gather" as const },
    };
  },
});
