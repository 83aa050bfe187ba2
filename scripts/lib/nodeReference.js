import { describeParam } from "../../dist/lib/graph/checkParam.js";

/** The fragment that GitHub gives a heading. */
export function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

function portList(ports) {
  const described = Object.entries(ports).map(
    ([name, { kinds, optional }]) => `\`${name}\` (${kinds.join(" or ")}${optional ? ", optional" : ""})`,
  );
  return described.join(", ") || "none";
}

function paramRow([name, spec]) {
  const when = Object.entries(spec.when ?? {}).map(
    ([other, values]) => ` Used when \`${other}\` is ${values.map((value) => `\`${value}\``).join(" or ")}.`,
  );
  const shown =
    spec.kind === "list"
      ? `${spec.default.length} row${spec.default.length === 1 ? "" : "s"}`
      : `\`${JSON.stringify(spec.default)}\``;
  return `| ${[`\`${name}\``, shown, describeParam(spec), spec.help + when.join("")].map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

/** The guides are plain text, in which these would otherwise be taken for Markdown. */
const plain = (text) => text.replace(/[\\*_<$]/g, "\\$&");

function guideLines({ formula, symbols, use, risk }) {
  return [
    ...(formula ? ["```math", formula, "```", ""] : []),
    ...(symbols ? [plain(symbols), ""] : []),
    `**When to use it.** ${plain(use)}`,
    "",
    `**What it can ruin.** ${plain(risk)}`,
    "",
  ];
}

function nodeSection({ type, title, summary, guide, inputs, outputs, params }) {
  const rows = Object.entries(params).map(paramRow);
  const table =
    rows.length > 0 ? ["| Parameter | Default | Accepts | Meaning |", "|---|---|---|---|", ...rows, ""] : [];
  return [
    `### ${title} (\`${type}\`)`,
    "",
    summary,
    "",
    ...(guide ? guideLines(guide) : []),
    `In: ${portList(inputs)}. Out: ${portList(outputs)}.`,
    "",
    ...table,
  ];
}

export function nodeReference(catalogue) {
  const nodes = [...catalogue.values()];
  const categories = [...new Set(nodes.map(({ category }) => category))];
  const body = categories.flatMap((name) => [
    `## ${name}`,
    "",
    ...nodes.filter(({ category }) => category === name).flatMap(nodeSection),
  ]);
  const contents = categories.map((name) => {
    const links = nodes
      .filter(({ category }) => category === name)
      .map(({ title, type }) => `[${title}](#${anchorOf(`${title} ${type}`)})`);
    return `| ${name} | ${links.join(" · ")} |`;
  });
  return [
    "# Node reference",
    "",
    "Generated from the node declarations by `npm run docs`. In the studio, select a node and press **See an example** to watch it work.",
    "",
    "| Category | Nodes |",
    "|---|---|",
    ...contents,
    "",
    ...body,
  ].join("\n");
}
