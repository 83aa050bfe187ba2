import type { Box } from "../../figures/drawing.ts";
import { database } from "./database.ts";

const [WIDTH, HEIGHT] = [240, 130];

/** Keeps a small copy of the dock's last picture, for the gallery. A draft without one shows its graph. */
export function keepPicture(id: string): void {
  const view = [...document.querySelectorAll<HTMLElement>(".dock .view:has(canvas)")].at(-1);
  const source = view?.querySelector("canvas");
  if (!view?.clientWidth || !source) return;
  const whole = { x: 0, y: 0, width: view.clientWidth, height: view.clientHeight };
  const { plot = whole } = JSON.parse(view.dataset.view ?? "{}") as { plot?: Box };
  const [x, y, width, height] = [plot.x, plot.y, plot.width, plot.height].map((length) =>
    Math.round((length * source.width) / whole.width),
  );
  createImageBitmap(source, x, y, width, height, {
    resizeWidth: WIDTH,
    resizeHeight: HEIGHT,
    resizeQuality: "medium",
  })
    .then(async (bitmap) => {
      const small = new OffscreenCanvas(WIDTH, HEIGHT);
      small.getContext("bitmaprenderer")?.transferFromImageBitmap(bitmap);
      await (await database()).put("pictures", await small.convertToBlob(), id);
    })
    .catch(() => {});
}

export async function pictureOf(id: string): Promise<Blob | undefined> {
  return database()
    .then((store) => store.get("pictures", id))
    .catch(() => undefined);
}
