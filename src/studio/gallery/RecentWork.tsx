import { Download, X } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { baseName } from "../../data/files.ts";
import { loadPipeline } from "../../graph/load.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { shortName } from "../editor/nodeText.ts";
import { closeDialog } from "../shell/dialogs.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { search } from "../shell/search.ts";
import { draftsNow, openDraft, useDraft } from "../state/draft.ts";
import { claimedIds } from "../storage/claims.ts";
import { type Draft, removeDraft } from "../storage/drafts.ts";
import { removeUnused } from "../storage/keptFiles.ts";
import { pictureOf } from "../storage/pictures.ts";
import { downloadDraft } from "../storage/readDraft.ts";
import { Sketch } from "./Sketch.tsx";

const FIRST_SHOWN = 5;
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

const namesIn = ({ files }: Draft): string[] =>
  files.flatMap(([, each]) => each.map(({ name }) => baseName(name)));

function readable(text: string): Pipeline | undefined {
  try {
    return loadPipeline(text, catalogue);
  } catch {
    return undefined;
  }
}

function Picture({ draft: { id, pipeline: text } }: { draft: Draft }): ReactNode {
  const pipeline = useMemo(() => readable(text), [text]);
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    const made = pictureOf(id).then((blob) => blob && URL.createObjectURL(blob));
    void made.then(setAddress);
    return () => void made.then((url) => url && URL.revokeObjectURL(url));
  }, [id]);
  if (!pipeline) return <span className="empty">This version cannot open it.</span>;
  return address ? <img src={address} alt="" /> : <Sketch pipeline={pipeline} />;
}

function DraftTile({
  draft,
  openIn,
  onRemove,
}: {
  draft: Draft;
  openIn?: string;
  onRemove(this: void): void;
}): ReactNode {
  const [asking, setAsking] = useState(false);
  const names = namesIn(draft);
  const open = (): void => {
    closeDialog();
    void openDraft(draft.id);
  };
  return (
    <li data-draft={draft.id}>
      <button type="button" className="tile" onClick={open}>
        <span className="cover">
          <Picture draft={draft} />
        </span>
        <b>{draft.title}</b>
        <span className="help" title={names.join("\n")}>
          {names.length === 0 ? "No files" : shortName(names[0], 28)}
          {names.length > 1 && ` and ${names.length - 1} more`}
        </span>
        <span className="help">{openIn ? `Open in ${openIn}` : WHEN.format(draft.savedAt)}</span>
      </button>
      <div className="tile-actions">
        <IconButton icon={Download} label={`Download ${draft.title}`} onClick={() => downloadDraft(draft)} />
        {asking && (
          <button type="button" className="error" onClick={onRemove}>
            Remove for good
          </button>
        )}
        {!openIn && (
          <IconButton
            icon={X}
            label={asking ? "Keep it" : `Remove ${draft.title}`}
            onClick={() => setAsking(!asking)}
          />
        )}
      </div>
    </li>
  );
}

export function RecentWork({ query }: { query: string }): ReactNode {
  const [drafts, setDrafts] = useState(draftsNow);
  const [claimed, setClaimed] = useState<readonly string[]>([]);
  const [all, showAll] = useState(false);
  const own = useDraft(({ id }) => id);
  useEffect(() => {
    void claimedIds().then(setClaimed);
  }, []);
  const remove = (id: string): void => {
    removeDraft(id);
    setDrafts(draftsNow());
    // What cannot be removed now goes when files are next opened.
    removeUnused().catch(() => {});
  };
  const found = search(
    drafts.map((draft) => ({ ...draft, key: "", keywords: namesIn(draft).join(" ") })),
    query,
  );
  if (found.length === 0) return null;
  return (
    <section aria-label="Recent work">
      <div className="row">
        <h3>Recent work</h3>
        {!all && found.length > FIRST_SHOWN && (
          <button type="button" className="link" onClick={() => showAll(true)}>
            Show all {found.length}
          </button>
        )}
      </div>
      <ul className="tiles">
        {found.slice(0, all ? undefined : FIRST_SHOWN).map((draft) => (
          <DraftTile
            key={draft.id}
            draft={draft}
            openIn={draft.id === own ? "this tab" : claimed.includes(draft.id) ? "another tab" : undefined}
            onRemove={() => remove(draft.id)}
          />
        ))}
      </ul>
    </section>
  );
}
