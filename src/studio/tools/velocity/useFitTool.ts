import { useRef, useState } from "react";
import { messageOf } from "../../../data/errors.ts";
import type { Section } from "../../../data/section.ts";
import type { Table } from "../../../data/table.ts";
import { runNode } from "../../../graph/execute.ts";
import { afterEdit } from "../../../graph/marks/editRows.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { type FilePlace, markAt } from "../../../physics/velocity/markPlace.ts";
import type { Cursor } from "../../../viewers/crosshair.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { builtIn } from "../../dock/builtIn.ts";
import { endGesture } from "../../state/document.ts";
import { type MarkEdit, useMarks } from "../../state/marks.ts";
import { cursorOf } from "../shared/gestures.ts";
import { useHandles } from "../shared/useHandles.ts";
import { curveAt, type FitRow, type FitSummary, velocityThrough } from "./fitGeometry.ts";

type Apex = FilePlace & { readonly velocityMPerNs: number };

const KEY_STEPS: Record<string, number | undefined> = {
  ArrowUp: 0.001,
  ArrowRight: 0.001,
  ArrowDown: -0.001,
  ArrowLeft: -0.001,
};
/** The crosshair is on an apex within this share of the section. */
const NEAR = 0.015;

export interface FitTool {
  tool(this: void, section: Section): SectionTool;
  readonly chosen: number;
  choose(this: void, index: number): void;
  remove(this: void, index: number): void;
  /** Removes every other fit. */
  keepOnly(this: void, index: number): void;
  /** Lets a curve that was set by hand snap to the data again. */
  snap(this: void, index: number): void;
  /** The arrow keys are changing the chosen fit's velocity. */
  readonly steering: boolean;
  readonly refusal: string;
}

export function useFitTool(
  node: PipelineNode,
  rows: readonly FitRow[],
  summary: FitSummary | undefined,
): FitTool {
  const { chosen, choose, toolFor } = useHandles();
  const [steering, setSteering] = useState(false);
  const [refusal, setRefusal] = useState("");
  const flank = useRef(-1);

  const marks = useMarks<keyof Apex>(node, "fits");
  const clicked: readonly Apex[] = node.params.apexTrace === "auto" ? marks.rows : [];
  const found = rows.map((row) => ({
    trace: Number(row.apexTrace),
    timeNs: Number(row.apexTimeNs),
    velocityMPerNs: row.velocityMPerNs ?? 0.1,
  }));
  // Editing a fit that was found or typed turns them all into clicked ones. A new one replaces them.
  const apexes = clicked.length > 0 ? clicked : found.map((each) => ({ ...each, velocityMPerNs: 0 }));
  const curves = apexes.map((apex, index) =>
    apex.velocityMPerNs > 0 ? apex : (found[index] ?? { ...apex, velocityMPerNs: 0.1 }),
  );

  const save = (change: MarkEdit): void => {
    setRefusal("");
    const set = { apexTrace: "auto", apexTimeNs: "auto" };
    const { continuing } = change;
    if (!marks.section) return;
    if (clicked.length > 0) return marks.edit(change);
    const add = change.add ?? afterEdit(apexes, change);
    marks.edit({ remove: [...marks.rows.keys()], add, set, continuing });
  };
  const setByHand = (index: number, cells: Partial<Apex>): void => {
    const { trace, timeNs, velocityMPerNs } = { ...curves[index], ...cells };
    save({ change: [index, { trace, timeNs, velocityMPerNs }], continuing: true });
  };
  const remove = (index: number): void => save({ remove: [index] });
  const append = (apex: Apex, continuing = false): void => {
    save({ add: [apex], continuing });
    choose(clicked.length);
  };
  const stopSteering = (): void => {
    setSteering(false);
    if (steering) endGesture();
  };

  const tool = (section: Section): SectionTool => {
    const places = curves.map(({ trace, timeNs }) => cursorOf(section, trace, timeNs));
    const apexAt = (at: Cursor): FilePlace => markAt(section, at) as FilePlace;
    const near = (at: Cursor): number =>
      places.findIndex(
        ({ trace, sample }) =>
          Math.abs(trace - at.trace) < NEAR * section.traces &&
          Math.abs(sample - at.sample) < NEAR * section.samplesPerTrace,
      );

    /** Tries the click first, so that a miss changes nothing. */
    async function add(at: Cursor): Promise<void> {
      const { trace: apexTrace, timeNs: apexTimeNs } = apexAt(at);
      const { outputs } = await runNode(
        builtIn(node.type),
        { section },
        { ...node.params, fits: [], apexTrace, apexTimeNs },
      );
      const { apexTrace: trace, apexTimeNs: timeNs } = (outputs.table as Table).summary as FitSummary;
      const again =
        clicked.length > 0
          ? found.findIndex(
              (each) =>
                Math.abs(each.trace - Number(trace)) < 2 &&
                Math.abs(each.timeNs - Number(timeNs)) < 2 * section.axis.step,
            )
          : -1;
      if (again >= 0) choose(again);
      else append({ trace: Number(trace), timeNs: Number(timeNs), velocityMPerNs: 0 });
    }
    const handles = toolFor({
      places,
      add: (at) => void add(at).catch((error: unknown) => setRefusal(messageOf(error))),
      move: (index, to) => setByHand(index, apexAt(to)),
      remove,
    });

    return {
      ...handles,
      grab(at, pixel, frame) {
        stopSteering();
        setRefusal("");
        flank.current = -1;
        if (handles.grab(at, pixel, frame)) return true;
        const drawn = rows.flatMap(({ velocityMPerNs }, index) => (velocityMPerNs === null ? [] : [index]));
        flank.current = drawn[curveAt(section, pixel, frame.toPixel)] ?? -1;
        return flank.current >= 0;
      },
      drag(to) {
        const index = flank.current;
        if (index < 0 || !summary) return handles.drag(to);
        choose(index);
        setByHand(index, { velocityMPerNs: velocityThrough(section, places[index], to, summary) });
      },
      key(event, at) {
        const step = KEY_STEPS[event.key];
        if (steering && step && curves[chosen]) {
          const velocity = curves[chosen].velocityMPerNs + (event.shiftKey ? 10 : 1) * step;
          setByHand(chosen, { velocityMPerNs: Number(Math.min(0.3, Math.max(0.01, velocity)).toFixed(4)) });
        } else if (steering && ["v", "V", "Escape", "Enter"].includes(event.key)) stopSteering();
        else if (event.key.toLowerCase() === "v") {
          setSteering(true);
          if (near(at) >= 0) choose(near(at));
          else
            append(
              { ...apexAt(at), velocityMPerNs: Number((summary?.velocityMPerNs ?? 0.1).toFixed(3)) },
              true,
            );
        } else return handles.key(event, at);
        return true;
      },
    };
  };
  const snap = (index: number): void => save({ change: [index, { velocityMPerNs: 0 }] });
  const keepOnly = (index: number): void => {
    save({ remove: [...apexes.keys()].filter((other) => other !== index) });
    choose(0);
  };
  return { tool, chosen, choose, remove, keepOnly, snap, steering: steering && chosen in curves, refusal };
}
