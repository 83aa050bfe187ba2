import { describe, expect, test } from "vitest";
import { InputError } from "../../src/data/errors.ts";
import { createSurvey } from "../../src/data/value.ts";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { paramFault } from "../../src/graph/checkParam.ts";
import { executeNode } from "../../src/graph/execute.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { sectionOf } from "../support/sections.ts";

const definitions = [...catalogue.values()].map((definition) => [definition.type, definition] as const);

test.each(definitions)("%s explains itself, and its defaults are valid", (_, { summary, params }) => {
  expect(summary).toMatch(/^[A-Z].*\.$/);
  for (const [name, spec] of Object.entries(params)) {
    expect(spec.help, name).toMatch(/\.$/);
    expect(paramFault(spec, spec.default), name).toBeNull();
  }
});

const AWKWARD = {
  "one trace": () => sectionOf({ samples: 50, dxM: 0.1 }, uniformNoise(1)),
  "one sample": () => sectionOf({ traces: 9, samples: 1, dxM: 0.1 }, uniformNoise(1)),
  "all zeros": () => sectionOf({ traces: 9, samples: 33, dxM: 0.1 }, () => 0),
  "odd sizes": () => sectionOf({ traces: 37, samples: 101, dxM: 0.03, antennaMhz: 500 }, uniformNoise(2)),
  "no positions": () => sectionOf({ traces: 12, samples: 64 }, uniformNoise(3)),
};

const takesSections = ({ kinds }) => kinds.includes("section") || kinds.includes("survey");
const processors = definitions.filter(([, { inputs, source }]) => {
  const needed = Object.values(inputs).filter(({ optional }) => !optional);
  return !source && needed.length > 0 && needed.every(takesSections);
});

/** The defaults, and then each other option of each choice. */
function settingsOf({ params, type }) {
  const choices = Object.entries(params).filter(([, spec]) => spec.kind === "choice" && type !== "export");
  return [
    {},
    ...choices.flatMap(([name, spec]) => Object.keys(spec.options).map((option) => ({ [name]: option }))),
  ];
}

async function sectionsFrom(definition, section, params) {
  const needed = Object.entries(definition.inputs).filter(([, { optional }]) => !optional);
  const inputs = needed.map(([name, { kinds }]) => [
    name,
    kinds.includes("section") ? section : createSurvey([section]),
  ]);
  try {
    const { outputs } = await executeNode(definition, Object.fromEntries(inputs), params);
    return Object.values(outputs).flatMap((value) =>
      value.kind === "section" ? [value] : value.kind === "survey" ? value.sections : [],
    );
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

describe.each(processors)("%s", (_, definition) => {
  test.each(Object.entries(AWKWARD))(
    "gives a finite result or a clear message on %s, and leaves its input alone",
    async (_, make) => {
      for (const params of settingsOf(definition)) {
        const section = make();
        for (const { data, axis } of await sectionsFrom(definition, section, params)) {
          expect(
            data.every(Number.isFinite) && Number.isFinite(axis.start + axis.step),
            JSON.stringify(params),
          ).toBe(true);
        }
        expect(section).toEqual(make());
      }
    },
  );

  test("does not spread a missing sample", async () => {
    for (const params of settingsOf(definition)) {
      const section = AWKWARD["odd sizes"]();
      section.data[1900] = NaN;
      for (const { data } of await sectionsFrom(definition, section, params)) {
        expect(
          data.filter((value) => !Number.isFinite(value)).length,
          JSON.stringify(params),
        ).toBeLessThanOrEqual(1);
      }
    }
  });
});
