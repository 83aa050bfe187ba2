import type { ReactNode } from "react";
import { sizeLabel } from "../../viewers/sectionThumbnail.ts";
import { SectionView, type SectionViewProps } from "../../viewers/sectionView.ts";
import { CROSSHAIR_KEYS, ViewHost } from "./ViewHost.tsx";

interface SectionHostProps extends Omit<SectionViewProps, "theme"> {
  label?: string;
  keys?: string;
  onCreate?(this: void, view: SectionView): void;
}

export function SectionHost({
  label,
  keys = CROSSHAIR_KEYS,
  onCreate,
  ...props
}: SectionHostProps): ReactNode {
  const named = label ?? `Section, ${sizeLabel(props.section)}`;
  return (
    <ViewHost view={SectionView} className="section-view" label={named} {...{ props, keys, onCreate }} />
  );
}
