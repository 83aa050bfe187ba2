import type { Feature } from "../shell/feature.ts";
import { LessonAside, openLessons, openSharing, TeachingOverlay, TeachingToolbar } from "./Places.tsx";
import { togglePresentation } from "./presentation.ts";
import { openBundle } from "./sharing.ts";
import { writeLesson } from "./writing.ts";

export const teaching: Feature = {
  Toolbar: TeachingToolbar,
  Overlay: TeachingOverlay,
  Aside: LessonAside,
  open: openBundle,
  commands: [
    { label: "Lessons", run: openLessons },
    { label: "Write or change a lesson", run: writeLesson },
    { label: "Share as a link or a bundle", run: openSharing },
    { label: "Presentation mode", run: togglePresentation },
  ],
};
