import { type Box, FONT_FAMILY, type Shape } from "../figures/drawing.ts";
import type { PagePlot } from "../figures/page.ts";
import type { Drawn, Pixels } from "../figures/pictures.ts";
import type { Raster } from "../figures/sectionFrame.ts";
import { drawSoon, forgetDrawable } from "./frames.ts";
import type { RasterPainter } from "./rasterPainter.ts";

let painter: RasterPainter | "unavailable" | undefined;
let starting = false;
const surfaces = new Set<Surface>();

function redrawAll(): void {
  for (const surface of surfaces) surface.invalidate();
}

/** A graphics driver that has just been reset needs a moment. */
const RESTART_MS = 500;

/** Browsers do not promise to restore a lost context, so a new one takes over. The samples never left memory. */
function replacePainter(lost: RasterPainter): void {
  painter = undefined;
  lost.destroy();
  setTimeout(() => void startPainter(10), RESTART_MS);
}

/** PixiJS loads beside the first run, and not before it. */
async function startPainter(triesLeft = 0): Promise<void> {
  starting = true;
  try {
    const [module] = await Promise.all([
      import("./rasterPainter.ts"),
      document.fonts.load(`12px ${FONT_FAMILY}`).catch(() => []),
    ]);
    const made = await module.RasterPainter.create();
    made.canvas.addEventListener("webglcontextlost", () => replacePainter(made), { once: true });
    painter = made;
  } catch {
    painter = "unavailable";
    if (triesLeft > 0) setTimeout(() => void startPainter(triesLeft - 1), RESTART_MS);
  }
  redrawAll();
}

/** A canvas that fills its host, in CSS pixels, and redraws at most once a frame. */
export class Surface {
  readonly canvas: HTMLCanvasElement = document.createElement("canvas");
  width = 0;
  height = 0;
  private readonly context = this.canvas.getContext("2d") as CanvasRenderingContext2D;
  private readonly observer: ResizeObserver;
  private readonly draw: (surface: Surface) => void;
  private ratio = 1;

  constructor(host: HTMLElement, draw: (surface: Surface) => void) {
    this.draw = draw;
    this.canvas.style.cssText = "position:absolute;inset:0;width:100%;height:100%";
    host.append(this.canvas);
    this.observer = new ResizeObserver(() => {
      [this.width, this.height] = [host.clientWidth, host.clientHeight];
      this.invalidate();
    });
    this.observer.observe(host);
    surfaces.add(this);
    if (!starting) void startPainter();
  }

  invalidate(): void {
    drawSoon(this);
  }

  redraw(): void {
    if (this.width === 0 || this.height === 0) return;
    this.ratio = window.devicePixelRatio;
    const [width, height] = [Math.round(this.width * this.ratio), Math.round(this.height * this.ratio)];
    if (this.canvas.width !== width || this.canvas.height !== height)
      Object.assign(this.canvas, { width, height });
    this.context.clearRect(0, 0, width, height);
    this.draw(this);
  }

  drawRaster(plot: Box, raster: Raster): void {
    if (painter === "unavailable") {
      const at = [plot.x + plot.width / 2, plot.y + plot.height / 2] as const;
      const text =
        plot.width < 400
          ? "Needs WebGL 2"
          : "Pictures need WebGL 2. Turn on graphics acceleration in the browser.";
      this.drawShapes([{ kind: "text", text, at, anchor: "middle", colour: "#d33", size: 12 }]);
    } else if (painter) {
      const [x, y, width, height] = [plot.x, plot.y, plot.width, plot.height].map((length) =>
        Math.round(length * this.ratio),
      );
      const complete = painter.paint(this.context, { x, y, width, height }, raster);
      if (!complete) this.invalidate();
    }
  }

  drawPlots(plots: readonly PagePlot[]): void {
    for (const { inside, plot } of plots) this.drawShapes(inside, plot);
    for (const { shapes } of plots) this.drawShapes(shapes);
  }

  drawShapes(shapes: readonly Drawn[], clip?: Box): void {
    const { context } = this;
    context.save();
    context.scale(this.ratio, this.ratio);
    context.lineJoin = "bevel";
    if (clip) {
      context.beginPath();
      context.rect(clip.x, clip.y, clip.width, clip.height);
      context.clip();
    }
    for (const shape of shapes) {
      if (shape.kind === "raster") this.drawWithin(clip ?? shape.box, shape);
      else if (shape.kind === "image") drawImage(context, shape);
      else drawShape(context, shape);
    }
    context.restore();
  }

  /** Only the cells in the plot go to the shader, which draws in the device's pixels. */
  private drawWithin(plot: Box, { box, raster }: Extract<Drawn, { kind: "raster" }>): void {
    const [x, y] = [Math.max(plot.x, box.x), Math.max(plot.y, box.y)];
    const width = Math.min(plot.x + plot.width, box.x + box.width) - x;
    const height = Math.min(plot.y + plot.height, box.y + box.height) - y;
    if (width < 1 || height < 1) return;
    const { traces, samplesPerTrace } = raster.source;
    const [left, right] = [x, x + width].map((at) => traces * Math.min(1, (at - box.x) / box.width));
    const [top, bottom] = [y, y + height].map(
      (at) => samplesPerTrace * Math.min(1, (at - box.y) / box.height),
    );
    this.context.resetTransform();
    this.drawRaster({ x, y, width, height }, { ...raster, extent: { left, right, top, bottom } });
    this.context.scale(this.ratio, this.ratio);
  }

  destroy(): void {
    forgetDrawable(this);
    this.observer.disconnect();
    surfaces.delete(this);
    this.canvas.remove();
  }
}

const canvases = new WeakMap<Pixels, OffscreenCanvas>();

function drawImage(
  context: CanvasRenderingContext2D,
  { box, pixels, blocky }: Extract<Drawn, { kind: "image" }>,
): void {
  let canvas = canvases.get(pixels);
  if (!canvas) {
    canvas = new OffscreenCanvas(pixels.width, pixels.height);
    canvas
      .getContext("2d")
      ?.putImageData(new ImageData(new Uint8ClampedArray(pixels.data), pixels.width), 0, 0);
    canvases.set(pixels, canvas);
  }
  context.imageSmoothingEnabled = !blocky;
  context.drawImage(canvas, box.x, box.y, box.width, box.height);
}

function drawShape(context: CanvasRenderingContext2D, shape: Shape): void {
  context.fillStyle = context.strokeStyle = shape.colour;
  if (shape.kind === "box") context.fillRect(shape.box.x, shape.box.y, shape.box.width, shape.box.height);
  else if (shape.kind === "line") {
    context.lineWidth = shape.width ?? 1;
    context.beginPath();
    for (const [x, y] of shape.points) context.lineTo(x, y);
    if (shape.filled) context.fill();
    else context.stroke();
  } else {
    context.save();
    context.translate(...shape.at);
    if (shape.upright) context.rotate(-Math.PI / 2);
    context.font = `${shape.size}px ${FONT_FAMILY}, sans-serif`;
    context.textAlign = shape.anchor === "middle" ? "center" : shape.anchor;
    context.fillText(shape.text, 0, 0.35 * shape.size);
    context.restore();
  }
}
