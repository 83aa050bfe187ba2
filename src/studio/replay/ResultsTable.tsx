import { FolderDown } from "lucide-react";
import { memo, type ReactNode, useMemo, useState } from "react";
import { baseName } from "../../data/files.ts";
import { folderOf } from "../../replay/companions.ts";
import { Modal } from "../shell/Modal.tsx";
import { type Line, useBatch } from "./batch.ts";

function Status({ name, share, result }: Line): ReactNode {
  if (result)
    return (
      <span className={`run-status ${result.run.status === "ok" ? "info" : "error"}`}>
        {result.run.status}
      </span>
    );
  return share === undefined ? (
    <span className="muted">not run yet</span>
  ) : (
    <progress value={share} aria-label={name} />
  );
}

const Row = memo(function Row({
  line,
  keys,
  onShow,
}: {
  line: Line;
  keys: string;
  onShow(this: void, line: Line): void;
}): ReactNode {
  const { name, result, pictures = [], derived } = line;
  const { errors = [], warnings = [] } = result?.run ?? {};
  return (
    <tr data-line={name}>
      <th scope="row">
        {baseName(name)}
        <div className="help">{folderOf(name)}</div>
        <Status {...line} />
      </th>
      <td className="run-picture">
        {pictures.length > 0 && (
          <button type="button" title="Show it large" onClick={() => onShow(line)}>
            <img
              src={pictures[0].url}
              alt={`The figure of ${baseName(name)}`}
              loading="lazy"
              decoding="async"
            />
          </button>
        )}
      </td>
      <td className="run-remarks">
        {[...new Set([...errors, ...warnings])].map((text) => (
          <p key={text} className={`remark ${errors.includes(text) ? "error" : "warning"}`}>
            {text}
          </p>
        ))}
      </td>
      {(JSON.parse(keys) as string[]).map((key) => (
        <td key={key} className="run-value" data-value={key}>
          {derived?.get(key)?.text.replace(/(?<=\d) /g, "\u00a0")}
        </td>
      ))}
    </tr>
  );
});

function Figures({ line, onClose }: { line: Line; onClose(this: void): void }): ReactNode {
  return (
    <Modal title={line.name} className="run-figures" onClose={onClose}>
      <div className="modal-body" role="group" aria-label="Figures" tabIndex={0}>
        {line.pictures?.map(({ path, url }) => (
          <img key={path} src={url} alt={path} loading="lazy" />
        ))}
      </div>
    </Modal>
  );
}

/** A row for each line. Each derived value has a column, exposed ones first, so that an odd line stands out. */
export function ResultsTable(): ReactNode {
  const lines = useBatch((state) => state.lines);
  const [large, setLarge] = useState<Line>();
  const columns = useMemo(
    () =>
      [...new Map(lines.flatMap(({ derived = [] }) => [...derived]))].sort(
        ([, a], [, b]) => Number(b.exposed) - Number(a.exposed),
      ),
    [lines],
  );
  if (lines.length === 0)
    return (
      <div className="empty run-empty">
        <FolderDown size={44} strokeWidth={1.25} aria-hidden />
        <h2>Drop a folder of recordings here</h2>
        <p>
          Each line goes through this recipe, and the results download as one ZIP. Your files stay on this
          computer.
        </p>
      </div>
    );
  // As text, so that the rows stay as they are while the columns do.
  const keys = JSON.stringify(columns.map(([key]) => key));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and the keyboard must be able to do that
    <div className="run-table" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Line</th>
            <th>Figure</th>
            <th>Warnings</th>
            {columns.map(([key, { step, label }]) => (
              <th key={key} className="run-value">
                <div className="help">{step}</div>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {lines.map((line) => (
            <Row key={line.folder} line={line} keys={keys} onShow={setLarge} />
          ))}
        </tbody>
      </table>
      {large && <Figures line={large} onClose={() => setLarge(undefined)} />}
    </div>
  );
}
