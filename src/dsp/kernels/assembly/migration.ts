export { phaseShift } from "./phaseShift";
