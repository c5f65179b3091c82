import { isAnnotation } from "../../geometry/annotations/annotation";
import type { ON_TextDot } from "../../geometry/annotations/text-dot";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_Plane } from "../../math/plane";
import { addScaled, type ON_2dPoint } from "../../math/vector";
import { blockLeaves } from "../../typesetting/curves";
import type { Glyph } from "../../typesetting/fonts/typeface";
import { outlinesOf, type TextLayout } from "../../typesetting/layout";
import { flattenPath, type Path, rectanglePath } from "../../typesetting/path";
import { pathContour } from "./contours";
import { fillShape, inPlane, type Region, type Ring, rectangleOf, regionOf } from "./flat-shapes";
import { joinShapes, polylineShape, type Shape, transformedShape } from "./shape";
import type { ShapeContext } from "./shape-context";

/** How far a polyline may stray: in ems for a letter, and as a part of its size for any other path. */
const LETTER_TOLERANCE = 0.002;
const PATH_TOLERANCE = 0.001;
/** In a model in space, letters stand this part of their height in front of their mask. */
const LIFT = 0.01;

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

function textShapes(text: TextLayout, context: ShapeContext): Shape[] {
  const { mask, frame, rules, runs } = text;
  const lift = mask && !context.isPicture ? LIFT * (runs[0]?.size ?? 0) : 0;
  const plane = text.plane.withOrigin(addScaled(text.plane.origin, text.plane.zAxis, lift));
  const ink = mask?.fill === "background" ? context.view.background : mask?.fill === "object" ? undefined : mask?.fill;
  const marks = [
    ...strokes(plane, frame ? [frame] : []),
    ...fills(plane, rules),
    ...letterShapes(text, plane, context),
  ];
  return [
    ...fills(text.plane, mask ? [mask.outline] : []).map((shape) => ({ ...shape, ink })),
    ...marks.map((shape): Shape => (mask?.fill === "object" ? { ...shape, ink: "contrast" } : shape)),
  ];
}

/** The lines, arrowheads and text of an annotation. `shapesOf` draws what is in an arrowhead's block. */
export function annotationShapes(context: ShapeContext, shapesOf: (geometry: ON_Geometry) => Shape[]): Shape[] {
  const layout = context.typesetter.layOut(context.object, context.placement);
  const { plane, text, arrowheads } = layout;
  const inBlocks = layout.blocks
    .flatMap((block) => blockLeaves(context.model, block))
    .flatMap(({ object, xform }) => {
      const geometry = object.peekGeometry() as ON_Geometry;
      if (isAnnotation(geometry) || geometry.type === "ON_TextDot") return [];
      return shapesOf(geometry).map((shape) => transformedShape(shape, xform));
    });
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
export function dotShapes({ location }: Readonly<ON_TextDot>, context: ShapeContext): Shape[] {
  const { typesetter, object, isPicture, view, placement } = context;
  const facing = { view: placement.view ?? view.dotAxes, pixelSize: view.pixelSize };
  const { text } = typesetter.layOut(object, isPicture ? {} : facing);
  if (!text) return [];
  if (!isPicture) return textShapes(text, context).map((shape) => ({ ...shape, role: "annotation" }));
  const centered = { ...text, plane: text.plane.withOrigin([0, 0, 0]) };
  return textShapes(centered, context).map((shape) => ({ ...shape, role: "annotation", anchor: location }));
}
