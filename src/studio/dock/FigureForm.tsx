import { ImageDown } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { NamedBytes } from "../../data/files.ts";
import type { NodeDefinition } from "../../graph/node.ts";
import { type NumberParam, type ParamValues, param } from "../../graph/params.ts";
import { withPipeline } from "../../graph/provenance.ts";
import { download } from "../files/browserFiles.ts";
import { useDocument } from "../state/document.ts";
import { notify } from "../state/notices.ts";
import { useSession } from "../state/session.ts";
import { builtIn, paramOf } from "./builtIn.ts";
import { Popover } from "./Popover.tsx";
import type { Probed } from "./probe.ts";
import { probe } from "./probe.ts";
import { Setting } from "./Setting.tsx";

const onPaper = { unit: "mm", default: 100, max: 2000, help: "Of the whole figure, on paper." };
const SETTINGS = {
  title: paramOf("export", "title"),
  widthMm: param.number({ ...onPaper, label: "Width", min: 80 }),
  heightMm: param.number({ ...onPaper, label: "Height", min: 55 }),
  dpi: paramOf<NumberParam>("export", "dpi"),
};

/** The page shows only the figure while it is printed. */
function print({ bytes }: NamedBytes): void {
  document.querySelector(".print-sheet")?.remove();
  const sheet = new DOMParser().parseFromString(
    new TextDecoder().decode(bytes),
    "image/svg+xml",
  ).documentElement;
  sheet.classList.add("print-sheet");
  document.body.append(sheet);
  window.addEventListener("afterprint", () => sheet.remove(), { once: true });
  // The embedded picture must be decoded before the page is laid out for paper.
  const image = sheet.querySelector("image");
  if (image) image.addEventListener("load", () => window.print(), { once: true });
  else window.print();
}

/** Runs an export node with these parameters. */
export type DrawFigure = (this: void, params: ParamValues) => Promise<Probed>;

/** Runs Export on a result, after any other nodes. */
export function exportOf(reference: string, ...before: [type: string, params?: ParamValues][]): DrawFigure {
  return (params) =>
    probe(reference, [
      ...before.map(([type, own]): [NodeDefinition, ParamValues?] => [builtIn(type), own]),
      [builtIn("export"), params],
    ]);
}

/** The button that saves or prints the present view. */
export function SaveFigure({ draw }: { draw: DrawFigure }): ReactNode {
  return (
    <Popover icon={ImageDown} label="Save or print a figure">
      <FigureForm draw={draw} />
    </Popover>
  );
}

function FigureForm({ draw }: { draw: DrawFigure }): ReactNode {
  const figure = useSession((state) => state.figure);
  const [working, setWorking] = useState(false);
  const { title, dpi } = figure;
  const [widthPx, heightPx] = [figure.widthMm, figure.heightMm].map((mm) => Math.round((mm / 25.4) * dpi));
  const button = (label: string, format: string, deliver: (file: NamedBytes) => void): ReactNode => {
    const make = async (): Promise<void> => {
      setWorking(true);
      const { pipeline } = useDocument.getState();
      const { value, remarks } = await draw({ name: "figure", format, title, dpi, widthPx, heightPx });
      setWorking(false);
      for (const remark of remarks) notify(value ? "info" : "error", remark);
      if (value?.kind === "files") deliver(await withPipeline(value.files[0], pipeline));
    };
    return (
      <button type="button" disabled={working} onClick={() => void make()}>
        {label}
      </button>
    );
  };
  return (
    <>
      {(["title", "widthMm", "heightMm", "dpi"] as const).map((name) => (
        <Setting
          key={name}
          spec={SETTINGS[name]}
          value={figure[name]}
          onChange={(value) => useSession.setState({ figure: { ...figure, [name]: value } })}
        />
      ))}
      <div className="row wide">
        <span className="muted spacer">
          {working ? "Drawing…" : `The present view, at ${widthPx} × ${heightPx} px`}
        </span>
        {button("Save PNG", "png", download)}
        {button("Save SVG", "svg", download)}
        {button("Print", "svg", print)}
      </div>
    </>
  );
}
