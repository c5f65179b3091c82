import type { BoxBuilder } from "../../math/bounding-box";
import type { ON_Xform } from "../../math/xform";
import { addCurveToBox } from "../curves/curve-box";
import { addSurfaceToBox } from "../surfaces/surface-box";
import type { ON_Brep } from "./brep";
import { pointInFaceTest } from "./point-in-face";

/** Adds the tight box of a brep: its vertices, its edges, and where its faces bulge furthest inside their loops. */
export function addBrepToBox(box: BoxBuilder, brep: ON_Brep, xform: ON_Xform | undefined, tolerance: number): void {
  for (const { deleted, point } of brep.vertices) if (!deleted) box.addPoint(xform?.applyToPoint(point) ?? point);
  for (const { deleted, curveIndex, curveDomain } of brep.edges) {
    const curve = brep.edgeCurves[curveIndex];
    if (curve && !deleted) addCurveToBox(box, curve, xform, tolerance, curveDomain);
  }
  for (const [faceIndex, { deleted, surfaceIndex }] of brep.faces.entries()) {
    const surface = brep.surfaces[surfaceIndex];
    if (!surface || deleted) continue;
    // Most faces stay within the box of the edges, and never need their loops prepared.
    let contains: ((u: number, v: number) => boolean) | undefined;
    addSurfaceToBox(box, surface, xform, tolerance, (u, v) => {
      contains ??= pointInFaceTest(brep, faceIndex);
      return contains(u, v);
    });
  }
}
