// The rules of docs/architecture.md that no import pattern can state.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./tools.js";

/** Where a category's name is not its folder's. */
const FOLDERS = { "Antenna fields": "waveFields", "Ground properties": "soil" };

const sourcesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => `${folder}/${path.replaceAll("\\", "/")}`)
    .map((path) => ({ path, code: readFileSync(join(root, path), "utf8") }));

/** Those that hold source: git can leave an empty one behind. */
const foldersIn = (folder) => [
  ...new Set(
    sourcesIn(folder).flatMap(
      ({ path }) =>
        path
          .slice(folder.length + 1)
          .split("/")
          .slice(0, -1)[0] ?? [],
    ),
  ),
];

function nodeFaults() {
  const files = sourcesIn("src/nodes");
  return files.flatMap(({ path, code }) => {
    const folder = path.split("/")[2];
    const shared = files.find(
      (file) => file.path.startsWith(`src/nodes/${folder}/`) && /CATEGORY = /.test(file.code),
    );
    const stated = /^ {2}category: (.+),$/m.exec(code)?.[1];
    const category = JSON.parse(
      (stated === "CATEGORY" ? /CATEGORY = (".+")/.exec(shared.code)[1] : stated) ?? "null",
    );
    const home = category && (FOLDERS[category] ?? category.toLowerCase());
    const rules = {
      [`holds a node of ${category}, which belongs in src/nodes/${home}`]: category && home !== folder,
      "holds more than one node": code.split("defineNode(").length > 2,
      "holds a block task or a kernel, which belongs in dsp or physics": /defineTask|dsp\/kernels/.test(code),
      "needs nothing of the graph and makes no table, so it belongs in a lower folder":
        !/\/graph\/|data\/table\.ts/.test(code) && !["shared", "palette.ts"].includes(folder),
      "searches the history for what another node did: keep that fact on the section":
        /history\s*\.(some|find|filter|map|reduce)/.test(code),
    };
    return Object.keys(rules).flatMap((fault) => (rules[fault] ? `${path} ${fault}` : []));
  });
}

function toolFaults() {
  const topics = foldersIn("src/nodes");
  return [
    ...foldersIn("src/studio/tools")
      .filter((topic) => !topics.includes(topic))
      .map((topic) => `src/studio/tools/${topic} has no folder of that name in src/nodes`),
    ...sourcesIn("src/studio/tools")
      .filter(({ code }) => /^(export )?(abstract )?class /m.test(code))
      .map(({ path }) => `${path} holds a class: views belong in src/viewers`),
  ];
}

export function layoutFaults() {
  const wheels = sourcesIn("src").filter(({ code }) => /"wheel"|onWheel\b/.test(code));
  return [
    ...nodeFaults(),
    ...toolFaults(),
    ...["src/dsp", "src/io"]
      .flatMap(sourcesIn)
      .filter(({ path }) => path.split("/").length === 3)
      .map(({ path }) => `${path} is loose: put it in the folder of its topic`),
    ...(wheels.length > 1
      ? [`Only the controller listens to the wheel, not ${wheels.map(({ path }) => path).join(" and ")}`]
      : []),
  ];
}
