import { dropCollapsedFaces, type ON_Mesh } from "../../index";
import { appended, resized } from "../core/arrays";
import type { LeftOut } from "../core/fields";
import { Handle, NULL, wrap } from "../core/handle";
import { toIndex, toInteger, UNSET_POINT } from "../core/values";
import { byAxis, distance, listOf, pointIn } from "../core/vectors";
import type { Line } from "../shapes/line";
import { type GeometryBase, tryReplace } from "./geometry-base";
import { completeMesh } from "./mesh-channels";

function setFaces(mesh: ON_Mesh, faces: Uint32Array): void {
  mesh.faces = faces;
  mesh.ngons = mesh.ngons.filter(({ faceIndices }) => faceIndices.every((face) => face < mesh.faceCount));
}

/** How many corners a face has, or 0 if it repeats a vertex or names one that is not there. */
function cornersOf({ faces, vertexCount }: ON_Mesh, index: number): number {
  const at = 4 * index;
  const [a, b, c, d] = [faces[at], faces[at + 1], faces[at + 2], faces[at + 3]];
  if (Math.max(a, b, c, d) >= vertexCount || a === b || a === c || a === d || b === c || b === d) return 0;
  return c === d ? 3 : 4;
}

function countFaces(mesh: ON_Mesh, corners: number): number {
  let count = 0;
  for (let i = 0; i < mesh.faceCount; i++) if (cornersOf(mesh, i) === corners) count++;
  return count;
}

/** The faces of a mesh. A triangle repeats its third vertex. */
export class MeshFaceList extends Handle<GeometryBase<ON_Mesh>> {
  declare convertNonPlanarQuadsToTriangles: LeftOut;
  declare convertTrianglesToQuads: LeftOut;
  declare hasNakedEdges: LeftOut;

  get count(): number {
    return this.inner.inner.faceCount;
  }

  set count(count: number) {
    setFaces(this.inner.inner, resized(this.inner.inner.faces, 4 * Math.max(0, toInteger(count))));
  }

  get capacity(): number {
    return this.count;
  }

  set capacity(capacity: number) {
    this.count = Math.min(this.count, capacity);
  }

  get quadCount(): number {
    return countFaces(this.inner.inner, 4);
  }

  get triangleCount(): number {
    return countFaces(this.inner.inner, 3);
  }

  get(index: number): number[] {
    const [{ faces }, at] = [this.inner.inner, 4 * toIndex(index, this.count)];
    return [faces[at], faces[at + 1], faces[at + 2], faces[at + 3]];
  }

  getFaceVertices(index: number): [boolean, ...number[][]] {
    if (!(index >= 0 && index < this.count)) return NULL;
    return [true, ...this.get(index).map((vertex) => pointIn(this.inner.inner.vertices, vertex).map(Math.fround))];
  }

  getFaceCenter(index: number): number[] {
    if (!(index >= 0 && index < this.count)) return [...UNSET_POINT];
    const face = this.get(index);
    const corners = face
      .slice(0, face[2] === face[3] ? 3 : 4)
      .map((vertex) => pointIn(this.inner.inner.vertices, vertex));
    return byAxis((i) => corners.reduce((sum, corner) => sum + corner[i], 0) / corners.length);
  }

  clear(): void {
    this.count = 0;
  }

  destroy(): void {
    this.clear();
  }

  addTriFace(a: number, b: number, c: number): number {
    return this.addQuadFace(a, b, c, c);
  }

  /** As in rhino3dm, a face is added even if its vertices are not there yet, and the answer is then -1. */
  addQuadFace(a: number, b: number, c: number, d: number): number {
    return this.setQuadFace(this.count, a, b, c, d) ? this.count - 1 : -1;
  }

  setTriFace(index: number, a: number, b: number, c: number): boolean {
    return this.setQuadFace(index, a, b, c, c);
  }

  setQuadFace(index: number, a: number, b: number, c: number, d: number): boolean {
    const [mesh, face] = [this.inner.inner, [a, b, c, d].map(toInteger)];
    if (!(index >= 0 && index <= this.count)) return false;
    if (index < this.count) mesh.faces.set(face, 4 * index);
    else mesh.faces = appended(mesh.faces, face);
    return cornersOf(mesh, index) > 0;
  }

  /** Each quad is split along its shorter diagonal. One half takes its place, and the other goes to the end. */
  convertQuadsToTriangles(): boolean {
    const mesh = this.inner.inner;
    const span = (from: number, to: number): number =>
      distance(pointIn(mesh.vertices, from), pointIn(mesh.vertices, to));
    const halves = listOf(this.count, (index) => {
      const [a, b, c, d] = this.get(index);
      if (c === d) return [];
      const isFirst = span(a, c) <= span(b, d);
      this.setTriFace(index, a, b, isFirst ? c : d);
      this.addTriFace(isFirst ? a : b, c, d);
      return [this.count - 1];
    });
    for (const ngon of mesh.ngons) ngon.faceIndices = ngon.faceIndices.flatMap((face) => [face, ...halves[face]]);
    return this.count > 0;
  }

  cullDegenerateFaces(): number {
    const before = this.count;
    tryReplace(this.inner, () => dropCollapsedFaces(completeMesh(this.inner.inner)));
    return before - this.count;
  }

  /** Files do not store which faces are hidden. */
  isHidden(_index: number): boolean {
    return false;
  }
}

/** The edges that a mesh had when the list was asked for. Vertices at one place count as one. */
export class MeshTopologyEdgeList extends Handle<{ vertices: ArrayLike<number>; edges: Uint32Array }> {
  get count(): number {
    return this.inner.edges.length / 2;
  }

  edgeLine(index: number): Line {
    const { vertices, edges } = this.inner;
    const at = 2 * toIndex(index, this.count);
    return wrap("Line", { from: pointIn(vertices, edges[at]), to: pointIn(vertices, edges[at + 1]) });
  }
}
