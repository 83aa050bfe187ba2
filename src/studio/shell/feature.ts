import type { ComponentType } from "react";
import type { NamedBytes } from "../../data/files.ts";

interface Command {
  readonly label: string;
  run(this: void): void;
}

/** A part of the studio beside the editor. The shell gives it its places, and knows nothing else of it. */
export interface Feature {
  readonly Toolbar?: ComponentType;
  /** Always mounted after the workspace, for dialogs and for views that cover it. */
  readonly Overlay?: ComponentType;
  /** Always mounted as the workspace's first column. */
  readonly Aside?: ComponentType;
  /** Listed in the command palette. */
  readonly commands?: readonly Command[];
  /** Called before the first render, and before a draft is restored. */
  start?(this: void): void | Promise<void>;
  /** Offered each opened file before it is taken for a recording. True if it dealt with it. */
  open?(this: void, file: NamedBytes): Promise<boolean>;
}

let installed: [name: string, feature: Feature][] = [];

/** Features use the shell, so the shell cannot import them. The entry point hands them over. */
export function installFeatures(all: Readonly<Record<string, Feature>>): void {
  installed = Object.entries(all);
}

export const features = (): readonly [name: string, feature: Feature][] => installed;
