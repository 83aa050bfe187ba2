import { Presentation, Workflow } from "lucide-react";
import { type ReactNode, useState } from "react";
import { togglePresentation } from "./presentation.ts";

export function PresentingButtons(): ReactNode {
  const [hidden, setHidden] = useState(false);
  return (
    <>
      <button
        type="button"
        className="for-talks"
        data-graph-hidden={hidden}
        onClick={() => setHidden(!hidden)}
      >
        <Workflow size={15} aria-hidden /> {hidden ? "Show the graph" : "Hide the graph"}
      </button>
      <button type="button" className="for-talks" onClick={togglePresentation}>
        <Presentation size={15} aria-hidden /> Stop presenting
      </button>
    </>
  );
}
