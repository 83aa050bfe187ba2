export { uniform } from "../../data/ground.ts";
export { layersOf, resolveSeparationM, separationParam, VELOCITY } from "../shared/ground.ts";
