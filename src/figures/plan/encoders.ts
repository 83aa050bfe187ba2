// A PNG figure in other formats. The encoders load when they are first used.
import { decode } from "fast-png";
import type { Pixels } from "../pictures.ts";

const JPEG_QUALITY = 92;

/** The figure renderer writes 8-bit RGBA. */
export function pngPixels(png: Uint8Array): Pixels {
  const { width, height, data } = decode(png);
  return { width, height, data: data as Uint8Array };
}

export async function pixelsJpeg(pixels: Pixels): Promise<Uint8Array> {
  const { encode } = (await import("jpeg-js")).default;
  if ("Buffer" in globalThis) return new Uint8Array(encode(pixels, JPEG_QUALITY).data);
  // jpeg-js hands over its bytes through Node's Buffer.from, which a browser lacks.
  Reflect.set(globalThis, "Buffer", { from: (bytes: number[]) => Uint8Array.from(bytes) });
  try {
    return encode(pixels, JPEG_QUALITY).data;
  } finally {
    Reflect.deleteProperty(globalThis, "Buffer");
  }
}

/** A looping GIF. Frames are drawn one at a time, so that only one is held. */
export async function framesGif(
  count: number,
  frameAt: (index: number) => Promise<Pixels>,
  delayMs: number,
): Promise<Uint8Array> {
  const loaded = await import("gifenc");
  // Node finds no named exports in it.
  const { GIFEncoder, quantize, applyPalette } =
    "quantize" in loaded ? loaded : (loaded as { default: typeof import("gifenc") }).default;
  const gif = GIFEncoder();
  let palette: number[][] | undefined;
  for (let index = 0; index < count; index++) {
    const { width, height, data: own } = await frameAt(index);
    const data = own.slice();
    // The first frame's colour bar holds every colour, and one palette does not flicker.
    palette ??= quantize(data, 256);
    gif.writeFrame(applyPalette(data, palette), width, height, {
      palette: index === 0 ? palette : undefined,
      delay: delayMs,
    });
  }
  gif.finish();
  return gif.bytes();
}
