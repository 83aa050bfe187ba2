import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import adapter from "comlink/dist/umd/node-adapter.js";

/** The adapter is CommonJS, which its own types do not say. */
export const endpointOf = adapter as unknown as (thread: Worker | MessagePort) => Endpoint;
