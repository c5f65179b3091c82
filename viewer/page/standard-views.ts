import type { ON_3dVector } from "opennurbs-ts";
import { Vector3 } from "three";
import type { Frame } from "../protocol";
import { vector } from "./lens";

/** Where each looks from, in the order of the keys 1 to 8. Only the last is a perspective. */
const SIDES = {
  Top: [0, 0, 1],
  Front: [0, -1, 0],
  Right: [1, 0, 0],
  Bottom: [0, 0, -1],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
  Isometric: [1, -1, 1],
  Perspective: [0.62, -1, 0.55],
} as const satisfies Record<string, ON_3dVector>;

export type StandardView = keyof typeof SIDES;

export const STANDARD_VIEWS = Object.keys(SIDES) as StandardView[];

export function frameOf(view: StandardView): Frame {
  const back = vector(SIDES[view]).normalize();
  const right = Math.abs(back.z) === 1 ? new Vector3(1, 0, 0) : new Vector3(0, 0, 1).cross(back).normalize();
  const up = back.clone().cross(right);
  return { origin: [0, 0, 0], xAxis: right.toArray(), yAxis: up.toArray(), zAxis: back.toArray() };
}
