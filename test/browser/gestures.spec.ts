import AxeBuilder from "@axe-core/playwright";
import { CHAIN, choose, emptyPlace, newTab, press, selectMany, sources, step, wirePoints } from "./canvas.ts";
import { expect, test } from "./studio.ts";

const overlapping = (nodes) =>
  nodes.flatMap((a, index) =>
    nodes
      .slice(0, index)
      .filter(
        (b) => Math.abs(a.position[0] - b.position[0]) < 172 && Math.abs(a.position[1] - b.position[1]) < 80,
      )
      .map((b) => `${a.id} on ${b.id}`),
  );

test("a dropped wire searches the nodes that fit, or takes the card that it lands on", async ({
  studio,
  page,
}) => {
  await studio.open(CHAIN);
  await studio.drag(studio.node("a").locator(".source"), await emptyPlace(studio));
  await page.keyboard.type("synthetic line");
  await expect(page.getByRole("option", { name: /^Synthetic line/ })).toHaveCount(0);
  await page.getByRole("combobox", { name: "Nodes that fit a.section" }).fill("");
  await choose(studio, "migrate");
  expect((await sources(studio)).migrate).toBe("a.section");
  await press(studio, "Control+z", "f");
  await expect(studio.node("migrate")).toHaveCount(0);

  await studio.drag(studio.node("line").locator(".source"), studio.node("view").locator(".thumbnail"));
  expect((await sources(studio)).view).toBe("line.section");

  await studio.drag(studio.node("b").locator(".target").first(), await emptyPlace(studio));
  await choose(studio, "synthetic line");
  expect((await sources(studio)).b).toBe("synthetic-line.section");
});

test("a node dropped on a wire goes into the chain, and deleting it heals the chain", async ({
  studio,
  page,
}) => {
  await studio.open([...CHAIN, { id: "loose", type: "smooth", position: [208, 200] }]);
  const before = await studio.savedPipeline();
  await studio.drag(studio.node("loose").locator(".card-title"), (await wirePoints(studio, "b.section"))[0]);
  expect(await sources(studio)).toMatchObject({ loose: "a.section", b: "loose.section" });
  expect(overlapping((await studio.savedPipeline()).nodes)).toEqual([]);
  await press(studio, "Control+z");
  expect(await studio.savedPipeline()).toEqual(before);

  await test.step("from the palette", async () => {
    await page.getByLabel("Search nodes").fill("background removal");
    const item = page.locator(".palette").getByRole("button", { name: "Background removal" });
    await studio.drag(item, (await wirePoints(studio, "a.section"))[0]);
    expect(await sources(studio)).toMatchObject({
      "background-removal": "line.section",
      a: "background-removal.section",
    });
  });

  await selectMany(studio, "background-removal", "a");
  await press(studio, "Delete");
  expect((await sources(studio)).b).toBe("line.section");
  await expect(studio.node("b")).toHaveAttribute("data-state", "done");
  await studio.select("b");
  await press(studio, "Shift+Delete");
  await expect(studio.node("view")).toContainText("not wired");
});

test("a wired node only moves, unless Alt lifts it out; a wire is selected and cut", async ({
  studio,
  page,
}) => {
  await studio.open(CHAIN);
  const [[wire], before] = [await wirePoints(studio, "view.section"), await sources(studio)];
  await studio.drag(studio.node("a").locator(".card-title"), wire);
  expect(await sources(studio)).toEqual(before);
  await press(studio, "Control+z");
  await page.keyboard.down("Alt");
  await studio.drag(studio.node("a").locator(".card-title"), wire);
  await page.keyboard.up("Alt");
  expect(await sources(studio)).toMatchObject({ b: "line.section", a: "b.section", view: "a.section" });
  await press(studio, "Control+z");
  expect(await sources(studio)).toEqual(before);

  await page.mouse.click(...(await wirePoints(studio, "b.section"))[0]);
  await press(studio, "Delete");
  expect(await sources(studio)).toEqual({ ...before, b: undefined });
});

test("a box selects; the selection is duplicated, copied as JSON to another tab, and cut", async ({
  studio,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await studio.open(CHAIN);
  const [a, b] = [await studio.node("a").boundingBox(), await studio.node("b").boundingBox()];
  await page.keyboard.down("Shift");
  await studio.drag([a.x + 20, a.y - 20], [b.x + 60, b.y + 60]);
  await page.keyboard.up("Shift");
  await expect(page.getByLabel("Inspector")).toContainText("2 selected");
  await expect(page.locator("[data-pane]")).toHaveCount(2);

  await press(studio, "Control+c", "Control+d");
  expect(await sources(studio)).toMatchObject({
    "a-2": "line.section",
    "b-2": "a-2.section",
    view: "b.section",
  });
  const copied = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
  expect(copied.nodes.map(({ id }) => id)).toEqual(["a", "b"]);

  const other = await newTab(context, page.url());
  await other.open([]);
  await press(other, "Control+v");
  expect(await sources(other)).toEqual({ a: undefined, b: "a.section" });
  expect((await other.savedNode("a")).params.windowNs).toBe(3);
  await press(other, "Control+a", "Control+x");
  expect(await sources(other)).toEqual({});
  await other.page.evaluate(() => navigator.clipboard.writeText('{"format": "groundwire-pipeline", '));
  await press(other, "Control+v");
  await expect(other.page.getByRole("alert")).toContainText("The pasted text is not valid JSON");
});

test("a chain is built, tuned and changed by keyboard alone", async ({ studio, page }) => {
  await press(studio, "Control+k");
  await choose(studio, "new, empty");
  for (const title of ["synthetic line", "dewow", "gain", "section viewer"]) {
    await page.keyboard.press("a");
    await choose(studio, title);
  }
  await press(studio, "ArrowLeft", "ArrowLeft", "Enter", "Control+a");
  await choose(studio, "4.5");
  await press(studio, "Escape", "a");
  await choose(studio, "smooth");
  await press(studio, "Shift+A");
  await choose(studio, "migrate");
  await press(studio, "/");
  await choose(studio, "export");
  expect(await sources(studio)).toEqual({
    "synthetic-line": undefined,
    dewow: "synthetic-line.section",
    smooth: "dewow.section",
    gain: "smooth.section",
    "section-viewer": "gain.section",
    migrate: "smooth.section",
    export: "migrate.section",
  });
  const { nodes } = await studio.savedPipeline();
  expect(nodes.find(({ id }) => id === "dewow").params.windowNs).toBe(4.5);
  expect(overlapping(nodes)).toEqual([]);
});

test("frames carry their nodes, notes are Markdown, and layout keeps frames whole", async ({
  studio,
  page,
}) => {
  await studio.open(CHAIN);
  await selectMany(studio, "a", "b");
  await press(studio, "Shift+F");
  await choose(studio, "Clean up");
  const title = page.locator(".frame-title");
  const box = await title.boundingBox();
  await studio.drag([box.x + 40, box.y + 10], [box.x + 40, box.y + 70]);
  const moved = await studio.savedPipeline();
  expect(moved.nodes.map(({ position }) => position[1] > 30)).toEqual([false, true, true, false]);

  await press(studio, "n");
  await page.keyboard.type("Use **bold** <img src=x>");
  await press(studio, "Escape");
  await expect(page.locator(".note strong")).toHaveText("bold");
  await expect(page.locator(".note img")).toHaveCount(0);
  await studio.button("Colour it green").click();
  const corner = await page.locator(".react-flow__resize-control.handle.bottom.right").boundingBox();
  await studio.drag([corner.x + 4, corner.y + 4], [corner.x - 40, corner.y - 40]);

  await studio.button("Lay out (L)").click();
  await expect.poll(async () => (await studio.savedPipeline()).nodes).not.toEqual(moved.nodes);
  const {
    nodes,
    annotations: [frame, note],
  } = await studio.savedPipeline();
  expect([frame.text, note.colour, note.size[0] < 240]).toEqual(["Clean up", "green", true]);
  const inFrame = ({ position }) =>
    position.every((at, axis) => at > frame.position[axis] && at < frame.position[axis] + frame.size[axis]);
  expect(nodes.filter(inFrame).map(({ id }) => id)).toEqual(["a", "b"]);
  expect(overlapping(nodes)).toEqual([]);
});

test("layout unpiles nodes, long wires keep clear of cards, and the minimap pans", async ({
  studio,
  page,
}) => {
  await studio.open(
    [...CHAIN, step("far", "compare", "line", [0, 0])].map((node) => ({
      ...node,
      position: [0, 0],
      ...(node.id === "far" && { inputs: { a: "line.section", b: "b.section" } }),
    })),
  );
  await press(studio, "l");
  await expect.poll(async () => overlapping((await studio.savedPipeline()).nodes)).toEqual([]);

  await studio.open([...CHAIN, step("far", "smooth", "line", [832, 90])]);
  const cards = await Promise.all(["a", "b", "view"].map((id) => studio.node(id).boundingBox()));
  const hidden = (await wirePoints(studio, "far.section", 60)).filter(([x, y]) =>
    cards.some((card) => x > card.x && x < card.x + card.width && y > card.y && y < card.y + card.height),
  );
  expect(hidden).toEqual([]);

  await press(studio, "m");
  await page.locator(".react-flow__minimap").click({ position: { x: 150, y: 50 } });
  await expect.poll(async () => (await studio.node("a").boundingBox()).x).toBeLessThan(cards[0].x - 100);
});

test("the context menu, the command palette and the sheet of shortcuts work and pass axe", async ({
  studio,
  page,
}) => {
  const faults = async () =>
    (await new AxeBuilder({ page }).include("dialog").analyze()).violations.map(({ id }) => id);
  await studio.node("dewow").click({ button: "right" });
  expect(await faults()).toEqual([]);
  await page.getByRole("option", { name: /^Bypass/ }).click();
  await expect(studio.node("dewow")).toHaveAttribute("data-bypassed", "true");
  await press(studio, "Control+k");
  await choose(studio, "go to migrate");
  await expect(page.getByLabel("Node title")).toHaveValue("Migrate");
  await press(studio, "?");
  await expect(page.getByRole("dialog", { name: "Shortcuts" })).toContainText("Ctrl+G");
  expect(await faults()).toEqual([]);
  await press(studio, "Delete", "Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.getByLabel("Node title")).toHaveValue("Migrate");
});

test("a double click adds a node on the canvas or on a wire, and Shift with an arrow moves it", async ({
  studio,
  page,
}) => {
  await studio.open(CHAIN);
  await page.mouse.dblclick(...(await wirePoints(studio, "b.section"))[0]);
  await choose(studio, "smooth");
  expect(await sources(studio)).toMatchObject({ smooth: "a.section", b: "smooth.section" });
  await page.mouse.dblclick(...(await emptyPlace(studio)));
  await choose(studio, "migrate");
  const { position } = await studio.savedNode("migrate");
  await studio.select("migrate");
  await press(studio, "Shift+ArrowRight", "Shift+ArrowUp");
  expect((await studio.savedNode("migrate")).position).toEqual([position[0] + 12, position[1] - 12]);
});
