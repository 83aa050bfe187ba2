import { type ReactNode, useMemo } from "react";
import type { ScanPlaneValue } from "../../../data/scanPlane.ts";
import { DEFAULT_DISPLAY } from "../../../figures/display.ts";
import { frequencySlice, recordedSlice, strongerComponent } from "../../../physics/antenna/slice.ts";
import { SectionThumbnail } from "../../../viewers/sectionThumbnail.ts";
import { SectionView } from "../../../viewers/sectionView.ts";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { useFigureTheme } from "../../state/theme.ts";

/** The x plane in the field's own domain, which takes no transform. */
export function FieldPicture({ value, small }: { value: ScanPlaneValue; small?: boolean }): ReactNode {
  const theme = useFigureTheme();
  const section = useMemo(() => {
    const component = strongerComponent(value);
    return value.kind === "scan-plane"
      ? recordedSlice(value, "x", component)
      : frequencySlice(value, "x", component, "magnitude");
  }, [value]);
  const props = { section, display: DEFAULT_DISPLAY, theme };
  return small ? (
    <ViewHost view={SectionThumbnail} props={props} />
  ) : (
    <ViewHost
      view={SectionView}
      props={props}
      className="view section-view"
      role="img"
      aria-label="The antenna's field in the x plane"
    />
  );
}
