// Warnings that the pictures may not be those that the text is about.
import { type ReactNode, useMemo } from "react";
import { baseName } from "../../../data/files.ts";
import { straysOf } from "../../../graph/lesson/path.ts";
import type { Lesson, Step } from "../../../graph/lesson/schema.ts";
import { catalogue } from "../../../nodes/index.ts";
import { titleOf } from "../../editor/nodeText.ts";
import { useDocument } from "../../state/document.ts";
import { goTo, type Play, pathOf, pointAtStep } from "../playing.ts";

const MOST_NAMED = 3;

const listed = (names: readonly string[]): string =>
  names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? " and more" : "");

export function PathNote({
  play,
  step,
  exploring,
}: {
  play: Play;
  step: Step;
  exploring: boolean;
}): ReactNode {
  const { pipeline, selected } = useDocument();
  const path = useMemo(() => pathOf(play), [play]);
  const strays = straysOf(pipeline, path, catalogue, play.lesson, step);
  if (strays.length > 0) {
    return (
      <p className="lesson-note warning" role="status">
        You have changed {listed(strays.map(titleOf))}, so the picture may not fit the question.{" "}
        <button type="button" className="link" onClick={() => goTo(play.progress.step)}>
          Reset this step
        </button>
      </p>
    );
  }
  if (exploring) return <p className="lesson-note info">Change anything. Your answers are kept.</p>;
  return (
    selected.join() !== (step.node ?? "") && (
      <p className="lesson-note info">
        This is not the step's picture.{" "}
        <button type="button" className="link" onClick={pointAtStep}>
          Show it
        </button>
      </p>
    )
  );
}

export function MissingData({ lesson }: { lesson: Lesson }): ReactNode {
  const bindings = useDocument((state) => state.bindings);
  const missing = (lesson.data ?? []).filter(
    ({ slot, sha256 }) => !bindings.get(slot)?.some((file) => file.sha256 === sha256),
  );
  return (
    missing.length > 0 && (
      <p className="lesson-note warning" role="status">
        This lesson was written on {listed(missing.map(({ name }) => baseName(name)))}. Drop that data, or the
        lesson's bundle, on the window: the answers do not hold for any other.
      </p>
    )
  );
}
