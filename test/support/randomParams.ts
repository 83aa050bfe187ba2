import { paramFault } from "../../src/graph/checkParam.ts";

const pick = (random, list) => list[Math.floor(random() * list.length)];

/** Mostly from the slider's range, and sometimes at a limit or anywhere between the limits. */
function randomNumber(random, { min, max, slider, integer }) {
  const draw = random();
  if (draw < 0.15) return pick(random, [min, max]);
  const [low, high] = slider && draw < 0.85 ? slider : [min, max];
  const value = low > 0 && high > 50 * low ? low * (high / low) ** random() : low + (high - low) * random();
  return Math.min(max, Math.max(min, integer ? Math.round(value) : value));
}

function randomValue(random, spec) {
  switch (spec.kind) {
    case "number":
      return spec.counts && random() < 0.2
        ? `${pick(random, [1, 2, 7, 5000])} ${spec.counts}`
        : randomNumber(random, spec);
    case "choice":
      return pick(random, Object.keys(spec.options));
    case "boolean":
      return random() < 0.5;
    case "list":
      return Array.from({ length: pick(random, [0, 1, 2, 4]) }, () =>
        Object.fromEntries(
          Object.entries(spec.columns).map(([name, column]) => [
            name,
            randomNumber(random, { ...column, slider: [Math.max(column.min, -2), Math.min(column.max, 20)] }),
          ]),
        ),
      );
    case "text":
      return pick(random, ["", "0", "a, b", "é ☃"]);
    default:
      return spec.default;
  }
}

/** Valid values for about a third of a node's parameters, and for most of its choices. `random` gives 0 to 1. */
export function randomParams({ params }, random) {
  const chosen = Object.entries(params)
    .filter(([, { kind }]) => random() < (kind === "choice" ? 0.7 : 0.35))
    .map(([name, spec]) => [name, randomValue(random, spec)]);
  return Object.fromEntries(chosen.filter(([name, value]) => !paramFault(params[name], value)));
}
