import type { Dataset, Group } from "h5wasm";
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { attributesOf, child, fitsFile, MAX_DATASET_BYTES } from "../gprmax/hdf5File.ts";
import { MOST_LEVELS, type Variable } from "./variables.ts";

/** MATLAB 7.3 is HDF5, with each shape reversed. The values can be read while the file is open. */
export function variablesOfGroup(file: NamedBytes, group: Group, path: readonly string[] = []): Variable[] {
  return group.keys().flatMap((key): Variable[] => {
    if (key.startsWith("#")) return [];
    const structure = child<Group>(group, key, "Group");
    if (structure) {
      const isPlain =
        attributesOf(structure).get("MATLAB_class")?.[0] === "struct" && path.length < MOST_LEVELS;
      return isPlain ? variablesOfGroup(file, structure, [...path, key]) : [];
    }
    const dataset = child<Dataset>(group, key, "Dataset");
    const attributes = attributesOf(dataset);
    const isNumeric = /^(double|single|u?int\d+)$/.test(String(attributes.get("MATLAB_class")?.[0]));
    if (!dataset?.shape || !isNumeric || attributes.has("MATLAB_empty")) return [];
    const name = [...path, key].join(".");
    const values = (): ArrayLike<number> => {
      if (!fitsFile(dataset, file.bytes))
        throw new InputError(
          `${file.name}: ${name} is larger than the file could hold, or than the limit of ${MAX_DATASET_BYTES >> 20} MB. Save it as single, or in parts.`,
        );
      const stored = dataset.value;
      return stored instanceof BigInt64Array || stored instanceof BigUint64Array
        ? Float64Array.from(stored, Number)
        : (stored as ArrayLike<number>);
    };
    return [
      { name, shape: dataset.shape.toReversed(), isComplex: Boolean(dataset.metadata.compound_type), values },
    ];
  });
}
