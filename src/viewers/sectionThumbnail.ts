import { axisValue, DOMAIN_UNITS, type Section } from "../data/section.ts";
import { formatNumber } from "../data/units.ts";
import { colourTable } from "../figures/colourMaps.ts";
import { levelsOf } from "../figures/levels.ts";
import { markShapes, wholeExtent } from "../figures/sectionFrame.ts";
import type { SectionViewProps } from "./sectionView.ts";
import { Surface } from "./surface.ts";

const LABEL_HEIGHT = 15;
const LABEL_SIZE = 11;

/** A whole section, small, with its extent written below. */
export class SectionThumbnail {
  private readonly surface: Surface;
  private props: SectionViewProps | undefined;

  constructor(host: HTMLElement) {
    this.surface = new Surface(host, () => this.draw());
  }

  update(props: SectionViewProps): void {
    const before = this.props;
    this.props = props;
    const sameLook =
      before?.theme === props.theme && JSON.stringify(before.display) === JSON.stringify(props.display);
    if (before?.section !== props.section || !sameLook) this.surface.invalidate();
  }

  destroy(): void {
    this.surface.destroy();
  }

  private draw(): void {
    if (!this.props) return;
    const { section, display, theme } = this.props;
    const { surface } = this;
    const plot = { x: 0, y: 0, width: surface.width, height: surface.height - LABEL_HEIGHT };
    const extent = wholeExtent(section);
    surface.drawShapes([{ kind: "box", box: plot, colour: theme.blank }]);
    surface.drawRaster(plot, {
      source: section,
      extent,
      levels: levelsOf(section.data, display.contrast),
      colours: colourTable(display.colourMap),
    });
    const at = [plot.width / 2, plot.height + LABEL_HEIGHT / 2 + 1] as const;
    surface.drawShapes([
      ...markShapes(section, extent, plot, 8),
      { kind: "text", text: sizeLabel(section), at, anchor: "middle", colour: theme.ink, size: LABEL_SIZE },
    ]);
  }
}

/** Such as "20.8 m × 48 ns". */
export function sizeLabel({ columns: { distanceM }, traces, axis, samplesPerTrace }: Section): string {
  const across = distanceM
    ? `${formatNumber(Math.abs(distanceM[traces - 1] - distanceM[0]), 3)} m`
    : `${traces} traces`;
  const down = Math.abs(axisValue(axis, samplesPerTrace) - axis.start);
  return `${across} × ${formatNumber(down, 3)} ${DOMAIN_UNITS[axis.domain] || "samples"}`;
}
