import { useEffect } from "react";
import { useDocument } from "../../state/document.ts";
import { notify } from "../../state/notices.ts";
import { type Play, pointAtStep } from "../playing.ts";

/** Hides what the covered nodes hold until the lesson reveals it. It is a curtain, not a lock. */
export function useCover({ lesson, progress }: Play): void {
  const covered = progress.revealed ? undefined : lesson.covered;
  const pointedAt = lesson.steps.at(progress.step)?.node;
  useEffect(() => {
    const ids = (covered ?? []).filter((id) => id !== pointedAt);
    if (ids.length === 0) return undefined;
    const cards = `:is(${ids.map((id) => `[data-node="${CSS.escape(id)}"]`).join(", ")})`;
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`
      ${cards} :is(.thumbnail > *, .card-foot > :first-child) { visibility: hidden; }
      ${cards} .thumbnail::after { content: "?"; position: absolute; inset: 0; display: grid; place-items: center;
        font-size: 40px; color: var(--muted); background: var(--ground); }`);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
    const stop = useDocument.subscribe(({ selected }) => {
      if (selected.length !== 1 || !ids.includes(selected[0])) return;
      notify("info", "That node holds the answers. The lesson uncovers it at the end.");
      queueMicrotask(pointAtStep);
    });
    return () => {
      stop();
      document.adoptedStyleSheets = document.adoptedStyleSheets.filter((each) => each !== sheet);
    };
  }, [covered, pointedAt]);
}
