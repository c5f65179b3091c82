import { orOpaque } from "../../archive/class-record";
import { ON_Object } from "../../archive/object";
import { traitsOf } from "../../archive/traits";
import { checkClass } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import { geometryWarning } from "../../geometry/validation/validate-geometry";
import { ON_ArchivableDictionary } from "../plug-in-data/dictionary";
import {
  type ObjectFromJsonOptions,
  type ObjectJson,
  type ObjectToJsonOptions,
  openEnvelope,
  writeEnvelope,
} from "./envelope";
import { type SingleObject, singleObjectClasses } from "./single-objects";

/**
 * Encodes geometry, attributes, a table entry or a viewport, with its user strings and user data, for Rhino.Compute or
 * rhino3dm's `CommonObject.decode`. What it refers to, such as a block or a dimension style, does not travel with it.
 * Throws `would-lose-data` and `invalid-data` as `write3dm` does.
 */
export function objectToJson(object: SingleObject, options: ObjectToJsonOptions = {}): ObjectJson {
  if (!(object instanceof ON_Object)) {
    throw new OpenNurbsError("invalid-argument", `Expected ${singleObjectClasses.role}, such as object.geometry.`);
  }
  const json = writeEnvelope(
    (writer) => {
      writer.describeSubject = () => `the ${object.type}`;
      orOpaque(singleObjectClasses).write(writer, object);
    },
    options,
    object.type === "OpaqueObject" ? object.payload : undefined,
  );
  if (options.onWarning && traitsOf(object).family) {
    const warning = geometryWarning(object as ON_Geometry, () => object.type);
    if (warning) options.onWarning(warning);
  }
  return json;
}

/**
 * Decodes what Rhino.Compute, rhino3dm's `encode` or {@link objectToJson} made, given as an object or as text. A class
 * that this library does not know comes back as an `OpaqueObject`. Attributes come without their object's id.
 * Throws `invalid-argument` for JSON of another shape, and the codes of a damaged file for damaged data.
 */
export function objectFromJson(json: ObjectJson | string, options: ObjectFromJsonOptions = {}): SingleObject {
  return orOpaque(singleObjectClasses).read(openEnvelope(json, "object", options));
}

/** Encodes a dictionary for Rhino.Compute or rhino3dm's `ArchivableDictionary.decodeDict`, as {@link objectToJson} does. */
export function dictionaryToJson(
  dictionary: ON_ArchivableDictionary,
  options: Omit<ObjectToJsonOptions, "onWarning"> = {},
): ObjectJson {
  checkClass(dictionary, "dictionary", ON_ArchivableDictionary, "an ON_ArchivableDictionary");
  return writeEnvelope((writer) => dictionary.write(writer), options);
}

/** Decodes what Rhino.Compute, rhino3dm's `encodeDict` or {@link dictionaryToJson} made, given as an object or as text. */
export function dictionaryFromJson(
  json: ObjectJson | string,
  options: ObjectFromJsonOptions = {},
): ON_ArchivableDictionary {
  return ON_ArchivableDictionary.read(openEnvelope(json, "dictionary", options));
}
