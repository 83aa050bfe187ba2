// What teaching puts in the shell. The player, the editor and the dialogs are loaded on demand.
import { GraduationCap } from "lucide-react";
import { lazy, type ReactNode, Suspense, useEffect, useRef } from "react";
import { create } from "zustand";
import { fitView } from "../editor/canvas.ts";
import { Boundary } from "../shell/Boundary.tsx";
import { PresentingButtons } from "./PresentingButtons.tsx";
import { followLessons, useLesson } from "./playing.ts";
import { usePresenting } from "./presentation.ts";
import { openFragment } from "./sharing.ts";
import { closeLesson, writeLesson } from "./writing.ts";
import "./teaching.css";

const Player = lazy(() => import("./player/Player.tsx"));
const Author = lazy(() => import("./author/Author.tsx"));
const LessonsDialog = lazy(() => import("./LessonsDialog.tsx"));
const ShareDialog = lazy(() => import("./ShareDialog.tsx"));

const useDialog = create<{ open: "lessons" | "share" | null }>(() => ({ open: null }));

export const openLessons = (): void => useDialog.setState({ open: "lessons" });
export const openSharing = (): void => useDialog.setState({ open: "share" });
const closeDialog = (): void => useDialog.setState({ open: null });

export function TeachingToolbar(): ReactNode {
  const presenting = usePresenting();
  return (
    <>
      <button
        type="button"
        className="for-talks"
        title="Lessons, sharing and presenting"
        onClick={openLessons}
      >
        <GraduationCap size={15} aria-hidden /> Lessons
      </button>
      {presenting && <PresentingButtons />}
    </>
  );
}

/** The panels that come and go with teaching change the graph's room. */
function useRefit(): void {
  const presenting = usePresenting();
  const panels = useLesson(({ play, exploring, writing }) => `${!play} ${exploring} ${writing === null}`);
  const layout = `${presenting} ${panels}`;
  const fitted = useRef(layout);
  useEffect(() => {
    if (fitted.current === layout) return undefined;
    fitted.current = layout;
    const frame = requestAnimationFrame(() => fitView());
    return () => cancelAnimationFrame(frame);
  }, [layout]);
}

export function TeachingOverlay(): ReactNode {
  useRefit();
  const open = useDialog((state) => state.open);
  // Mounted after the draft is back, so that a link opens over it and does not replace it.
  useEffect(() => {
    const stop = followLessons();
    const follow = (): void => void openFragment();
    follow();
    window.addEventListener("hashchange", follow);
    return () => {
      stop();
      window.removeEventListener("hashchange", follow);
    };
  }, []);
  return (
    <Suspense>
      {open === "lessons" && <LessonsDialog onClose={closeDialog} onShare={openSharing} />}
      {open === "share" && <ShareDialog onClose={closeDialog} />}
    </Suspense>
  );
}

export function LessonAside(): ReactNode {
  const { play, fault, writing, exploring } = useLesson();
  if (!play && !fault && writing === null) return null;
  return (
    <aside
      className="lesson nokey"
      data-guided={play && !exploring}
      aria-label={writing === null ? "Lesson" : "Lesson editor"}
    >
      <Boundary name="lesson">
        <Suspense>
          {writing !== null && <Author at={writing} onShare={openSharing} />}
          {play && <Player key={play.key} play={play} onLessons={openLessons} />}
        </Suspense>
        {fault && (
          <div className="lesson-body">
            <p className="lesson-note error" role="alert">
              {fault}
            </p>
            <div className="row">
              <button type="button" onClick={writeLesson}>
                Edit the lesson
              </button>
              <button type="button" onClick={closeLesson}>
                Close the lesson
              </button>
            </div>
          </div>
        )}
      </Boundary>
    </aside>
  );
}
