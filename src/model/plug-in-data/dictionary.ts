import type { Archive } from "../../archive/archive";
import { orOpaque } from "../../archive/class-record";
import {
  readDictionary,
  type StoredEntry,
  type UnknownDictionaryValue,
  writeDictionary,
} from "../../archive/dictionary-chunks";
import {
  listLayout,
  type PlainDictionaryValues,
  plainValueTypes,
  type ValueType,
} from "../../archive/dictionary-values";
import { ON_Object } from "../../archive/object";
import type { OpaqueObject } from "../../archive/opaque-object";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { deepClone } from "../../archive/structural";
import { ON_BinaryArchiveWriter } from "../../archive/writer";
import { checkArchive } from "../../bytes/value-archive";
import { checkObject } from "../../checks/fields";
import { checkClass, checkString } from "../../checks/values";
import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import { geometryClasses } from "../../geometry/geometry-classes";
import { meshParametersLayout, ON_MeshParameters } from "../../geometry/mesh/mesh-parameters";
import { ON_Plane } from "../../math/plane";
import { ON_Xform } from "../../math/xform";
import { printAs } from "../../print-as";

/** The value of each type of dictionary entry, by the name of the type. */
export interface DictionaryValues extends PlainDictionaryValues {
  /** A nested dictionary. */
  dictionary: ON_ArchivableDictionary;
  /** Settings for meshing. */
  "mesh-parameters": ON_MeshParameters;
  /** Geometry of any class. */
  geometry: ON_Geometry | OpaqueObject;
  /** A list of geometry. */
  "geometry-array": (ON_Geometry | OpaqueObject)[];
  /** A value that is kept and written back, but not decoded. */
  unknown: UnknownDictionaryValue;
}

/** The type of a dictionary entry. */
export type DictionaryType = keyof DictionaryValues;

/** A type with a value of that type. A `switch` on `type` narrows `value`. */
export type DictionaryEntry = {
  [Type in DictionaryType]: { readonly type: Type; readonly value: DictionaryValues[Type] };
}[DictionaryType];

/** The values whose type goes without saying. A number is stored as a double. */
export type SelfTypedValue = DictionaryValues[
  | ("bool" | "double" | "int64" | "string" | "xform" | "plane" | "dictionary" | "mesh-parameters" | "geometry")
  | `${"bool" | "string" | "uint8" | "int8" | "int16" | "int32" | "float" | "double" | "geometry"}-array`];

/** RhinoCommon's `ArchivableDictionary`: typed values by key, in the order in which they were added. */
export class ON_ArchivableDictionary implements Iterable<[string, DictionaryEntry]> {
  /** A name for the owner's own use. */
  name = "";
  /** A version number for the owner's own use. */
  version = 0;
  /** @internal */
  readonly entriesByKey = new Map<string, StoredEntry>();

  /** Starts with these values. */
  constructor(values: Readonly<Record<string, SelfTypedValue>> = {}) {
    checkObject(values, "values");
    for (const [key, value] of Object.entries(values)) this.set(key, value);
    printAs<ON_ArchivableDictionary>(ON_ArchivableDictionary, ({ name, version, entriesByKey }) => ({
      name,
      version,
      entries: entriesByKey,
    }));
  }

  /** @internal */
  toJSON(): object {
    // JSON has no integers of 64 bits.
    const entries = [...this].map(([key, { type, value }]) => [
      key,
      { type, value: type === "int64" ? `${value}` : value },
    ]);
    return { name: this.name, version: this.version, entries: Object.fromEntries(entries) };
  }

  /** Reads a dictionary from an archive. */
  static read(reader: ON_BinaryArchiveReader): ON_ArchivableDictionary {
    checkArchive(reader, "reader");
    const dictionary = new ON_ArchivableDictionary();
    readDictionary(reader, dictionary, valueTypes());
    return dictionary;
  }

  /** Writes it to an archive. */
  write(writer: ON_BinaryArchiveWriter): void {
    checkArchive(writer, "writer");
    if (beingWritten.has(this)) throw new OpenNurbsError("cycle", "A dictionary contains itself.");
    beingWritten.add(this);
    try {
      writeDictionary(writer, this, valueTypes());
    } finally {
      beingWritten.delete(this);
    }
  }

  /** The number of entries. */
  get size(): number {
    return this.entriesByKey.size;
  }

  /** Each key with its type and value. */
  [Symbol.iterator](): IterableIterator<[string, DictionaryEntry]> {
    return (this.entriesByKey as Map<string, DictionaryEntry>).entries();
  }

  /** The keys. */
  keys(): IterableIterator<string> {
    return this.entriesByKey.keys();
  }

  /** True if there is an entry with this key. */
  has(key: string): boolean {
    return this.entriesByKey.has(key);
  }

  /** The type of an entry. */
  typeOf(key: string): DictionaryType | undefined {
    return this.entriesByKey.get(key)?.type as DictionaryType | undefined;
  }

  /** The value of an entry. With `type`, only if the entry has that type. */
  get<Type extends DictionaryType = DictionaryType>(key: string, type?: Type): DictionaryValues[Type] | undefined {
    const entry = this.entriesByKey.get(key);
    return type === undefined || entry?.type === type ? (entry?.value as DictionaryValues[Type]) : undefined;
  }

  /** Adds or replaces an entry whose type goes without saying, and returns the dictionary. */
  set(key: string, value: SelfTypedValue): this;
  /** Adds or replaces an entry of a given type, and returns the dictionary. */
  set<Type extends Exclude<DictionaryType, "unknown">>(key: string, value: DictionaryValues[Type], type: Type): this;
  set(key: string, value: unknown, type: string | undefined = typeOfValue(value)): this {
    checkEntry(key, value, type);
    this.entriesByKey.set(key, { type: type as string, value });
    return this;
  }

  /** As {@link set}, but returns false instead of replacing an entry of another type. */
  trySet<Type extends Exclude<DictionaryType, "unknown">>(
    key: string,
    value: DictionaryValues[Type],
    type: Type,
  ): boolean {
    checkString(type, "type");
    const fits = (this.typeOf(key) ?? type) === type;
    if (fits) this.set(key, value, type);
    return fits;
  }

  /** Removes an entry. Returns false if there was none. */
  delete(key: string): boolean {
    return this.entriesByKey.delete(key);
  }

  /** Removes all entries. */
  clear(): void {
    this.entriesByKey.clear();
  }

  /** Copies one entry of another dictionary, whatever its type. Returns false if there is none. */
  copyValue(key: string, source: ON_ArchivableDictionary, sourceKey: string = key): boolean {
    checkString(key, "key");
    checkString(sourceKey, "sourceKey");
    checkClass(source, "source", ON_ArchivableDictionary, "an ON_ArchivableDictionary");
    const entry = source.entriesByKey.get(sourceKey);
    if (entry) this.entriesByKey.set(key, deepClone(entry));
    return entry !== undefined;
  }

  /** Copies all entries of another dictionary. */
  copyValues(source: ON_ArchivableDictionary): void {
    checkClass(source, "source", ON_ArchivableDictionary, "an ON_ArchivableDictionary");
    for (const key of source.keys()) this.copyValue(key, source);
  }

  /** A copy that shares nothing editable with it. */
  clone(): ON_ArchivableDictionary {
    return deepClone(this);
  }
}

const beingWritten = /* @__PURE__ */ new Set<ON_ArchivableDictionary>();
const FIRST_OBJECT_CODE = 44;
let cachedTypes: ValueType[] | undefined;

function valueTypes(): ValueType[] {
  cachedTypes ??= [
    ...plainValueTypes(),
    [
      "dictionary",
      44,
      (archive: Archive, value: ON_ArchivableDictionary) =>
        archive.reading ? ON_ArchivableDictionary.read(archive) : value.write(archive),
    ],
    [
      "mesh-parameters",
      46,
      (archive: Archive, value = new ON_MeshParameters()) => meshParametersLayout(archive, value),
    ],
    ["geometry", 47, geometryLayout],
    // Early releases stored geometry under this number. It is read, but never written.
    ["geometry", 45, geometryLayout],
    ["geometry-array", 50, listLayout(geometryLayout)],
  ];
  return cachedTypes;
}

function geometryLayout(archive: Archive, value: DictionaryValues["geometry"]): unknown {
  const codec = orOpaque(geometryClasses);
  return archive.reading ? codec.read(archive) : codec.write(archive, value);
}

function typeOfValue(value: unknown): DictionaryType | undefined {
  const classes = {
    "uint8-array": Uint8Array,
    "int8-array": Int8Array,
    "int16-array": Int16Array,
    "int32-array": Int32Array,
    "float-array": Float32Array,
    "double-array": Float64Array,
    xform: ON_Xform,
    plane: ON_Plane,
    dictionary: ON_ArchivableDictionary,
    "mesh-parameters": ON_MeshParameters,
    geometry: ON_Object,
  };
  const primitives: Record<string, DictionaryType> = {
    boolean: "bool",
    number: "double",
    bigint: "int64",
    string: "string",
  };
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item === "string")) return "string-array";
    if (value.every((item) => item instanceof ON_Object)) return "geometry-array";
    return value.every((item) => typeof item === "boolean") ? "bool-array" : undefined;
  }
  const byClass = Object.entries(classes).find(([, Class]) => value instanceof Class)?.[0];
  return primitives[typeof value] ?? (byClass as DictionaryType | undefined);
}

/** Refuses a wrong value now, while the caller's stack still says where it came from. */
function checkEntry(key: string, value: unknown, type: string | undefined): void {
  const refuse = (reason: string): never => {
    throw new OpenNurbsError("invalid-argument", `Cannot set the dictionary entry "${key}": ${reason}`);
  };
  if (typeof key !== "string" || key === "") refuse("RhinoCommon drops an entry without a key.");
  const [, code, layout] =
    valueTypes().find(([name]) => name === type) ??
    refuse(type ? `"${type}" is not a type that can be set.` : 'Name its type, such as "point3d" or "color".');
  const needsClass = code >= FIRST_OBJECT_CODE || type === "bool" || type === "xform" || type === "plane";
  const isEmptyList = type === "geometry-array" && Array.isArray(value) && value.length === 0;
  if (value === undefined || value === null || (needsClass && typeOfValue(value) !== type && !isEmptyList)) {
    refuse(`Its value is not of the type ${type}.`);
  }
  try {
    if (!needsClass) layout(new ON_BinaryArchiveWriter(), value as never);
  } catch (error) {
    refuse(isOpenNurbsError(error) ? error.message : `Its value is not of the type ${type}.`);
  }
}
