// A file is written under a hidden name, and gets its own only when it is whole.
import { randomUUID } from "node:crypto";
import { closeSync, openSync, rmSync, writeFile } from "node:fs";
import { mkdir, readdir, rename, rm, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";

const HOST = hostname().replace(/\W/g, "_").slice(0, 64);
const PARTIAL = /^\.groundwire-(\w*)-(\d+)-[\da-f-]+\.part$/;
/** A file that another computer is writing would have been touched since. */
const ABANDONED_MS = 30_000;

const underWay = new Set<string>();

process.once("exit", () => {
  for (const partial of underWay) rmSync(partial, { force: true });
});

export async function writeWhole(path: string, bytes: Uint8Array | string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const partial = join(dirname(path), `.groundwire-${HOST}-${process.pid}-${randomUUID()}.part`);
  // Made at once, so that it cannot appear after the exit handler has run.
  const file = openSync(partial, "wx");
  underWay.add(partial);
  try {
    await promisify(writeFile)(file, bytes).finally(() => closeSync(file));
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw error;
  } finally {
    underWay.delete(partial);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

/** Removes what a process that was killed outright left in a folder. */
export async function sweepPartials(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch((): string[] => [])) {
    const [, host, pid] = PARTIAL.exec(name) ?? [];
    if (!pid) continue;
    const path = join(folder, name);
    const touchedMs = (await stat(path).catch(() => null))?.mtimeMs ?? 0;
    if (host === HOST ? !isRunning(Number(pid)) : Date.now() - touchedMs > ABANDONED_MS)
      await rm(path, { force: true }).catch(() => {});
  }
}
