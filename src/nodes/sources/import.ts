import { createSurvey } from "../../data/value.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { NAME_PATTERN } from "../../graph/schema.ts";
import { groupRecordings } from "../../io/pairing.ts";
import { readRecording } from "../../io/read.ts";

export const importNode = defineNode({
  type: "import",
  version: 1,
  title: "Import",
  category: "Sources",
  summary:
    "Reads the radar files bound to its slot. Until there are some, it passes on whatever is wired into it.",
  keywords: "open load read file dzt dt1 rd3 su gssi mala pulseekko",
  inputs: { fallback: port.optional(port.survey({ label: "Without a file" })) },
  outputs: { section: port.survey() },
  source: { slotParam: "slot", fallbackInput: "fallback", group: groupRecordings },
  params: {
    slot: param.text({
      label: "Slot",
      default: "line",
      pattern: { test: NAME_PATTERN, meaning: "a name of letters, digits, - and _" },
      help: "The name that files are bound to, as in `--input line=FILE`. The pipeline never stores a path.",
    }),
    intervalUnit: param.choice({
      label: "SU and SEG-Y interval unit",
      default: "auto",
      options: { auto: "Automatic", ps: "ps (radar)", ns: "ns", us: "µs (seismic)" },
      help: "These formats do not record the unit. Automatic takes the file's word if it has one, else picoseconds.",
    }),
  },
  async run(_, { intervalUnit }, { files, warn }) {
    const { channels, warnings } = await readRecording(files, { intervalUnit });
    warnings.forEach(warn);
    return { section: createSurvey(channels) };
  },
});
