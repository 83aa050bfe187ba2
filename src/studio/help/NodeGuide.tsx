import { ChevronDown, ChevronRight, Eye } from "lucide-react";
import type { ReactNode } from "react";
import type { NodeDefinition } from "../../graph/node.ts";
import { GuideText } from "./GuideText.tsx";
import { useHelp } from "./state.ts";
import "./help.css";

/** In the inspector: folded at first, so that the settings stay in view. */
export function NodeGuide({ definition }: { definition: NodeDefinition }): ReactNode {
  const expanded = useHelp((state) => state.expanded);
  if (!definition.guide) return null;
  const Chevron = expanded ? ChevronDown : ChevronRight;
  return (
    <>
      <div className="row guide-buttons">
        <button
          type="button"
          aria-expanded={expanded}
          onClick={() => useHelp.setState({ expanded: !expanded })}
        >
          <Chevron size={13} aria-hidden /> How it works
        </button>
        <button
          type="button"
          aria-haspopup="dialog"
          onClick={() => useHelp.setState({ example: definition })}
        >
          <Eye size={13} aria-hidden /> See an example
        </button>
      </div>
      {expanded && <GuideText guide={definition.guide} />}
    </>
  );
}
