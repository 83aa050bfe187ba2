import { Fragment, type ReactNode } from "react";
import { COMMANDS } from "./commands.ts";
import { closeDialog } from "./dialogs.ts";
import { keysText } from "./keys.ts";
import { Modal } from "./Modal.tsx";

type Line = readonly [what: string, how: string];

/** What is no command: gestures, and the keys of the viewers. */
const GESTURES: Readonly<Record<string, readonly Line[]>> = {
  Selection: [
    ["Select the next node", "Arrows"],
    ["Move the selection", "Shift+Arrows"],
    ["Select several", "Shift+click, Shift+drag"],
  ],
  Pointer: [
    ["Search the nodes that fit", "Drop a wire on nothing"],
    ["Insert a node", "Drop it on a wire"],
    ["Lift a node out of its chain", "Alt+drag"],
    ["Add a node, or open a group", "Double-click"],
    ["Commands", "Right-click"],
  ],
  "Section viewer": [
    ["Move the crosshair", "Arrows"],
    ["Zoom in, out, to all", "+ − 0"],
    ["Measure", "R"],
    ["Toggle a mark", "M"],
    ["Delete a trace", "X"],
    ["Take a trace as a waveform", "W"],
  ],
};

export function ShortcutSheet(): ReactNode {
  const headings = new Set([...COMMANDS.map(({ category }) => category), ...Object.keys(GESTURES)]);
  const linesOf = (heading: string): Line[] => [
    ...COMMANDS.flatMap(({ category, title, keys }): Line[] =>
      keys && category === heading ? [[title, keys]] : [],
    ),
    ...(GESTURES[heading] ?? []),
  ];
  return (
    <Modal title="Shortcuts" className="shortcuts" onClose={closeDialog}>
      <div className="shortcut-lists">
        {Array.from(headings, (heading) => (
          <section key={heading}>
            <h3>{heading}</h3>
            <dl>
              {linesOf(heading).map(([what, how]) => (
                <Fragment key={what}>
                  <dt>{what}</dt>
                  <dd>
                    <kbd>{keysText(how)}</kbd>
                  </dd>
                </Fragment>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Modal>
  );
}
