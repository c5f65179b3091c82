import { orOpaque } from "../../archive/class-record";
import { ON_Object } from "../../archive/object";
import { type ArchiveReaderOptions, ON_BinaryArchiveReader } from "../../archive/reader";
import { checkLimits, openNurbsVersionFor } from "../../archive/setup";
import { traitsOf } from "../../archive/traits";
import { Typecode } from "../../archive/typecodes";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { fromBase64, toBase64 } from "../../bytes/base64";
import { checkOptions } from "../../checks/options";
import { checkBoolean, checkFunction, checkNumber } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import { geometryWarning } from "../../geometry/validation/validate-geometry";
import { lossError, refusedLosses } from "../file/settle-losses";
import { checkAllowLoss, createTargetWriter, type WriteOptions } from "../file/target";
import { type SingleObject, singleObjectClasses } from "./single-objects";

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

/** Options of {@link objectToJson}. */
export interface ObjectToJsonOptions extends Pick<WriteOptions, "allowLoss" | "onLoss" | "onWarning"> {
  /** The Rhino release to write for: 5, 6, 7 or 8. Default: the first of 6, 7 and 8 that holds all of the object. */
  version?: number;
}

/** Options of {@link objectFromJson}. */
export type ObjectFromJsonOptions = Pick<ArchiveReaderOptions, "checkCrc" | "limits">;

const ENVELOPE_VERSION = 10000;

function encode(object: SingleObject, version: number | undefined): ON_BinaryArchiveWriter {
  const source =
    object.type === "OpaqueObject" ? object.payload : { archiveVersion: 80, openNurbsVersion: openNurbsVersionFor(80) };
  const writer = createTargetWriter(source, { version });
  writer.describeSubject = () => `the ${object.type}`;
  orOpaque(singleObjectClasses).write(writer, object);
  return writer;
}

function encodeForOldestReader(object: SingleObject): ON_BinaryArchiveWriter {
  // Data that we cannot decode stays in the version that it came in.
  for (const version of object.type === "OpaqueObject" ? [] : [6, 7]) {
    const writer = encode(object, version);
    if (writer.losses.length === 0) return writer;
  }
  return encode(object, undefined);
}

/**
 * Encodes geometry, attributes, a table entry or a viewport, with its user strings and user data, for Rhino.Compute or
 * rhino3dm's `CommonObject.decode`. What it refers to, such as a block or a dimension style, does not travel with it.
 * Throws `would-lose-data` and `invalid-data` as `write3dm` does.
 */
export function objectToJson(object: SingleObject, options: ObjectToJsonOptions = {}): ObjectJson {
  checkOptions(options, {
    version: checkNumber,
    allowLoss: checkAllowLoss,
    onLoss: checkFunction,
    onWarning: checkFunction,
  });
  if (!(object instanceof ON_Object)) {
    throw new OpenNurbsError("invalid-argument", `Expected ${singleObjectClasses.role}, such as object.geometry.`);
  }
  if (options.version === 4)
    throw new OpenNurbsError("unsupported-version", "Cannot encode for Rhino 4: choose Rhino 5, 6, 7 or 8.");
  const writer = options.version === undefined ? encodeForOldestReader(object) : encode(object, options.version);
  const refused = refusedLosses(writer.losses, options);
  if (refused.length > 0) {
    const versions = object.type === "OpaqueObject" ? [] : [50, 60, 70, 80];
    const holding = versions.find(
      (version) => version > writer.archiveVersion && encode(object, version).losses.length === 0,
    );
    throw lossError(refused, writer.archiveVersion, holding);
  }
  for (const loss of writer.losses) options.onLoss?.(loss);
  if (options.onWarning && traitsOf(object).family) {
    const warning = geometryWarning(object as ON_Geometry, () => object.type);
    if (warning) options.onWarning(warning);
  }
  return {
    version: ENVELOPE_VERSION,
    archive3dm: writer.archiveVersion,
    opennurbs: writer.openNurbsVersion | 0,
    data: toBase64(writer.toBytes()),
  };
}

function refuse(cause: string): never {
  throw new OpenNurbsError("invalid-argument", `This is not the JSON of an openNURBS object: ${cause}.`);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return refuse("the text is not JSON");
  }
}

/**
 * Decodes what Rhino.Compute, rhino3dm's `encode` or {@link objectToJson} made, given as an object or as text. A class
 * that this library does not know comes back as an `OpaqueObject`. Attributes come without their object's id.
 * Throws `invalid-argument` for JSON of another shape, and the codes of a damaged file for damaged data.
 */
export function objectFromJson(json: ObjectJson | string, options: ObjectFromJsonOptions = {}): SingleObject {
  checkOptions(options, { checkCrc: checkBoolean, limits: checkLimits });
  const { archive3dm, opennurbs, data } = Object(typeof json === "string" ? parse(json) : json) as ObjectJson;
  if (typeof data !== "string") refuse('it has no string "data"');
  if (!Number.isInteger(archive3dm)) refuse('it has no whole number "archive3dm"');
  if (!Number.isInteger(opennurbs)) refuse('it has no whole number "opennurbs"');
  if (!(archive3dm >= 50 ? archive3dm % 10 === 0 : archive3dm >= 2 && archive3dm <= 5)) {
    throw new OpenNurbsError("unsupported-version", `${archive3dm} is not an archive version that can be read.`);
  }
  const bytes = fromBase64(data) ?? refuse('its "data" is not Base64');
  if (bytes.length === 0) throw new OpenNurbsError("empty", 'The "data" of the object is empty.');
  const { checkCrc, limits } = options;
  const versions = { archiveVersion: archive3dm, openNurbsVersion: opennurbs >>> 0 };
  const reader = new ON_BinaryArchiveReader(bytes, { ...versions, checkCrc, limits });
  if (bytes.length >= 4 && new DataView(bytes.buffer).getUint32(0, true) !== Typecode.class) {
    refuse('its "data" holds something else, such as a whole file or a dictionary');
  }
  return orOpaque(singleObjectClasses).read(reader);
}
