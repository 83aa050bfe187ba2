import { ChevronDown, ChevronRight } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { findGroup } from "../../graph/groups.ts";
import { findNode } from "../../graph/pipeline.ts";
import { search } from "../shell/search.ts";
import { useDocument } from "../state/document.ts";
import { useLibrary } from "../storage/library.ts";
import { type Addable, addables } from "./addable.ts";
import { addNearby, selectedCard } from "./adding.ts";
import { focusCanvas } from "./canvas.ts";
import { titleOf } from "./nodeText.ts";
import { fits, fittingFirst, inOrderOfUse, type Lead, shelvesOf } from "./offer.ts";
import { PaletteItem } from "./PaletteItem.tsx";
import "./palette.css";

function leadNow(): Lead | undefined {
  const [card, { pipeline }] = [selectedCard(), useDocument.getState()];
  if (!card || card.outputs.length === 0) return undefined;
  const node = findNode(pipeline, card.id);
  const title = node ? titleOf(node) : (findGroup(pipeline, card.id)?.title ?? card.id);
  return { outputs: card.outputs, title, type: node?.type };
}

/** It changes with the selection, and not at each step of a drag. */
function useLead(): Lead | undefined {
  const identity = useDocument(({ pipeline, selected }) => {
    const item =
      selected.length === 1 && (findNode(pipeline, selected[0]) ?? findGroup(pipeline, selected[0]));
    return item ? `${item.id} ${item.title}` : "";
  });
  return useMemo(() => (identity ? leadNow() : undefined), [identity]);
}

export function Palette(): ReactNode {
  const [query, setQuery] = useState("");
  const [unfolded, setUnfolded] = useState<Readonly<Record<string, boolean | undefined>>>({});
  const library = useLibrary(({ entries }) => entries);
  const lead = useLead();
  const all = useMemo(() => addables(library), [library]);
  const shelves = useMemo(() => shelvesOf(all, lead), [all, lead]);
  const found = query.trim() ? search(fittingFirst(inOrderOfUse(all), lead), query) : undefined;
  const add = (item: Addable): void => {
    addNearby(item);
    setQuery("");
  };
  const listed = (items: readonly Addable[]): ReactNode =>
    items.map((item) => (
      <PaletteItem key={item.key} item={item} fits={!lead || fits(lead, item)} onAdd={add} />
    ));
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
          if (event.key === "Enter" && found?.length) add(found[0]);
          if (event.key === "Escape") focusCanvas();
        }}
      />
      {/* A new list starts at its top, where the nodes that fit are. */}
      <div className="palette-list" key={found ? query : lead?.outputs[0].port?.kinds.join()}>
        {found
          ? listed(found)
          : shelves.map(({ key, title, items, startsOpen }) => {
              const open = unfolded[key] ?? startsOpen;
              const Chevron = open ? ChevronDown : ChevronRight;
              return (
                <div key={key} className="palette-shelf">
                  <h2>
                    <button
                      type="button"
                      aria-expanded={open}
                      onClick={() => setUnfolded({ ...unfolded, [key]: !open })}
                    >
                      <Chevron size={12} aria-hidden />
                      <span>{title}</span>
                      {!open && <small>{items.length}</small>}
                    </button>
                  </h2>
                  {open && listed(items)}
                </div>
              );
            })}
        {found?.length === 0 && <p className="help">No node matches.</p>}
      </div>
    </nav>
  );
}
