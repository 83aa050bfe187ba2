// A tab holds a lock on the draft that it writes. The browser frees it when the tab closes or crashes.
const PREFIX = "groundwire.work.";
const OWN_KEY = "groundwire.work";
/** After a reload, the page before may still be letting go. */
const HANDOVER_MS = 300;

/** Pages served over plain HTTP from another computer have none. */
const locks: LockManager | undefined = navigator.locks;
let letGo: (() => void) | undefined;

/** Trades this tab's lock for that of another draft. False if another tab may be writing that one. */
export function claim(id: string): Promise<boolean> {
  letGo?.();
  const released = new Promise<void>((release) => {
    letGo = release;
  });
  return new Promise((answer) => {
    if (!locks) return answer(false);
    const options =
      id === ownDraftId() ? { signal: AbortSignal.timeout(HANDOVER_MS) } : { ifAvailable: true };
    locks
      .request(PREFIX + id, options, (lock) => {
        answer(lock !== null);
        return lock && released;
      })
      .catch(() => answer(false));
  });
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
