import { ReactFlowProvider } from "@xyflow/react";
import type { ReactNode } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { Dock } from "./dock/Dock.tsx";
import { GraphEditor } from "./editor/GraphEditor.tsx";
import { Palette } from "./editor/Palette.tsx";
import { Inspector } from "./inspector/Inspector.tsx";
import { Boundary } from "./shell/Boundary.tsx";
import { DropZone } from "./shell/DropZone.tsx";
import { FeatureParts } from "./shell/FeatureParts.tsx";
import { FileQuestion } from "./shell/FileQuestion.tsx";
import { MissingFiles } from "./shell/MissingFiles.tsx";
import { Notices } from "./shell/Notices.tsx";
import { OpenDialog } from "./shell/OpenDialog.tsx";
import { useShortcuts } from "./shell/shortcuts.ts";
import { Toolbar } from "./shell/Toolbar.tsx";

export function App(): ReactNode {
  useShortcuts();
  return (
    <ReactFlowProvider>
      <Toolbar />
      <main className="workspace">
        <FeatureParts place="Aside" />
        <Group orientation="vertical" className="stack">
          <Panel defaultSize="45" minSize={80} className="editor">
            <Palette />
            <Boundary name="graph">
              <GraphEditor />
            </Boundary>
          </Panel>
          <Separator className="divider" aria-label="Resize the dock" />
          <Panel minSize={160}>
            <Boundary name="dock">
              <Dock />
            </Boundary>
          </Panel>
        </Group>
        <Boundary name="inspector">
          <Inspector />
        </Boundary>
      </main>
      <FeatureParts place="Overlay" />
      <OpenDialog />
      <MissingFiles />
      <FileQuestion />
      <Notices />
      <DropZone />
    </ReactFlowProvider>
  );
}
