export { fdtdStep } from "./fdtd";
export { addEcho } from "./rays";
