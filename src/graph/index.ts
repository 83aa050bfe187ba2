// What a node file needs.
export { defineNode, type RunContext } from "./node.ts";
export { type Count, countIn, FILE_TIME, FILE_TRACE, param } from "./params.ts";
export { port } from "./ports.ts";
