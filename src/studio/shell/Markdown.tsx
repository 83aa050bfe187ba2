import { lazy, type ReactNode, Suspense } from "react";
import "./markdown.css";

const Rendered = lazy(() => import("./MarkdownRenderer.tsx"));

/** Markdown from anyone, such as a shared link: it runs nothing and fetches nothing. It shows as plain text while loading. */
export function Markdown({ children }: { children: string }): ReactNode {
  return (
    <div className="markdown">
      <Suspense fallback={<p className="markdown-plain">{children}</p>}>
        <Rendered text={children} />
      </Suspense>
    </div>
  );
}
