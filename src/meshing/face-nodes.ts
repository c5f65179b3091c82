import type { UvNode } from "./boundary";
import { spend } from "./budget";
import type { FaceDomain } from "./face-domain";
import type { InnerGrid } from "./grid-cells";
import { checkLimit, MAX_FACE_POINTS } from "./limits";
import { completeFrame, distanceAt, NORMAL as GRID_NORMAL, STRIDE } from "./surface-grid";
import { lasting, NO_DOUBLES } from "./workspace";

// A node is the offset of its numbers in one array: an object for each kept the garbage collector busy a quarter of the time.
export const NODE_SIZE = 16;
/** After the node's x in the domain comes its y. */
const Y = 1;
export const UV = 2;
/** Where the vertex goes. On an edge, that may be a little off the surface. */
export const POINT = 4;
export const ON_SURFACE = 7;
export const NORMAL = 10;
/** The id of its shared point, or -1 inside the face. */
export const ID = 13;
/** The node that it is a copy of, or itself. */
export const ORIGINAL = 14;
/** Bit 0 is set on a crease of constant x, and bit 1 on one of constant y. */
const CREASES = 15;

/** How far beside a crease, in domain units, normals are taken: just clear of rounding. */
const CREASE_OFFSET = 8;
/** A triangle of less height, in domain units, is a line but for rounding. Empirical. */
const MIN_HEIGHT = 16;
/** A triangle whose height is below 1e-10 of its length has only rounding for a normal. */
const DEGENERATE_ASPECT_SQUARED = 1e-20;
/** What a node and its two triangles cost, from triangulating to the finished mesh. */
const NODE_STEPS = 60;

const scratch = /* @__PURE__ */ new Float64Array(STRIDE);

/** The point and normal of the surface, in an array that the next call overwrites. */
export function evaluateAt({ surface, evaluate, axes, cost }: FaceDomain, u: number, v: number): Float64Array {
  spend(cost);
  const s = axes[0].inset(u);
  const t = axes[1].inset(v);
  evaluate(s, t, 1, scratch);
  if (completeFrame(scratch, 0)) for (let k = 0; k < 3; k++) scratch[3 + k] = scratch[GRID_NORMAL + k];
  else surface.evaluateNormal(s, t, scratch);
  return scratch;
}

/** The points of a face's domain that may become vertices. */
export class FaceNodes {
  readonly domain: FaceDomain;
  readonly hasCreases: boolean;
  /** Replaced when it grows. */
  data: Float64Array = NO_DOUBLES;
  /** Where the next node goes. */
  end = 0;
  /** A node on a crease has a copy for each side, since their normals differ. */
  readonly #copies = new Map<number, number>();

  constructor(domain: FaceDomain, capacity: number) {
    this.domain = domain;
    this.hasCreases = domain.axes[0].creases.size + domain.axes[1].creases.size > 0;
    this.data = lasting.doubles(NODE_SIZE * capacity);
  }

  addShared({ x, y, u, v, id, point }: UvNode): number {
    const node = this.#add(x, y, u, v, evaluateAt(this.domain, u, v), 0, 3);
    for (let k = 0; k < 3; k++) this.data[node + POINT + k] = point[k];
    this.data[node + ID] = id;
    return node;
  }

  addInner(x: number, y: number): number {
    const u = this.domain.axes[0].parameterAt(x);
    const v = this.domain.axes[1].parameterAt(y);
    return this.#add(x, y, u, v, evaluateAt(this.domain, u, v), 0, 3);
  }

  /** Adds those of some samples that a grid needs, and notes their nodes in its `places`. */
  addSamples({ height, values, places }: InnerGrid, from: number, to: number): void {
    const { axes } = this.domain;
    const { lines: xs, lineParameters: us } = axes[0];
    const { lines: ys, lineParameters: vs } = axes[1];
    for (let at = from; at < to; at++) {
      if (places[at] === 0) continue;
      const i = ((at / height) | 0) + 1;
      const j = at - (i - 1) * height + 1;
      const normal = STRIDE * at + GRID_NORMAL;
      const hasNormal = Math.abs(values[normal]) + Math.abs(values[normal + 1]) + Math.abs(values[normal + 2]) > 0;
      places[at] = hasNormal
        ? this.#add(xs[i], ys[j], us[i], vs[j], values, STRIDE * at, normal)
        : this.addInner(xs[i], ys[j]);
    }
  }

  /** The node, or on a crease its copy for the side where a triangle lies, given the sums of the triangle's x and y. */
  besideCrease(node: number, sumX: number, sumY: number): number {
    const creases = this.data[node + CREASES];
    if (creases === 0) return node;
    const original = this.data[node + ORIGINAL] | 0;
    const x = this.data[node];
    const y = this.data[node + Y];
    const dx = creases & 1 ? Math.sign(sumX - 3 * x) : 0;
    const dy = creases & 2 ? Math.sign(sumY - 3 * y) : 0;
    const key = original + 3 * dx + dy + 4;
    let copy = this.#copies.get(key);
    if (copy === undefined) {
      copy = this.addInner(x + CREASE_OFFSET * dx, y + CREASE_OFFSET * dy);
      this.data
        .copyWithin(copy, original, original + NORMAL)
        .copyWithin(copy + ID, original + ID, original + NODE_SIZE);
      this.#copies.set(key, copy);
    }
    return copy;
  }

  /** True if the line between two nodes is part of a crease. */
  areOnCrease(a: number, b: number): boolean {
    const { data } = this;
    const creases = data[a + CREASES];
    return creases > 0 && (((creases & 1) > 0 && data[a] === data[b]) || (creases > 1 && data[a + Y] === data[b + Y]));
  }

  #add(x: number, y: number, u: number, v: number, values: Float64Array, point: number, normal: number): number {
    spend(NODE_STEPS);
    const node = this.end;
    if (node === this.data.length) this.#grow();
    const { data } = this;
    data[node] = x;
    data[node + Y] = y;
    data[node + UV] = u;
    data[node + UV + 1] = v;
    data[node + POINT] = data[node + ON_SURFACE] = values[point];
    data[node + POINT + 1] = data[node + ON_SURFACE + 1] = values[point + 1];
    data[node + POINT + 2] = data[node + ON_SURFACE + 2] = values[point + 2];
    data[node + NORMAL] = values[normal];
    data[node + NORMAL + 1] = values[normal + 1];
    data[node + NORMAL + 2] = values[normal + 2];
    data[node + ID] = -1;
    data[node + ORIGINAL] = node;
    data[node + CREASES] = 0;
    if (this.hasCreases) {
      const { axes } = this.domain;
      data[node + CREASES] = (axes[0].creases.has(x) ? 1 : 0) + (axes[1].creases.has(y) ? 2 : 0);
    }
    this.end += NODE_SIZE;
    return node;
  }

  #grow(): void {
    checkLimit(this.end / NODE_SIZE, MAX_FACE_POINTS, "points at this tolerance");
    const data = lasting.doubles(2 * this.end + NODE_SIZE);
    data.set(this.data);
    this.data = data;
  }
}

/** Twice the signed area of the triangle of two nodes and a point of the domain: positive if anticlockwise. */
export function areaTo(data: Float64Array, a: number, b: number, x: number, y: number): number {
  return (data[b] - data[a]) * (y - data[a + Y]) - (data[b + Y] - data[a + Y]) * (x - data[a]);
}

/** True if a triangle's third corner is far enough from the side between the others for a Steiner point to go there. */
export function hasRoom(data: Float64Array, a: number, b: number, c: number): boolean {
  const x = data[a] - data[b];
  const y = data[a + Y] - data[b + Y];
  return areaTo(data, a, b, data[c], data[c + Y]) > MIN_HEIGHT * Math.sqrt(x * x + y * y);
}

/** True for a triangle with two corners at one pole, which the mesh leaves out. */
export function isCollapsed(data: Float64Array, a: number, b: number, c: number): boolean {
  const first = data[a + ID];
  const second = data[b + ID];
  const third = data[c + ID];
  return (first >= 0 && (first === second || first === third)) || (second >= 0 && second === third);
}

/** True if the normals at two corners of a triangle are at a right angle or more. */
export function spansFold(data: Float64Array, a: number, b: number, c: number): boolean {
  // Unit vectors at a right angle are the root of 2 apart.
  const apart = (from: number, to: number): number => distanceAt(data, from + NORMAL, to + NORMAL);
  return Math.max(apart(a, b), apart(b, c), apart(c, a)) >= Math.SQRT2;
}

/** From 1 to 2 for a triangle that has no area or faces against its normals, else 0. One across a fold has no right way. */
export function backwardness(data: Float64Array, a: number, b: number, c: number): number {
  const cosine = tiltCosine(data, a, b, c, POINT);
  if (cosine > 0 || isCollapsed(data, a, b, c)) return 0;
  return cosine > -1 && spansFold(data, a, b, c) ? 0 : 1 - cosine;
}

/** The height in space of a triangle over its longest side. */
export function heightOf(data: Float64Array, a: number, b: number, c: number): number {
  const p = distanceAt(data, a + POINT, b + POINT);
  const q = distanceAt(data, b + POINT, c + POINT);
  const r = distanceAt(data, c + POINT, a + POINT);
  // Heron's formula.
  return Math.sqrt(Math.max((p + q + r) * (q + r - p) * (p + r - q) * (p + q - r), 0)) / (2 * Math.max(p, q, r));
}

/** The cosine of the angle between a triangle and the surface, or -1 without area. `at` is `POINT` or `ON_SURFACE`. */
export function tiltCosine(data: Float64Array, a: number, b: number, c: number, at: number): number {
  const ux = data[b + at] - data[a + at];
  const uy = data[b + at + 1] - data[a + at + 1];
  const uz = data[b + at + 2] - data[a + at + 2];
  const vx = data[c + at] - data[a + at];
  const vy = data[c + at + 1] - data[a + at + 1];
  const vz = data[c + at + 2] - data[a + at + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const square = x * x + y * y + z * z;
  const sides = ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz;
  if (!(square > DEGENERATE_ASPECT_SQUARED * sides * sides)) return -1;
  const nx = data[a + NORMAL] + data[b + NORMAL] + data[c + NORMAL];
  const ny = data[a + NORMAL + 1] + data[b + NORMAL + 1] + data[c + NORMAL + 1];
  const nz = data[a + NORMAL + 2] + data[b + NORMAL + 2] + data[c + NORMAL + 2];
  return (x * nx + y * ny + z * nz) / Math.sqrt(square * (nx * nx + ny * ny + nz * nz)) || 0;
}
