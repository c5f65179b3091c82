import type { Archive } from "../../archive/archive";
import { type ClassCodec, type ClassSet, defineClass } from "../../archive/class-record";
import { boxDiagonal, type ON_BoundingBox, UNSET_BOX } from "../../math/bounding-box";
import { distance, intervalAt } from "../../math/vector";
import { anglesFault } from "../curves/arc-curve";
import type { ON_Curve } from "../curves/curve";
import { isReference, ON_PolyCurve } from "../curves/poly-curve";
import { checkedLayout } from "../nurbs/checked-layout";
import { areFinite, gridFault } from "../nurbs/control-points";
import { isIncreasing } from "../nurbs/knots";
import { nurbsLayout } from "../nurbs/nurbs-layout";
import { ON_ClippingPlaneSurface } from "./clipping-plane";
import { ON_NurbsSurface } from "./nurbs-surface";
import { clippingSurfaceLayout, planeSurfaceLayout } from "./plane-layouts";
import { ON_PlaneSurface } from "./plane-surface";
import { ON_RevSurface } from "./rev-surface";
import { ON_SumSurface } from "./sum-surface";
import type { ON_Surface } from "./surface";

/** The body of a NURBS surface's record, which some records also hold bare. */
export const nurbsSurfaceLayout = /* @__PURE__ */ checkedLayout<ON_NurbsSurface>(
  (surface) => gridFault(surface, surface.orders, surface.knots),
  (archive, surface) => {
    archive.packedVersion(1, 0);
    nurbsLayout(archive, surface, surface.orders, surface.knots);
  },
);

/** A file may leave a surface's curve out. An empty polycurve stands for that. */
function unlessEmpty(curve: ON_Curve): ON_Curve | undefined {
  return curve?.type === "ON_PolyCurve" && curve.segments.length === 0 ? undefined : curve;
}

function curveFault(curve: ON_Curve): string | false {
  return !unlessEmpty(curve) ? "lacks a curve" : curve.dimension !== 3 && "has a curve that is not 3D";
}

const SAMPLES = [0, 0.23, 0.5, 0.79, 1];

/** openNURBS trusts the stored box, so one that an edit has outgrown is written as unset, for it to work out anew. */
function storedBoxLayout(archive: Archive, surface: ON_RevSurface | ON_SumSurface, curves: readonly ON_Curve[]): void {
  if (archive.reading) surface.storedBox = archive.boundingBox();
  else {
    const isStale =
      curves.every((curve) => unlessEmpty(curve) && !isReference(curve)) && outgrows(surface, surface.storedBox);
    archive.boundingBox(isStale ? UNSET_BOX : surface.storedBox);
  }
}

function outgrows(surface: ON_Surface, box: ON_BoundingBox): boolean {
  const slack = 1e-6 * boxDiagonal(box);
  const isOutside = (u: number, v: number): boolean =>
    surface
      .pointAt(intervalAt(surface.domain(0), u), intervalAt(surface.domain(1), v))
      .some((x, k) => x < box.min[k] - slack || x > box.max[k] + slack);
  return box.min[0] <= box.max[0] && SAMPLES.some((u) => SAMPLES.some((v) => isOutside(u, v)));
}

function revolutionFault({ profile, axis, angles, angleDomain }: ON_RevSurface): string | false | undefined {
  if (!(distance(axis[0], axis[1]) > 0)) return "has an axis with no length";
  return isIncreasing(angleDomain) ? curveFault(profile) || anglesFault(angles) : "has a domain that does not increase";
}

/** The codecs of all surfaces. Ids after the first are those of early releases. */
export function surfaceCodecsOver(curves: ClassSet<ON_Curve>): ClassCodec<ON_Surface>[] {
  const curveLayout = (archive: Archive, curve: ON_Curve): ON_Curve =>
    curves.layoutOptional(archive, unlessEmpty(curve)) ?? new ON_PolyCurve();

  const revolutionLayout = (archive: Archive, surface: ON_RevSurface): void => {
    const hasDomain = !archive.reading || archive.peekUint8() >> 4 !== 1;
    archive.packedVersion(hasDomain ? 2 : 1, 0);
    surface.axis = [archive.point(surface.axis[0]), archive.point(surface.axis[1])];
    const angles = archive.interval(surface.angles);
    surface.angles = angles;
    surface.angleDomain = hasDomain
      ? archive.interval(surface.angleDomain)
      : [Math.min(...angles), Math.max(...angles)];
    storedBoxLayout(archive, surface, [surface.profile]);
    surface.transposed = archive.intBool(surface.transposed);
    if (archive.bool(unlessEmpty(surface.profile) !== undefined))
      surface.profile = curveLayout(archive, surface.profile);
  };

  const sumLayout = (archive: Archive, surface: ON_SumSurface): void => {
    archive.packedVersion(1, 0);
    surface.offset = archive.point(surface.offset);
    storedBoxLayout(archive, surface, surface.curves);
    for (let i = 0; i < 2; i++) surface.curves[i] = curveLayout(archive, surface.curves[i]);
  };

  const sumFault = ({ curves: [u, v], offset }: ON_SumSurface): string | false =>
    curveFault(u) || curveFault(v) || (!areFinite(offset) && "has an offset that is not finite");

  return [
    defineClass(ON_PlaneSurface, ["4ed7d4df-e947-11d3-bfe5-0010830122f0"], planeSurfaceLayout),
    defineClass(ON_ClippingPlaneSurface, ["dbc5a584-ce3f-4170-98a8-497069ca5c36"], clippingSurfaceLayout),
    defineClass(
      ON_NurbsSurface,
      [
        "4ed7d4de-e947-11d3-bfe5-0010830122f0",
        "4760c817-0be3-11d4-bffe-0010830122f0",
        "fa4fd4b5-1613-11d4-8000-0010830122f0",
      ],
      nurbsSurfaceLayout,
    ),
    defineClass(
      ON_RevSurface,
      ["a16220d3-163b-11d4-8000-0010830122f0", "0a8401b6-4d34-4b99-8615-1b4e723dc4e5"],
      checkedLayout(revolutionFault, revolutionLayout),
    ),
    defineClass(
      ON_SumSurface,
      ["c4cd5359-446d-4690-9ff5-29059732472b", "665f6331-2a66-4cce-81d0-b5eebd9b5417"],
      checkedLayout(sumFault, sumLayout),
    ),
  ];
}
