import type { ReactNode } from "react";
import { chooseFiles } from "../files/browserFiles.ts";
import { openFiles } from "../files/open.ts";
import { skipMissing } from "../files/placing.ts";
import { useSession } from "../state/session.ts";

const MOST_LISTED = 8;

/** Asks for missing companion files by name. It is not modal, so they can still be dropped anywhere. */
export function MissingFiles(): ReactNode {
  const waiting = useSession((state) => state.waiting);
  if (!waiting) return null;
  const { missing, files } = waiting;
  return (
    <dialog open className="ask" aria-labelledby="ask-title">
      <h2 id="ask-title">
        {missing.length === 1 ? "One more file is needed" : `${missing.length} more files are needed`}
      </h2>
      <p>
        {files.length === 1
          ? `${files[0].name} is only half of a recording.`
          : "Some of these recordings come as two files."}{" "}
        Drop or choose:
      </p>
      <ul>
        {missing.slice(0, MOST_LISTED).map((name) => (
          <li key={name}>{name}</li>
        ))}
        {missing.length > MOST_LISTED && <li>and {missing.length - MOST_LISTED} more</li>}
      </ul>
      <div className="row">
        <button
          type="button"
          className="primary"
          autoFocus
          onClick={() => void chooseFiles({ multiple: true }).then(openFiles)}
        >
          Choose…
        </button>
        <button type="button" onClick={() => void skipMissing()}>
          {files.length > missing.length ? "Go on without" : "Cancel"}
        </button>
      </div>
    </dialog>
  );
}
