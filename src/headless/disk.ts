import type { Stats } from "node:fs";
import { type FileHandle, open, realpath, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError, messageOf } from "../data/errors.ts";
import { allocateBytes } from "../data/samples.ts";
import { writeWhole } from "./partials.ts";

/** Node reads no larger file in one piece. */
const MAX_FILE_BYTES = 2 ** 31 - 1;

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder. Check the path",
  EACCES: "permission is denied. Check who may use it",
  EPERM: "permission is denied. Check who may use it",
  EISDIR: "it is a folder. Name a file",
  ENOTDIR: "part of the path is a file, not a folder. Check the path",
  EEXIST: "a file is in the way of its folder. Choose another place",
  ENOSPC: "the disk is full. Free some space",
  EDQUOT: "your share of the disk is used up. Free some space",
  EFBIG: "the disk allows no file this large. Choose another place",
  ENAMETOOLONG: "its name is too long. Choose a shorter one",
  EROFS: "the disk is read-only. Choose another place",
};

export function diskError(action: "read" | "write", path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(
    `Cannot ${action} ${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}.`,
  );
}

const stampFrom = ({ size, mtimeMs }: Stats): string => `${size} ${mtimeMs}`;

/** It changes when the file does. Null if there is no such file, or it is a folder. */
export async function stampOf(path: string): Promise<string | null> {
  const stats = await stat(path).catch(() => null);
  return stats?.isFile() ? stampFrom(stats) : null;
}

async function withFile<Result>(path: string, work: (file: FileHandle) => Promise<Result>): Promise<Result> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    return await work(file);
  } catch (error) {
    throw diskError("read", path, error);
  } finally {
    await file?.close();
  }
}

async function fill(file: FileHandle, bytes: Uint8Array): Promise<Uint8Array> {
  for (let at = 0; at < bytes.length; ) {
    const { bytesRead } = await file.read(bytes, at, bytes.length - at, at);
    if (bytesRead === 0) return bytes.subarray(0, at);
    at += bytesRead;
  }
  return bytes;
}

export function readHead(path: string, length: number): Promise<Uint8Array> {
  return withFile(path, async (file) =>
    fill(file, new Uint8Array(Math.min(length, (await file.stat()).size))),
  );
}

export function readBytes(path: string, limitBytes: number = MAX_FILE_BYTES): Promise<Uint8Array> {
  return withFile(path, async (file) => {
    const before = await file.stat();
    if (before.size > limitBytes) {
      throw new InputError(
        `${path} is ${Math.round(before.size / 2 ** 20)} MB, over the limit of ${Math.round(limitBytes / 2 ** 20)} MB. Split it, or check that it is the right file.`,
      );
    }
    // A pipe has no size to go by.
    if (!before.isFile()) return new Uint8Array(await file.readFile());
    const bytes = await fill(file, allocateBytes(before.size));
    if (stampFrom(await file.stat()) === stampFrom(before)) return bytes;
    throw new InputError(
      `${path} changed while it was being read. Wait until it is complete, and run again.`,
    );
  });
}

/** Where a path leads through links, even if its end does not exist yet. */
export async function realPlace(path: string): Promise<string> {
  const whole = resolve(path);
  if (dirname(whole) === whole) return whole;
  return realpath(whole).catch(async () => join(await realPlace(dirname(whole)), basename(whole)));
}

/** By their names alone. A folder is within itself. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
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
    await writeWhole(path, bytes).catch((error: unknown) => {
      throw diskError("write", path, error);
    });
  }
}
