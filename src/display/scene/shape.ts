import type { HatchGradient } from "../../geometry/hatch/hatch";
import type { ON_MappingTag } from "../../geometry/mesh/mapping-tag";
import type { ON_Color } from "../../math/color";
import type { ON_Plane } from "../../math/plane";
import { type ON_3dPoint, pointAtIndex } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import type { TextLayout } from "../../typesetting/layout";
import { type Contour, transformedContour } from "./contours";
import type { Image } from "./material-textures";

/** Triangles, line segments or points of one object that look alike, in the object's coordinates. Never edit one. */
export interface Shape {
  readonly kind: "triangles" | "lines" | "points";
  readonly positions: Float64Array | Float32Array;
  /** Three for each triangle, or two for each segment. Points have none. */
  readonly indices?: Uint32Array;
  /** Unit vectors. Triangles always have them. */
  readonly normals?: Float32Array;
  /** sRGB and opacity for each vertex. */
  readonly colors?: Uint8Array;
  /** The mesh's own texture coordinates, and what made them. */
  readonly uvs?: Float32Array;
  readonly mappingTag?: ON_MappingTag;
  /** For each set that the finish uses, the place of each vertex on the image, from its top left. */
  readonly imageCoordinates?: readonly Float32Array[];
  /** What its faces have instead of the object's colour and material. */
  readonly faceColor?: ON_Color;
  readonly materialChannel?: number;
  /** True if `uvs` were given to a mesh, and so are worth exporting without an image. */
  readonly hasOwnUvs?: boolean;
  /** True for a hatch's fill, an arrowhead or a letter, which is ink and not a body. */
  readonly isFill?: boolean;
  /** What it is, if not the object itself. A wire is an isocurve, or a side of a mesh's face. A hatch's lines are its pattern. */
  readonly role?: "edge" | "wire" | "pattern" | "annotation";
  /** A colour in the place of the object's, or whichever of black and white stands out on that. */
  readonly ink?: ON_Color | "contrast";
  readonly opacity?: number;
  /** The factor on the width of its lines. */
  readonly widthScale?: number;
  /** The exact curves that its lines follow, or that bound its fill. */
  readonly contours?: () => readonly Contour[];
  /** The pattern that its lines are cut into, and that its contours are not. */
  readonly dashes?: readonly number[];
  /** The quads and n-gons that its triangles came from. */
  readonly polygons?: () => Iterable<readonly number[]>;
  readonly gradient?: HatchGradient & { readonly plane: ON_Plane; readonly image: Image };
  /** Text that stays text. The triangles only give its extent. */
  readonly text?: TextLayout;
  /** The tip of an arrowhead on a curve, whose anchor is there, points away from this. */
  readonly aimedFrom?: ON_3dPoint;
  /** Where it stands, if it faces the viewer. Its positions are then pixels from there. */
  readonly anchor?: ON_3dPoint;
}

const CORNERS = { triangles: 3, lines: 2, points: 1 };
/** Beyond this lie the values that mean "unset", and what single precision cannot scale. */
const LARGEST_COORDINATE = 1e30;

/** How far one flat thing stands off another, as a part of its size: enough for a depth buffer. */
export const DEPTH_STEP = 2e-4;

/** True for a hatch's fill and lines, which lie under the curves of their draw order. */
export const isHatchShape = ({ role, isFill }: Shape): boolean => role === "pattern" || (isFill === true && !role);

/** How many triangles, segments or points a shape has. */
export function elementCount({ kind, indices, positions }: Shape): number {
  return indices ? indices.length / CORNERS[kind] : positions.length / 3;
}

type Channel = Float64Array | Float32Array | Uint8Array;

function blankLike<T extends Channel>(channel: T, length: number): T {
  return new (channel.constructor as new (length: number) => T)(length);
}

/** The shape with one vertex for each of `picks`, joined in that order. */
export function unwelded(shape: Shape, picks: Uint32Array): Shape {
  const pick = <T extends Channel>(channel: T, size: number): T => {
    const picked = blankLike(channel, size * picks.length);
    for (let i = 0; i < picked.length; i++) picked[i] = channel[size * picks[Math.floor(i / size)] + (i % size)];
    return picked;
  };
  const { positions, indices, normals, colors, uvs } = shape;
  return {
    ...shape,
    positions: pick(positions, 3),
    indices: indices && picks.map((_, i) => i),
    normals: normals && pick(normals, 3),
    colors: colors && pick(colors, 4),
    uvs: uvs && pick(uvs, 2),
    contours: undefined,
    polygons: undefined,
  };
}

/** The shape without the elements at unset or infinite points. It is the same object if there are no such points. */
export function withoutUnsetPoints(shape: Shape): Shape {
  const { positions, indices } = shape;
  const isSet = (at: number): boolean => Math.abs(positions[at]) < LARGEST_COORDINATE;
  let first = 0;
  while (first < positions.length && isSet(first)) first++;
  if (first === positions.length) return shape;
  const corners = CORNERS[shape.kind];
  const all = indices ?? new Uint32Array(positions.length / 3).map((_, i) => i);
  const kept = all.filter((_, i) =>
    all.subarray(i - (i % corners), i - (i % corners) + corners).every((v) => [0, 1, 2].every((a) => isSet(3 * v + a))),
  );
  return unwelded(shape, kept);
}

/** Joins shapes of one kind that look alike. Where only some have a channel, the others get zeros. */
export function joinShapes(shapes: readonly Shape[]): Shape {
  if (shapes.length === 1) return shapes[0];
  const starts = [0];
  for (const { positions } of shapes) starts.push(starts[starts.length - 1] + positions.length / 3);
  const join = <T extends Channel>(size: number, of: (shape: Shape) => T | undefined, like?: T): T | undefined => {
    const sample = like ?? shapes.map(of).find(Boolean);
    const joined = sample && blankLike(sample, size * starts[shapes.length]);
    for (const [i, shape] of shapes.entries()) joined?.set(of(shape) ?? [], size * starts[i]);
    return joined;
  };
  const indices = new Uint32Array(shapes.reduce((sum, shape) => sum + (shape.indices?.length ?? 0), 0));
  let at = 0;
  for (const [i, shape] of shapes.entries()) for (const index of shape.indices ?? []) indices[at++] = starts[i] + index;
  function* polygons(): Generator<number[]> {
    for (const [i, shape] of shapes.entries()) {
      for (const corners of shape.polygons?.() ?? []) yield corners.map((corner) => starts[i] + corner);
    }
  }
  return {
    ...shapes[0],
    positions: join(3, (shape) => shape.positions, new Float64Array(0)) as Float64Array,
    indices: shapes[0].indices && indices,
    normals: join(3, (shape) => shape.normals),
    colors: join(4, (shape) => shape.colors),
    uvs: join(2, (shape) => shape.uvs),
    contours: undefined,
    polygons: shapes.every(({ polygons }) => polygons) ? polygons : undefined,
  };
}

/** The segments between consecutive points. */
export function polylineShape(positions: Float64Array): Shape {
  const indices = new Uint32Array(2 * Math.max(0, positions.length / 3 - 1)).map((_, i) => (i + 1) >> 1);
  return { kind: "lines", positions, indices };
}

export function transformedShape(shape: Shape, xform: ON_Xform): Shape {
  if (xform.isIdentity) return shape;
  const { contours } = shape;
  const normals = shape.normals?.slice();
  for (let i = 0; normals && i < normals.length / 3; i++)
    normals.set(xform.applyToNormal(pointAtIndex(normals, i)), 3 * i);
  return {
    ...shape,
    normals,
    positions: xform.applyToPoints(Float64Array.from(shape.positions)),
    contours: contours && (() => contours().map((contour) => transformedContour(contour, xform))),
  };
}
