import { create } from "zustand";
import { messageOf } from "../../data/errors.ts";

export interface Notice {
  readonly kind: "error" | "info";
  readonly text: string;
  /** A button beside the text. */
  readonly action?: { readonly label: string; run(this: void): void };
}

const INFO_MS = 6000;
const MOST = 4;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((each) => each !== notice) }));
}

export function dismissAll(): void {
  useNotices.setState({ notices: [] });
}

/** An error stays until it is dismissed. */
export function notify(kind: Notice["kind"], text: string, action?: Notice["action"]): void {
  const notice = { kind, text, action };
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((each) => each.text !== text), notice].slice(-MOST),
  }));
  if (kind === "info") setTimeout(() => dismiss(notice), action ? 2 * INFO_MS : INFO_MS);
}

export function notifyError(error: unknown): void {
  notify("error", messageOf(error));
}
