import { zipSync } from "fflate";
import { type ReactNode, useState } from "react";
import type { PlanDisplay } from "../../../figures/plan/planDisplay.ts";
import type { ParamValues } from "../../../graph/params.ts";
import { builtIn, paramOf } from "../../dock/builtIn.ts";
import { probe } from "../../dock/probe.ts";
import { Setting } from "../../dock/Setting.tsx";
import { download } from "../../files/browserFiles.ts";
import { notify } from "../../state/notices.ts";

interface SaveFormProps {
  /** Of the slices on show, and of what is marked on them. */
  reference: string;
  features?: string;
  level: number;
  display: PlanDisplay;
}

/** Runs an export node on what is shown, without adding it to the graph. */
export function SaveForm({ reference, features, level, display }: SaveFormProps): ReactNode {
  const [format, setFormat] = useState("png");
  const [working, setWorking] = useState(false);
  const button = (label: string, type: string, params: ParamValues, from = reference): ReactNode => {
    const save = async (): Promise<void> => {
      setWorking(true);
      const { value, remarks } = await probe(from, [[builtIn(type), params]]);
      setWorking(false);
      for (const remark of remarks) notify(value ? "info" : "error", remark);
      if (value?.kind !== "files") return;
      if (value.files.length === 1) return download(value.files[0]);
      const entries = Object.fromEntries(value.files.map(({ name, bytes }) => [name, bytes]));
      download({ name: `slices-${params.format as string}.zip`, bytes: zipSync(entries, { level: 0 }) });
    };
    return (
      <button type="button" disabled={working} onClick={() => void save()}>
        {label}
      </button>
    );
  };
  const slices = { ...display, format } as ParamValues;
  return (
    <>
      <Setting
        spec={paramOf("export-slices", "format")}
        value={format}
        onChange={(value) => setFormat(value as string)}
      />
      <div className="row">
        {!["gif", "sheet"].includes(format) &&
          button("Save this slice", "export-slices", { ...slices, slice: level + 1 })}
        {button("Save all slices", "export-slices", slices)}
      </div>
      <div className="row wide">
        <span className="spacer">All levels as one array</span>
        {button("Save NPY", "export-volume", { format: "npy" })}
        {button("Save VTK", "export-volume", { format: "vtk" })}
      </div>
      {features && (
        <div className="row wide">
          <span className="spacer">The marked features</span>
          {button("Save GeoJSON", "export-features", { format: "geojson" }, features)}
          {button("Save DXF", "export-features", { format: "dxf" }, features)}
        </div>
      )}
      <span className="muted wide" role="status">
        {working ? "Writing…" : "Several files come as one ZIP."}
      </span>
    </>
  );
}
