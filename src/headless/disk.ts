import { randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError, messageOf } from "../data/errors.ts";

/** Node reads no larger file in one piece. */
export const MAX_FILE_BYTES = 2 ** 31 - 1;

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder. Check the path",
  EACCES: "permission is denied. Check who may use it",
  EPERM: "permission is denied. Check who may use it",
  EISDIR: "it is a folder. Name a file",
  ENOTDIR: "part of the path is a file, not a folder. Check the path",
  EEXIST: "a file is in the way of its folder. Choose another place",
  ENOSPC: "the disk is full. Free some space",
  EROFS: "the disk is read-only. Choose another place",
};

export function diskError(action: "read" | "write", path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(
    `Cannot ${action} ${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}.`,
  );
}

export async function readBytes(path: string, limitBytes: number = MAX_FILE_BYTES): Promise<Uint8Array> {
  try {
    const { size } = await stat(path);
    if (size > limitBytes) {
      throw new InputError(
        `${path} is ${Math.round(size / 2 ** 20)} MB, over the limit of ${Math.round(limitBytes / 2 ** 20)} MB. Split it, or check that it is the right file.`,
      );
    }
    const buffer = await readFile(path);
    return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
  } catch (error) {
    throw diskError("read", path, error);
  }
}

/** The same for every name of one file, through links and letter case; null if there is no such file. */
async function identityOf(path: string): Promise<string | null> {
  const stats = await stat(path, { bigint: true }).catch(() => null);
  return stats && `${stats.dev}:${stats.ino}`;
}

/** Writes files whole or not at all, and never over an input. */
export class SafeWriter {
  private readonly inputs = new Set<string | null>();

  async protect(paths: readonly string[]): Promise<void> {
    for (const path of paths) this.inputs.add(await identityOf(path));
  }

  async check(path: string): Promise<void> {
    const identity = await identityOf(path);
    if (identity && this.inputs.has(identity)) {
      throw new InputError(
        `${path} is an input, and an input is never overwritten. Choose another name or folder for the output.`,
      );
    }
  }

  async write(path: string, bytes: Uint8Array | string): Promise<void> {
    await this.check(path);
    const partial = join(dirname(path), `.${basename(path).slice(0, 64)}.${randomUUID()}.part`);
    try {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(partial, bytes);
      await rename(partial, path);
    } catch (error) {
      await rm(partial, { force: true }).catch(() => {});
      throw diskError("write", path, error);
    }
  }
}
