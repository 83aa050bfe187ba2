import type { Redis } from "ioredis";
import { InputError, messageOf } from "../../data/errors.ts";
import type { ServedPlugin } from "../../replay/plugin.ts";
import { UsageError } from "../plans.ts";
import type { Task } from "../runTask.ts";

export const QUEUE_NAME = "groundwire";

/** One run, as it lies in Redis. Paths are absolute, and it holds neither samples nor code. */
export interface QueueJob {
  readonly version: string;
  readonly plugins: readonly ServedPlugin[];
  readonly pipeline: object;
  /** See `replayTargets`. */
  readonly needsFigure: boolean;
  readonly out: string;
  /** Inputs of the batch that lie where this run writes. */
  readonly protect: readonly string[];
  readonly task: Task;
}

export function queueAddress(text: string): URL {
  const address = URL.canParse(text) ? new URL(text) : null;
  if (address?.hostname && /^rediss?:$/.test(address.protocol)) return address;
  throw new UsageError("--queue needs the address of a Redis, as in redis://HOST:6379.");
}

/** Without its password. */
export const addressText = ({ protocol, host }: URL): string => `${protocol}//${host}`;

/** Loads BullMQ, which nothing else needs, and connects. Once connected, it outlasts an outage. */
export async function connect(
  address: URL,
  warn: (message: string) => void,
): Promise<{ bullmq: typeof import("bullmq"); connection: Redis }> {
  const [bullmq, { Redis: Client }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
    throw new InputError(
      "A queue needs two optional packages. Run `npm install bullmq ioredis` where Groundwire is installed.",
    );
  });
  const connection = new Client(address.href, { lazyConnect: true, maxRetriesPerRequest: null });
  let cause: unknown;
  connection.on("error", (error) => {
    cause ??= error;
  });
  try {
    await connection.connect();
    await connection.ping();
    if (cause) throw cause;
  } catch (error) {
    connection.disconnect();
    throw new InputError(
      `Cannot use Redis at ${addressText(address)}: ${messageOf(cause ?? error)}. Check that it runs, and its address and password.`,
    );
  }
  const watch = (): void =>
    void connection.once("reconnecting", () => {
      warn(`Redis at ${addressText(address)} does not answer. Waiting for it.`);
      connection.once("ready", watch);
    });
  watch();
  return { bullmq, connection };
}
