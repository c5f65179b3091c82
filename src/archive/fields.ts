import type { LossKind } from "../errors";
import { type ON_Color, sameColor } from "../math/color";
import type { Enumeration } from "../math/enumeration";
import type { Archive } from "./archive";
import { wordsOf } from "./losses";
import type { ON_BinaryArchiveReader } from "./reader";
import { deepEqual } from "./structural";

/** The methods of an archive that lay out one plain value. */
export type Primitive =
  | ("bool" | "intBool" | "uint8" | "int8" | "int16" | "uint16" | "int32" | "uint32" | "int64" | "float" | "double")
  | ("uuid" | "string" | "color" | "point" | "point2d" | "boundingBox" | "xform" | "plane");

/** How a value is stored: as a primitive, as the number of its name, or by a layout of its own. */
export type Kind = Primitive | Enumeration<string> | ((archive: Archive, value: never) => unknown);

/** `Then`, if each of two types can stand for the other. */
type IfSame<A, B, Then> = [A, B] extends [B, A] ? Then : never;

type KindOf<V> =
  | { [P in Primitive]: IfSame<ReturnType<ON_BinaryArchiveReader[P]>, V, P> }[Primitive]
  | (string extends V ? never : [V] extends [string] ? Enumeration<V> : never)
  | ((archive: Archive, value: V) => V);

type KeyOf<T, V> = { [Key in keyof T]: IfSame<T[Key], V, Key> }[keyof T];

/** A row: a kind, then the fields of `T` that are stored so, one after another. The kind must fit their type. */
export type Field<T> = {
  [Key in keyof T]-?: readonly [kind: KindOf<NonNullable<T[Key]>>, key: Key, ...more: KeyOf<T, T[Key]>[]];
}[keyof T];

/** A row of a table, after the number by which files know it. */
export type NumberedField<T> = readonly [number, ...Field<T>];

/** Lays out one value. The number of a name takes four bytes unless `width` says one. */
export function valueLayout<V>(archive: Archive, kind: Kind, value: V, width?: "uint8"): V {
  if (typeof kind === "string") return archive[kind](value as never) as V;
  if (typeof kind === "function") return kind(archive, value as never) as V;
  return archive.enumeration(kind, value as string, width) as V;
}

/** Lays out a row whose kind is at index `at`. */
export function rowLayout<T>(archive: Archive, owner: T, row: readonly unknown[], at: number, width?: "uint8"): void {
  for (let i = at + 1; i < row.length; i++) {
    const key = row[i] as keyof T;
    const value = valueLayout(archive, row[at] as Kind, owner[key], width);
    if (archive.reading) owner[key] = value;
  }
}

/** Lays out fields that follow one another and are of one kind. */
export function fieldRun<T>(archive: Archive, owner: T, ...row: Field<T>): void {
  rowLayout(archive, owner, row, 0);
}

export function isDefault(value: unknown, standard: unknown): boolean {
  if (value === standard) return true;
  const isColor = value && (standard as ON_Color | undefined)?.r !== undefined;
  return isColor ? sameColor(value as ON_Color, standard as ON_Color) : deepEqual(value, standard);
}

/** Reports each of these fields that differs from its default, for a layout that has no place for them. */
export function loseFields<T>(
  archive: Archive,
  kind: LossKind,
  value: T,
  defaults: T,
  keys: readonly (keyof T)[],
  of = "its",
): void {
  if (archive.reading) return;
  for (const key of keys) if (!isDefault(value[key], defaults[key])) archive.lose(kind, `${of} ${wordsOf(key)}`);
}
