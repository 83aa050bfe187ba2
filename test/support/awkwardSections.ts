import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { sectionOf } from "./sections.ts";

const odd = (value) => sectionOf({ traces: 37, samples: 101, dxM: 0.03, antennaMhz: 500 }, value);

export function awkwardSections() {
  const noise = uniformNoise(4);
  return [
    sectionOf({ samples: 50, dxM: 0.1 }, uniformNoise(1)),
    sectionOf({ traces: 9, samples: 1, dxM: 0.1 }, uniformNoise(1)),
    sectionOf({ traces: 9, samples: 33, dxM: 0.1 }, () => 0),
    odd(uniformNoise(2)),
    sectionOf({ traces: 12, samples: 64 }, uniformNoise(3)),
    odd((trace, sample) => (trace === 5 || sample < trace / 4 ? NaN : noise())),
    sectionOf({ traces: 7, samples: 21, dxM: 0.1 }, () => NaN),
  ];
}
