import type { ReactNode } from "react";
import { create } from "zustand";
import type { Section } from "../../../data/section.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { builtIn } from "../../dock/builtIn.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useShown, useStatus } from "../../state/engine.ts";
import { type HeaderRow, rowsInUse, valueText } from "./headerRows.ts";

const editMetadata = builtIn("edit-metadata");

/** Whether the header is open, by node type. */
const useOpen = create<Record<string, boolean | undefined>>(() => ({ [editMetadata.type]: true }));

function Rows({
  title,
  rows,
  edited = [],
}: {
  title: string;
  rows: readonly HeaderRow[];
  edited?: readonly string[];
}): ReactNode {
  return (
    <table>
      <caption>{title}</caption>
      <tbody>
        {rows.map((row, index) => (
          <tr key={`${index} ${row.name}`}>
            <th scope="row">{row.name}</th>
            <td className={row.value === null ? "muted" : undefined}>
              {valueText(row)} {row.assumed && <mark>assumed</mark>}
              {edited.includes(row.param ?? "") && <mark className="edited">edited</mark>}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Header({ node, section }: { node: PipelineNode; section: Section }): ReactNode {
  const skipped = "Edited" in useStatus(node.id).notes;
  const edited = Object.entries(editMetadata.params).flatMap(([name, spec]) =>
    node.type === editMetadata.type && !skipped && node.params[name] !== spec.default ? name : [],
  );
  const { source } = section;
  const assumed = source?.header.filter((field) => field.assumed) ?? [];
  return (
    <aside className="header-view nokey" aria-label="Header" tabIndex={0}>
      {assumed.length > 0 && <Rows title="Not stated by the file" rows={assumed} />}
      <Rows title="In use" rows={rowsInUse(section)} edited={edited} />
      {source && (
        <Rows
          title={`As ${source.name} states it`}
          rows={[
            { name: "Format", value: source.format },
            ...source.header.filter((field) => !field.assumed),
          ]}
        />
      )}
    </aside>
  );
}

/** A section, with its header beside it on demand. */
export function HeaderDock({ node }: { node: PipelineNode }): ReactNode {
  const { value } = useShown(node.id);
  const open = useOpen((state) => state[node.type] ?? false);
  return (
    <>
      <Pane node={node} reference={node.id} />
      {value?.kind === "section" && (
        <>
          <button
            type="button"
            className="header-toggle"
            aria-expanded={open}
            onClick={() => useOpen.setState({ [node.type]: !open })}
          >
            Header
          </button>
          {open && <Header node={node} section={value} />}
        </>
      )}
    </>
  );
}
