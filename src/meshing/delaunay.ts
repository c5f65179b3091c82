import { spend } from "./budget";
import { DOMAIN_SIZE } from "./face-domain";
import { areaTo } from "./face-nodes";
import { breaksDelaunay, flipSide, linkPair, nextSide, previousSide } from "./half-edges";
import { inStretches, type Stages } from "./stages";
import { brief } from "./workspace";

/** A box round the domain, in its size, keeps nearly collinear points off the hull, and all areas exact. */
const FRAME_LOW = -2 * DOMAIN_SIZE;
const FRAME_HIGH = 3 * DOMAIN_SIZE;
/** What a step of a search and a flip cost. */
const WALK_STEPS = 1;
const FLIP_STEPS = 2;
/** About what a point costs in all. */
const POINT_STEPS = 60;

/** The Delaunay triangulation of points with whole coordinates inside a frame, in brief arrays. */
export class Delaunay {
  /** The x and y of each point, and then of the frame's corners. A point goes by the offset of its x. */
  readonly points: Float64Array;
  readonly corners: Int32Array;
  /** For each side, the same side in the next triangle, or -1 along the frame. */
  readonly twins: Int32Array;
  /** Whether `force` has changed anything, so that it may no longer be Delaunay. */
  isForced = false;
  /** For each point, a side that starts there. */
  readonly #sides: Int32Array;
  readonly #pending: Int32Array;
  #end = 6;
  /** The next point to go in, the stride that it is one of, and a side near the last point, or -1 if that failed. */
  #next = 0;
  #stride = 0;
  #near = 0;

  /** Each of `count` points has its x and y at the start of `stride` numbers. */
  constructor(values: ArrayLike<number>, stride: number, count: number) {
    const points = brief.doubles(2 * count + 8);
    for (let i = 0; i < count; i++) {
      points[2 * i] = values[stride * i];
      points[2 * i + 1] = values[stride * i + 1];
    }
    const frame = 2 * count;
    points.set([FRAME_LOW, FRAME_LOW, FRAME_HIGH, FRAME_LOW, FRAME_HIGH, FRAME_HIGH, FRAME_LOW, FRAME_HIGH], frame);
    this.points = points;
    this.corners = brief.integers(6 * count + 6);
    this.twins = brief.integers(6 * count + 6);
    this.corners.set([frame, frame + 2, frame + 4, frame, frame + 4, frame + 6]);
    this.twins.set([-1, -1, 3, 2, -1, -1]);
    this.#sides = brief.integers(count + 4);
    this.#pending = brief.integers(count + 8);
  }

  /** Puts in all the points. False if two are at one place, or one is outside the frame. */
  *build(): Stages<boolean> {
    const count = this.#sides.length - 4;
    this.#stride = 1 << (31 - Math.clz32(count));
    this.#next = this.#stride - 1;
    yield* inStretches(count, POINT_STEPS, (from, to) => this.#insertMore(to - from));
    if (this.#near < 0) return false;
    yield* inStretches(this.corners.length, 1, (from, to) => noteSides(this.corners, from, to, this.#sides));
    return true;
  }

  /** Points in a row are neighbours. Ever smaller strides keep the searches short, and the flips few. */
  #insertMore(count: number): void {
    for (let i = 0; i < count; i++) {
      const point = 2 * this.#next;
      this.#near = this.#locate(point, this.#near);
      if (this.#near < 0) return;
      this.#insert(point, this.#near);
      this.#next += 2 * this.#stride;
      if (this.#next < this.#sides.length - 4) continue;
      this.#stride >>= 1;
      this.#next = this.#stride - 1;
    }
  }

  /** The side from one point to another, or -1. */
  sideBetween(from: number, to: number): number {
    const { corners, twins } = this;
    const frame = this.points.length - 8;
    // A corner of the frame has many triangles, and no ring of them. Only a flip in `force` can join two.
    if (from >= frame && to < frame) return twins[this.sideBetween(to, from)];
    let first = this.#sides[from >> 1];
    while (from >= frame && twins[first] >= 0) first = nextSide(twins[first]);
    let side = first;
    do {
      spend(WALK_STEPS);
      if (corners[nextSide(side)] === to) return side;
      side = twins[previousSide(side)];
    } while (side >= 0 && side !== first);
    return -1;
  }

  /** Flips what lies between two points, by Sloan's method, until a side joins them. False if a point is in the way. */
  force(from: number, to: number): boolean {
    if (this.sideBetween(from, to) >= 0) return true;
    const { corners, twins, points } = this;
    const crossed = this.#crossed(from, to);
    if (!crossed) return false;
    this.isForced = true;
    const area = (a: number, b: number, c: number): number => areaTo(points, a, b, points[c], points[c + 1]);
    for (let queue = crossed; queue.length > 0; ) {
      const left: number[] = [];
      for (let i = 0; i < queue.length; i += 2) {
        spend(4 * FLIP_STEPS);
        const [a, b] = [queue[i], queue[i + 1]];
        const side = this.sideBetween(a, b);
        const twin = twins[side];
        const [c, d] = [corners[previousSide(side)], corners[previousSide(twin)]];
        if (area(b, c, d) > 0 && area(c, a, d) > 0) {
          flipSide(corners, twins, side);
          for (const own of [side, nextSide(side), twin, nextSide(twin)]) this.#sides[corners[own] >> 1] = own;
          if (area(from, to, c) * area(from, to, d) < 0) left.push(c, d);
        } else left.push(a, b);
      }
      queue = left;
    }
    return true;
  }

  /** The ends of each side that the line between two points crosses, or undefined if it meets a third point. */
  #crossed(from: number, to: number): number[] | undefined {
    const { corners, twins, points } = this;
    const leftOf = (side: number): number => areaTo(points, from, to, points[corners[side]], points[corners[side] + 1]);
    const first = this.#sides[from >> 1];
    let side = first;
    while (!(leftOf(nextSide(side)) < 0 && leftOf(previousSide(side)) > 0)) {
      side = twins[previousSide(side)];
      if (side === first) return undefined;
    }
    const crossed: number[] = [];
    // Each side runs from the right of the line to its left.
    for (side = nextSide(side); ; ) {
      spend(FLIP_STEPS);
      const twin = twins[side];
      crossed.push(corners[side], corners[twin]);
      const apex = previousSide(twin);
      if (corners[apex] === to) return crossed;
      if (leftOf(apex) === 0) return undefined;
      side = leftOf(apex) > 0 ? nextSide(twin) : apex;
    }
  }

  /** Walks from a side to the triangle that holds a point. Gives one of its sides: that which the point is on, if any. */
  #locate(point: number, start: number): number {
    const { corners, twins, points } = this;
    const x = points[point];
    const y = points[point + 1];
    for (let side = start; side >= 0; ) {
      spend(WALK_STEPS);
      const next = nextSide(side);
      const previous = previousSide(side);
      const own = areaTo(points, corners[side], corners[next], x, y);
      const second = areaTo(points, corners[next], corners[previous], x, y);
      const third = areaTo(points, corners[previous], corners[side], x, y);
      const least = Math.min(own, second, third);
      const nearest = least === own ? side : least === second ? next : previous;
      if (least < 0) side = twins[nearest];
      else {
        const isOnCorner = own + second + third === Math.max(own, second, third);
        return isOnCorner || !(least > 0 || twins[nearest] >= 0) ? -1 : nearest;
      }
    }
    return -1;
  }

  /** Cuts the triangle of a side in three at a point, and makes Lawson's flips of the sides that face the point. */
  #insert(point: number, side: number): void {
    const { corners, twins, points } = this;
    const pending = this.#pending;
    const next = nextSide(side);
    const previous = previousSide(side);
    const second = this.#end;
    const third = second + 3;
    this.#end += 6;
    corners[second] = corners[next];
    corners[second + 1] = corners[third] = corners[previous];
    corners[third + 1] = corners[side];
    corners[previous] = corners[second + 2] = corners[third + 2] = point;
    linkPair(twins, second, twins[next]);
    linkPair(twins, third, twins[previous]);
    linkPair(twins, next, second + 2);
    linkPair(twins, second + 1, third + 2);
    linkPair(twins, third + 1, previous);
    pending[0] = second;
    pending[1] = third;
    pending[2] = side;
    // A point on the side has left a triangle of no area, which must go.
    let isFlat = areaTo(points, corners[side], corners[next], points[point], points[point + 1]) === 0;
    for (let waiting = 3; waiting > 0; isFlat = false) {
      const facing = pending[--waiting];
      if (!isFlat && !breaksDelaunay(points, corners, twins, facing)) continue;
      spend(FLIP_STEPS);
      pending[waiting++] = nextSide(twins[facing]);
      pending[waiting++] = facing;
      flipSide(corners, twins, facing);
    }
  }
}

function noteSides(corners: Int32Array, from: number, to: number, sides: Int32Array): void {
  for (let side = from; side < to; side++) sides[corners[side] >> 1] = side;
}
