// A plugin with a kind of value of its own: `groundwire studio --plugin examples/roughness.js`.
import { defineKind, defineNode, port, traceOf } from "groundwire";

defineKind("roughness", {
  label: "a roughness profile",
  port: { shape: "diamond", colours: ["#a8502a", "#ee9a72"] },
  view: ({ values }) => ({
    charts: [{ xTitle: "Trace", yTitle: "Roughness", curves: [{ x: values.map((_, i) => i), y: values }] }],
  }),
  formats: {
    rough: {
      label: "Roughness, one to a line",
      write: ({ values }, name) => [{ name, bytes: new TextEncoder().encode(values.join("\n")) }],
    },
  },
  figures: true,
});

export default defineNode({
  type: "roughness",
  version: 1,
  title: "Roughness",
  category: "Attributes",
  summary: "Sums the steps from sample to sample down each trace.",
  inputs: { section: port.section() },
  outputs: { profile: port.of(["roughness"]) },
  params: {},
  run({ section }) {
    const values = Array.from({ length: section.traces }, (_, trace) =>
      traceOf(section, trace).reduce((sum, value, i, all) => sum + (Math.abs(value - all[i - 1]) || 0), 0),
    );
    return { profile: { kind: "roughness", values } };
  },
});
