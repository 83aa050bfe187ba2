// Snapshots laid out as each version of gprMax writes them. `field(component, x, y, z)` takes cell numbers.
import { writeHdf5 } from "../../src/io/gprmax/hdf5File.ts";

function listed(counts, order: "x" | "z", value) {
  const [nx, ny, nz] = counts;
  return Array.from({ length: nx * ny * nz }, (_, i) =>
    order === "x"
      ? value(i % nx, Math.floor(i / nx) % ny, Math.floor(i / nx / ny))
      : value(Math.floor(i / nz / ny), Math.floor(i / nz) % ny, i % nz),
  ).flat();
}

const floats = (values) => Buffer.from(Float32Array.from(values).buffer);
const words = (values) => Buffer.from(Int16Array.from(values).buffer);

function vti({ counts, stepM, field }) {
  const values = floats(listed(counts, "x", (...at) => [0, 1, 2].map((axis) => field(axis, ...at))));
  const extent = counts.map((count) => `3 ${3 + count}`).join(" ");
  const head = `<?xml version="1.0"?>
<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian">
<ImageData WholeExtent="${extent}" Origin="0 0 0" Spacing="${stepM.join(" ")}">
<Piece Extent="${extent}"><CellData>
<DataArray type="Float32" Name="E-field" NumberOfComponents="3" format="appended" offset="0" />
</CellData></Piece></ImageData>
<AppendedData encoding="raw">
_`;
  const size = Buffer.from(Uint32Array.of(values.length).buffer);
  return Buffer.concat([Buffer.from(head), size, values, Buffer.from("\n</AppendedData>\n</VTKFile>")]);
}

/** Every second cell of a model with steps of 0.01 ns. With `axes` 2 it holds Ez alone of the electric field. */
function snp({ counts, stepM, field, timeNs, axes = 3 }) {
  const each = (value) => counts.slice(0, axes).map(value);
  const blocks = (axes === 2 ? [2, -1, -1] : [0, 1, 2, -1, -1, -1, -1, -1, -1]).map((axis) =>
    floats(listed(counts, axes === 2 ? "x" : "z", (...at) => (axis < 0 ? 7 : field(axis, ...at)))),
  );
  return Buffer.concat([
    words([0x2b67, 10000 * axes + 204, 2, 4, 6, 30, 30, 0]),
    Buffer.from("Title\0"),
    floats([9999, ...each((_, axis) => stepM[axis] / 2), 1e-11]),
    words([1, ...each(() => 0), ...each((count) => 2 * count - 2), ...each(() => 2)]),
    floats([100 * timeNs]),
    words(each((count) => count)),
    ...blocks,
  ]);
}

function addField(group, shape, { counts, field }, order) {
  for (const [axis, name] of ["Ex", "Ey", "Ez"].entries())
    group.create_dataset({
      name,
      shape,
      data: Float32Array.from(listed(counts, order, (...at) => field(axis, ...at))),
    });
}

const h5 = (snapshot) =>
  writeHdf5((root) => {
    root.create_attribute("nx_ny_nz", snapshot.counts, null, "<q");
    root.create_attribute("dx_dy_dz", snapshot.stepM, null, "<d");
    root.create_attribute("time", snapshot.timeNs * 1e-9, null, "<d");
    addField(root, snapshot.counts, snapshot, "z");
  });

const vtkhdf = (snapshot) =>
  writeHdf5((root) => {
    const image = root.create_group("VTKHDF");
    image.create_attribute(
      "WholeExtent",
      snapshot.counts.flatMap((count) => [0, count]),
      null,
      "<i",
    );
    image.create_attribute("Spacing", snapshot.stepM, null, "<d");
    addField(image.create_group("CellData"), snapshot.counts.toReversed(), snapshot, "x");
  });

export const WRITERS = { vti, snp, h5, vtkhdf };

/** A scan plane as a series of .vti files, with z upright. */
export function seriesOf({ columns, rows, stepXM, stepYM, samples, data }) {
  return Array.from({ length: samples }, (_, n) => ({
    name: `antenna_${String(n).padStart(4, "0")}.vti`,
    bytes: vti({
      counts: [columns, rows, 1],
      stepM: [stepXM, stepYM, 0.05],
      field: (axis, x, y) => (axis === 2 ? 1 : data[((2 * n + axis) * rows + y) * columns + x]),
    }),
  }));
}
