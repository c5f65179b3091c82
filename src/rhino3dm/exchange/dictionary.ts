import {
  type DictionaryEntry,
  dictionaryFromJson,
  dictionaryToJson,
  type ObjectJson,
  ON_ArchivableDictionary,
  type ON_Object,
  type SelfTypedValue,
} from "../../index";
import { Handle, refuse, registry, wrap } from "../core/handle";
import { fromPlane } from "../core/values";
import { wrapObject } from "../core/wrap-object";
import { fromXform } from "../shapes/transform";

function taken(key: string, value: unknown): unknown {
  if (["boolean", "number", "string"].includes(typeof value)) return value;
  const items = [value].flat();
  if (items.length === 0 || !items.every((item) => item instanceof registry.GeometryBase))
    refuse(`Cannot encode "${key}": a value must be a boolean, a number, a string, geometry or a list of geometry.`);
  const geometry = items.map((item) => (item as Handle).inner);
  return Array.isArray(value) ? geometry : geometry[0];
}

function given({ type, value }: DictionaryEntry): unknown {
  const wrapped = (object: ON_Object): Handle => wrapObject({ value: object });
  switch (type) {
    case "geometry":
      return wrapped(value);
    case "geometry-array":
      return value.map(wrapped);
    case "dictionary":
      return recordOf(value);
    case "plane":
      return fromPlane(value);
    case "xform":
      return fromXform(value);
    case "bounding-box":
      return wrap("BoundingBox", value);
    case "line":
      return wrap("Line", { from: value[0], to: value[1] });
    case "mesh-parameters":
      return wrap("MeshingParameters", value);
    default:
      return ArrayBuffer.isView(value) ? Array.from(value) : value;
  }
}

function recordOf(dictionary: ON_ArchivableDictionary): Record<string, unknown> {
  const known = [...dictionary].filter(([, { type }]) => type !== "unknown");
  return Object.fromEntries(known.map(([key, entry]) => [key, given(entry)]));
}

/** Turns the variables of a script on Rhino.Compute into JSON, and back. */
export class ArchivableDictionary extends Handle {
  static encodeDict(values: object): ObjectJson {
    const dictionary = new ON_ArchivableDictionary();
    for (const [key, value] of Object.entries(values ?? refuse("Expected an object of values.")))
      dictionary.set(key, taken(key, value) as SelfTypedValue);
    return dictionaryToJson(dictionary);
  }

  static decodeDict(json: object): Record<string, unknown> {
    return recordOf(dictionaryFromJson(json as ObjectJson));
  }
}
