// What the studio needs from its browser and its host, and what it says when it does not get it.
import type { Feature } from "../shell/feature.ts";
import { useEngine } from "../state/engine.ts";
import { notify } from "../state/notices.ts";

const SETTLE_MS = 1500;

/** Resolves once the first results are in and the painter has loaded, with a moment to draw them. */
async function firstPicture(): Promise<void> {
  await new Promise<void>((resolve) => {
    const stop = useEngine.subscribe(({ busy }) => {
      if (busy) return;
      stop();
      resolve();
    });
  });
  await import("../../viewers/rasterPainter.ts").catch(() => undefined);
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
}

function checkWebGl(): void {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  if (context) return;
  notify(
    "error",
    "This browser has no WebGL 2, so sections cannot be drawn. Turn on graphics acceleration in its settings, or use another browser. Processing and export still work.",
  );
}

async function keepForOffline(): Promise<void> {
  // A page with plugins is made for one run of the local server.
  if (!("serviceWorker" in navigator) || document.querySelector('meta[name="groundwire-plugins"]')) return;
  const first = navigator.serviceWorker.controller === null;
  const { installing } = await navigator.serviceWorker.register("./sw.js", { updateViaCache: "none" });
  installing?.addEventListener("statechange", () => {
    if (first && installing.state === "activated")
      notify("info", "Groundwire now works offline at this address.");
  });
}

export const offline: Feature = {
  start() {
    window.addEventListener("vite:preloadError", () =>
      notify(
        "error",
        "A part of the studio could not be loaded. Check the connection, then reload the page.",
      ),
    );
    void firstPicture().then(() => {
      checkWebGl();
      // Private windows and some policies refuse it, and the studio works without it.
      return keepForOffline().catch(() => undefined);
    });
  },
};
