import { describeParam } from "../../dist/lib/graph/checkParam.js";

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

function nodeSection({ type, title, summary, inputs, outputs, params }) {
  const rows = Object.entries(params).map(paramRow);
  const table =
    rows.length > 0 ? ["| Parameter | Default | Accepts | Meaning |", "|---|---|---|---|", ...rows, ""] : [];
  return [
    `### ${title} (\`${type}\`)`,
    "",
    summary,
    "",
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
  return [
    "# Node reference",
    "",
    "Generated from the node declarations by `npm run docs`.",
    "",
    ...body,
  ].join("\n");
}
