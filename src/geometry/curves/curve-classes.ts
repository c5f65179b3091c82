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
  if (!archive.reading && curve.approximation) archive.lose("the 3D approximation of a curve on a surface");
  if (archive.intBool(false)) curve.approximation = curveClasses.layoutOptional(archive, undefined);
  curve.surface = carrierClasses.layout(archive, curve.surface);
}

/** Ids after the first are those of early releases. */
export const curveCodecs: readonly ClassCodec<ON_Curve>[] = [
  /* @__PURE__ */ defineClass({
    type: "ON_LineCurve",
    classIds: ["4ed7d4db-e947-11d3-bfe5-0010830122f0"],
    blank: () => new ON_LineCurve(),
    layout: lineLayout,
  }),
  /* @__PURE__ */ defineClass({
    type: "ON_PolylineCurve",
    classIds: ["4ed7d4e6-e947-11d3-bfe5-0010830122f0"],
    blank: () => new ON_PolylineCurve(),
    layout: polylineLayout,
  }),
  /* @__PURE__ */ defineClass({
    type: "ON_ArcCurve",
    classIds: ["cf33be2a-09b4-11d4-bffb-0010830122f0"],
    blank: () => new ON_ArcCurve(),
    layout: arcLayout,
  }),
  /* @__PURE__ */ defineClass({
    type: "ON_NurbsCurve",
    classIds: [
      "4ed7d4dd-e947-11d3-bfe5-0010830122f0",
      "5eaf1119-0b51-11d4-bffe-0010830122f0",
      "76a709d5-1550-11d4-8000-0010830122f0",
    ],
    blank: () => new ON_NurbsCurve(),
    layout: nurbsCurveLayout,
  }),
  /* @__PURE__ */ defineClass<ON_PolyCurve>({
    type: "ON_PolyCurve",
    classIds: ["4ed7d4e0-e947-11d3-bfe5-0010830122f0", "ef638317-154b-11d4-8000-0010830122f0"],
    blank: () => new ON_PolyCurve(),
    layout: polyCurveLayout,
  }),
  /* @__PURE__ */ defineClass<ON_PolyEdgeCurve>({
    type: "ON_PolyEdgeCurve",
    classIds: ["39ff3dd3-fe0f-4807-9d59-185f0d73c0e4"],
    blank: () => new ON_PolyEdgeCurve(),
    layout: polyCurveLayout,
  }),
  /* @__PURE__ */ defineClass({
    type: "ON_PolyEdgeSegment",
    classIds: ["42f47a87-5b1b-4e31-ab87-4639d78325d6"],
    blank: () => new ON_PolyEdgeSegment(),
    layout: polyEdgeSegmentLayout,
  }),
  /* @__PURE__ */ defineClass({
    type: "ON_CurveOnSurface",
    classIds: ["4ed7d4d8-e947-11d3-bfe5-0010830122f0"],
    blank: () => new ON_CurveOnSurface(),
    layout: curveOnSurfaceLayout,
  }),
];
