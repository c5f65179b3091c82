import {
  type ObjectJson,
  type ON_BinaryArchiveReader,
  ON_Object,
  objectFromJson,
  objectToJson,
  type SingleObject,
} from "../../index";
import { attempt, Handle, NULL, refuse } from "./handle";
import { toText } from "./values";
import { wrapObject } from "./wrap-object";

/** The user data in which Rhino's renderer keeps its XML about an object. */
const RENDERER_DATA_ID = "b63ed079-cf67-416c-800d-22023ae1be21";

/** A key and its value. rhino3dm declares it as a string. */
export type UserString = [key: string, value: string] & string;

/** The renderer's settings and content have the class in rhino3dm, but carry nothing. */
const carrierOf = ({ inner }: Handle): ON_Object | undefined => (inner instanceof ON_Object ? inner : undefined);

/** Anything that can carry user strings, and travel as JSON. */
export class CommonObject<T extends object = ON_Object> extends Handle<T> {
  static decode(json: object): CommonObject {
    const object = attempt(() => objectFromJson(json as ObjectJson));
    return object ? wrapObject({ value: object }) : NULL;
  }

  get isValid(): boolean {
    return this.isValidWithLog[0];
  }

  get isValidWithLog(): [boolean, string] {
    // openNURBS wants a name and an id of most entries of a table.
    const { type, name, id } = this.inner as ON_Object & { name?: string; id?: string };
    const lacks =
      (type === "ON_Layer" && !name) || (/Style|Linetype|Group|Definition/.test(type) && /^[0-]+$/.test(`${id}`));
    return [!lacks, lacks ? "It has no name or no id.\n" : ""];
  }

  get userStringCount(): number {
    return carrierOf(this)?.userStrings.size ?? 0;
  }

  encode(): ObjectJson {
    return objectToJson(this.inner as SingleObject);
  }

  toJSON(_key?: string): ObjectJson & string {
    return this.encode() as never;
  }

  /** An empty value removes the key. */
  setUserString(key: string, value: string): boolean {
    const strings = carrierOf(this)?.userStrings ?? refuse(`A ${this.constructor.name} has no user strings.`);
    if (toText(value) === "") return strings.delete(toText(key));
    if (toText(key) !== "") strings.set(key, value);
    return key !== "";
  }

  getUserString(key: string): string {
    return carrierOf(this)?.userStrings.get(toText(key)) ?? "";
  }

  getUserStrings(): UserString[] {
    return [...(carrierOf(this)?.userStrings ?? [])] as UserString[];
  }

  rdkXml(): string {
    return carrierOf(this)?.getUserData(RENDERER_DATA_ID)?.read(readXml) ?? "";
  }
}

/** The renderer stores a version, and then its XML: as a string in version 1, and in UTF-8 since. */
export function readXml(reader: ON_BinaryArchiveReader): string {
  return reader.int32() === 1 ? reader.string() : new TextDecoder().decode(reader.bytes(reader.count())).split("\0")[0];
}
