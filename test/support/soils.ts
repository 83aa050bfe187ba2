import { toInputFile } from "../../src/data/hash.ts";
import { traceOf } from "../../src/data/section.ts";
import { soilsOf } from "../../src/data/soilModel.ts";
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

/** A gprMax 3 A-scan with the waveform as Ex of its only receiver. */
async function simulationFile(name, data) {
  const { File, ready } = await import("h5wasm");
  const { FS } = await ready;
  const file = new File("/soil.h5", "w");
  file.create_attribute("dt", 5e-10, [], "<d");
  const receiver = file.create_group("rxs").create_group("rx1");
  receiver.create_dataset({ name: "Ex", data: Float32Array.from(data) });
  receiver.create_dataset({ name: "Ey", data: new Float32Array(data.length) });
  file.close();
  return toInputFile({ name, bytes: FS.readFile("/soil.h5") });
}

export async function simulationsOf(library) {
  const files = [];
  for (const [node, soil] of soilsOf(library.grid).entries()) {
    const [p, c, s] = Object.values(soil).map((value) => String(value).replace(".", "_"));
    files.unshift(
      await simulationFile(`runs/dipole_p${p}_c${c}_s${s}.out`, traceOf(library.waveforms, node)),
    );
  }
  return files;
}
