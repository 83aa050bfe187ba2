import type { ReactNode } from "react";
import type { Value } from "../../data/value.ts";
import { isWaveform } from "../../data/waveform.ts";
import type { SectionViewProps } from "../../viewers/sectionView.ts";
import { SectionHost } from "../dock/SectionHost.tsx";
import { ValueBody } from "../dock/ValueBody.tsx";
import { WaveformPanel } from "../dock/WaveformPanel.tsx";

interface Props extends Partial<Pick<SectionViewProps, "display" | "link" | "scaledAs">> {
  value: Value;
}

/** Any value, without the dock's tools, which would edit the user's pipeline. */
export function ExampleValue({ value, display = {}, link, scaledAs }: Props): ReactNode {
  if (value.kind === "section" && !isWaveform(value))
    return <SectionHost section={value} {...{ display, link, scaledAs }} />;
  return (
    <div className="pane">
      {value.kind === "section" ? (
        <WaveformPanel section={value} heading={null} />
      ) : (
        <ValueBody value={value} />
      )}
    </div>
  );
}
