import { useState } from "react";
import type { Section } from "../../data/section.ts";
import type { Display } from "../../figures/display.ts";
import type { Cursor, Reading } from "../../viewers/crosshair.ts";
import { measure, measureShapes, type Span } from "../../viewers/measure.ts";
import type { SectionTool } from "../../viewers/sectionView.ts";

export type TraceEdit = "toggle-mark" | "delete" | "take";
export type Mode = "measure" | TraceEdit;

const EDIT_KEYS: Record<string, TraceEdit | undefined> = { m: "toggle-mark", x: "delete", w: "take" };

interface Tools {
  readonly mode: Mode | null;
  toggle(this: void, mode: Mode): void;
  readonly tool: SectionTool;
  readonly measured: Reading[] | null;
}

/** The tools of every section. While one is on it has the pointer, and otherwise the node's `own` tool has. */
export function useSectionTools(
  section: Section,
  display: Display,
  own: SectionTool | undefined,
  editTrace: ((edit: TraceEdit, trace: number) => void) | undefined,
): Tools {
  const [wanted, setMode] = useState<Mode | null>(null);
  const [ruler, setRuler] = useState<{ span: Span; open: boolean; on: Section } | null>(null);
  const mode = wanted === "measure" || editTrace ? wanted : null;
  const toggle = (next: Mode): void => {
    setMode(next === mode ? null : next);
    setRuler(null);
  };
  const snap = ({ trace, sample }: Cursor): Cursor => ({
    trace: Math.min(section.traces - 1, Math.max(0, Math.round(trace))),
    sample: Math.min(section.samplesPerTrace - 1, Math.max(0, Math.round(sample))),
  });
  const live = ruler?.on === section ? ruler : null;
  const measured = live && measure(section, live.span, display);
  const start = (at: Cursor): void => setRuler({ span: [snap(at), snap(at)], open: true, on: section });
  const stretch = (at: Cursor, open: boolean): void =>
    setRuler((now) => now && { ...now, span: [now.span[0], snap(at)], open });
  const moved =
    live && (live.span[0].trace !== live.span[1].trace || live.span[0].sample !== live.span[1].sample);
  // A drag measures, and so do two clicks or two presses of Enter.
  const measuring: SectionTool = {
    grab(at) {
      if (live?.open) return false;
      start(at);
      return true;
    },
    drag: (at) => stretch(at, false),
    hover: (at) => at && live?.open && stretch(at, true),
    click: (at) => (live?.open && moved ? stretch(at, false) : start(at)),
    shapes: (frame) => [
      ...(own?.shapes?.(frame) ?? []),
      ...(live && measured ? measureShapes(live.span, measured, frame) : []),
    ],
  };
  const active: SectionTool | undefined =
    mode === "measure" ? measuring : mode ? { click: (at) => editTrace?.(mode, snap(at).trace) } : own;
  const key: SectionTool["key"] = (event, at) => {
    if (active?.key?.(event, at)) return true;
    const name = event.altKey ? "" : event.key.toLowerCase();
    const edit = EDIT_KEYS[name];
    if (name === "escape" && mode) toggle(mode);
    else if (name === "r") toggle("measure");
    else if (edit && editTrace) {
      // A held key would eat the line.
      if (!event.repeat) editTrace(edit, at.trace);
    } else return false;
    return true;
  };
  return { mode, toggle, measured, tool: { ...active, key } };
}
