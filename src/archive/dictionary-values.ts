import type { ON_UUID } from "../bytes/uuid";
import type { ON_BoundingBox } from "../math/bounding-box";
import type { ON_Color } from "../math/color";
import type { ON_Plane } from "../math/plane";
import type { ON_2dPoint, ON_3dPoint, ON_3dVector, ON_Interval } from "../math/vector";
import type { ON_Xform } from "../math/xform";
import type { Archive } from "./archive";
import type { NumberArray, NumberArrayType } from "./binary-archive";
import type { Primitive } from "./fields";

/** .NET's `System.Drawing.Font`, with its enums as numbers. */
export interface DictionaryFont {
  /** The name of the family. */
  family: string;
  /** The em size, in `unit`. */
  size: number;
  /** `FontStyle` flags: 1 bold, 2 italic, 4 underline, 8 strikeout. */
  style: number;
  /** A `GraphicsUnit`: 2 is pixels and 3 is points. */
  unit: number;
  /** The GDI character set. */
  characterSet: number;
  /** Whether it is a vertical font. */
  vertical: boolean;
}

/** The value of each of RhinoCommon's dictionary types that holds no other object. */
export interface PlainDictionaryValues {
  bool: boolean;
  uint8: number;
  int8: number;
  int16: number;
  uint16: number;
  int32: number;
  uint32: number;
  int64: bigint;
  float: number;
  double: number;
  uuid: ON_UUID;
  string: string;
  "bool-array": boolean[];
  "uint8-array": Uint8Array;
  "int8-array": Int8Array;
  "int16-array": Int16Array;
  "int32-array": Int32Array;
  "float-array": Float32Array;
  "double-array": Float64Array;
  "uuid-array": ON_UUID[];
  "string-array": string[];
  color: ON_Color;
  point2i: ON_2dPoint;
  point2f: ON_2dPoint;
  rect4i: readonly [x: number, y: number, width: number, height: number];
  rect4f: readonly [x: number, y: number, width: number, height: number];
  size2i: readonly [width: number, height: number];
  size2f: readonly [width: number, height: number];
  font: DictionaryFont;
  interval: ON_Interval;
  point2d: ON_2dPoint;
  point3d: ON_3dPoint;
  point4d: readonly [x: number, y: number, z: number, w: number];
  vector2d: ON_2dPoint;
  vector3d: ON_3dVector;
  "bounding-box": ON_BoundingBox;
  ray: readonly [start: ON_3dPoint, direction: ON_3dVector];
  "plane-equation": readonly [a: number, b: number, c: number, d: number];
  xform: ON_Xform;
  plane: ON_Plane;
  line: readonly [from: ON_3dPoint, to: ON_3dPoint];
  point3f: ON_3dPoint;
  vector3f: ON_3dVector;
}

/** Lays out an entry's value. When reading, there is no value to start from. */
export type ValueLayout = (archive: Archive, value: never) => unknown;

/** A type's name, its stored number and its layout. */
export type ValueType<Name extends string = string> = readonly [name: Name, code: number, layout: ValueLayout];

function one(method: Primitive): ValueLayout {
  return (archive, value) => archive[method](value);
}

function tuple(method: Primitive, length: number): ValueLayout {
  return (archive, values: never[] = []) => {
    if (!archive.reading && values.length !== length) archive.fail(`It needs ${length} values, not ${values.length}.`);
    return Array.from({ length }, (_, i) => archive[method](values[i]));
  };
}

/** A count, then that many values. */
export function listLayout(item: ValueLayout): ValueLayout {
  return (archive, values: never[] = []) => {
    if (!Array.isArray(values)) archive.fail("It needs an array.");
    return Array.from({ length: archive.count(1, values.length) }, (_, i) => item(archive, values[i]));
  };
}

function typedArray(type: NumberArrayType<NumberArray>): ValueLayout {
  return (archive, values) => archive.numberArray(type, 1, values);
}

function fontLayout(archive: Archive, font = {} as DictionaryFont): DictionaryFont {
  return {
    family: archive.string(font.family),
    size: archive.float(font.size),
    style: archive.uint32(font.style),
    unit: archive.uint32(font.unit),
    characterSet: archive.uint8(font.characterSet),
    vertical: archive.bool(font.vertical),
  };
}

export function plainValueTypes(): ValueType<keyof PlainDictionaryValues>[] {
  return [
    ["bool", 1, one("bool")],
    ["uint8", 2, one("uint8")],
    ["int8", 3, one("int8")],
    ["int16", 4, one("int16")],
    ["uint16", 5, one("uint16")],
    ["int32", 6, one("int32")],
    ["uint32", 7, one("uint32")],
    ["int64", 8, one("int64")],
    ["float", 9, one("float")],
    ["double", 10, one("double")],
    ["uuid", 11, one("uuid")],
    ["string", 12, one("string")],
    ["bool-array", 13, listLayout(one("bool"))],
    ["uint8-array", 14, typedArray(Uint8Array)],
    ["int8-array", 15, typedArray(Int8Array)],
    ["int16-array", 16, typedArray(Int16Array)],
    ["int32-array", 17, typedArray(Int32Array)],
    ["float-array", 18, typedArray(Float32Array)],
    ["double-array", 19, typedArray(Float64Array)],
    ["uuid-array", 20, listLayout(one("uuid"))],
    ["string-array", 21, listLayout(one("string"))],
    ["color", 22, one("color")],
    ["point2i", 23, tuple("int32", 2)],
    ["point2f", 24, tuple("float", 2)],
    ["rect4i", 25, tuple("int32", 4)],
    ["rect4f", 26, tuple("float", 4)],
    ["size2i", 27, tuple("int32", 2)],
    ["size2f", 28, tuple("float", 2)],
    ["font", 29, fontLayout],
    ["interval", 30, one("point2d")],
    ["point2d", 31, one("point2d")],
    ["point3d", 32, one("point")],
    ["point4d", 33, tuple("double", 4)],
    ["vector2d", 34, one("point2d")],
    ["vector3d", 35, one("point")],
    ["bounding-box", 36, one("boundingBox")],
    ["ray", 37, tuple("point", 2)],
    ["plane-equation", 38, tuple("double", 4)],
    ["xform", 39, one("xform")],
    ["plane", 40, one("plane")],
    ["line", 41, tuple("point", 2)],
    ["point3f", 42, tuple("float", 3)],
    ["vector3f", 43, tuple("float", 3)],
  ];
}
