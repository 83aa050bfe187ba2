import jsep from "jsep";
import { InputError, messageOf } from "../../data/errors.ts";

/** A formula as plain data. An operator is a call of the function of that name. */
export type Term = number | string | { readonly call: string; readonly args: readonly Term[] };

// jsep reads -a^2 as (-a)^2. Taken as part of its base, a power binds before the sign, as in mathematics.
jsep.hooks.add("gobble-token", function (env) {
  if (/[\d.]/.test(this.char)) env.node = this.gobbleNumericLiteral();
});
jsep.hooks.add("after-token", function (env) {
  if (!env.node) return;
  this.gobbleSpaces();
  const sign = ["^", "**"].find((each) => this.expr.startsWith(each, this.index));
  if (!sign) return;
  this.index += sign.length;
  const right = this.gobbleToken() || this.throwError(`Expected an exponent after ${sign}`);
  env.node = { type: "BinaryExpression", operator: "^", left: env.node, right };
});

function termOf(expression: jsep.Expression): Term {
  const node = expression as jsep.CoreExpression;
  const call = (name: string, ...args: jsep.Expression[]): Term => ({ call: name, args: args.map(termOf) });
  if (node.type === "Literal" && typeof node.value === "number" && !Number.isNaN(node.value))
    return node.value;
  if (node.type === "Identifier") return node.name;
  if (node.type === "BinaryExpression") return call(node.operator, node.left, node.right);
  if (node.type === "ConditionalExpression") return call("?", node.test, node.consequent, node.alternate);
  if (node.type === "UnaryExpression" && node.operator === "+") return termOf(node.argument);
  if (node.type === "UnaryExpression")
    return call(node.operator === "-" ? "−" : node.operator, node.argument);
  if (node.type === "CallExpression" && node.callee.type === "Identifier")
    return call(node.callee.name as string, ...node.arguments);
  if (node.type === "Compound" && node.body.length === 0)
    throw new InputError("The formula is empty. Write a to keep the samples as they are.");
  throw new InputError(
    node.type === "Compound" || node.type === "SequenceExpression"
      ? "The formula has terms with no operator between them. Write 2 * a for a product, and 0.5 with a point."
      : "The formula can hold only numbers, variables, operators and functions. Remove any text, brackets [ ] and dotted names.",
  );
}

export function parseFormula(text: string): Term {
  try {
    return termOf(jsep(text.replaceAll("−", "-").replace(/[×·]/g, "*")));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`The formula cannot be read: ${messageOf(error)}. Write it like a * (1 + k * t).`);
  }
}

export function variablesIn(term: Term): string[] {
  if (typeof term === "number") return [];
  return typeof term === "string" ? [term] : [...new Set(term.args.flatMap(variablesIn))];
}
