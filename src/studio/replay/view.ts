import { create } from "zustand";

/** An address that ends in ?run opens with the Run view, for people who only replay. */
export const useRunView = create<{ open: boolean }>(() => ({
  open: new URLSearchParams(location.search).has("run"),
}));

export function showRunView(open: boolean): void {
  useRunView.setState({ open });
}
