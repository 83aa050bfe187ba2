import "katex/dist/katex.min.css";
import type { ReactNode } from "react";
import { formulaHtml } from "./formulaHtml.ts";

export default function Formula({ tex }: { tex: string }): ReactNode {
  return (
    // It can be scrolled by keyboard, where a fraction is wider than the inspector.
    <div className="formula nokey" role="group" aria-label="Formula" tabIndex={0}>
      {formulaHtml(tex).map((html, index) => (
        // KaTeX escapes its input, and allows no links or attributes unless told to trust it.
        <span key={index} dangerouslySetInnerHTML={{ __html: html }} />
      ))}
    </div>
  );
}
