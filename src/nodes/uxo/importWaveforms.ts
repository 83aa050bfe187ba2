import { group } from "d3-array";
import { createSurvey } from "../../data/value.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { expandArchives } from "../../io/archives/collection.ts";
import { isDefinition, readChannels } from "../../io/uxo/recording.ts";
import { slotParam } from "../sources/slot.ts";
import { coilsPort } from "./shared/ports.ts";
import { coilsFor, WITH_COMPANIONS, warnOfMissing } from "./shared/sources.ts";

export const importWaveforms = defineNode({
  type: "alltem-import",
  version: 1,
  title: "Import ALLTEM",
  category: "UXO",
  summary:
    "Reads ALLTEM waveforms from SU files named like line.h1m.SU, with their ALLTEM.def, as one survey.",
  keywords: "uxo open load master associated channels h1m zzm",
  guide: {
    use: "Give it every channel of every line. Grid, Position shift, the filters and Edit traces then act on all of them together.",
    risk: "Cropping or resampling the waveforms in time moves the samples that UXO extract reads.",
    example: "uxo-processing",
  },
  inputs: {
    fallback: port.optional(port.survey({ label: "Without a file" })),
    coils: port.optional(coilsPort),
  },
  outputs: { section: port.survey() },
  source: WITH_COMPANIONS,
  params: {
    slot: slotParam("survey"),
    sampleIntervalUs: param.number({
      label: "Sample interval",
      unit: "µs",
      default: "auto",
      auto: true,
      min: 1e-3,
      max: 1e6,
      slider: [1, 100],
      help: "Automatic reads the header as µs, or as ns if it is 500 or more. It only sets the gate's time.",
    }),
  },
  async run({ coils }, { sampleIntervalUs }, context) {
    const { files, warn, derive } = context;
    const coilSet = coilsFor(coils, context);
    const given = files.filter(({ name }) => !isDefinition(name));
    const sections = await readChannels(
      await expandArchives(given, { warn, fail: warn }),
      coilSet,
      sampleIntervalUs,
      warn,
    );
    if (sampleIntervalUs === "auto") derive("sampleIntervalUs", sections[0].axis.step / 1000);
    for (const [line, parts] of group(sections, (section) => section.line))
      warnOfMissing(coilSet, new Set(parts.map(({ channel }) => channel)), line, warn);
    return { section: createSurvey(sections) };
  },
});
