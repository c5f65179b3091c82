import type { ON_Color } from "../math/color";
import type { ON_3dPoint } from "../math/vector";
import type { Archive } from "./archive";

interface FieldTypes {
  bool: boolean;
  intBool: boolean;
  uint8: number;
  int32: number;
  double: number;
  string: string;
  uuid: string;
  color: ON_Color;
  point: ON_3dPoint;
}

type KeyOfType<T, Value> = { [Key in keyof T]: T[Key] extends Value ? Key : never }[keyof T];

/** Lays out fields that follow one another and are all stored as `type`. */
export function fieldRun<T, Type extends keyof FieldTypes>(
  archive: Archive,
  value: T,
  type: Type,
  ...keys: KeyOfType<T, FieldTypes[Type]>[]
): void {
  for (const key of keys) {
    const field = archive[type](value[key] as never) as T[typeof key];
    if (archive.reading) value[key] = field;
  }
}
