// The plain values that cross the boundary. Like rhino3dm, these take a numeric string or a boolean for a number.
import {
  NIL_UUID,
  type ON_3dPoint,
  type ON_Color,
  type ON_Interval,
  ON_Plane,
  parseUuid,
  UNSET_VALUE,
} from "../../index";
import type { Plane } from "../shapes/plane";
import { attempt, refuse } from "./handle";

/** How a value of the library looks to a program, and back. Without `take` it is read-only. */
export interface Form<Inner, Outer> {
  give(value: Inner): Outer;
  take?(value: Outer): Inner;
}

/** Red, green, blue and opacity, from 0 to 255. Those of a physically based material run from 0 to 1. */
export interface Color {
  r: number;
  g: number;
  b: number;
  a: number;
}

/** A point as Rhino.Compute spells it. */
export interface PointJson {
  X: number;
  Y: number;
  Z: number;
}

export const UNSET_POINT: ON_3dPoint = [UNSET_VALUE, UNSET_VALUE, UNSET_VALUE];

export function toNumber(value: unknown): number {
  const number = Number(value);
  return Number.isNaN(number) ? refuse(`Expected a number, not ${String(value)}.`) : number;
}

export function toInteger(value: unknown): number {
  return toNumber(value) | 0;
}

/** An index below `count`. rhino3dm would reach into other memory. */
export function toIndex(value: unknown, count: number): number {
  const index = toInteger(value);
  return index >= 0 && index < count ? index : refuse(`There is no item ${index} in a list of ${count}.`);
}

export function toText(value: unknown): string {
  return typeof value === "string" ? value : refuse(`Expected a string, not ${String(value)}.`);
}

/** Text that is no id stands for the nil id. */
export function toId(value: unknown): string {
  const text = toText(value);
  return attempt(() => parseUuid(text)) ?? NIL_UUID;
}

export function toNumbers(value: ArrayLike<number>, count: number): number[] {
  if (value?.length !== count) refuse(`Expected an array of ${count} numbers, not ${JSON.stringify(value)}.`);
  return Array.from(value, toNumber);
}

export function toPoint(value: ArrayLike<number>): ON_3dPoint {
  return toNumbers(value, 3) as unknown as ON_3dPoint;
}

export function toPair(value: ArrayLike<number>): ON_Interval {
  return toNumbers(value, 2) as unknown as ON_Interval;
}

export function toList(value: ArrayLike<number>): number[] {
  return Array.from(value);
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

export function toColor(value: Partial<Color>): Color {
  const [r, g, b, a] = [value?.r, value?.g, value?.b, value?.a ?? 255].map((part) => clamp(toInteger(part), 0, 255));
  return { r, g, b, a };
}

export function fromColor({ r, g, b, a = 255 }: ON_Color): Color {
  return { r, g, b, a };
}

/** Programs edit a plane axis by axis, so it is taken as it is. */
export function toPlane(plane: Plane): ON_Plane {
  const [origin, x, y, z] = [plane?.origin, plane?.xAxis, plane?.yAxis, plane?.zAxis].map(toPoint);
  return new ON_Plane(origin, x, y, z, undefined, true);
}

export function fromPlane({ origin, xAxis, yAxis, zAxis }: ON_Plane): Plane {
  return { origin: [...origin], xAxis: [...xAxis], yAxis: [...yAxis], zAxis: [...zAxis] };
}

export function pointToJson([X, Y, Z]: ON_3dPoint): PointJson {
  return { X, Y, Z };
}

export function pointFromJson(json: PointJson): ON_3dPoint {
  return toPoint([json?.X, json?.Y, json?.Z]);
}

const same = <T>(value: T): T => value;

export const number: Form<number, number> = { give: same, take: toNumber };
export const integer: Form<number, number> = { give: same, take: toInteger };
export const flag: Form<boolean, boolean> = { give: same, take: Boolean };
export const text: Form<string, string> = { give: same, take: toText };
export const id: Form<string, string> = { give: same, take: toId };
export const point: Form<ON_3dPoint, number[]> = { give: toList, take: toPoint };
export const pair: Form<ON_Interval, number[]> = { give: toList, take: toPair };
export const plane: Form<ON_Plane, Plane> = { give: fromPlane, take: toPlane };
/** rhino3dm declares a colour as `object`, which only optional fields accept. */
export const color: Form<ON_Color, Partial<Color>> = { give: fromColor, take: toColor };

export function within(least: number, most: number): Form<number, number> {
  return { give: same, take: (value) => clamp(toNumber(value), least, most) };
}

/** A number in another unit: the program's is `factor` times the library's. */
export function scaled(factor: number): Form<number, number> {
  return { give: (value) => value * factor, take: (value) => toNumber(value) / factor };
}

export function readOnly<Inner, Outer>({ give }: Form<Inner, Outer>): Form<Inner, Outer> {
  return { give };
}

/** The name of an entry of a table, which loses the spaces around it. */
export const name: Form<string, string> = { give: same, take: (value) => toText(value).trim() };
