import { type NodeProps, NodeResizer } from "@xyflow/react";
import { type ComponentProps, type ReactNode, useCallback } from "react";
import type { Box } from "../../figures/drawing.ts";
import { findAnnotation, updateAnnotation } from "../../graph/groups.ts";
import type { Annotation } from "../../graph/pipeline.ts";
import { Markdown } from "../shell/Markdown.tsx";
import { edit, endGesture, useDocument } from "../state/document.ts";
import { focusCanvas, useCanvas } from "./canvas.ts";

export const colourOf = ({ colour, kind }: Annotation): string =>
  colour ?? (kind === "frame" ? "grey" : "yellow");

/** Every key stroke is in the pipeline at once, and all of them make one undo step. */
export function AnnotationText({
  annotation: { id, kind, text },
  ...rest
}: { annotation: Annotation } & ComponentProps<"textarea">): ReactNode {
  return (
    <textarea
      aria-label={kind === "frame" ? "Frame title" : "Note, in Markdown"}
      placeholder={kind === "frame" ? "Title" : "Markdown: **bold**, - lists, # headings"}
      value={text}
      onChange={({ target }) =>
        edit((now) => updateAnnotation(now, id, { text: target.value }), `${id} text`)
      }
      onBlur={endGesture}
      {...rest}
    />
  );
}

function stopTyping(): void {
  endGesture();
  useCanvas.setState({ typingIn: undefined });
}

function takeFocus(field: HTMLTextAreaElement | null): void {
  field?.focus({ preventScroll: true });
  field?.setSelectionRange(field.closest(".frame") ? 0 : field.value.length, field.value.length);
}

export function AnnotationCard({ id, selected }: NodeProps): ReactNode {
  const annotation = useDocument(({ pipeline }) => findAnnotation(pipeline, id));
  const typing = useCanvas(({ typingIn }) => typingIn === id);
  const resize = useCallback(
    (_: unknown, { x, y, width, height }: Box): void => {
      const change = {
        position: [Math.round(x), Math.round(y)],
        size: [Math.round(width), Math.round(height)],
      } as const;
      edit((now) => updateAnnotation(now, id, change), `${id} size`);
    },
    [id],
  );
  if (!annotation) return null;
  const { kind, text } = annotation;
  const frame = kind === "frame";
  return (
    <>
      <div className={frame ? "frame" : "note"} data-annotation={id} data-colour={colourOf(annotation)}>
        {typing ? (
          <AnnotationText
            ref={takeFocus}
            annotation={annotation}
            className="nodrag nowheel nopan"
            onBlur={stopTyping}
            onKeyDown={(event) => {
              if (
                event.key !== "Escape" &&
                !(event.key === "Enter" && (frame || event.ctrlKey || event.metaKey))
              )
                return;
              event.preventDefault();
              event.stopPropagation();
              focusCanvas();
            }}
          />
        ) : frame ? (
          <div className="frame-title" title={text}>
            {text}
          </div>
        ) : (
          <div className={selected ? "note-text nowheel" : "note-text"}>
            <Markdown>{text || "*Double-click to write.*"}</Markdown>
          </div>
        )}
      </div>
      <NodeResizer
        isVisible={selected}
        minWidth={100}
        minHeight={48}
        onResize={resize}
        onResizeEnd={endGesture}
      />
    </>
  );
}
