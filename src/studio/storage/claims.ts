// A tab holds a lock on the draft that it writes. The browser frees it when the tab closes or crashes.
const PREFIX = "groundwire.work.";
const OWN_KEY = "groundwire.work";
/** The page before may still be letting go. A duplicated tab waits in vain, so only a reload waits long. */
const HANDOVER_MS = 300;
const RELOAD_HANDOVER_MS = 3000;

/** Pages served over plain HTTP from another computer have none. */
const locks: LockManager | undefined = navigator.locks;
let letGo: (() => void) | undefined;

const wasReloaded = (): boolean =>
  (performance.getEntriesByType("navigation") as PerformanceNavigationTiming[]).at(0)?.type === "reload";

/** Trades this tab's lock for that of another draft. False if another tab may be writing that one. */
export async function claim(id: string): Promise<boolean> {
  const isOwn = id === ownDraftId();
  letGo?.();
  const released = new Promise<void>((release) => {
    letGo = release;
  });
  const request = (options: LockOptions): Promise<boolean> =>
    new Promise((answer) => {
      if (!locks) return answer(false);
      locks
        .request(PREFIX + id, options, (lock) => {
          answer(lock !== null);
          return lock && released;
        })
        .catch(() => answer(false));
    });
  // A free lock is taken without a time limit, which a busy computer would overrun.
  if (await request({ ifAvailable: true })) return true;
  return isOwn && request({ signal: AbortSignal.timeout(wasReloaded() ? RELOAD_HANDOVER_MS : HANDOVER_MS) });
}

/** The drafts that are open in any tab. */
export async function claimedIds(): Promise<string[]> {
  const { held = [] } = (await locks?.query().catch(() => undefined)) ?? {};
  return held.flatMap(({ name }) => (name?.startsWith(PREFIX) ? [name.slice(PREFIX.length)] : []));
}

/** The draft that this tab had before it was reloaded. */
export function ownDraftId(): string | null {
  try {
    return sessionStorage.getItem(OWN_KEY);
  } catch {
    return null;
  }
}

export function setOwnDraftId(id: string): void {
  try {
    sessionStorage.setItem(OWN_KEY, id);
  } catch {
    // A reload then opens the newest draft.
  }
}
