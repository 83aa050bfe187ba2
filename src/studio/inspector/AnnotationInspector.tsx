import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { updateAnnotation } from "../../graph/groups.ts";
import type { Annotation } from "../../graph/pipeline.ts";
import { AnnotationText, colourOf } from "../editor/AnnotationCard.tsx";
import { deleteSelection } from "../editor/actions.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { edit } from "../state/document.ts";

const COLOURS = ["grey", "yellow", "green", "blue", "red"];

export function AnnotationInspector({ annotation }: { annotation: Annotation }): ReactNode {
  const frame = annotation.kind === "frame";
  return (
    <div className="inspector-body">
      <div className="row">
        <h2>{frame ? "Frame" : "Note"}</h2>
        <span className="spacer" />
        <IconButton
          icon={Trash2}
          label={frame ? "Delete frame" : "Delete note"}
          onClick={() => deleteSelection()}
        />
      </div>
      <AnnotationText annotation={annotation} rows={frame ? 2 : 12} />
      <div className="row">
        {COLOURS.map((colour) => (
          <button
            key={colour}
            type="button"
            className="tint"
            data-colour={colour}
            aria-label={`Colour it ${colour}`}
            title={colour}
            aria-pressed={colourOf(annotation) === colour}
            onClick={() => edit((now) => updateAnnotation(now, annotation.id, { colour }))}
          />
        ))}
      </div>
      {frame && <p className="help">Drag its title to move it with all that lies in it.</p>}
    </div>
  );
}
