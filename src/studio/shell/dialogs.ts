import { create } from "zustand";
import type { Position } from "../../graph/pipeline.ts";
import type { Findable } from "./search.ts";

export interface Choice extends Findable {
  readonly keys?: string;
  run(this: void): void;
}

export type Dialog =
  | { readonly kind: "gallery" | "shortcuts" }
  | { readonly kind: "sweep"; readonly node: string; readonly param: string }
  | {
      readonly kind: "picker";
      readonly label: string;
      readonly choices: readonly Choice[];
      /** Its top left corner on the page. Without one it stands in the middle. */
      readonly at?: Position;
    };

/** The shell's own dialogs, of which one is open at a time. */
export const useDialog = create<{ open: Dialog | null }>(() => ({ open: null }));

export const showDialog = (open: Dialog | null): void => useDialog.setState({ open });
export const closeDialog = (): void => showDialog(null);
