import { param } from "../../graph/index.ts";
import type { TextParam } from "../../graph/params.ts";

export function fileNameParam(usual: string): TextParam {
  return param.text({
    label: "File name",
    default: usual,
    pattern: { test: /^[^/\\]{1,120}$/, meaning: "a file name of up to 120 characters, without folders" },
    help: "Without the extension. Where each line of a survey has its own file, the line's name is added.",
  });
}
