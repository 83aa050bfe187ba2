import "@fontsource/inter/400.css";
import "@fontsource/inter/600.css";
import "@xyflow/react/dist/base.css";
import "./styles/base.css";
import "./styles/graph.css";
import "./styles/canvas.css";
import "./styles/dialogs.css";
import "./styles/inspector.css";
import "./styles/dock.css";
import { createRoot } from "react-dom/client";
import { App } from "./App.tsx";
import { ValueViews } from "./dock/ValueBody.tsx";
import { FEATURES } from "./features.ts";
import { installFeatures } from "./shell/feature.ts";
import { restoreDraft } from "./state/draft.ts";
import { startEngine } from "./state/engine.ts";
import { startLibrary } from "./storage/library.ts";
import { VALUE_VIEWS } from "./tools/index.ts";

installFeatures(FEATURES);
for (const { start } of Object.values(FEATURES)) await start?.();
startLibrary();
const { files } = await restoreDraft();
// Starting sooner would show the synthetic line in place of the recording that is still being read.
void Promise.resolve(files).then(startEngine);
createRoot(document.getElementById("root") as HTMLElement).render(
  <ValueViews value={VALUE_VIEWS}>
    <App />
  </ValueViews>,
);
