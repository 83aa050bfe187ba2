import { lazy, type ReactNode, Suspense } from "react";
import type { Guide } from "../../graph/node.ts";
import { Boundary } from "../shell/Boundary.tsx";

const Formula = lazy(() => import("./Formula.tsx"));

export function GuideText({ guide: { formula, symbols, use, risk } }: { guide: Guide }): ReactNode {
  return (
    <div className="guide-text">
      {formula && (
        <Boundary key={formula} name="formula">
          <Suspense fallback={<div className="formula" />}>
            <Formula tex={formula} />
          </Suspense>
        </Boundary>
      )}
      {symbols && <p className="muted">{symbols}</p>}
      <dl>
        <dt>When to use it</dt>
        <dd>{use}</dd>
        <dt>What it can ruin</dt>
        <dd>{risk}</dd>
      </dl>
    </div>
  );
}
