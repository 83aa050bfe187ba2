import { spawn } from "node:child_process";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { Command } from "commander";
import { InputError, messageOf } from "../data/errors.ts";
import { packagePath } from "../headless/package.ts";
import { loadPlugins } from "../headless/plugins.ts";
import { type PluginRoutes, pluginRoutes } from "./pluginRoutes.ts";
import { serveStudio } from "./server.ts";
import { type PluginFlags, pluginOption, print, say, wholeNumber } from "./terminal.ts";

/** The browser keeps the draft per address, so the port should be the same from day to day. */
const USUAL_PORT = 4747;

async function listen(port: number | undefined, routes: PluginRoutes | undefined): Promise<Server> {
  const folder = packagePath("dist", "studio");
  try {
    return await serveStudio(folder, port ?? USUAL_PORT, routes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const inUse = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    if (port !== undefined)
      throw new InputError(
        `Cannot serve on port ${port}: ${inUse ? "it is in use" : messageOf(error)}. Choose another with --port.`,
      );
    say(
      `Port ${USUAL_PORT} is taken, so another is used. The draft saved under the usual address will not show here.`,
    );
    return serveStudio(folder, 0, routes);
  }
}

function openBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };
  // Without a desktop this fails, and the printed address is all that is needed.
  spawn(openers[process.platform] ?? "xdg-open", [address], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

export function addStudio(program: Command): void {
  program
    .command("studio")
    .description("serve the studio on this computer (the default command)")
    .option(
      "--port <n>",
      `port to listen on; 0 takes any free one (default: ${USUAL_PORT})`,
      wholeNumber(0, 65535),
    )
    .option("--no-open", "do not open a browser")
    .addOption(pluginOption())
    .action(async ({ port, open, plugin = [] }: { port?: number; open: boolean } & PluginFlags) => {
      const server = await listen(port, await pluginRoutes(await loadPlugins(plugin)));
      const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
      print(`Groundwire studio: ${address}`);
      if (open && process.stdout.isTTY) openBrowser(address);
    });
}
