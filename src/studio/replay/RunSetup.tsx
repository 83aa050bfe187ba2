import { FolderTree } from "lucide-react";
import type { ReactNode } from "react";
import { countOf } from "../../data/units.ts";
import { inReadingOrder, slotsOf } from "../../graph/pipeline.ts";
import { readersOf } from "../../graph/slots.ts";
import { catalogue } from "../../nodes/index.ts";
import { chooseFiles } from "../files/browserFiles.ts";
import { SlotFiles } from "../inspector/SlotFiles.tsx";
import { useDocument } from "../state/document.ts";
import { batchSlot, clearResults, makesVolume, startBatch, useBatch } from "./batch.ts";
import { ExposedField } from "./ExposedField.tsx";
import { takeFiles } from "./takeFiles.ts";

/** The slot that the lines go through, one after another. */
function LineSlot({ slot }: { slot: string }): ReactNode {
  const count = useBatch(({ picked }) => picked.length);
  const remark = useBatch((state) => state.remark);
  const byRecipe = useDocument(({ pipeline }) => makesVolume(pipeline));
  const together = useBatch((state) => state.together) ?? byRecipe;
  const clear = (): void => {
    clearResults();
    useBatch.setState({ picked: [], remark: null });
  };
  const setTogether = (checked: boolean): void => {
    useBatch.setState({ together: checked });
    if (count > 0) startBatch();
  };
  return (
    <div className="field">
      <h2>Slot “{slot}”</h2>
      <p className="help">
        {count > 0 ? `${countOf(count, "file")}.` : "Drop a folder, or files with their headers."}
      </p>
      {remark && <p className="remark warning">{remark}</p>}
      <div className="row">
        <button type="button" onClick={() => void chooseFiles({ webkitdirectory: true }).then(takeFiles)}>
          <FolderTree size={15} aria-hidden /> Choose a folder
        </button>
        <button type="button" onClick={() => void chooseFiles({ multiple: true }).then(takeFiles)}>
          Files…
        </button>
        {count > 0 && (
          <button type="button" onClick={clear}>
            Clear
          </button>
        )}
      </div>
      <label className="row">
        <input type="checkbox" checked={together} onChange={(event) => setTogether(event.target.checked)} />
        All lines as one survey
      </label>
    </div>
  );
}

export function RunSetup(): ReactNode {
  const pipeline = useDocument((state) => state.pipeline);
  const first = batchSlot(pipeline);
  const others = slotsOf(pipeline, catalogue).filter((slot) => slot !== first);
  const exposed = inReadingOrder(pipeline.exposed, pipeline, catalogue);
  return (
    <section className="run-setup inspector-body" aria-label="Slots and parameters">
      {pipeline.description && <p className="help">{pipeline.description}</p>}
      {first && <LineSlot slot={first} />}
      {others.map((slot) => {
        const { node, source } = readersOf(pipeline, catalogue).find((reader) => reader.slot === slot) ?? {};
        return (
          node &&
          source && (
            <div key={slot} className="field other-slot" data-slot-of={node.id}>
              <h2>
                Slot “{slot}”, {source.holds === "tables" ? "by the line's name" : "for every line"}
              </h2>
              <SlotFiles id={node.id} slot={slot} source={source} />
            </div>
          )
        );
      })}
      {exposed.map(([name, reference]) => (
        <ExposedField key={name} reference={reference} />
      ))}
      {exposed.length === 0 && (
        <p className="help">This recipe exposes no parameter. Pin one in the editor to set it here.</p>
      )}
    </section>
  );
}
