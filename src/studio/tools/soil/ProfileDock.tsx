import { type ReactNode, useState } from "react";
import { rowCount } from "../../../data/table.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { Pane } from "../../dock/Pane.tsx";
import { TableRows } from "../../dock/TableRows.tsx";
import { Tabs } from "../../dock/Tabs.tsx";
import { useShown, useStatus } from "../../state/engine.ts";
import { ChartPane } from "../shared/ChartPane.tsx";
import { setParams } from "../shared/setParams.ts";

const OF_ONE = { acceptable: "Acceptable set", fit: "Fit", rows: "Table", steps: "Steps" };
const OF_LINE = { profile: "Profile", ...OF_ONE };

/** The three parameters along the line, each in the band of its acceptable values, and the details of one trace. */
export function ProfileDock({ node }: { node: PipelineNode }): ReactNode {
  const [chosen, choose] = useState("profile");
  const { value } = useShown(`${node.id}.table`);
  const { warnings } = useStatus(node.id);
  const table = value?.kind === "table" ? value : undefined;
  const options = table && rowCount(table) === 1 ? OF_ONE : OF_LINE;
  const tab = chosen in options ? chosen : "acceptable";
  const shared = {
    node,
    reference: `${node.id}.${tab === "profile" || tab === "rows" ? "table" : tab}`,
    controls: <Tabs label="Outputs" options={options} value={tab} onChange={choose} />,
  };
  const textIn = (name: string, row: number): string | null =>
    table?.columns.find((column) => column.name === name)?.values[row] as string | null;
  const remarkAt = (row: number): string | null => {
    const [flag, beyond] = [textIn("flag", row), textIn("rangeGoesOn", row)];
    return flag ? `Flagged: ${flag}` : beyond && `The range may go on to ${beyond}`;
  };
  const inspect = (trace: number): void => {
    setParams(node.id, { detailTrace: trace });
    choose("acceptable");
  };
  if (tab === "profile") {
    const hint =
      "The band holds every acceptable soil, and red marks a flagged trace. Click a trace for its details.";
    const isEmpty = table?.columns
      .find(({ name }) => name === "permittivity")
      ?.values.every((cell) => cell === null);
    return (
      <ChartPane {...shared} hint={hint} remarkAt={remarkAt} onPick={inspect}>
        {isEmpty && (
          <div className="banner warning">
            <p>{warnings.join(" ")}</p>
          </div>
        )}
      </ChartPane>
    );
  }
  if (tab === "fit") return <ChartPane {...shared} />;
  return (
    <Pane
      {...shared}
      body={(shown, heading) => (
        <>
          <div className="pane-head">{heading}</div>
          {shown.kind === "table" && <TableRows table={shown} />}
        </>
      )}
    />
  );
}
