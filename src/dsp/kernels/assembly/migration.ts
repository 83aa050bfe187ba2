export { shiftLayer, startWaves } from "./dispersive";
export { hasNaN } from "./elementary";
export { halfDerivative } from "./halfDerivative";
export { sumLevel, sumSloping } from "./kirchhoff";
export { phaseShift } from "./phaseShift";
export { storeImage } from "./rows";
export { stolt } from "./stolt";
