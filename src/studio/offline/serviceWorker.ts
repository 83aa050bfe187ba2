// Built on its own into sw.js, beside index.html. It keeps one whole copy of each release, and nothing else.

/** Written in by the build. `entry` is the script that this release's page names. */
declare const RELEASE: { readonly id: string; readonly entry: string; readonly files: readonly string[] };

/** The parts in use, since TypeScript cannot load a service worker's types beside the DOM's. */
interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
interface WorkerScope {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
}

const worker = self as unknown as WorkerScope;
const HOME = worker.registration.scope;
const PAGE = `${HOME}index.html`;
/** Studios in other folders of the host have their own copies. */
const PREFIX = `groundwire ${HOME} `;
const OWN = PREFIX + RELEASE.id;
/** A network that is there but does not answer must not hold up the kept page for longer. */
const PATIENCE_MS = 4000;

/** Oldest first. */
async function releases(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(PREFIX));
}

/** From the newest release that has it. */
async function kept(url: string): Promise<Response | undefined> {
  for (const cacheName of (await releases()).reverse()) {
    const response = await caches.match(url, { cacheName, ignoreVary: true });
    if (response) return response;
  }
  return undefined;
}

/** Read whole, and no longer marked as redirected, which a page's response may not be. */
async function download(url: string): Promise<Response> {
  const response = await fetch(url, { cache: url === PAGE ? "no-cache" : "default", priority: "low" });
  // Some hosts answer for a missing file with their front page.
  const standIn = url !== PAGE && response.headers.get("content-type")?.includes("text/html");
  if (!response.ok || standIn) throw new Error(`${url} is missing.`);
  return new Response(await response.blob(), { headers: response.headers });
}

/** It fails, and leaves the older release as it was, unless every file arrives. */
async function keepRelease(): Promise<void> {
  const responses = new Map<string, Response>();
  // One at a time, which leaves the line free for what the user asks for. A name changes with its content.
  for (const url of RELEASE.files.map((file) => new URL(file, HOME).href))
    responses.set(url, (await kept(url)) ?? (await download(url)));
  const page = await download(PAGE);
  if (!(await page.clone().text()).includes(RELEASE.entry))
    throw new Error("The page is of another release.");
  // Going back to an earlier release makes that one the newest.
  await caches.delete(OWN);
  const cache = await caches.open(OWN);
  for (const [url, response] of responses) await cache.put(url, response);
  // Last, so that a kept page always has all its parts.
  await cache.put(PAGE, page);
}

/** A release becomes active only when no tab is left under the one before, which could still need its parts. */
async function takeOver(): Promise<void> {
  const names = await releases();
  for (const name of names.slice(0, Math.max(0, names.indexOf(OWN)))) await caches.delete(name);
  await worker.clients.claim();
}

/** The host's page if it answers, so that a reload brings a new release. */
async function freshPage(request: Request): Promise<Response> {
  const fresh = fetch(request, { cache: "no-cache" });
  const late = new Promise<undefined>((resolve) => setTimeout(() => resolve(undefined), PATIENCE_MS));
  const answer = await Promise.race([fresh.catch(() => undefined), late]);
  return answer && answer.status < 500 ? answer : ((await kept(PAGE).catch(() => undefined)) ?? fresh);
}

async function part(request: Request): Promise<Response> {
  return (await kept(request.url).catch(() => undefined)) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/, "");
  if (request.method !== "GET") return;
  if (request.mode === "navigate" && [HOME, PAGE].includes(address)) event.respondWith(freshPage(request));
  else if (address.startsWith(`${HOME}assets/`)) event.respondWith(part(request));
});

export {};
