import { InputError } from "../../data/errors.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { type Random, seededRandom } from "../../physics/uxo/random.ts";
import { DEGREE } from "../../physics/uxo/tensor.ts";
import { seedParam } from "../shared/seed.ts";
import { type BodyRow, bodiesTable, bodyRows } from "./shared/bodies.ts";
import { coordinateParam, lengthParam } from "./shared/params.ts";

const SHAPES = ["rod", "disk", "ball"];
const MOST_TRIES = 100_000;
/** After so many places that are too near another, the earlier targets have left no room, and it starts afresh. */
const TRIES_PER_TARGET = 500;

type Kind = Omit<BodyRow, "xM" | "yM" | "zM" | "azimuthDeg" | "inclinationDeg">;

function randomKind(index: number, { between }: Random): Kind {
  const size = 0.3 * 10 ** between(0, 1);
  const ratio = between(2.5, 6);
  const first = size * [ratio, 1 / ratio, 1][index % 3];
  return {
    name: SHAPES[index % 3],
    rollDeg: 0,
    static1: first,
    static2: size,
    static3: size,
    transient1: first,
    transient2: size,
    transient3: size,
    decay1Us: 600,
    decay2Us: 600,
    decay3Us: 600,
  };
}

export const uxoField = defineNode({
  type: "uxo-field",
  version: 1,
  title: "UXO field",
  category: "UXO",
  summary: "Scatters targets at random places, depths and attitudes, for the forward model.",
  keywords: "alltem ordnance random seeded test site synthetic",
  guide: {
    use: "To try picking and inversion where the answer is known. The targets are rods, disks and balls in turn, of sizes from 0.3 to 3 and aspect ratios from 2.5 to 6, or else copies of the targets that are wired in.",
    risk: "A real site also has scrap, magnetic soil and objects that lie together, so it is harder.",
    example: "uxo-processing",
  },
  inputs: { kinds: port.optional(port.table({ label: "Copies of" })) },
  outputs: { targets: port.table() },
  params: {
    count: param.number({
      label: "Targets",
      default: 6,
      min: 1,
      max: 1000,
      slider: [1, 20],
      integer: true,
      help: "How many to scatter.",
    }),
    apartM: lengthParam(
      "At least apart",
      3,
      [0, 5],
      "Anomalies overlap when their targets are within about 2 m.",
    ),
    seed: seedParam,
    westM: coordinateParam("West edge", 1.5, [0, 20], "The least x."),
    southM: coordinateParam("South edge", 1.5, [0, 20], "The least y."),
    widthM: lengthParam("Width", 9, [0, 30], "Eastward."),
    heightM: lengthParam("Length", 9, [0, 30], "Northward."),
    shallowestM: lengthParam("Shallowest", 0.2, [0, 2], "The least depth."),
    deepestM: lengthParam("Deepest", 1, [0, 2], "The greatest depth."),
  },
  run({ kinds }, { count, apartM, seed, westM, southM, widthM, heightM, shallowestM, deepestM }) {
    const random = seededRandom(seed);
    const { between } = random;
    let places: { xM: number; yM: number }[] = [];
    for (let tries = 0, misses = 0; places.length < count; tries++) {
      if (tries > MOST_TRIES)
        throw new InputError(
          `${count} targets do not fit ${apartM} m apart in ${widthM} × ${heightM} m. Ask for fewer, or widen the field.`,
        );
      const [xM, yM] = [westM + between(0, widthM), southM + between(0, heightM)];
      const free = places.every((other) => Math.hypot(other.xM - xM, other.yM - yM) >= apartM);
      if (free) places.push({ xM, yM });
      misses = free ? 0 : misses + 1;
      if (misses > TRIES_PER_TARGET) places = [];
    }
    const given = bodyRows(kinds);
    const rows = places.map((place, index) => ({
      ...(given.length > 0 ? given[index % given.length] : randomKind(index, random)),
      ...place,
      zM: -between(shallowestM, deepestM),
      azimuthDeg: between(0, 360),
      inclinationDeg: Math.asin(between(0, 1)) / DEGREE,
    }));
    return { targets: bodiesTable(rows) };
  },
});
