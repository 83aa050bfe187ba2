import { figurePipeline, pipelineIn } from "../../graph/provenance.ts";
import { catalogue } from "../../nodes/index.ts";
import { openOnFiles } from "../files/jobs.ts";
import type { Feature } from "../shell/feature.ts";
import { notify, notifyError } from "../state/notices.ts";
import { watchLikeness } from "./builtOn.ts";
import { addPlugins } from "./loadPlugins.ts";
import { PLUGINS } from "./plugins.ts";
import { ReplayOverlay, RunButton } from "./ReplayParts.tsx";
import { showRunView } from "./view.ts";

export const replay: Feature = {
  Toolbar: RunButton,
  Overlay: ReplayOverlay,
  commands: [
    { label: "Run the recipe on a folder", run: () => showRunView(true) },
    {
      label: "Download a report (HTML)",
      run: () => void import("./report.ts").then(({ downloadReport }) => downloadReport(), notifyError),
    },
  ],
  async start() {
    await addPlugins(PLUGINS, document.baseURI).catch(notifyError);
    watchLikeness();
  },
  async open(file) {
    if (pipelineIn(file) === null) return false;
    openOnFiles(figurePipeline(file, catalogue));
    notify(
      "info",
      `Opened the pipeline that made ${file.name}. A figure holds no samples: drop the recording too.`,
    );
    return true;
  },
};
