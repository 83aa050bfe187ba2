import type { ReactNode } from "react";
import ReactMarkdown, { type Components } from "react-markdown";

const COMPONENTS: Components = {
  // An image would be a request to whatever address the author chose.
  img: ({ alt }) => alt,
  a: ({ href = "", children }) =>
    /^(https?:\/\/|mailto:)/i.test(href) ? (
      <a href={href} title={href} target="_blank" rel="noreferrer">
        {children}
      </a>
    ) : (
      children
    ),
  // The page's own headings come first.
  h1: "h3",
  h2: "h3",
};

/** Without a plugin for it, raw HTML comes out as text. */
export default function MarkdownRenderer({ text }: { text: string }): ReactNode {
  return <ReactMarkdown components={COMPONENTS}>{text}</ReactMarkdown>;
}
