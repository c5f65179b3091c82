import { trusted } from "../../checks/fields";
import { OpenNurbsError } from "../../errors";
import type { ON_NurbsCurve } from "../curves/nurbs-curve";
import { fromHomogeneous, homogeneousPoints } from "../nurbs/control-points";
import { ON_NurbsSurface } from "./nurbs-surface";

/** Two small curves in a file can ask for a huge surface. */
const MAX_CONTROL_POINTS = 2 ** 24;

/**
 * The surface with the knots of two curves and the products of their weights. `coordinate` gives homogeneous
 * coordinate `k` of the control point (i, j), from those control points of the curves as `wx wy wz w`.
 */
export function productSurface(
  first: ON_NurbsCurve,
  second: ON_NurbsCurve,
  coordinate: (a: Float64Array, b: Float64Array, k: number, i: number, j: number) => number,
): ON_NurbsSurface {
  const [rows, columns] = [first, second].map((curve) => {
    const points = homogeneousPoints(curve);
    return Array.from({ length: curve.controlPointCount }, (_, i) => points.subarray(4 * i, 4 * i + 4));
  });
  const count = rows.length * columns.length;
  if (count > MAX_CONTROL_POINTS) {
    throw new OpenNurbsError("limit-exceeded", `The NURBS form of a surface would have ${count} control points.`);
  }
  const points = new Float64Array(4 * count);
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let j = 0; j < columns.length; j++) {
      for (let k = 0; k < 3; k++) points[at++] = coordinate(rows[i], columns[j], k, i, j);
      points[at++] = rows[i][3] * columns[j][3];
    }
  }
  return new ON_NurbsSurface(
    trusted({
      ...fromHomogeneous(points, 3, first.isRational || second.isRational),
      orders: [first.order, second.order],
      knots: [first.knots, second.knots],
    }),
  );
}
