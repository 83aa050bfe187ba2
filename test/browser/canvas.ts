import { Studio } from "./studio.ts";

/** Where each node's first input comes from, as saved. */
export async function sources(studio) {
  const { nodes } = await studio.savedPipeline();
  return Object.fromEntries(nodes.map(({ id, inputs = {} }) => [id, Object.values(inputs)[0]]));
}

export async function press(studio, ...keys) {
  for (const key of keys) await studio.page.keyboard.press(key);
  await studio.settled();
}

/** Types into the list that is open, and takes its first entry. */
export async function choose(studio, text) {
  await studio.page.keyboard.type(text);
  await press(studio, "Enter");
}

export async function selectMany(studio, ...ids) {
  await studio.select(ids[0]);
  for (const id of ids.slice(1))
    await studio
      .node(id)
      .locator(".card-title")
      .click({ modifiers: ["Shift"] });
  await studio.settled();
}

/** Places on the page along the wire into "node.input". */
export const wirePoints = (studio, to, steps = 2) =>
  studio.page.locator(`[data-wire="${to}"]`).evaluate(
    (path: SVGPathElement, count) =>
      Array.from({ length: count - 1 }, (_, step): [number, number] => {
        const { x, y } = path
          .getPointAtLength(((step + 1) / count) * path.getTotalLength())
          .matrixTransform(path.getScreenCTM());
        return [x, y];
      }),
    steps,
  );

export const step = (id, type, from, position, params = {}) => ({
  id,
  type,
  inputs: { section: `${from}.section` },
  position,
  params,
});

/** A short chain, with room around it. */
export const CHAIN = [
  { id: "line", type: "synthetic-line", params: { lengthM: 2 }, position: [0, 0] },
  step("a", "dewow", "line", [208, 0], { windowNs: 3 }),
  step("b", "gain", "a", [416, 0]),
  step("view", "section-viewer", "b", [624, 0]),
];

/** A place on the canvas below that chain. */
export async function emptyPlace(studio): Promise<[number, number]> {
  const { x, y, width, height } = await studio.page.locator(".graph").boundingBox();
  return [x + 0.6 * width, y + height - 40];
}

/** Another tab of the same browser. */
export async function newTab(context, url) {
  const studio = new Studio(await context.newPage());
  await studio.page.goto(url);
  await studio.settled();
  return studio;
}
