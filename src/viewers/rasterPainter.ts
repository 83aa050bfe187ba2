import "pixi.js/unsafe-eval";
import { BufferImageSource, Geometry, Mesh, Shader, UniformGroup, WebGLRenderer } from "pixi.js";
import { COLOUR_STEPS } from "../figures/colourMaps.ts";
import type { Box } from "../figures/drawing.ts";
import { reductionStep } from "../figures/reduce.ts";
import type { Raster } from "../figures/sectionFrame.ts";
import { FRAGMENT, VERTEX } from "./rasterShader.ts";
import { TILE_COLUMNS, TILE_ROWS, tileTexture } from "./tiles.ts";

/** The one WebGL renderer. Browsers allow few contexts, so every viewer draws here and copies the picture out. */
export class RasterPainter {
  private readonly renderer: WebGLRenderer;
  private readonly uniforms = new UniformGroup({
    uClip: { value: new Float32Array(4), type: "vec4<f32>" },
    uCells: { value: new Float32Array(4), type: "vec4<f32>" },
    uLevels: { value: new Float32Array(3), type: "vec3<f32>" },
    uGain: { value: new Float32Array(2), type: "vec2<f32>" },
    uBlocky: { value: 0, type: "f32" },
  });
  private readonly colours = new BufferImageSource({
    resource: new Uint8Array(4 * COLOUR_STEPS),
    width: COLOUR_STEPS,
    height: 1,
    format: "rgba8unorm",
  });
  private readonly shader: Shader;
  private readonly mesh: Mesh<Geometry, Shader>;

  private constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
    const resources = { uniforms: this.uniforms, uSamples: this.colours, uColours: this.colours };
    this.shader = Shader.from({ gl: { vertex: VERTEX, fragment: FRAGMENT }, resources });
    const geometry = new Geometry({
      attributes: { aPosition: [0, 0, 1, 0, 1, 1, 0, 1] },
      indexBuffer: [0, 1, 2, 0, 2, 3],
    });
    this.mesh = new Mesh({ geometry, shader: this.shader });
  }

  static async create(): Promise<RasterPainter> {
    const renderer = new WebGLRenderer();
    await renderer.init({
      width: 256,
      height: 256,
      backgroundAlpha: 0,
      antialias: false,
      skipExtensionImports: true,
    });
    if (renderer.context.webGLVersion !== 2) throw new Error("WebGL 2 is not available");
    return new RasterPainter(renderer);
  }

  get canvas(): HTMLCanvasElement {
    return this.renderer.canvas;
  }

  destroy(): void {
    this.renderer.destroy();
  }

  /** Draws into `box` (device pixels) of a 2-D canvas. Returns false if some tiles are still to come. */
  paint(
    target: CanvasRenderingContext2D,
    box: Box,
    { source, extent, levels, colours, gainRate = 0, blocky = false }: Raster,
  ): boolean {
    const { renderer, canvas, shader } = this;
    const { uniforms } = this.uniforms;
    if (box.width > canvas.width || box.height > canvas.height) {
      renderer.resize(Math.max(box.width, canvas.width), Math.max(box.height, canvas.height));
    }
    if (this.colours.resource !== colours) {
      this.colours.resource = colours;
      this.colours.update();
    }
    uniforms.uLevels.set([levels.low, levels.high, levels.rest]);
    uniforms.uBlocky = Number(blocky);

    const traceStep = reductionStep((extent.right - extent.left) / box.width);
    const sampleStep = reductionStep((extent.bottom - extent.top) / box.height);
    const [left, right] = [extent.left / traceStep, extent.right / traceStep];
    const [top, bottom] = [extent.top / sampleStep, extent.bottom / sampleStep];
    const clipX = (cell: number): number =>
      (2 * ((cell - left) / (right - left)) * box.width) / canvas.width - 1;
    const clipY = (cell: number): number =>
      1 - (2 * ((cell - top) / (bottom - top)) * box.height) / canvas.height;

    let complete = true;
    let clear = true;
    for (let column = Math.floor(left / TILE_COLUMNS); column * TILE_COLUMNS < right; column++) {
      for (let row = Math.floor(top / TILE_ROWS); row * TILE_ROWS < bottom; row++) {
        const tile = tileTexture(source, { column, row, traceStep, sampleStep }, levels.rest);
        shader.resources.uSamples = tile.texture;
        complete &&= tile.complete;
        const [x, y] = [column * TILE_COLUMNS, row * TILE_ROWS];
        const [x0, x1] = [Math.max(left, x), Math.min(right, x + TILE_COLUMNS)];
        const [y0, y1] = [Math.max(top, y), Math.min(bottom, y + TILE_ROWS)];
        uniforms.uClip.set([clipX(x0), clipY(y0), clipX(x1), clipY(y1)]);
        uniforms.uCells.set([x0 - x, y0 - y, x1 - x, y1 - y]);
        uniforms.uGain.set([gainRate * (y * sampleStep - 0.5), gainRate * sampleStep]);
        this.uniforms.update();
        renderer.render({ container: this.mesh, clear });
        clear = false;
      }
    }
    // A tile that is destroyed while bound would take the shader with it.
    shader.resources.uSamples = this.colours;
    target.drawImage(canvas, 0, 0, box.width, box.height, box.x, box.y, box.width, box.height);
    return complete;
  }
}
