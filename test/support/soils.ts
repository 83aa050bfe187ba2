import { runNode } from "../../src/graph/execute.ts";
import { halfSpaceLibrary } from "../../src/nodes/soil/halfSpaceLibrary.ts";
import { soilModel } from "../../src/nodes/soil/soilModel.ts";
import { halfSpaceTraces } from "../../src/physics/soil/halfSpace.ts";
import { sectionOf } from "./sections.ts";

export const libraryOf = async (params = {}) => (await runNode(halfSpaceLibrary, {}, params)).outputs.library;
export const modelOf = async (library, params = {}, others = {}) =>
  (await runNode(soilModel, { library, ...others }, params)).outputs.model;

/** The traces of soils given as [ε, mS/m, cm], from dipoles 1 m apart at 100 MHz. */
export const tracesOver = (soils) =>
  halfSpaceTraces(
    { frequencyMhz: 100, separationM: 1 },
    soils.map(([permittivity, conductivityMsPerM, cm]) => ({
      permittivity,
      conductivityMsPerM,
      standoffsCm: [cm],
    })),
  );

export const lineOf = (traces, options = {}) =>
  sectionOf(
    { traces: traces.length, samples: traces[0].length, dtNs: 0.5, ...options },
    (trace, i) => traces[trace][i],
  );
