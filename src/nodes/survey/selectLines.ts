import { InputError } from "../../data/errors.ts";
import { itemsOf, nameFits } from "../../data/names.ts";
import { createSurvey } from "../../data/value.ts";
import { defineNode, param, port } from "../../graph/index.ts";

const MOST_NAMED = 12;

/** The names that a list picks, in the list's order. */
function pick(what: "line" | "channel", list: string, all: readonly string[]): string[] {
  const names = [...new Set(all)];
  const picked = (itemsOf(list).length > 0 ? itemsOf(list) : ["*"]).flatMap((item) => {
    const range = /^#([1-9]\d*)(?:\s*-\s*#?([1-9]\d*))?$/.exec(item);
    const [from, to] = [Number(range?.[1]), Number(range?.[2] ?? range?.[1])];
    const found = range
      ? names.slice(Math.min(from, to) - 1, Math.max(from, to))
      : names.filter((name) => nameFits(item, name));
    if (found.length > 0) return from > to ? found.reverse() : found;
    const known = names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? ", …" : "");
    throw new InputError(
      `No ${what} fits "${item}" in ${what}s. Choose among these ${names.length}: ${known}.`,
    );
  });
  return [...new Set(picked)];
}

export const selectLines = defineNode({
  type: "select-lines",
  version: 1,
  title: "Select lines",
  category: "Survey",
  summary: "Keeps some of a survey's lines or channels, in the order that they are listed.",
  guide: {
    use: "To leave out a bad line, to keep one channel of several, or to tune a pipeline on one line of a large survey.",
    risk: "What is not listed is missing from every later result and export. A choice by number picks other lines when the files change.",
    example: "examples/positions",
  },
  keywords: "choose filter subset channel reorder sort pick",
  inputs: { section: port.survey() },
  outputs: { section: port.survey() },
  params: {
    lines: param.text({
      label: "Lines",
      default: "*",
      help: "Names with commas between, where * stands for anything. #1 is the first line, and #5-2 the fifth back to the second.",
    }),
    channels: param.text({ label: "Channels", default: "*", help: "Named the same way, as in 0, 2." }),
  },
  run({ section: { sections } }, params, { note }) {
    const lines = pick(
      "line",
      params.lines,
      sections.map(({ line }) => line),
    );
    const among = sections.filter(({ line }) => lines.includes(line));
    const channels = pick(
      "channel",
      params.channels,
      among.map(({ channel }) => channel),
    );
    const kept = lines.flatMap((line) =>
      channels.flatMap((channel) =>
        among.filter((section) => section.line === line && section.channel === channel),
      ),
    );
    note("Kept", `${kept.length} of ${sections.length}`);
    return { section: createSurvey(kept) };
  },
});
