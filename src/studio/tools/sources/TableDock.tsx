import { type ReactNode, useMemo } from "react";
import { InputError } from "../../../data/errors.ts";
import { baseName, type InputFile } from "../../../data/files.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { namesOf, type Roles, rolesOf } from "../../../io/position/columnRoles.ts";
import type { Delimited } from "../../../io/position/delimited.ts";
import type { Role } from "../../../io/position/headings.ts";
import { previewTable } from "../../../io/position/preview.ts";
import { catalogue } from "../../../nodes/index.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useDocument } from "../../state/document.ts";
import { useSession } from "../../state/session.ts";
import { setParams } from "../shared/setParams.ts";
import "./sources.css";

const SHOWN_ROWS = 12;

const ROLE_LABELS: Record<Role, string> = {
  x: "x (easting)",
  y: "y (northing)",
  z: "Elevation",
  longitude: "Longitude",
  latitude: "Latitude",
  distance: "Distance",
  trace: "Trace",
  time: "Time of day",
  quality: "Fix quality",
};

/** The node's own pane says what is wrong. */
function unlessRefused<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function RoleTable({
  id,
  given,
  file,
  table,
}: {
  id: string;
  given: string;
  file: InputFile;
  table: Delimited;
}): ReactNode {
  const roles: Roles = unlessRefused(() => rolesOf(table, given)) ?? rolesOf(table, "auto");
  const indices = [...Array(roles.width).keys()];
  const title = (index: number): string => table.heading?.[index] || `Column ${index + 1}`;
  const tieAt = (index: number): Role | undefined =>
    roles.ties.find((tie) => tie.indices.includes(index))?.role;
  return (
    <section className="pane table-roles" aria-label="Columns">
      <div className="pane-head">
        <h2>First rows</h2>
        <span className="muted">{baseName(file.name)}</span>
        {given !== "auto" && (
          <button type="button" className="link" onClick={() => setParams(id, { columns: "auto" })}>
            Go by the headings
          </button>
        )}
      </div>
      <div className="table-rows nokey" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {indices.map((index) => (
                <th key={index} scope="col">
                  {title(index)}
                  <select
                    aria-label={`Role of ${title(index)}`}
                    aria-invalid={tieAt(index) !== undefined}
                    value={roles.columns.find((column) => column.index === index)?.role ?? ""}
                    onChange={({ target }) =>
                      setParams(id, {
                        columns: namesOf(roles, given, index, (target.value || null) as Role | null),
                      })
                    }
                  >
                    <option value="">
                      {tieAt(index)
                        ? "Choose…"
                        : roles.columns.some(({ sideIndex }) => sideIndex === index)
                          ? "Hemisphere"
                          : "Not used"}
                    </option>
                    {Object.entries(ROLE_LABELS).map(([role, label]) => (
                      <option key={role} value={role}>
                        {label}
                      </option>
                    ))}
                  </select>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.head.slice(0, SHOWN_ROWS).map(({ line, cells }) => (
              <tr key={line}>
                {indices.map((index) => (
                  <td key={index}>{cells[index]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}

/** The file's first rows with a role over each column, beside what was read. They show even if the node fails. */
export function TableDock({ node }: { node: PipelineNode }): ReactNode {
  const files = useDocument(({ bindings }) => bindings.get(node.params.slot as string));
  const member = useSession((state) => state.member);
  const sets = catalogue.get(node.type)?.source?.group(files ?? []) ?? [];
  const file = sets.at(Math.min(member, sets.length - 1))?.[0];
  const table = useMemo(() => file && unlessRefused(() => previewTable(file)), [file]);
  return (
    <>
      {file && table && (
        <RoleTable id={node.id} given={node.params.columns as string} file={file} table={table} />
      )}
      <Pane node={node} reference={node.id} />
    </>
  );
}
