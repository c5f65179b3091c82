import type { Archive } from "../../archive/archive";
import { type ClassCodec, ClassSet, defineClass } from "../../archive/class-record";
import type { ON_Surface } from "../surfaces/surface";
import { surfaceCodecsOver } from "../surfaces/surface-layouts";
import { ON_ArcCurve } from "./arc-curve";
import type { ON_Curve } from "./curve";
import {
  arcLayout,
  lineLayout,
  nurbsCurveLayout,
  polyEdgeSegmentLayout,
  polylineLayout,
  segmentsLayout,
} from "./curve-layouts";
import { ON_CurveOnSurface } from "./curve-on-surface";
import { ON_LineCurve } from "./line-curve";
import { ON_NurbsCurve } from "./nurbs-curve";
import { ON_PolyCurve } from "./poly-curve";
import { ON_PolyEdgeCurve, ON_PolyEdgeSegment } from "./poly-edge";
import { ON_PolylineCurve } from "./polyline-curve";

export const curveClasses: ClassSet<ON_Curve> = /* @__PURE__ */ new ClassSet("a curve", () => curveCodecs);

// Curves and surfaces hold each other, so this set is made here to keep the imports one-way.
const carrierClasses = /* @__PURE__ */ new ClassSet<ON_Surface>("a surface", () => surfaceCodecsOver(curveClasses));

/** The body of a polycurve's record, which Rhino 2 breps also hold bare. */
export const polyCurveLayout = /* @__PURE__ */ segmentsLayout(curveClasses);

function curveOnSurfaceLayout(archive: Archive, curve: ON_CurveOnSurface): void {
  curve.parameterCurve = curveClasses.layout(archive, curve.parameterCurve);
  if (!archive.reading && curve.approximation) archive.lose("geometry", "the 3D approximation of a curve on a surface");
  if (archive.intBool(false)) curve.approximation = curveClasses.layoutOptional(archive, undefined);
  curve.surface = carrierClasses.layout(archive, curve.surface);
}

/** Ids after the first are those of early releases. */
export const curveCodecs: readonly ClassCodec<ON_Curve>[] = [
  /* @__PURE__ */ defineClass(ON_LineCurve, ["4ed7d4db-e947-11d3-bfe5-0010830122f0"], lineLayout),
  /* @__PURE__ */ defineClass(ON_PolylineCurve, ["4ed7d4e6-e947-11d3-bfe5-0010830122f0"], polylineLayout),
  /* @__PURE__ */ defineClass(ON_ArcCurve, ["cf33be2a-09b4-11d4-bffb-0010830122f0"], arcLayout),
  /* @__PURE__ */ defineClass(
    ON_NurbsCurve,
    [
      "4ed7d4dd-e947-11d3-bfe5-0010830122f0",
      "5eaf1119-0b51-11d4-bffe-0010830122f0",
      "76a709d5-1550-11d4-8000-0010830122f0",
    ],
    nurbsCurveLayout,
  ),
  /* @__PURE__ */ defineClass(
    ON_PolyCurve,
    ["4ed7d4e0-e947-11d3-bfe5-0010830122f0", "ef638317-154b-11d4-8000-0010830122f0"],
    polyCurveLayout,
  ),
  /* @__PURE__ */ defineClass(ON_PolyEdgeCurve, ["39ff3dd3-fe0f-4807-9d59-185f0d73c0e4"], polyCurveLayout),
  /* @__PURE__ */ defineClass(ON_PolyEdgeSegment, ["42f47a87-5b1b-4e31-ab87-4639d78325d6"], polyEdgeSegmentLayout),
  /* @__PURE__ */ defineClass(ON_CurveOnSurface, ["4ed7d4d8-e947-11d3-bfe5-0010830122f0"], curveOnSurfaceLayout),
];
