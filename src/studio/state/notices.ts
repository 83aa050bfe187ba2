import { create } from "zustand";
import { messageOf } from "../../data/errors.ts";

export interface Notice {
  readonly kind: "error" | "info";
  readonly text: string;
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
export function notify(kind: Notice["kind"], text: string): void {
  const notice = { kind, text };
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((each) => each.text !== text), notice].slice(-MOST),
  }));
  if (kind === "info") setTimeout(() => dismiss(notice), INFO_MS);
}

export function notifyError(error: unknown): void {
  notify("error", messageOf(error));
}
