import { isAnnotation, type ON_Annotation } from "../../geometry/annotations/annotation";
import type { ON_TextDot } from "../../geometry/annotations/text-dot";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_Plane } from "../../math/plane";
import { addScaled, type ON_2dPoint } from "../../math/vector";
import { blockLeaves } from "../../typesetting/curves";
import type { Glyph } from "../../typesetting/fonts/typeface";
import { type AnnotationLayout, type ArrowBlock, outlinesOf, type TextLayout } from "../../typesetting/layout";
import { flattenPath, type Path, rectanglePath } from "../../typesetting/path";
import type { Placement } from "../../typesetting/typesetter";
import { pathContour } from "./contours";
import { fillShape, inPlane, type Region, type Ring, rectangleOf, regionOf } from "./flat-shapes";
import { elementCount, joinShapes, polylineShape, type Shape, transformedShape } from "./shape";
import type { ShapeContext } from "./shape-context";

/** How far a polyline may stray: in ems for a letter, and as a part of its size for any other path. */
const LETTER_TOLERANCE = 0.002;
const PATH_TOLERANCE = 0.001;
/** In a model in space, letters stand this part of their height in front of their mask. */
const LIFT = 0.01;

/** A letter that is only measured costs this part of one that becomes triangles. */
const MEASURED_SHARE = 0.05;
/** What finding one object of an arrowhead's block costs, in segments. */
const LEAF_COST = 4;

const glyphRegions = new WeakMap<Glyph, Region>();

function pointsOf(path: Path): Ring {
  const [left, bottom, right, top] = rectangleOf([path.start, ...path.segments.map(({ to }) => to)]);
  return flattenPath(path, PATH_TOLERANCE * (Math.hypot(right - left, top - bottom) || 1));
}

function strokes(plane: ON_Plane, paths: readonly Path[]): Shape[] {
  if (paths.length === 0) return [];
  const lines = joinShapes(paths.map((path) => polylineShape(inPlane(plane, pointsOf(path)))));
  return [{ ...lines, contours: () => paths.map((path) => pathContour(plane, path)) }];
}

function fills(plane: ON_Plane, paths: readonly Path[]): Shape[] {
  if (paths.length === 0) return [];
  const filled = joinShapes(paths.map((path) => fillShape(plane, regionOf([pointsOf(path)]))));
  return [{ ...filled, contours: () => paths.map((path) => pathContour(plane, path)) }];
}

function letterShapes(text: TextLayout, plane: ON_Plane, { letters }: ShapeContext): Shape[] {
  const { runs, box } = text;
  if (runs.length === 0) return [];
  if (letters === "runs") return [{ ...fillShape(plane, regionOf([pointsOf(rectanglePath(box))])), text }];
  const points: ON_2dPoint[] = [];
  const indices: number[] = [];
  for (const { glyphs, size, position } of runs) {
    for (const { glyph, offset } of glyphs) {
      const region =
        glyphRegions.get(glyph) ??
        regionOf(
          glyph.outline.map((path) => flattenPath(path, LETTER_TOLERANCE)),
          "direction",
        );
      glyphRegions.set(glyph, region);
      for (const index of region.indices) indices.push(points.length + index);
      for (const [x, y] of region.points) points.push([position[0] + offset + x * size, position[1] + y * size]);
    }
  }
  const contours: Shape["contours"] = () =>
    runs.flatMap((run) =>
      outlinesOf(run)
        .flat()
        .map((path) => pathContour(plane, path)),
    );
  return [{ ...fillShape(plane, { points, indices }), contours }];
}

function textShapes(text: TextLayout, context: ShapeContext, isDot = false): Shape[] {
  const { mask, frame, rules, runs } = text;
  const size = runs[0]?.size ?? 0;
  const isStacked = mask && !context.isPicture;
  const as = (part: "mask" | "marks", shape: Shape): Shape =>
    isStacked ? { ...shape, masking: { part, size, isDot } } : shape;
  const lift = isStacked ? LIFT * size : 0;
  const plane = text.plane.withOrigin(addScaled(text.plane.origin, text.plane.zAxis, lift));
  const ink = mask?.fill === "background" ? context.view.background : mask?.fill === "object" ? undefined : mask?.fill;
  const marks = [
    ...strokes(plane, frame ? [frame] : []),
    ...fills(plane, rules),
    ...letterShapes(text, plane, context),
  ];
  return [
    ...fills(text.plane, mask ? [mask.outline] : []).map((shape) => as("mask", { ...shape, ink })),
    ...marks.map((shape) => as("marks", mask?.fill === "object" ? { ...shape, ink: "contrast" } : shape)),
  ];
}

/** Undefined once the scene has all the letters that it may have. */
function laidOut(
  label: Readonly<ON_Annotation | ON_TextDot>,
  placement: Placement,
  context: ShapeContext,
): AnnotationLayout | undefined {
  const { typesetter, object, letters, budget, report } = context;
  const layout = budget.letters > 0 ? typesetter.layOut(object, placement, label) : undefined;
  const count = layout?.text?.runs.reduce((sum, { glyphs }) => sum + glyphs.length, 0) ?? 0;
  const text = label.type === "ON_TextDot" ? undefined : layout?.text;
  const isUnseen = text && context.isInSight?.(text.plane, text.box) === false;
  budget.letters -= count * (letters === "outlines" && !isUnseen ? 1 : MEASURED_SHARE);
  if (budget.letters > 0) return layout && isUnseen ? { ...layout, text: { ...text, runs: [] } } : layout;
  report("text-not-shown", "it is left out, since the scene has too many letters. Choose fewer objects.");
  return undefined;
}

type ShapesOf = (geometry: ON_Geometry) => Shape[];

function blockShapes(block: ArrowBlock, { model, budget, report }: ShapeContext, shapesOf: ShapesOf): Shape[] {
  const leaves = budget.segments > 0 ? blockLeaves(model, block) : [];
  budget.segments -= LEAF_COST * leaves.length;
  const shapes = leaves.flatMap(({ object, xform }) => {
    const geometry = budget.segments > 0 && (object.peekGeometry() as ON_Geometry);
    if (!geometry || isAnnotation(geometry) || geometry.type === "ON_TextDot") return [];
    const own = shapesOf(geometry);
    for (const shape of own) budget.segments -= elementCount(shape);
    return own.map((shape) => transformedShape(shape, xform));
  });
  if (budget.segments > 0) return shapes;
  report("not-shown", "the block of its arrowhead is left out, since the scene has too many lines.");
  return [];
}

/** The lines, arrowheads and text of an annotation. `shapesOf` draws what is in an arrowhead's block. */
export function annotationShapes(
  annotation: Readonly<ON_Annotation>,
  context: ShapeContext,
  shapesOf: ShapesOf,
): Shape[] {
  const layout = laidOut(annotation, context.placement, context);
  if (!layout) return [];
  const { plane, text, arrowheads } = layout;
  const inBlocks = layout.blocks.flatMap((block) => blockShapes(block, context, shapesOf));
  const asAnnotation = (shape: Shape): Shape => ({ ...shape, role: "annotation" });
  if (context.letters === "none" && text?.runs.length) {
    context.report("text-not-shown", context.whyNoText);
  }
  if (context.letters === "none" && !context.mode) {
    // Lines alone, so that the object stays one shape.
    const lines = [
      ...strokes(plane, [...layout.strokes, ...arrowheads]),
      ...inBlocks.filter(({ kind }) => kind === "lines"),
    ];
    return lines.length > 0 ? [asAnnotation(joinShapes(lines))] : [];
  }
  const written = text && context.letters !== "none" ? textShapes(text, context) : [];
  return [...strokes(plane, layout.strokes), ...fills(plane, arrowheads), ...inBlocks, ...written].map(asAnnotation);
}

/** A picture gets a dot in pixels about its anchor. A model in space gets it as large as its view shows it. */
export function dotShapes(dot: Readonly<ON_TextDot>, context: ShapeContext): Shape[] {
  const { isPicture, view, placement } = context;
  const facing = { view: placement.view ?? view.dotAxes, pixelSize: view.pixelSize };
  const text = laidOut(dot, isPicture ? {} : facing, context)?.text;
  if (!text) return [];
  if (!isPicture) return textShapes(text, context, true).map((shape) => ({ ...shape, role: "annotation" }));
  const centered = { ...text, plane: text.plane.withOrigin([0, 0, 0]) };
  return textShapes(centered, context).map((shape) => ({ ...shape, role: "annotation", anchor: dot.location }));
}
