// A reader from a plugin has met no type checker, so its declaration and its results are checked here.
import { InputError, messageOf } from "../../data/errors.ts";
import { DOMAIN_UNITS } from "../../data/section.ts";
import { type Channel, type Reader, sidecarExtensions } from "./reader.ts";

const isExtension = (text: unknown): boolean => typeof text === "string" && /^[a-z\d_-]{1,16}$/.test(text);

function declarationFault(reader: Reader, others: readonly Reader[]): string | null {
  const { format, title, extensions, optionalSidecars = [] } = reader;
  if (!/^[\w-]{1,64}$/.test(format)) return "needs a format of up to 64 letters, digits, - and _";
  if (others.some((other) => other.format === format)) return "has a format that is taken. Give it another";
  if (typeof title !== "string") return "needs a title";
  if (typeof reader.read !== "function") return "needs a read function";
  const listed = Array.isArray(extensions) && extensions.length > 0 && Array.isArray(optionalSidecars);
  if (!listed || ![...extensions, ...sidecarExtensions(reader)].every(isExtension))
    return 'needs lists of extensions in lower case and without the dot, such as ["abc"]';
  for (const other of others) {
    const among = (own: readonly string[], theirs: readonly string[]): string | undefined =>
      own.find((each) => theirs.includes(each));
    const crossed =
      among(extensions, sidecarExtensions(other)) ?? among(sidecarExtensions(reader), other.extensions);
    if (crossed)
      return `shares .${crossed} with ${other.title}, but an extension cannot be both a data file's and a sidecar's`;
    const shared = among(extensions, other.extensions);
    if (shared && !reader.recognises && !reader.headerExtension)
      return `shares .${shared} with ${other.title}, so it needs a recognises function`;
  }
  return null;
}

function channelFault({ traces, samplesPerTrace, data, axis, columns = {} }: Channel): string | null {
  if (!(data instanceof Float32Array) || data.length === 0 || data.length !== traces * samplesPerTrace)
    return "data that is not a Float32Array of traces × samplesPerTrace";
  if (!axis || !(axis.domain in DOMAIN_UNITS) || !Number.isFinite(axis.start + axis.step) || axis.step === 0)
    return "no usable axis, such as timeAxis(0.1)";
  const short = Object.entries(columns).find(([, column]) => column && column.length !== traces);
  return short ? `a column ${short[0]} without one value for each trace` : null;
}

/** Refuses a faulty declaration. The result's failures name the file and the reader, and spoil no other format. */
export function checkedReader(reader: Reader, origin: string, others: readonly Reader[]): Reader {
  const who = `reader "${reader.format}" in ${origin}`;
  const fault = declarationFault(reader, others);
  if (fault) throw new InputError(`The ${who} ${fault}.`);
  const recognises = (bytes: Uint8Array): boolean => {
    try {
      return Boolean(reader.recognises?.(bytes));
    } catch {
      // It is shown every file, and may read past the end of a short one.
      return false;
    }
  };
  return {
    ...reader,
    recognises: reader.recognises && recognises,
    async read(file, context) {
      try {
        const channels = await reader.read(file, context);
        const listed = Array.isArray(channels) && channels.length > 0;
        const wrong = listed ? channels.map(channelFault).find(Boolean) : "no list of channels";
        if (wrong) throw new Error(`it gave ${wrong}`);
        return channels;
      } catch (error) {
        if (error instanceof InputError) throw error;
        throw new InputError(
          `${file.name} could not be read by the ${who}: ${messageOf(error)}. Check that the file is whole, or correct the reader.`,
        );
      }
    },
  };
}
