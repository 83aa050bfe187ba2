import { readdirSync, readFileSync } from "node:fs";

export const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const FENCED = /^( *)```(\w*) *(.*)\n([^]*?)^\1```$/gm;
const read = (page) => readFileSync(page, "utf8").replaceAll("\r\n", "\n");

/** A block that names a `file` after its language is that file's content. */
export const blocksOf = (page) =>
  [...read(page).matchAll(FENCED)].map(([, indent, language, file, code]) => ({
    language,
    file,
    code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
  }));

export const proseOf = (page) => read(page).replace(FENCED, "");

/** One to a line, without comments. */
export const commandsIn = (code) =>
  code
    .replaceAll("\\\n", " ")
    .split(/\n|&&/)
    .map((line) => line.replace(/(^|\s)#.*/, "").trim())
    .filter(Boolean);
