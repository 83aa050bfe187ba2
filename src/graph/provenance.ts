// A figure carries the pipeline that made it: a PNG in an iTXt chunk, an SVG in a metadata element.
import { InputError } from "../data/errors.ts";
import { extensionOf, type NamedBytes } from "../data/files.ts";
import { chunksOf, isPng, withChunk } from "../figures/pngChunks.ts";
import { startsWith } from "../io/bytes/binary.ts";
import { decodeText, encodeText } from "../io/bytes/text.ts";
import { loadPipeline } from "./load.ts";
import type { Catalogue } from "./node.ts";
import { PIPELINE_FORMAT, type Pipeline } from "./pipeline.ts";
import { pipelineToJson } from "./save.ts";

/** The keyword, then the fields that say "not compressed, no language". */
const PNG_LEAD = `${PIPELINE_FORMAT}\0\0\0\0\0`;

// An SVG editor may reorder the attributes, and write quotes as entities.
const SVG_ELEMENT = new RegExp(`<metadata\\s[^<>]*?id=["']${PIPELINE_FORMAT}["'][^<>]*>([^<]*)`);

/** JSON in ASCII, with nothing in it that XML would read as markup. */
function plainJson(pipeline: Pipeline): string {
  return JSON.stringify(pipelineToJson(pipeline)).replace(
    /[^ -~]|[<>&]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function isFigure(name: string): boolean {
  return ["png", "svg"].includes(extensionOf(name));
}

/** A figure with the pipeline inside it. Any other file is returned as it is. */
export async function withPipeline(file: NamedBytes, pipeline: Pipeline): Promise<NamedBytes> {
  const { name, bytes } = file;
  if (!isFigure(name)) return file;
  if (isPng(bytes))
    return { name, bytes: await withChunk(bytes, "iTXt", encodeText(PNG_LEAD + plainJson(pipeline))) };
  if (extensionOf(name) !== "svg") return file;
  const element = `<metadata id="${PIPELINE_FORMAT}">${plainJson(pipeline)}</metadata>`;
  const svg = decodeText(file).replace(/<svg\b[^>]*>/, (tag) => `${tag}\n${element}`);
  return { name, bytes: encodeText(svg) };
}

/** The text of the pipeline in a figure, for `loadPipeline`; null if it holds none. */
export function pipelineIn({ name, bytes }: NamedBytes): string | null {
  if (isPng(bytes)) {
    const chunk = chunksOf(bytes, "iTXt").find((each) => startsWith(each, PNG_LEAD));
    return chunk ? decodeText({ name, bytes: chunk.subarray(PNG_LEAD.length) }) : null;
  }
  const text = extensionOf(name) === "svg" ? SVG_ELEMENT.exec(decodeText({ name, bytes }))?.[1] : undefined;
  return text?.replace(/&(quot|#34|#x22);/g, '"').replace(/&(apos|#39|#x27);/g, "'") ?? null;
}

export function figurePipeline(file: NamedBytes, catalogue: Catalogue): Pipeline {
  const text = pipelineIn(file);
  if (text !== null) return loadPipeline(text, catalogue, `The pipeline in ${file.name}`);
  throw new InputError(
    `${file.name} holds no pipeline. Use the figure as Groundwire wrote it: an image editor or a chat program may have stripped it.`,
  );
}
