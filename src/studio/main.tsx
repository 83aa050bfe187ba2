import "@fontsource/inter/400.css";
import "@fontsource/inter/600.css";
import "@xyflow/react/dist/base.css";
import "./styles/base.css";
import "./styles/graph.css";
import "./styles/inspector.css";
import "./styles/dock.css";
import { createRoot } from "react-dom/client";
import { App } from "./App.tsx";
import { restoreDraft } from "./state/draft.ts";
import { startEngine } from "./state/engine.ts";

restoreDraft();
startEngine();
createRoot(document.getElementById("root") as HTMLElement).render(<App />);
