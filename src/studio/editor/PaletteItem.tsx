import { Download, X } from "lucide-react";
import type { ReactNode } from "react";
import { downloadAsFile } from "../files/save.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { removeFromLibrary } from "../storage/library.ts";
import type { Addable } from "./addable.ts";
import { endDrag, startPaletteDrag } from "./dragging.ts";

interface PaletteItemProps {
  item: Addable;
  /** False if a node is selected, and this one cannot follow it. */
  fits: boolean;
  onAdd(this: void, item: Addable): void;
}

export function PaletteItem({ item, fits, onAdd }: PaletteItemProps): ReactNode {
  const { title, summary, entry } = item;
  return (
    <div className="palette-item" data-fits={fits}>
      <button
        type="button"
        title={summary}
        draggable
        onDragStart={(event) => startPaletteDrag(item, event)}
        onDragEnd={endDrag}
        onClick={() => onAdd(item)}
      >
        {title}
      </button>
      {entry && (
        <>
          <IconButton
            icon={Download}
            label={`Download ${title}`}
            onClick={() => downloadAsFile(entry.fragment)}
          />
          <IconButton
            icon={X}
            label={`Remove ${title} from the library`}
            onClick={() => removeFromLibrary(entry)}
          />
        </>
      )}
    </div>
  );
}
