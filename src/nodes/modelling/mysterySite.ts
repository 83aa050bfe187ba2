import { tableOf } from "../../data/table.ts";
import { roundTo, velocityFromPermittivity } from "../../data/units.ts";
import { uniformNoise } from "../../dsp/statistics/random.ts";
import { defineNode, port } from "../../graph/index.ts";
import { buildModel, type ModelShape } from "../../physics/forward/shapes.ts";
import { seedParam } from "../shared/seed.ts";

const FRAME = { widthM: 10, depthM: 2.4, air: false };
/** Each thing lies near the middle of its own bay, so that none hides another. */
const BAYS_M = [1.4, 3.2, 5, 6.8, 8.6];
/** Far enough apart for the deepest pipe to be told from the rest. */
const PIPE_DEPTHS_M = [0.5, 0.7, 0.9, 1.1];
const PIPE_RADIUS_M = 0.015;
const WALL_HEIGHT_M = 0.4;

const COLUMNS = {
  feature: ["Feature"],
  xM: ["Position", "m"],
  depthM: ["Depth to top", "m"],
  widthM: ["Width", "m"],
} as const;

interface Site {
  readonly permittivity: number;
  /** The deepest first. `depthM` is to the top. */
  readonly pipes: readonly { xM: number; depthM: number }[];
  readonly wall: { xM: number; depthM: number; widthM: number };
  readonly waterTableM: number;
}

function drawSite(seed: number): Site {
  const random = uniformNoise(seed);
  // The first numbers from a small seed are all near −1.
  for (let i = 0; i < 8; i++) random();
  const near = (middle: number, reach: number): number => Math.round(100 * (middle + reach * random())) / 100;
  const shuffled = (values: readonly number[]): number[] =>
    values
      .map((value) => [random(), value])
      .sort(([a], [b]) => a - b)
      .map(([, value]) => value);
  const [wallBayM, ...pipeBaysM] = shuffled(BAYS_M);
  const pipes = shuffled(PIPE_DEPTHS_M)
    .slice(0, Math.round(3 + 1.49 * random()))
    .map((depthM, i) => ({ xM: near(pipeBaysM[i], 0.25), depthM: near(depthM, 0.03) }))
    .sort((a, b) => b.depthM - a.depthM);
  const wall = { xM: near(wallBayM, 0.1), depthM: near(0.55, 0.15), widthM: near(1, 0.35) };
  return { permittivity: near(8.5, 3.5), pipes, wall, waterTableM: near(1.7, 0.2) };
}

function shapesOf({ permittivity, pipes, wall, waterTableM }: Site): ModelShape[] {
  const [left, right] = [wall.xM - wall.widthM / 2, wall.xM + wall.widthM / 2];
  const [top, foot] = [wall.depthM, wall.depthM + WALL_HEIGHT_M];
  const like = (factor: number): ModelShape["medium"] => ({
    permittivity: factor * permittivity,
    conductivityMsPerM: 3,
  });
  return [
    { shape: "layer", depthM: 0, medium: like(1) },
    { shape: "layer", depthM: waterTableM, medium: like(2.2) },
    {
      shape: "polygon",
      points: [
        [left, top],
        [right, top],
        [right, foot],
        [left, foot],
      ],
      medium: like(0.55),
    },
    ...pipes.map(
      ({ xM, depthM }): ModelShape => ({
        shape: "pipe",
        xM,
        depthM: depthM + PIPE_RADIUS_M,
        radiusM: PIPE_RADIUS_M,
        medium: "metal",
      }),
    ),
  ];
}

export const mysterySite = defineNode({
  type: "mystery-site",
  version: 1,
  title: "Mystery site",
  category: "Modelling",
  summary: "Buries two to four pipes and a wall above a water table, differently for each seed.",
  guide: {
    use: "To practise, or to test a recipe, on ground whose truth you have not seen. Simulate the model, interpret the line, and only then look at the truth.",
    risk: "The ground is uniform, and every target is crossed at right angles and lies apart from the others. A recipe that works here can still fail on a real site.",
    example: "lessons/12-mystery-site",
  },
  keywords: "random exercise lesson blind test unknown",
  inputs: {},
  outputs: { model: port.of(["model"]), truth: port.table() },
  params: { seed: { ...seedParam, help: "The same seed gives the same site." } },
  run(_, { seed }) {
    const site = drawSite(seed);
    const { pipes, wall, waterTableM, permittivity } = site;
    const rows = [
      ...pipes.map((pipe) => ({ feature: "Metal pipe", ...pipe, widthM: 2 * PIPE_RADIUS_M })),
      { feature: "Wall", ...wall },
      { feature: "Water table", xM: null, depthM: waterTableM, widthM: null },
    ];
    const summary = {
      velocityMPerNs: roundTo(velocityFromPermittivity(permittivity), 4),
      pipes: pipes.length,
      deepestPipeXM: pipes[0].xM,
      deepestPipeDepthM: pipes[0].depthM,
      wallWidthM: wall.widthM,
      waterTableM,
    };
    return { model: buildModel(shapesOf(site), FRAME), truth: tableOf(COLUMNS, rows, { summary }) };
  },
});
