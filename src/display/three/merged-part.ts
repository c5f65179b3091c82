import { BufferAttribute, BufferGeometry, type Material, Matrix3, type Object3D } from "three";
import { BoxBuilder, boxCenter } from "../../math/bounding-box";
import type { ON_3dPoint } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import type { LinearColor } from "../scene/colors";
import type { Drawable } from "../scene/drawings";
import { putIndices, type Shape } from "../scene/shape";
import type { Sliced } from "../scene/slices";
import { finiteUvs, linearColors } from "../scene/vertex-arrays";
import { type Path, setOwners } from "./hits";
import { matrixOf, newPart } from "./three-objects";

/** One shape at one place in the model. */
export interface Placed extends Drawable {
  /** The middle of its object, before and after `xform`. */
  readonly center: ON_3dPoint;
  readonly middle: ON_3dPoint;
  readonly xform: ON_Xform;
  readonly order: number;
  readonly path: Path;
  /** The colour of all its vertices, if its finish has given that up. */
  readonly tint?: LinearColor;
}

/** Segments get vertices of their own, since versions of three.js disagree on the `index` of a hit on indexed ones. */
export function mergedVertexCount({ kind, indices, positions }: Shape): number {
  return kind === "lines" && indices ? indices.length : positions.length / 3;
}

export function middleOf(all: readonly Placed[]): ON_3dPoint {
  return boxCenter(all.reduce((box, { middle }) => box.addPoint(middle), new BoxBuilder()));
}

/** Writes vectors through the row-major rows of `m`, which are `stride` apart, and moves them by `offset`. */
function putVectors(
  target: Float32Array,
  at: number,
  vectors: ArrayLike<number>,
  picks: Uint32Array | undefined,
  m: readonly number[],
  stride: number,
  offset: ON_3dPoint,
): void {
  for (let i = 0, count = picks?.length ?? vectors.length / 3; i < count; i++) {
    const from = 3 * (picks ? picks[i] : i);
    for (let axis = 0, row = 0; axis < 3; axis++, row += stride) {
      target[3 * (at + i) + axis] =
        m[row] * vectors[from] + m[row + 1] * vectors[from + 1] + m[row + 2] * vectors[from + 2] + offset[axis];
    }
  }
}

function putNormals(target: Float32Array, at: number, normals: Float32Array, xform: ON_Xform): void {
  const { elements } = new Matrix3().getNormalMatrix(matrixOf(xform)).transpose();
  putVectors(target, at, normals, undefined, elements, 3, [0, 0, 0]);
  for (let i = 3 * at; i < 3 * at + normals.length; i += 3) {
    const size = Math.sqrt(target[i] ** 2 + target[i + 1] ** 2 + target[i + 2] ** 2);
    for (let k = 0; k < 3; k++) target[i + k] = size > 0 ? target[i + k] / size : normals[i + k - 3 * at];
  }
}

function putColors(target: Uint16Array, at: number, { shape, tint }: Placed, picks: Uint32Array | undefined): void {
  const own = tint ? tint.map((value) => Math.round(65535 * value)) : linearColors(shape.colors as Uint8Array);
  for (let i = 0, count = mergedVertexCount(shape); i < count; i++) {
    const from = tint ? 0 : 3 * (picks ? picks[i] : i);
    for (let k = 0; k < 3; k++) target[3 * (at + i) + k] = own[from + k];
  }
}

/** One mesh, set of lines or set of points for shapes of one kind, finish and draw order. */
export function* mergedPart(all: readonly Placed[], material: Material): Sliced<Object3D> {
  const [{ shape: first, finish }] = all;
  const count = all.reduce((sum, { shape }) => sum + mergedVertexCount(shape), 0);
  const isSurface = first.kind === "triangles";
  const corners = isSurface ? all.reduce((sum, { shape }) => sum + (shape.indices?.length ?? 0), 0) : 0;
  const [positions, normals] = [new Float32Array(3 * count), new Float32Array(isSurface ? 3 * count : 0)];
  const indices = count < 65535 ? new Uint16Array(corners) : new Uint32Array(corners);
  const colors = finish.usesVertexColors ? new Uint16Array(3 * count) : undefined;
  const setCount = first.imageCoordinates?.length ?? Number(all.some(({ shape }) => shape.hasOwnUvs));
  const sets = Array.from({ length: setCount }, () => new Float32Array(2 * count));
  const origin = middleOf(all);
  const ends: number[] = [];
  let [at, corner] = [0, 0];
  for (const placed of all) {
    const { shape, xform } = placed;
    const picks = shape.kind === "lines" ? shape.indices : undefined;
    const m = xform.elements;
    putVectors(positions, at, shape.positions, picks, m, 4, [m[3] - origin[0], m[7] - origin[1], m[11] - origin[2]]);
    if (colors) putColors(colors, at, placed, picks);
    for (const [set, uvs] of (shape.imageCoordinates ?? (shape.hasOwnUvs ? [finiteUvs(shape)] : [])).entries())
      sets[set].set(uvs, 2 * at);
    if (isSurface) {
      if (xform === ON_Xform.identity) normals.set(shape.normals as Float32Array, 3 * at);
      else putNormals(normals, at, shape.normals as Float32Array, xform);
      const end = putIndices(indices, corner, shape.indices as Uint32Array, at);
      // A renderer turns the triangles of a mirrored object over, and these are no longer one.
      if (xform !== ON_Xform.identity && xform.determinant < 0)
        for (; corner < end; corner += 3) indices.subarray(corner, corner + 2).reverse();
      corner = end;
    }
    at += mergedVertexCount(shape);
    ends.push(isSurface ? corner / 3 : at);
    yield;
  }
  const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(positions, 3));
  if (isSurface)
    geometry.setAttribute("normal", new BufferAttribute(normals, 3)).setIndex(new BufferAttribute(indices, 1));
  if (colors) geometry.setAttribute("color", new BufferAttribute(colors, 3, true));
  for (const [set, uvs] of sets.entries()) geometry.setAttribute(`uv${set || ""}`, new BufferAttribute(uvs, 2));
  const part = newPart(first.kind, geometry, material);
  part.position.set(...origin);
  setOwners(
    part,
    all.map(({ path }) => path),
    ends,
  );
  return part;
}
