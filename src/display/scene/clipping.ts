import type { ON_ClippingPlane } from "../../geometry/surfaces/clipping-plane";
import type { ON_PlaneEquation } from "../../math/plane";
import { dot, length } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import type { ModelObject } from "../../model/objects/model-object";
import type { ON_SectionStyle } from "../../model/tables/section-style";
import { cutShape, loopsOf, planeOfCut } from "./clip-shape";
import { colorIfSet } from "./colors";
import { fillShape, regionOf } from "./flat-shapes";
import { patternShape } from "./hatch-shapes";
import type { Look } from "./looks";
import type { SceneView } from "./scene-view";
import type { Shape } from "./shape";
import type { ShapeContext } from "./shape-context";

/** One side of a clipping plane, in the coordinates of what it cuts. */
export interface Clip {
  readonly equation: ON_PlaneEquation;
  readonly source: ON_ClippingPlane;
  readonly style: ON_SectionStyle | undefined;
  /** True inside an instance that the plane's lists name. */
  readonly isListed?: boolean;
}

/** The planes that cut a view. One with a depth is two. Hiding a plane's object does not stop it. */
export function clipsOf(objects: readonly ModelObject[], { ids }: SceneView): Clip[] {
  if (ids.length === 0) return [];
  return objects.flatMap((object): Clip[] => {
    if (object.storedType !== "ON_ClippingPlaneSurface" || object.peekAttributes().mode === "definition-member")
      return [];
    const geometry = object.peekGeometry();
    if (geometry.type !== "ON_ClippingPlaneSurface") return [];
    const { clipping: source, plane } = geometry;
    if (!source.enabled || !plane.isValid || !source.viewportIds.some((id) => ids.includes(id))) return [];
    const [a, b, c] = plane.zAxis;
    const d = -dot(plane.zAxis, plane.origin);
    const equations: ON_PlaneEquation[] = [[a, b, c, d]];
    if (source.depthEnabled) equations.push([-a, -b, -c, source.depth - d]);
    return equations.map((equation) => ({ equation, source, style: object.peekAttributes().sectionStyle }));
  });
}

function isListed({ source, isListed: above }: Clip, object: ModelObject): boolean {
  return (
    above || source.objectIds.includes(object.id) || source.layerIndices.includes(object.peekAttributes().layerIndex)
  );
}

/** The clips that an object is not spared from. */
export function clipsFor(clips: readonly Clip[], object: ModelObject): Clip[] {
  return clips.filter((clip) => !clip.source.listsEnabled || isListed(clip, object) !== clip.source.isExclusionList);
}

/** The clips as the members of an instance meet them. */
export function clipsInside(clips: readonly Clip[], instance: ModelObject, xform: ON_Xform): Clip[] {
  return clips.map((clip) => {
    const [a, b, c, d] = clip.equation;
    const [x, y, z] = xform.axes.map((axis) => dot(axis, [a, b, c]));
    const equation = [x, y, z, d + dot(xform.applyToPoint([0, 0, 0]), [a, b, c])] as const;
    return { ...clip, equation, isListed: isListed(clip, instance) };
  });
}

/** The cap, hatch and outline where a plane cuts an object's surfaces, as its section style has them. */
export function sectionShapes(bodies: readonly Shape[], clip: Clip, look: Look, context: ShapeContext): Shape[] {
  const section = bodies.flatMap((shape) => cutShape(shape, clip.equation).section);
  const [a, b, c] = clip.equation;
  if (section.length === 0 || !(length([a, b, c]) > 0)) return [];
  const { sectionSource, sectionStyle } = context.attributes;
  const style =
    sectionSource === "object" ? sectionStyle : sectionSource === "sectioner" ? clip.style : look.layer?.sectionStyle;
  const plane = planeOfCut(clip.equation);
  const rings = loopsOf(plane, section);
  const shapes: Shape[] = [];
  const fill = style?.backgroundFillMode ?? "viewport";
  if (fill === "solid-color")
    shapes.push({ ...fillShape(plane, regionOf(rings)), ink: colorIfSet(style?.backgroundFillColor) });
  else if (fill === "viewport" && context.mode !== "wireframe")
    shapes.push({ ...fillShape(plane, regionOf(rings)), isFill: false });
  if (style?.hatchPatternIndex !== undefined && rings.length > 0) {
    const place = { origin: [0, 0], rotation: style.hatchRotation, scale: style.hatchScale } as const;
    const hatch = patternShape(plane, rings, style.hatchPatternIndex, place, context);
    if (hatch) shapes.push({ ...hatch, ink: colorIfSet(style.hatchColor) });
  }
  if (style?.boundaryVisible !== false) {
    const [positions, indices] = [Float64Array.from(section.flat()), Uint32Array.from(section.keys())];
    const widthScale = style?.boundaryWidthScale ?? 3;
    shapes.push({ kind: "lines", role: "edge", positions, indices, widthScale, ink: colorIfSet(style?.boundaryColor) });
  }
  return shapes.filter(({ indices }) => indices?.length);
}

/** What several planes leave of a shape. */
export function clipped(shape: Shape, clips: readonly Clip[]): Shape | undefined {
  return clips.reduce<Shape | undefined>((left, { equation }) => left && cutShape(left, equation).kept, shape);
}
