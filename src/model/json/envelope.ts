import { type ArchiveReaderOptions, ON_BinaryArchiveReader } from "../../archive/reader";
import { type ArchiveVersions, checkLimits, openNurbsVersionFor } from "../../archive/setup";
import { Typecode } from "../../archive/typecodes";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { fromBase64, toBase64 } from "../../bytes/base64";
import { checkOptions } from "../../checks/options";
import { checkBoolean, checkFunction, checkNumber } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { lossError, refusedLosses } from "../file/settle-losses";
import { checkAllowLoss, createTargetWriter, type WriteOptions } from "../file/target";

/** One object as Rhino.Compute, RhinoCommon's `ToJSON` and rhino3dm's `encode` and `decode` exchange it. */
export interface ObjectJson {
  /** The version of this envelope: 10000. */
  version: number;
  /** The archive version that `data` is laid out for, such as 70. */
  archive3dm: number;
  /** The openNURBS version that wrote `data`, as a signed 32-bit integer. */
  opennurbs: number;
  /** The object with its user data, in Base64. */
  data: string;
}

/** Options of {@link objectToJson} and {@link dictionaryToJson}. */
export interface ObjectToJsonOptions extends Pick<WriteOptions, "allowLoss" | "onLoss" | "onWarning"> {
  /** The Rhino release to write for: 5, 6, 7 or 8. Default: the first of 6, 7 and 8 that holds all of the object. */
  version?: number;
}

/** Options of {@link objectFromJson} and {@link dictionaryFromJson}. */
export type ObjectFromJsonOptions = Pick<ArchiveReaderOptions, "checkCrc" | "limits">;

const ENVELOPE_VERSION = 10000;

/** Writes an envelope. `fixed` is the version of data that we cannot decode, which stays in the one that it came in. */
export function writeEnvelope(
  write: (writer: ON_BinaryArchiveWriter) => void,
  options: ObjectToJsonOptions,
  fixed?: ArchiveVersions,
): ObjectJson {
  checkOptions(options, {
    version: checkNumber,
    allowLoss: checkAllowLoss,
    onLoss: checkFunction,
    onWarning: checkFunction,
  });
  if (options.version === 4)
    throw new OpenNurbsError("unsupported-version", "Cannot encode for Rhino 4: choose Rhino 5, 6, 7 or 8.");
  const source = fixed ?? { archiveVersion: 80, openNurbsVersion: openNurbsVersionFor(80) };
  const encode = (version: number | undefined): ON_BinaryArchiveWriter => {
    const writer = createTargetWriter(source, { version });
    write(writer);
    return writer;
  };
  let writer = encode(options.version ?? (fixed ? undefined : 6));
  for (const version of options.version === undefined && !fixed ? [7, 8] : []) {
    if (writer.losses.length > 0) writer = encode(version);
  }
  const { losses, archiveVersion, openNurbsVersion } = writer;
  const refused = refusedLosses(losses, options);
  if (refused.length > 0) {
    const versions = fixed ? [] : [50, 60, 70, 80];
    const holding = versions.find((version) => version > archiveVersion && encode(version).losses.length === 0);
    throw lossError(refused, archiveVersion, holding);
  }
  for (const loss of losses) options.onLoss?.(loss);
  return {
    version: ENVELOPE_VERSION,
    archive3dm: archiveVersion,
    opennurbs: openNurbsVersion | 0,
    data: toBase64(writer.toBytes()),
  };
}

/** Checks an envelope, and gives a reader of its data. */
export function openEnvelope(
  json: ObjectJson | string,
  contents: "object" | "dictionary",
  options: ObjectFromJsonOptions,
): ON_BinaryArchiveReader {
  checkOptions(options, { checkCrc: checkBoolean, limits: checkLimits });
  const isObject = contents === "object";
  function refuse(cause: string): never {
    const what = isObject ? "an openNURBS object" : "a dictionary";
    throw new OpenNurbsError("invalid-argument", `This is not the JSON of ${what}: ${cause}.`);
  }
  function parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      return refuse("the text is not JSON");
    }
  }
  const { archive3dm, opennurbs, data } = Object(typeof json === "string" ? parse(json) : json) as ObjectJson;
  if (typeof data !== "string") refuse('it has no string "data"');
  if (!Number.isInteger(archive3dm)) refuse('it has no whole number "archive3dm"');
  if (!Number.isInteger(opennurbs)) refuse('it has no whole number "opennurbs"');
  if (!(archive3dm >= 50 ? archive3dm % 10 === 0 : archive3dm >= 2 && archive3dm <= 5)) {
    throw new OpenNurbsError("unsupported-version", `${archive3dm} is not an archive version that can be read.`);
  }
  const bytes = fromBase64(data) ?? refuse('its "data" is not Base64');
  if (bytes.length === 0) throw new OpenNurbsError("empty", `The "data" of the ${contents} is empty.`);
  const { checkCrc, limits } = options;
  const versions = { archiveVersion: archive3dm, openNurbsVersion: opennurbs >>> 0 };
  const reader = new ON_BinaryArchiveReader(bytes, { ...versions, checkCrc, limits });
  const typecode = isObject ? Typecode.class : Typecode.dictionary;
  if (bytes.length >= 4 && new DataView(bytes.buffer).getUint32(0, true) !== typecode) {
    refuse(`its "data" holds something else, such as a whole file or ${isObject ? "a dictionary" : "an object"}`);
  }
  return reader;
}
