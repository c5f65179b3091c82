import type { HatchGradient } from "../../geometry/hatch/hatch";
import type { ON_MappingTag } from "../../geometry/mesh/mapping-tag";
import type { ON_Color } from "../../math/color";
import type { ON_Plane } from "../../math/plane";
import { type ON_3dPoint, pointAtIndex } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { runSteps } from "../../model/file/steps";
import type { TextLayout } from "../../typesetting/layout";
import { type Contour, transformedContour } from "./contours";
import type { Image } from "./material-textures";
import { inStretches, type Sliced } from "./slices";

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
  /** In a model in space, for the mask of a text of some size and for what is written on it. */
  readonly masking?: { readonly part: "mask" | "marks"; readonly size: number; readonly isDot: boolean };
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

/** Where a shape lies among those of one draw order: hatches and their backgrounds under the curves, and masks and their text over them. */
export function depthInOrder(shape: Shape): number {
  if (shape.masking) return shape.masking.part === "mask" ? 0.125 : 0.25;
  if (!isHatchShape(shape)) return 0;
  return shape.isFill && shape.ink ? -0.625 : -0.5;
}

/** How many triangles, segments or points a shape has. */
export function elementCount({ kind, indices, positions }: Shape): number {
  return indices ? indices.length / CORNERS[kind] : positions.length / 3;
}

type Channel = Float64Array | Float32Array | Uint8Array;

/** The entries, of `size` numbers each, at some places of a channel. */
export function* picked<T extends Channel>(channel: T, size: number, picks: Uint32Array): Sliced<T> {
  const entries = new (channel.constructor as new (length: number) => T)(size * picks.length);
  yield* inStretches(entries.length, (from, to) => {
    for (let i = from, pick = from / size; i < to; pick++)
      for (let k = 0, at = size * picks[pick]; k < size; k++) entries[i++] = channel[at + k];
  });
  return entries;
}

/** The shape with one vertex for each of `picks`, joined in that order. */
export function unwelded(shape: Shape, picks: Uint32Array): Shape {
  return runSteps(unwelding(shape, picks));
}

function* unwelding(shape: Shape, picks: Uint32Array): Sliced<Shape> {
  const { positions, normals, colors, uvs } = shape;
  const indices = shape.indices && new Uint32Array(picks.length);
  if (indices) {
    yield* inStretches(indices.length, (from, to) => {
      for (let i = from; i < to; i++) indices[i] = i;
    });
  }
  return {
    ...shape,
    positions: yield* picked(positions, 3, picks),
    indices,
    normals: normals && (yield* picked(normals, 3, picks)),
    colors: colors && (yield* picked(colors, 4, picks)),
    uvs: uvs && (yield* picked(uvs, 2, picks)),
    contours: undefined,
    polygons: undefined,
  };
}

/** False if some coordinate is unset or infinite. */
export function areSet(coordinates: Shape["positions"]): boolean {
  for (let i = 0; i < coordinates.length; i++) if (!(Math.abs(coordinates[i]) < LARGEST_COORDINATE)) return false;
  return true;
}

/** The shape without the elements at unset or infinite points. */
export function* withoutUnsetPoints(shape: Shape): Sliced<Shape> {
  const { positions, indices } = shape;
  const isSet = (at: number): boolean => Math.abs(positions[at]) < LARGEST_COORDINATE;
  const corners = CORNERS[shape.kind];
  const kept = new Uint32Array(corners * elementCount(shape));
  let count = 0;
  yield* inStretches(kept.length, (from, to) => {
    for (let first = from; first < to; first += corners) {
      let corner = 0;
      for (; corner < corners; corner++) {
        const vertex = indices ? indices[first + corner] : first + corner;
        if (!(isSet(3 * vertex) && isSet(3 * vertex + 1) && isSet(3 * vertex + 2))) break;
        kept[count + corner] = vertex;
      }
      if (corner === corners) count += corners;
    }
  });
  return yield* unwelding(shape, kept.subarray(0, count));
}

/** Puts indices into a longer list, counted from another first vertex. Returns where the next ones go. */
export function putIndices(target: Uint16Array | Uint32Array, at: number, indices: Uint32Array, first: number): number {
  for (let i = 0; i < indices.length; i++) target[at + i] = first + indices[i];
  return at + indices.length;
}

/** Joins shapes of one kind that look alike. Where only some have a channel, the others get zeros. */
export function joinShapes(shapes: readonly Shape[]): Shape {
  return shapes.length === 1 ? shapes[0] : runSteps(joining(shapes));
}

/** {@link joinShapes}, as work that can pause. */
export function* joining(shapes: readonly Shape[]): Sliced<Shape> {
  if (shapes.length === 1) return shapes[0];
  const starts = [0];
  for (const { positions } of shapes) starts.push(starts[starts.length - 1] + positions.length / 3);
  const count = starts[shapes.length];
  const positions = new Float64Array(3 * count);
  const normals = shapes.some(({ normals }) => normals) ? new Float32Array(3 * count) : undefined;
  const colors = shapes.some(({ colors }) => colors) ? new Uint8Array(4 * count) : undefined;
  const uvs = shapes.some(({ uvs }) => uvs) ? new Float32Array(2 * count) : undefined;
  const indices = new Uint32Array(shapes.reduce((sum, shape) => sum + (shape.indices?.length ?? 0), 0));
  for (let i = 0, at = 0; i < shapes.length; i++) {
    const shape = shapes[i];
    positions.set(shape.positions, 3 * starts[i]);
    if (shape.normals) normals?.set(shape.normals, 3 * starts[i]);
    if (shape.colors) colors?.set(shape.colors, 4 * starts[i]);
    if (shape.uvs) uvs?.set(shape.uvs, 2 * starts[i]);
    if (shape.indices) at = putIndices(indices, at, shape.indices, starts[i]);
    yield;
  }
  function* polygons(): Generator<number[]> {
    for (const [i, shape] of shapes.entries()) {
      for (const corners of shape.polygons?.() ?? []) yield corners.map((corner) => starts[i] + corner);
    }
  }
  return {
    ...shapes[0],
    positions,
    indices: shapes[0].indices && indices,
    normals,
    colors,
    uvs,
    contours: undefined,
    polygons: shapes.every(({ polygons }) => polygons) ? polygons : undefined,
  };
}

/** The segments between consecutive points. */
export function polylineShape(positions: Float64Array): Shape {
  const indices = new Uint32Array(2 * Math.max(0, positions.length / 3 - 1));
  for (let i = 0; i < indices.length; i++) indices[i] = (i + 1) >> 1;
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
