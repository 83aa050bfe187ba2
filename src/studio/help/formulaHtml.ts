import katex from "katex";

// Inline, since KaTeX breaks only inline formulas into lines.
const typeset = (tex: string): string => katex.renderToString(`\\displaystyle ${tex}`, { strict: "ignore" });

/** The parts between a formula's `\qquad`s, which are the best places to break it. It throws on bad TeX. */
export function formulaHtml(tex: string): string[] {
  try {
    return tex.split("\\qquad").map(typeset);
  } catch {
    // A \qquad inside a group is no place to break.
    return [typeset(tex)];
  }
}
