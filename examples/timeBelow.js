// A plugin with gestures: groundwire --plugin examples/timeBelow.js
import { defineNode, param, placeOf, port } from "groundwire";

export default defineNode({
  type: "time-below",
  version: 1,
  title: "Time below a curve",
  category: "Interpretation",
  summary: "Measures how long after a drawn curve, such as the base of a fill, each clicked echo comes.",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section(), table: port.table() },
  // The studio makes a tool of each of these. A run gets only the rows of its own line.
  params: {
    top: param.curve({ label: "Curve", help: "Click along the layer." }),
    echoes: param.points({ label: "Echoes", snap: true, prefix: () => "E", help: "Click each echo." }),
  },
  run({ section }, { top, echoes }, { warn, note }) {
    const { start, step } = section.axis;
    // Rows are in the recording's trace and time. placeOf finds them in this section, whatever was done to it.
    const curve = top.flatMap((row) => placeOf(section, row) ?? []).sort((a, b) => a.trace - b.trace);
    const measured = echoes.flatMap((row) => {
      const at = placeOf(section, row);
      const next = curve.findIndex(({ trace }, index) => index > 0 && trace >= at?.trace);
      const [a, b] = [curve[next - 1], curve[next]];
      if (!a || a.trace > at.trace) {
        warn(`${row.name} has no curve over it. Draw the curve further.`);
        return [];
      }
      const above = a.sample + ((b.sample - a.sample) * (at.trace - a.trace)) / (b.trace - a.trace || 1);
      const belowNs = (at.sample - above) * step;
      note(row.name, `${belowNs.toFixed(1)} ns below`);
      return [
        { name: row.name, belowNs, points: [above, at.sample].map((i) => [at.trace, start + i * step]) },
      ];
    });
    const overlays = measured.map(({ name, points }) => ({ style: "line", points, label: name }));
    const columns = [
      { name: "name", label: "Name", values: measured.map(({ name }) => name) },
      { name: "belowNs", label: "Below", unit: "ns", values: measured.map(({ belowNs }) => belowNs) },
    ];
    return { section: { ...section, overlays }, table: { kind: "table", columns } };
  },
});
