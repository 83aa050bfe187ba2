// What a recipe was built on, kept in its `builtOn` field by slot, and how new data differs from that.
import * as z from "zod/mini";
import type { Section } from "../data/section.ts";
import { countOf, formatNumber, roundTo } from "../data/units.ts";
import { type Catalogue, own } from "../graph/node.ts";
import { definitionOf, type Pipeline } from "../graph/pipeline.ts";
import type { Evaluation } from "../runtime/evaluation.ts";
import { NodeFailure } from "../runtime/nodeRun.ts";
import type { Bindings } from "../runtime/planner.ts";
import { caughtFailure } from "../runtime/strands.ts";

/** A 400 MHz antenna may call itself 350 or 500 MHz, but the next size up or down is further off than this. */
const MOST_RATIO = 1.3;
const MOST_NAMED = 3;

/** From least to most. */
const POSITIONS = ["none", "distances", "coordinates"] as const;

const amount = z.nullish(z.number().check(z.positive()));
const traitsSchema = z.object({
  antennaMhz: amount,
  timeWindowNs: amount,
  positions: z.optional(z.enum(POSITIONS)),
});
/** One entry for each kind of line in a slot, such as the channels of a dual-frequency antenna. */
const builtOnSchema = z.record(z.string(), z.array(traitsSchema));

type Traits = z.infer<typeof traitsSchema>;
type BuiltOn = z.infer<typeof builtOnSchema>;

export interface SlotTraits {
  /** The Import that reads the slot. */
  readonly node: string;
  readonly slot: string;
  readonly members: readonly { readonly name: string; readonly traits: Traits }[];
}

function traitsOf({ acquisition, axis, samplesPerTrace, columns }: Section): Traits {
  return {
    antennaMhz: acquisition.antennaMhz || null,
    timeWindowNs: axis.domain === "time" ? roundTo(axis.step * samplesPerTrace, 4) : null,
    positions: columns.x ? "coordinates" : columns.distanceM ? "distances" : "none",
  };
}

/** Null if the field is there but cannot be understood. */
export function builtOnOf({ extra }: Pipeline): BuiltOn | null {
  return builtOnSchema.safeParse(extra?.builtOn ?? {}).data ?? null;
}

export function withBuiltOn(pipeline: Pipeline, slots: readonly SlotTraits[]): Pipeline {
  const builtOn = { ...builtOnOf(pipeline) };
  for (const { slot, members } of slots)
    builtOn[slot] = [...new Map(members.map(({ traits }) => [JSON.stringify(traits), traits])).values()];
  return { ...pipeline, extra: { ...pipeline.extra, builtOn } };
}

/** Of the recordings in each bound slot. Those that cannot be read are left out. */
export async function boundTraits(
  evaluation: Evaluation,
  pipeline: Pipeline,
  catalogue: Catalogue,
  bindings: Bindings,
): Promise<SlotTraits[]> {
  const slots: SlotTraits[] = [];
  for (const node of pipeline.nodes) {
    const definition = definitionOf(node, catalogue);
    const slot = definition?.source && (node.params[definition.source.slotParam] as string);
    if (!slot || node.bypass || !bindings.get(slot)?.length) continue;
    if (slots.some((each) => each.slot === slot)) continue;
    const names = await evaluation.members(node.id).catch(caughtFailure);
    const members: SlotTraits["members"][number][] = [];
    for (const [index, name] of (names instanceof NodeFailure ? [] : names).entries()) {
      const value = await evaluation.member(node.id, index).catch(caughtFailure);
      if (!(value instanceof NodeFailure) && value.kind === "section")
        members.push({ name, traits: traitsOf(value) });
    }
    if (members.length > 0) slots.push({ node: node.id, slot, members });
  }
  return slots;
}

function differences(then: Traits, now: Traits): string[] {
  const found: string[] = [];
  const compare = (name: "antennaMhz" | "timeWindowNs", what: string, unit: string): void => {
    const [was, is] = [then[name], now[name]];
    if (!was || (is && Math.max(was / is, is / was) <= MOST_RATIO)) return;
    const stated = is ? `${formatNumber(is)} ${unit}` : "not stated";
    found.push(`the ${what} is ${stated}, where it was ${formatNumber(was)} ${unit}`);
  };
  compare("antennaMhz", "antenna frequency", "MHz");
  compare("timeWindowNs", "time window", "ns");
  if (POSITIONS.indexOf(now.positions ?? "none") < POSITIONS.indexOf(then.positions ?? "none"))
    found.push(
      `there are no ${now.positions === "distances" ? "coordinates" : "positions"}, where there were ${then.positions}`,
    );
  return found;
}

/** A warning for each way in which a slot's lines are unlike the nearest that the recipe was built on. */
export function unlikeness(pipeline: Pipeline, { slot, members }: SlotTraits): string[] {
  const builtOn = builtOnOf(pipeline);
  if (!builtOn)
    return [
      'The pipeline\'s "builtOn" field cannot be understood, so the data was not compared with it. Correct or remove it.',
    ];
  const lines = new Map<string, string[]>();
  for (const { name, traits } of members) {
    const each = (own(builtOn, slot) ?? []).map((then) => differences(then, traits));
    const text = each.sort((a, b) => a.length - b.length)[0]?.join("; ");
    if (text) lines.set(text, [...(lines.get(text) ?? []), name]);
  }
  return Array.from(lines, ([text, names]) => {
    const more = names.length > MOST_NAMED ? ` and ${countOf(names.length - MOST_NAMED, "other")}` : "";
    const which =
      names.length < members.length ? `In ${names.slice(0, MOST_NAMED).join(", ")}${more}, the` : "The";
    return `${which} data is unlike what this recipe was built on: ${text}. Check that its parameters still suit.`;
  });
}
