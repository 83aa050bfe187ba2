import { existsSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { InputError } from "../data/errors.ts";
import type { PluginRoutes } from "./pluginRoutes.ts";

const HEADERS = {
  // These two isolate the page, which lets its workers share samples without copying.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Content-Security-Policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; " +
    "img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
};

/** Serves a folder on loopback. Port 0 takes any free one. */
export function serveStudio(folder: string, port: number, plugins?: PluginRoutes): Promise<Server> {
  if (!existsSync(join(folder, "index.html")))
    throw new InputError("The studio has not been built. Run `npm run build`.");
  const files = sirv(folder, { dev: true, etag: true });
  const page =
    plugins &&
    readFileSync(join(folder, "index.html"), "utf8").replace("</head>", () => `${plugins.meta}</head>`);
  const server = createServer((request, response) => {
    // Another site could point its own name at this address.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? "")) {
      response.writeHead(403).end("Open the studio at 127.0.0.1 or localhost.");
      return;
    }
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    if (request.method !== "GET" && request.method !== "HEAD") {
      response.writeHead(405, { Allow: "GET, HEAD" }).end();
      return;
    }
    const [path] = (request.url ?? "").split("?");
    const isPage = path === "/" || path === "/index.html";
    const text = isPage ? page : plugins?.scripts.get(path);
    if (text === undefined) return files(request, response);
    const type = `text/${isPage ? "html" : "javascript"}; charset=utf-8`;
    response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-store" }).end(text);
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject);
    server.listen(port, "127.0.0.1", () => resolve(server));
  });
}
