import type { ON_3dPoint } from "opennurbs-ts";
import { Box3, Matrix4, OrthographicCamera, PerspectiveCamera, Quaternion, Ray, Vector2, Vector3 } from "three";
import type { Camera, Frame } from "../protocol";

/** Half the height of the picture over the distance, for Rhino's usual lens of 50 mm. */
const USUAL_SLOPE = 12 / 50;
/** The near plane is at least this share of the distance to the target away. */
const NEAR_SHARE = 0.005;
const MIN_SIZE = 1e-9;
const MAX_SIZE = 1e15;
const UP = new Vector3(0, 0, 1);

export const vector = (point: ON_3dPoint): Vector3 => new Vector3(...point);

function cornersOf({ min, max }: Box3): Vector3[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map(
    (i) => new Vector3(i & 1 ? max.x : min.x, i & 2 ? max.y : min.y, i & 4 ? max.z : min.z),
  );
}

/** A camera that turns about a target, and the rectangle of pixels that it fills. It works in double precision. */
export class Lens {
  readonly target = new Vector3();
  readonly orientation = new Quaternion();
  readonly pixels = new Vector2(1, 1);
  isPerspective = false;
  distance = 1;
  /** Half the height of the picture at the target. */
  halfHeight = 1;
  /** From the target to the middle of the picture, in halves of its height. */
  readonly #shift = new Vector2();
  readonly #cameras = { perspective: new PerspectiveCamera(), parallel: new OrthographicCamera() };

  /** The length of a pixel at the target. */
  get pixelSize(): number {
    return (2 * this.halfHeight) / this.pixels.y;
  }

  /** The direction from the target to the camera. */
  get back(): Vector3 {
    return UP.clone().applyQuaternion(this.orientation);
  }

  get frame(): Frame {
    const axis = (x: number, y: number): ON_3dPoint => new Vector3(x, y, 0).applyQuaternion(this.orientation).toArray();
    return { origin: this.target.toArray(), xAxis: axis(1, 0), yAxis: axis(0, 1), zAxis: this.back.toArray() };
  }

  /** Whether it shows a plan or an elevation. */
  get isSquareOn(): boolean {
    return !this.isPerspective && Math.max(...this.back.toArray().map(Math.abs)) > 1 - 1e-9;
  }

  /** Shows all that a saved camera sees. */
  restore({ frame, isPerspective, distance, halfSize, shift }: Camera): this {
    this.face(frame);
    this.target.set(...frame.origin);
    const halfHeight = Math.max(halfSize[1], (halfSize[0] * this.pixels.y) / this.pixels.x);
    Object.assign(this, { isPerspective, distance, halfHeight });
    this.#shift.set(...shift).divideScalar(halfHeight);
    return this;
  }

  face({ xAxis, yAxis, zAxis }: Frame): void {
    this.orientation.setFromRotationMatrix(new Matrix4().makeBasis(vector(xAxis), vector(yAxis), vector(zAxis)));
  }

  setPerspective(isPerspective: boolean): void {
    Object.assign(this, { isPerspective, distance: this.halfHeight / USUAL_SLOPE });
    this.pan(-this.#shift.x * (this.pixels.y / 2), this.#shift.y * (this.pixels.y / 2));
    this.#shift.set(0, 0);
  }

  /** Turns about the world's z axis and the picture's horizontal, in radians, and stops at the poles. */
  orbit(across: number, down: number): void {
    const tilt = this.back.angleTo(UP);
    const isUpsideDown = new Vector3(0, 1, 0).applyQuaternion(this.orientation).z < -1e-6;
    const turn = isUpsideDown ? -down : Math.min(Math.PI, Math.max(0, tilt - down)) - tilt;
    this.orientation
      .premultiply(new Quaternion().setFromAxisAngle(UP, -across))
      .multiply(new Quaternion().setFromAxisAngle(new Vector3(1, 0, 0), turn))
      .normalize();
  }

  /** Moves the picture by some pixels. */
  pan(right: number, down: number): void {
    this.target.addScaledVector(new Vector3(-right, down, 0).applyQuaternion(this.orientation), this.pixelSize);
  }

  /** Enlarges the picture about a place in it. */
  zoom(factor: number, at: Vector2 = this.pixels.clone().divideScalar(2)): void {
    const ratio = Math.min(MAX_SIZE, Math.max(MIN_SIZE, this.halfHeight / factor)) / this.halfHeight;
    this.target.lerp(this.#atTarget(at), 1 - ratio);
    this.halfHeight *= ratio;
    this.distance *= ratio;
  }

  /** Shows all of some boxes, with `margin` pixels around them. A point only comes to the middle. */
  fit(boxes: readonly Box3[], margin: number): void {
    const corners = boxes.flatMap((box) => (box.isEmpty() ? [] : cornersOf(box))).map((corner) => this.toLocal(corner));
    if (corners.length === 0) return;
    const middle = new Box3().setFromPoints(corners).getCenter(new Vector3());
    this.target.add(middle.clone().applyQuaternion(this.orientation));
    this.#shift.set(0, 0);
    const slope = this.halfHeight / this.distance;
    const [across, up] = this.pixels.toArray().map((side) => Math.max(side / 2, side - 2 * margin) / this.pixels.y);
    const halfHeight = corners.reduce((most, corner) => {
      const { x, y, z } = corner.sub(middle);
      return Math.max(most, Math.max(Math.abs(x) / across, Math.abs(y) / up) + (this.isPerspective ? z * slope : 0));
    }, 0);
    if (halfHeight > MIN_SIZE) Object.assign(this, { halfHeight, distance: halfHeight / slope });
  }

  /** Slides a target that lies outside a box to the depth of its middle. The picture stays, and turns about the box. */
  focusOn(box: Box3): void {
    if (box.isEmpty() || box.containsPoint(this.target)) return;
    const { z } = this.toLocal(box.getCenter(new Vector3()));
    if (this.isPerspective) {
      if (z >= this.distance) return;
      this.halfHeight *= 1 - z / this.distance;
      this.distance -= z;
    }
    this.target.addScaledVector(this.back, z);
  }

  /** A point as seen from the target: x to the right, y up, and z towards the camera. */
  toLocal(point: Vector3): Vector3 {
    return point.clone().sub(this.target).applyQuaternion(this.orientation.clone().invert());
  }

  /** Where a point is in the picture, in pixels, unless it is behind the camera. */
  toScreen(point: Vector3): Vector2 | undefined {
    const { x, y, z } = this.toLocal(point);
    if (this.isPerspective && !(z < this.distance)) return undefined;
    const scale = (this.isPerspective ? this.distance / (this.distance - z) : 1) / this.halfHeight;
    const [right, up] = [x * scale - this.#shift.x, y * scale - this.#shift.y];
    return new Vector2((this.pixels.x + right * this.pixels.y) / 2, ((1 - up) * this.pixels.y) / 2);
  }

  /** The part of a segment that lies before the camera, in pixels. */
  segmentToScreen(from: Vector3, to: Vector3): Vector2[] {
    const [a, b] = [from, to].map((point) => this.toLocal(point).z - this.distance * (1 - NEAR_SHARE));
    if (!this.isPerspective) return [from, to].map((point) => this.toScreen(point) as Vector2);
    if (a > 0 && b > 0) return [];
    const crossing = from.clone().lerp(to, a / (a - b));
    return [a > 0 ? crossing : from, b > 0 ? crossing : to].flatMap((point) => this.toScreen(point) ?? []);
  }

  /** The ray through a place in the picture. It starts before all that is in `bounds`. */
  ray(at: Vector2, bounds: Box3): Ray {
    const point = this.#atTarget(at);
    const { back } = this;
    if (!this.isPerspective) {
      return new Ray(point.addScaledVector(back, this.distance - this.#depths(bounds)[0]), back.negate());
    }
    const eye = this.target.clone().addScaledVector(back, this.distance);
    return new Ray(eye, point.sub(eye).normalize());
  }

  /** The three.js camera, with its depth fitted to `bounds`. */
  camera(bounds: Box3): PerspectiveCamera | OrthographicCamera {
    const camera = this.#cameras[this.isPerspective ? "perspective" : "parallel"];
    camera.position.copy(this.target).addScaledVector(this.back, this.distance);
    camera.quaternion.copy(this.orientation);
    camera.updateMatrixWorld();
    const [near, far] = this.#depths(bounds);
    const half = this.halfHeight * (this.isPerspective ? near / this.distance : 1);
    const aspect = this.pixels.x / this.pixels.y;
    const { x, y } = this.#shift;
    const sides = [half * (x - aspect), half * (x + aspect), half * (y + 1), half * (y - 1), near, far] as const;
    camera.projectionMatrix[this.isPerspective ? "makePerspective" : "makeOrthographic"](...sides);
    return camera;
  }

  #atTarget({ x, y }: Vector2): Vector3 {
    const offset = new Vector2(x - this.pixels.x / 2, this.pixels.y / 2 - y)
      .multiplyScalar(this.pixelSize)
      .addScaledVector(this.#shift, this.halfHeight);
    return new Vector3(offset.x, offset.y, 0).applyQuaternion(this.orientation).add(this.target);
  }

  #depths(bounds: Box3): [near: number, far: number] {
    const box = bounds.isEmpty() ? new Box3(this.target, this.target) : bounds;
    const depths = cornersOf(box).map((corner) => this.distance - this.toLocal(corner).z);
    const room = (box.min.distanceTo(box.max) + this.halfHeight) / 20;
    const near = Math.max(Math.min(...depths) - room, this.isPerspective ? NEAR_SHARE * this.distance : -Infinity);
    return [near, Math.max(...depths, near) + room];
  }
}
