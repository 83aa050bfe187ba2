import type { ReactNode } from "react";
import { cardOf, INLET, type Level, NEW_PORT } from "../../graph/level.ts";
import { link, socketsFit, unlink } from "../../graph/wiring.ts";
import { sceneNow, siteNow } from "../editor/canvas.ts";
import { edit, useDocument } from "../state/document.ts";

/** A card and all that it feeds, none of which can feed it. */
function downstreamOf({ links }: Level, id: string): Set<string> {
  const found = new Set([id]);
  for (const each of found)
    for (const { from, to } of links) if (cardOf(from) === each) found.add(cardOf(to));
  return found;
}

/** Wiring without a pointer: each input of a card lists the outputs that fit it. */
export function InputWires({ id, heading = "Inputs" }: { id: string; heading?: string }): ReactNode {
  const level = useDocument(() => sceneNow().level);
  const inputs = level.cards.get(id)?.inputs ?? [];
  if (inputs.length === 0) return null;
  const below = downstreamOf(level, id);
  const sources = [...level.cards.values()].filter((card) => !below.has(card.id));
  return (
    <div className="field">
      <h3>{heading}</h3>
      {inputs.map(({ name, label, port }) => {
        const to = `${id}.${name}`;
        const wired = level.links.find((wire) => wire.to === to)?.from;
        const fitting = sources.flatMap((card) =>
          card.outputs.flatMap((output) =>
            socketsFit(output.port, port) ? [`${card.id}.${output.name}`] : [],
          ),
        );
        return (
          <label key={name} className="wire-choice">
            <span>{label[0].toUpperCase() + label.slice(1)}</span>
            <select
              aria-label={`Wire into ${name === NEW_PORT ? "a new port" : name}`}
              value={wired ?? ""}
              onChange={({ target: { value: from } }) =>
                edit((now) => (from ? link(now, siteNow(), { from, to }) : unlink(now, siteNow(), to)))
              }
            >
              <option value="">Not wired</option>
              {[...new Set([...fitting, wired ?? []].flat())].map((from) => (
                <option key={from} value={from}>
                  {from
                    .replace(`${INLET}.${NEW_PORT}`, "A new input of the group")
                    .replace(`${INLET}.`, "Group input ")}
                </option>
              ))}
            </select>
          </label>
        );
      })}
    </div>
  );
}
