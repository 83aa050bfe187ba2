import { extensionOf, type NamedBytes } from "../../data/files.ts";
import { startsWith } from "../bytes/binary.ts";

const AS_SU = "Open it in GP Workbench and save it as SU";
const AS_WAVEFORM = "Export it from GP Workbench's Wave Utilities as a text waveform";

const UNPUBLISHED: readonly (readonly [extensions: string, what: string, wayRound: string])[] = [
  ["fna", "a USGS VETEM recording", AS_SU],
  ["aq1 aq2", "a USGS RTDGPR recording", `${AS_SU}, or as a text waveform`],
  ["h1m zzm hbl hbr hfl hfr vlr vfb", "a USGS ALLTEM recording", `${AS_SU}, one file per coil combination`],
  ["2dp", "a 2DRadar model", "Enter the model afresh, or save its result from GP Workbench as SU or text"],
  ["fdw", "a GP Wave Utilities document", AS_WAVEFORM],
  ["g0 fss src ao", "a waveform for GP Wave Utilities", AS_WAVEFORM],
];

const FOREIGN: Record<string, string> = {
  "\x89PNG\r\n": "a PNG picture",
  "\xff\xd8\xff\xe0": "a JPEG picture",
  "\xff\xd8\xff\xe1": "a JPEG picture",
  "CDF\x01": "a NetCDF export",
  "CDF\x02": "a NetCDF export",
  "%PDF-": "a PDF document",
  "<!DOCTYPE": "a web page",
  "<html": "a web page",
  "version https://git-lfs": "a Git LFS pointer",
  "PK\x03\x04": "an office document",
  "\xd0\xcf\x11\xe0\xa1\xb1": "an office document",
  "Rar!\x1a\x07": "a RAR archive",
  "7z\xbc\xaf\x27\x1c": "a 7-Zip archive",
  "\x1f\x8b\x08\x00": "a gzip archive",
  "\x1f\x8b\x08\x08": "a gzip archive",
};

/** Why a file of a format without a public layout is refused. It goes by name, since the bytes would be a guess. */
export function unpublishedFault(name: string): string | null {
  const entry = UNPUBLISHED.find(([extensions]) => extensions.split(" ").includes(extensionOf(name)));
  if (!entry) return null;
  return `${name} is ${entry[1]} (.${extensionOf(name)}). Its layout is not published, so it cannot be read. ${entry[2]}.`;
}

/** What a file is, if its first bytes show that it is no recording. */
export function foreignKind({ bytes }: NamedBytes): string | undefined {
  return Object.entries(FOREIGN).find(([signature]) => startsWith(bytes, signature))?.[1];
}
