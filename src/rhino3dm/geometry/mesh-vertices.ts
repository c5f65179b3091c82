import { compactMesh, meshVertexNormals, type ON_Mesh, weldMesh } from "../../index";
import { isA } from "../../realms";
import { appended, resized } from "../core/arrays";
import type { LeftOut } from "../core/fields";
import { Handle } from "../core/handle";
import { type Color, toColor, toIndex, toInteger, toPair, toPoint } from "../core/values";
import { pointIn, pointsIn, unit } from "../core/vectors";
import { type GeometryBase, tryReplace } from "./geometry-base";
import { completeMesh, WIDTHS } from "./mesh-channels";

type Owner = GeometryBase<ON_Mesh>;
type Listed = "normals" | "colors" | "textureCoordinates";

const countOf = ({ inner }: Owner, channel: Listed): number => (inner[channel]?.length ?? 0) / WIDTHS[channel];
const arrayOf = ({ inner }: Owner, channel: Listed): Float32Array | Uint8Array =>
  inner[channel] ?? (channel === "colors" ? new Uint8Array() : new Float32Array());

function entryOf(owner: Owner, channel: Listed, index: number): number[] {
  const at = toIndex(index, countOf(owner, channel)) * WIDTHS[channel];
  return [...arrayOf(owner, channel).subarray(at, at + WIDTHS[channel])];
}

/** Sets an entry, or adds one just after the last. Returns its index. */
function put(owner: Owner, channel: Listed, numbers: ArrayLike<number>, index = countOf(owner, channel)): number {
  const count = countOf(owner, channel);
  if (toIndex(index, count + 1) < count) arrayOf(owner, channel).set(numbers, index * WIDTHS[channel]);
  else Object.assign(owner.inner, { [channel]: appended(arrayOf(owner, channel), numbers) });
  return index;
}

/** The vertices of a mesh. As in rhino3dm, only the members with `Point3d` in their names keep double precision. */
export class MeshVertexList extends Handle<Owner> {
  declare hide: LeftOut;
  declare hideAll: LeftOut;

  get count(): number {
    return this.inner.inner.vertexCount;
  }

  get useDoublePrecisionVertices(): boolean {
    return this.count > 0 && isA(this.inner.inner.vertices, Float64Array);
  }

  set useDoublePrecisionVertices(isDouble: boolean) {
    const mesh = this.inner.inner;
    mesh.vertices = isDouble ? Float64Array.from(mesh.vertices) : Float32Array.from(mesh.vertices);
  }

  setCount(count: number): void {
    const mesh = this.inner.inner;
    mesh.vertices = resized(mesh.vertices, 3 * Math.max(0, toInteger(count)));
  }

  get(index: number): number[] {
    return this.point3dAt(index).map(Math.fround);
  }

  set(index: number, point: number[]): void {
    this.inner.inner.vertices.set(toPoint(point).map(Math.fround), 3 * toIndex(index, this.count));
  }

  point3dAt(index: number): number[] {
    return pointIn(this.inner.inner.vertices, toIndex(index, this.count));
  }

  setPoint3dAt(index: number, point: number[]): boolean {
    const [mesh, numbers] = [this.inner.inner, toPoint(point)];
    if (!(index >= 0 && index <= this.count)) return false;
    if (isA(mesh.vertices, Float32Array)) this.useDoublePrecisionVertices = true;
    if (index < this.count) mesh.vertices.set(numbers, 3 * index);
    else mesh.vertices = appended(mesh.vertices, numbers);
    return true;
  }

  toPoint3dArray(): number[][] {
    return pointsIn(this.inner.inner.vertices);
  }

  toPoint3fArray(): number[][] {
    return pointsIn(Float32Array.from(this.inner.inner.vertices));
  }

  clear(): void {
    this.setCount(0);
  }

  destroy(): void {
    this.clear();
  }

  add(x: number, y: number, z: number): number {
    const mesh = this.inner.inner;
    mesh.vertices = appended(this.count ? mesh.vertices : new Float64Array(), toPoint([x, y, z]).map(Math.fround));
    return this.count - 1;
  }

  addPoint3d(x: number, y: number, z: number): number {
    this.setPoint3dAt(this.count, [x, y, z]);
    return this.count - 1;
  }

  /** Files do not store which vertices are hidden. */
  isHidden(_index: number): boolean {
    return false;
  }

  show(_index: number): void {}

  showAll(): void {}

  cullUnused(): number {
    const before = this.count;
    tryReplace(this.inner, () => compactMesh(completeMesh(this.inner.inner)));
    return before - this.count;
  }

  combineIdentical(ignoreNormals: boolean, ignoreAdditional: boolean): boolean {
    const before = this.count;
    const ignore: Listed[] = [];
    if (ignoreNormals) ignore.push("normals");
    if (ignoreAdditional) ignore.push("colors", "textureCoordinates");
    tryReplace(this.inner, () => weldMesh(completeMesh(this.inner.inner), { ignore }));
    return this.count < before;
  }
}

/** The normals at a mesh's vertices. */
export class MeshNormalList extends Handle<Owner> {
  get count(): number {
    return countOf(this.inner, "normals");
  }

  get(index: number): number[] {
    return entryOf(this.inner, "normals", index);
  }

  set(index: number, normal: number[]): void {
    put(this.inner, "normals", toPoint(normal), index);
  }

  add(x: number, y: number, z: number): number {
    return put(this.inner, "normals", unit(toPoint([x, y, z])));
  }

  clear(): void {
    this.inner.inner.normals = undefined;
  }

  destroy(): void {
    this.clear();
  }

  computeNormals(): boolean {
    const mesh = this.inner.inner;
    if (mesh.faceCount > 0) mesh.normals = meshVertexNormals(mesh);
    return mesh.faceCount > 0;
  }

  unitizeNormals(): boolean {
    const { normals } = this.inner.inner;
    normals?.set(pointsIn(normals).flatMap(unit));
    return this.count > 0;
  }

  flip(): void {
    const { normals } = this.inner.inner;
    normals?.set(normals.map((value) => -value));
  }
}

/** The colours at a mesh's vertices. */
export class MeshVertexColorList extends Handle<Owner> {
  get count(): number {
    return countOf(this.inner, "colors");
  }

  set count(count: number) {
    while (this.count < count) this.add(0, 0, 0);
    this.inner.inner.colors = this.inner.inner.colors?.slice(0, 4 * count);
  }

  get capacity(): number {
    return this.count;
  }

  set capacity(capacity: number) {
    this.count = Math.min(this.count, capacity);
  }

  get(index: number): Color {
    const [r, g, b, a] = entryOf(this.inner, "colors", index);
    return { r, g, b, a };
  }

  set(index: number, color: Partial<Color>): void {
    put(this.inner, "colors", Object.values(toColor(color)), index);
  }

  add(r: number, g: number, b: number): number {
    return put(this.inner, "colors", Object.values(toColor({ r, g, b })));
  }

  clear(): void {
    this.inner.inner.colors = undefined;
  }
}

/** The texture coordinates at a mesh's vertices. */
export class MeshTextureCoordinateList extends Handle<Owner> {
  get count(): number {
    return countOf(this.inner, "textureCoordinates");
  }

  get(index: number): number[] {
    return entryOf(this.inner, "textureCoordinates", index);
  }

  set(index: number, coordinates: number[]): void {
    put(this.inner, "textureCoordinates", toPair(coordinates), index);
  }

  add(u: number, v: number): number {
    return put(this.inner, "textureCoordinates", toPair([u, v]));
  }
}
