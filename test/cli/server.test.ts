import { once } from "node:events";
import { request as send } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { serveStudio } from "../../src/cli/server.ts";
import { folderWith } from "../support/scratch.ts";

async function served() {
  const folder = folderWith([
    { name: "app/index.html", bytes: "<head></head>the app" },
    { name: "app/assets/a.js", bytes: "a script" },
    { name: "app-other/beside.txt", bytes: "private" },
    { name: "beside.txt", bytes: "private" },
  ]);
  const server = await serveStudio(folder.path("app"), 0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address() as AddressInfo;
  const request = async (path, host = `127.0.0.1:${port}`, method = "GET") => {
    const sent = send({ host: "127.0.0.1", port, path, method, headers: { host }, agent: false }).end();
    const [response] = await once(sent, "response");
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  return { address, port, request };
}

test("it listens on loopback only, and answers only to loopback's names", async () => {
  const { address, port, request } = await served();
  expect(address).toBe("127.0.0.1");
  for (const host of [`localhost:${port}`, `127.0.0.1:${port}`, "LOCALHOST"])
    expect((await request("/", host)).body).toMatch(/the app/);
  for (const host of ["other.example", "localhost.other.example", `127.0.0.1.other.example:${port}`])
    expect(await request("/", host)).toMatchObject({
      status: 403,
      body: expect.not.stringMatching(/the app/),
    });
});

test("it serves nothing outside the app, and outlasts any address", async () => {
  const { request } = await served();
  for (const path of [
    "/../beside.txt",
    "/%2e%2e/beside.txt",
    "/assets/..%2f..%2fbeside.txt",
    "/..%5cbeside.txt",
    "/../app-other/beside.txt",
    "/assets/",
    "/%",
    "/a%00",
    "/plugins/groundwire.js",
  ])
    expect([path, (await request(path)).status]).toEqual([path, 404]);
  expect((await request("/assets/a.js", undefined, "PUT")).status).toBe(405);
  expect((await request("/assets/a.js")).body).toBe("a script");
});

test("pages and workers get a policy that allows no inline script, no eval and no other origin", async () => {
  const { request } = await served();
  for (const path of ["/", "/assets/a.js"]) {
    const policy = (await request(path)).headers["content-security-policy"];
    const rules = Object.fromEntries(policy.split("; ").map((rule) => rule.split(/ (.*)/)));
    expect(rules).toMatchObject({
      "default-src": "'self'",
      "script-src": "'self' 'wasm-unsafe-eval'",
      "object-src": "'none'",
      "base-uri": "'none'",
      "frame-ancestors": "'none'",
    });
    expect(policy).not.toMatch(/https?:|\*/);
  }
});
