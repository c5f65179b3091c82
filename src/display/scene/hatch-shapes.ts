import type { ON_Hatch } from "../../geometry/hatch/hatch";
import { ON_Plane } from "../../math/plane";
import { metersPerUnit } from "../../math/units";
import { ON_Xform } from "../../math/xform";
import { colorIfSet } from "./colors";
import { curveContour, transformedContour } from "./contours";
import { curvePoints, fillShape, inPlane, type Ring, rectangleOf, regionOf, ringOf } from "./flat-shapes";
import { gradientShape, isShownGradient } from "./gradients";
import { builtInPattern, type PatternPlace, patternSegments } from "./hatch-lines";
import { joinShapes, polylineShape, type Shape } from "./shape";
import type { ShapeContext } from "./shape-context";

/** The segments that one pattern may have. Past that, no screen or sheet tells its lines apart. */
const MAX_PATTERN_SEGMENTS = 200_000;
const TINT_OPACITY = 0.35;

/** What a pattern of the model, or a built-in one, draws inside rings. */
export function patternShape(
  plane: ON_Plane,
  rings: readonly Ring[],
  index: number,
  place: PatternPlace,
  { model, view, report, budget }: ShapeContext,
): Shape | undefined {
  const pattern = model.hatchPatterns.byIndex(index);
  if (index === -1 || pattern?.fill === "solid") return fillShape(plane, regionOf(rings));
  const lines = pattern?.lines ?? builtInPattern(index);
  if (!lines) {
    report("pattern-not-shown", "the model lacks its hatch pattern.");
    return undefined;
  }
  const { hatchScaling, worldViewHatchScale } = model.settings.annotation;
  const inDetail = pattern?.alwaysModelDistances ? undefined : view.modelPerPage;
  const inView = hatchScaling && !view.isPage ? (inDetail ?? worldViewHatchScale) : 1;
  const meters = pattern && metersPerUnit(pattern.unit);
  const inUnits = meters ? meters / (view.metersPerUnit ?? meters) : 1;
  const scale = [place.scale, inView, inUnits].reduce((all, factor) => (factor > 0 ? all * factor : all), 1);
  const ends = patternSegments(
    rings,
    lines,
    { ...place, scale },
    Math.min(MAX_PATTERN_SEGMENTS, budget.segments),
    budget,
  );
  if (ends) {
    budget.segments -= ends.length / 2;
    return { kind: "lines", role: "pattern", positions: inPlane(plane, ends), indices: Uint32Array.from(ends.keys()) };
  }
  report("pattern-not-shown", "its hatch pattern needs too many lines, and is drawn as a tint.");
  return { ...fillShape(plane, regionOf(rings)), opacity: TINT_OPACITY };
}

export function hatchShapes(hatch: Readonly<ON_Hatch>, context: ShapeContext): Shape[] {
  const { plane, loops, gradient, patternIndex, basePoint, patternRotation, patternScale } = hatch;
  const { hatchBackgroundColor, hatchBoundaryVisible } = context.attributes;
  const rings = loops.map(({ curve }) => ringOf(curvePoints(curve, context.meshing)));
  if (rings.length === 0 || context.isInSight?.(plane, rectangleOf(rings.flat())) === false) return [];
  const toWorld = ON_Xform.planeToPlane(ON_Plane.worldXY, plane);
  const contours: Shape["contours"] = () => loops.map(({ curve }) => transformedContour(curveContour(curve), toWorld));
  const ink = colorIfSet(hatchBackgroundColor);
  const place = { origin: basePoint, rotation: patternRotation, scale: patternScale };
  const pattern = patternShape(plane, rings, patternIndex, place, context);
  const fills: Shape[] = [];
  if (ink) fills.push({ ...fillShape(plane, regionOf(rings)), ink });
  if (isShownGradient(gradient)) fills.push(gradientShape(plane, regionOf(rings), gradient));
  else if (pattern?.isFill) fills.push(pattern);
  const lines = pattern?.kind === "lines" && pattern.positions.length > 0 ? [pattern] : [];
  const boundary: Shape = { ...joinShapes(rings.map((ring) => polylineShape(inPlane(plane, ring)))), role: "pattern" };
  const filled = fills.map((fill) => ({ ...fill, contours }));
  // Without a display mode a hatch always has its boundary, and all its lines are one shape.
  if (!context.mode) return [...filled, joinShapes([boundary, ...lines])];
  return [...filled, ...lines, ...(hatchBoundaryVisible || !pattern ? [{ ...boundary, contours }] : [])];
}
