import { Download, X } from "lucide-react";
import { Fragment, type ReactNode, useMemo, useState } from "react";
import { downloadAsFile } from "../files/save.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { search } from "../shell/search.ts";
import { removeFromLibrary, useLibrary } from "../storage/library.ts";
import { type Addable, addables } from "./addable.ts";
import { addNearby } from "./adding.ts";
import { focusCanvas } from "./canvas.ts";
import { endDrag, startPaletteDrag } from "./dragging.ts";

export function Palette(): ReactNode {
  const [query, setQuery] = useState("");
  const library = useLibrary(({ entries }) => entries);
  const all = useMemo(() => addables(library), [library]);
  const found = search(all, query);
  const add = (item: Addable): void => {
    addNearby(item);
    setQuery("");
  };
  return (
    <nav className="palette" aria-label="Node palette">
      <input
        id="palette-search"
        type="search"
        placeholder="Add a node  /"
        aria-label="Search nodes"
        autoComplete="off"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={(event) => {
          if (event.key === "Enter" && query.trim() && found.length > 0) add(found[0]);
          if (event.key === "Escape") focusCanvas();
        }}
      />
      <div className="palette-list">
        {found.map((item, index) => {
          const { key, title, category, summary, entry } = item;
          return (
            <Fragment key={key}>
              {query.trim() === "" && category !== found[index - 1]?.category && <h2>{category}</h2>}
              <div className="palette-item">
                <button
                  type="button"
                  title={summary}
                  draggable
                  onDragStart={(event) => startPaletteDrag(item, event)}
                  onDragEnd={endDrag}
                  onClick={() => add(item)}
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
            </Fragment>
          );
        })}
        {found.length === 0 && <p className="help">No node matches.</p>}
      </div>
    </nav>
  );
}
