import type { ON_UUID } from "../../bytes/uuid";
import { directionAt } from "../../geometry/annotations/annotation-base";
import type { ArrowType } from "../../geometry/annotations/dim-style-names";
import { type ON_2dPoint, scale } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import type { AnnotationLayout } from "../layout";
import { capsulePath, mapPath, moved, type Path, polygon, turned } from "../path";
import type { Sheet } from "./place-text";

type Arrows = Pick<AnnotationLayout, "arrowheads" | "blocks">;

/** Where an arrow's tip is, and the unit direction in which it points. */
export type Aim = readonly [tip: ON_2dPoint, direction: ON_2dPoint];

/** Rhino's shapes, for an arrow of length 1 that points along x at the origin. */
export function shapeOf(type: ArrowType): Path | undefined {
  const triangle = (length: number, halfWidth: number): Path =>
    polygon([
      [0, 0],
      [-length, halfWidth],
      [-length, -halfWidth],
    ]);
  switch (type) {
    case "solid-triangle":
      return triangle(1, 1 / 4);
    case "long-triangle":
      return triangle(1, 1 / 8);
    case "longer-triangle":
      return triangle(1, 1 / 12);
    case "short-triangle":
      return triangle(0.5, 0.5);
    case "dot":
      return capsulePath([0, -0.5, 0, 0.5]);
    case "tick":
      return polygon([
        [-0.46, -0.54],
        [0.54, 0.46],
        [0.46, 0.54],
        [-0.54, -0.46],
      ]);
    case "open-arrow":
      return polygon([
        [0, 0],
        [-Math.SQRT1_2, Math.SQRT1_2],
        [-0.777, 0.636],
        [-0.141, 0],
        [-0.777, -0.636],
        [-Math.SQRT1_2, -Math.SQRT1_2],
      ]);
    case "rectangle":
      return polygon([
        [0, 0],
        [-1, 0],
        [-1, 0.2],
        [0, 0.2],
      ]);
    default:
      return undefined;
  }
}

function arrow({ plane }: Sheet, type: ArrowType, definitionId: ON_UUID, size: number, [tip, direction]: Aim): Arrows {
  const x = moved([0, 0], direction, size);
  if (type === "block" && size > 0) {
    const [xAxis, yAxis] = [directionAt(plane, x), directionAt(plane, [-x[1], x[0]])];
    const xform = ON_Xform.fromAxes(xAxis, yAxis, scale(plane.zAxis, size), plane.pointAt(...tip));
    return { arrowheads: [], blocks: [{ definitionId, xform }] };
  }
  const shape = size > 0 ? shapeOf(type) : undefined;
  return { arrowheads: shape ? [mapPath(shape, (point) => moved(tip, turned(point, x)))] : [], blocks: [] };
}

/** The arrow of a leader or a radial dimension. */
export function leaderArrow(sheet: Sheet, aim: Aim): Arrows {
  const { leaderArrowType, leaderArrowBlockId, leaderArrowSize } = sheet.style;
  return arrow(sheet, leaderArrowType, leaderArrowBlockId, leaderArrowSize, aim);
}

/** The two arrows of a linear or angular dimension. */
export function dimensionArrows(sheet: Sheet, start: Aim, end: Aim): Arrows {
  const { style } = sheet;
  const both = [
    arrow(sheet, style.suppressArrow1 ? "none" : style.arrowType1, style.arrowBlockId1, style.arrowSize, start),
    arrow(sheet, style.suppressArrow2 ? "none" : style.arrowType2, style.arrowBlockId2, style.arrowSize, end),
  ];
  return { arrowheads: both.flatMap(({ arrowheads }) => arrowheads), blocks: both.flatMap(({ blocks }) => blocks) };
}
