import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const FOLDER = "/kurs é/gpr/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** The plainest of hosts: a folder under a sub-path, with no header but the content type. */
export async function staticHost() {
  const host = {
    folder: "dist/studio",
    address: "",
    /** It drops every connection, which also cuts off a service worker, as Playwright's offline mode does not. */
    down: false,
    /** Awaited before each answer. */
    hold: async (_path: string) => {},
    /** From the studio's folder, in order. */
    served: [] as string[],
    missed: [] as string[],
    close: () => server.close().closeAllConnections(),
  };
  const server = createServer(async (request, response) => {
    if (host.down) return void request.socket.destroy();
    const path = decodeURIComponent(request.url.replace(/\?.*/, ""));
    const file = path.startsWith(FOLDER) ? path.slice(FOLDER.length) || "index.html" : "outside";
    await host.hold(file);
    try {
      const bytes = readFileSync(join(host.folder, file));
      host.served.push(file);
      response
        .writeHead(200, { "Content-Type": TYPES[extname(file)] ?? "application/octet-stream" })
        .end(bytes);
    } catch {
      host.missed.push(path);
      response.writeHead(404).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  host.address = encodeURI(`http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`);
  return host;
}
