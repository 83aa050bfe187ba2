import { create } from "zustand";
import type { NodeDefinition } from "../../graph/node.ts";

interface HelpState {
  /** The inspector shows the guide. It stays so from node to node. */
  readonly expanded: boolean;
  /** The node whose example is open. */
  readonly example: NodeDefinition | null;
}

export const useHelp = create<HelpState>(() => ({ expanded: false, example: null }));
