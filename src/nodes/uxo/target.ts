import { defineNode, param, port } from "../../graph/index.ts";
import type { NumberParam } from "../../graph/params.ts";
import { bodiesTable, bodyRows } from "./shared/bodies.ts";
import { amountParam, coordinateParam } from "./shared/params.ts";

const angle = (label: string, usual: number, slider: [number, number], help: string): NumberParam<number> =>
  param.number({ label, unit: "°", default: usual, min: -360, max: 360, slider, help });

const decay = (label: string, usual: number): NumberParam<number> =>
  param.number({
    label,
    unit: "µs",
    default: usual,
    min: 1,
    max: 1e6,
    slider: [50, 2000],
    help: "The transient's time constant along this axis. Over 1000 µs, some of it is left in the static value.",
  });

export const uxoTarget = defineNode({
  type: "uxo-target",
  version: 1,
  title: "UXO target",
  category: "UXO",
  summary: "Describes one buried metal object for the forward model. Chain several for more.",
  keywords: "alltem ordnance dipole polarizability rod disk ball sphere",
  guide: {
    formula: String.raw`M=\sum_{i=1}^{3}\beta_i\,e_i e_i^{\mathsf T},\qquad \beta_i(t)=\beta_i\,e^{-t/\tau_i}`,
    symbols:
      "M is the polarizability tensor, eᵢ the object's axes, βᵢ its polarizabilities and τᵢ the transient's decay times.",
    use: "To simulate a survey. A rod has the first value larger than the other two, a disk has it smaller, and a ball has all three equal. For a transient response with a place or attitude of its own, chain two targets and set one's static and the other's transient values to 0.",
    risk: "It is a point. A real object that is nearer to the coils than a few times its length gives another response.",
    example: "uxo-round-trip",
  },
  face: ["zM", "static1"],
  inputs: { others: port.optional(port.table({ label: "Other targets" })) },
  outputs: { targets: port.table() },
  params: {
    name: param.text({
      label: "Name",
      default: "Target",
      help: "For tables, and for use as a library entry.",
    }),
    xM: coordinateParam("x", 1.1, [0, 2], "East."),
    yM: coordinateParam("y", 0.8, [0, 2], "North."),
    zM: coordinateParam("z", -0.45, [-2, 0], "Up, from the ground: a buried target's is negative."),
    azimuthDeg: angle("Azimuth", 30, [0, 360], "Of the first axis, clockwise from north."),
    inclinationDeg: angle("Inclination", 20, [0, 90], "Of the first axis, down from the horizontal."),
    rollDeg: angle("Roll", 0, [-90, 90], "About the first axis. At 0 the second axis is horizontal."),
    static1: amountParam(
      "Static 1",
      4,
      10,
      "The polarizability along the first axis, relative to the calibration sphere.",
    ),
    static2: amountParam("Static 2", 1, 10, "Along the second axis."),
    static3: amountParam("Static 3", 1, 10, "Along the third axis."),
    transient1: amountParam("Transient 1", 2, 10, "Along the first axis, at the waveform's peak."),
    transient2: amountParam("Transient 2", 1.2, 10, "Along the second axis."),
    transient3: amountParam("Transient 3", 1.2, 10, "Along the third axis."),
    decay1Us: decay("Decay 1", 800),
    decay2Us: decay("Decay 2", 400),
    decay3Us: decay("Decay 3", 400),
  },
  run({ others }, row) {
    return { targets: bodiesTable([...bodyRows(others), row]) };
  },
});
