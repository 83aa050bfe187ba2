/** Something to redraw at most once a frame. */
export interface Drawable {
  readonly width: number;
  readonly height: number;
  redraw(): void;
}

const FRAME_BUDGET_MS = 12;
/** Thumbnails are smaller than this many pixels, and viewers larger. */
const SMALL_AREA = 200 * 130;

const waiting = new Set<Drawable>();
let requested = false;

const isSmall = ({ width, height }: Drawable): boolean => width * height < SMALL_AREA;

/** Viewers come first. Thumbnails wait their turn once the frame is spent, so that thirty of them never block it. */
function drawFrame(): void {
  const started = performance.now();
  const due = [...waiting];
  const draw = (one: Drawable): void => {
    try {
      if (waiting.delete(one)) one.redraw();
    } catch (error) {
      // One broken view must not blank the others.
      reportError(error);
    }
  };
  for (const viewer of due) if (!isSmall(viewer)) draw(viewer);
  for (const [index, thumbnail] of due.filter(isSmall).entries())
    if (index === 0 || performance.now() - started < FRAME_BUDGET_MS) draw(thumbnail);
  requested = waiting.size > 0;
  if (requested) requestAnimationFrame(drawFrame);
  // For scripts that wait for the pictures.
  if (document.body.dataset.drawing !== String(requested)) document.body.dataset.drawing = String(requested);
}

export function drawSoon(drawable: Drawable): void {
  waiting.add(drawable);
  if (!requested) requestAnimationFrame(drawFrame);
  requested = true;
}

export function forgetDrawable(drawable: Drawable): void {
  waiting.delete(drawable);
}
