import { Copy, FileJson, Package } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { messageOf } from "../../data/errors.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { hasLesson } from "../../graph/lesson/read.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { Dialog } from "./Dialog.tsx";
import { boundFiles, downloadShared, linkTo, toShare } from "./sharing.ts";

/** Mail and chat programs often cut an address that is longer. */
const SAFE_LINK_LENGTH = 2000;
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;

interface Shared {
  readonly pipeline: Pipeline;
  readonly link: string;
}

async function prepared(): Promise<Shared> {
  const pipeline = toShare();
  return { pipeline, link: await linkTo(pipeline) };
}

export default function ShareDialog({ onClose }: { onClose(this: void): void }): ReactNode {
  const [shared, setShared] = useState<Shared>();
  const [fault, setFault] = useState("");
  const [copied, setCopied] = useState("");
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    prepared().then(setShared, (error: unknown) => setFault(messageOf(error)));
  }, []);
  const save = (pipeline: Pipeline, as: "file" | "bundle"): void => {
    try {
      downloadShared(pipeline, as);
    } catch (error) {
      setFault(messageOf(error));
    }
  };
  const copy = async (link: string): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(link);
      setCopied("Copied.");
    } catch {
      // A page on plain HTTP has no clipboard.
      setCopied("Press Ctrl+C to copy it.");
    }
  };
  const files = shared ? [...boundFiles(shared.pipeline).values()].flat() : [];
  const megabytes = formatNumber(files.reduce((sum, { bytes }) => sum + bytes.length, 0) / 2 ** 20, 2);
  return (
    <Dialog title="Share" onClose={onClose}>
      {fault && (
        <p className="lesson-note error" role="alert">
          {fault}
        </p>
      )}
      {shared && (
        <>
          <p>
            <b>{shared.pipeline.title}</b>
            {hasLesson(shared.pipeline) && ", from its start and without your answers."}
          </p>
          <h3>As a link</h3>
          <div className="row">
            <input
              ref={field}
              type="text"
              className="spacer"
              aria-label="Link"
              readOnly
              value={shared.link}
            />
            <button type="button" className="primary" onClick={() => void copy(shared.link)}>
              <Copy size={15} aria-hidden /> Copy
            </button>
            <output>{copied}</output>
          </div>
          <p className="muted">
            Everything is in the link itself, after the #, which browsers send to no server.
            {shared.link.length > SAFE_LINK_LENGTH &&
              ` It has ${shared.link.length} characters, and some mail programs cut long links: put it on a course page, or send a file.`}
          </p>
          {LOOPBACK.test(location.hostname) && (
            <p className="lesson-note warning">
              This address works only on this computer. For a class, put the studio on a web host and make the
              link there, or send a file.
            </p>
          )}
          {files.length > 0 && (
            <p className="lesson-note warning">
              A link holds no recordings. To hand yours out, save the bundle.
            </p>
          )}
          <h3>As a file, to drop on the studio</h3>
          <div className="row">
            <button type="button" onClick={() => save(shared.pipeline, "bundle")}>
              <Package size={15} aria-hidden /> Save the bundle
            </button>
            <button type="button" onClick={() => save(shared.pipeline, "file")}>
              <FileJson size={15} aria-hidden /> Save without data
            </button>
            <span className="muted">
              {files.length > 0
                ? `The bundle holds ${countOf(files.length, "data file")}, ${megabytes} MB.`
                : "No recordings are open."}
            </span>
          </div>
        </>
      )}
    </Dialog>
  );
}
