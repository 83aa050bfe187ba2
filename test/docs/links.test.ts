import { existsSync, readdirSync, statSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { anchorOf } from "../../scripts/lib/nodeReference.js";
import { PAGES, proseOf } from "./pages.ts";

const linksOf = (page) =>
  [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, "code")
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ].map(([, path, anchor]) => ({ target: path ? posix.join(posix.dirname(page), path) : page, anchor }));
const anchorsOf = (page) => [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));

test.each(PAGES)("every link in %s leads somewhere", (page) => {
  const broken = linksOf(page).filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("every page can be reached from the README", () => {
  const reached = new Set(["README.md"]);
  for (const page of reached)
    for (const { target } of linksOf(page)) if (PAGES.includes(target)) reached.add(target);
  expect(PAGES.filter((page) => !reached.has(page))).toEqual([]);
});

test("every picture is on a page, and is small", () => {
  const shown = PAGES.flatMap(linksOf).map(({ target }) => target);
  for (const name of readdirSync("docs/images")) {
    expect(shown).toContain(`docs/images/${name}`);
    expect(statSync(`docs/images/${name}`).size, name).toBeLessThan(300_000);
  }
});
