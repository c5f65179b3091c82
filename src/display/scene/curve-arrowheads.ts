import { ON_Plane } from "../../math/plane";
import { pointAtIndex } from "../../math/vector";
import { fillShape } from "./flat-shapes";
import type { Shape } from "./shape";
import type { ShapeContext } from "./shape-context";

/** In pixels, with the tip at the origin. */
const ARROWHEAD = {
  points: [
    [0, 0],
    [-14, 4],
    [-14, -4],
  ],
  indices: [0, 1, 2],
} as const;

/** The arrowheads that a curve's attributes put on its ends. They have a size only in a picture. */
export function curveArrowheads(
  { positions }: Shape,
  { attributes: { decoration }, isPicture }: ShapeContext,
): Shape[] {
  const last = positions.length / 3 - 1;
  if (!isPicture || last < 1) return [];
  const ends = [
    ...(decoration === "start-arrowhead" || decoration === "both-arrowheads" ? [[0, 1]] : []),
    ...(decoration === "end-arrowhead" || decoration === "both-arrowheads" ? [[last, last - 1]] : []),
  ];
  return ends.map(([tip, before]) => ({
    ...fillShape(ON_Plane.worldXY, ARROWHEAD),
    role: "annotation",
    anchor: pointAtIndex(positions, tip),
    aimedFrom: pointAtIndex(positions, before),
  }));
}
