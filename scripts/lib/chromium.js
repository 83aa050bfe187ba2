import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { toolPath } from "./tools.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

export const CHROMIUM_ARGS = [
  "--enable-unsafe-swiftshader",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
];

async function find() {
  const { chromium } = await import("@playwright/test");
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((dir) => NAMES.map((n) => join(dir, n)));
  return [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path));
}

const succeeds = (command, args) => spawnSync(command, args, { stdio: "inherit" }).status === 0;

/** The path of a Chromium: the one named, one already installed, or one installed now. */
export async function ensureChromium() {
  const named = process.env.GROUNDWIRE_CHROMIUM;
  if (named && existsSync(named)) return named;
  if (!named) {
    if (!(await find()) && process.getuid?.() === 0 && succeeds("apt-get", ["update", "-qq"])) {
      succeeds("apt-get", ["install", "-y", "-qq", "chromium"]);
    }
    if (!(await find())) {
      succeeds(process.execPath, [toolPath("@playwright/test", "playwright"), "install", "chromium"]);
    }
    const found = await find();
    if (found) return found;
  }
  console.error(
    `${named ? `There is no browser at ${named}.` : "No Chromium was found, and none could be installed."} ` +
      "Install Chromium or Chrome (on Debian: sudo apt-get install chromium), or set GROUNDWIRE_CHROMIUM to its path.",
  );
  process.exit(1);
}
