import {
  defaultPerspectiveViewport,
  frameBox,
  isTwoPointPerspective,
  type ON_3dPoint,
  ON_Viewport,
  setViewportHalfAngle,
  setViewportLensLength,
  setViewportProjection,
  UNSET_VALUE,
  type ViewBounds,
  type ViewCoordinates,
  type ViewportProjectionOptions,
  viewportHalfAngle,
  viewportLensLength,
  viewportXform,
} from "../../index";
import { CommonObject } from "../core/common-object";
import { choice } from "../core/enumeration";
import { withFields } from "../core/fields";
import { attempt, NULL, succeeds, unwrap, wrap } from "../core/handle";
import { id, point, readOnly, toList, toNumbers, toPoint, UNSET_POINT } from "../core/values";
import { distance, dot, isSet, minus } from "../core/vectors";
import { CoordinateSystem } from "../enums";
import type { BoundingBox } from "../shapes/bounding-box";
import { fromXform, type Transform } from "../shapes/transform";

const coordinates = choice<"CoordinateSystem", ViewCoordinates>(CoordinateSystem, "world camera clip screen");

/** rhino3dm's callers pass 0, or an unset value, for "as it is". */
const given = (value: number): number | undefined => (value > 0 && isSet(value) ? value : undefined);

function project(
  { inner }: ViewportInfo,
  projection: Parameters<typeof setViewportProjection>[1],
  options: ViewportProjectionOptions,
): boolean {
  return succeeds(() => setViewportProjection(inner, projection, options));
}

function aim({ inner }: ViewportInfo, key: "cameraDirection" | "cameraUp", vector: ON_3dPoint): boolean {
  if (inner[`${key}Locked`] || distance(vector) === 0) return false;
  inner[key] = vector;
  inner.hasCamera = inner.cameraFrame.isValid;
  return inner.hasCamera;
}

/** A camera and its frustum. */
export class ViewportInfo extends withFields(CommonObject<ON_Viewport>, {
  id: readOnly(id),
  cameraLocation: readOnly(point),
  cameraDirection: readOnly(point),
  cameraUp: readOnly(point),
  targetPoint: [{ give: (target: ON_3dPoint = UNSET_POINT) => toList(target), take: toPoint }, "target"],
}) {
  constructor() {
    super(new ON_Viewport());
  }

  static defaultTop(): ViewportInfo {
    return new ViewportInfo();
  }

  static defaultPerspective(): ViewportInfo {
    return wrap("ViewportInfo", defaultPerspectiveViewport());
  }

  override get isValidWithLog(): [boolean, string] {
    const isValid = this.isValidCamera && this.isValidFrustum && this.inner.hasScreenPort;
    return [isValid, isValid ? "" : "It lacks a camera, a frustum or a screen port.\n"];
  }

  get isValidCameraFrame(): boolean {
    return this.inner.cameraFrame.isValid;
  }

  get isValidCamera(): boolean {
    return this.inner.hasCamera;
  }

  get isValidFrustum(): boolean {
    return this.inner.hasFrustum;
  }

  get isParallelProjection(): boolean {
    return this.inner.projection === "parallel";
  }

  set isParallelProjection(isParallel: boolean) {
    this.inner.projection = isParallel ? "parallel" : "perspective";
  }

  get isPerspectiveProjection(): boolean {
    return this.inner.projection === "perspective";
  }

  set isPerspectiveProjection(isPerspective: boolean) {
    this.isParallelProjection = !isPerspective;
  }

  get isTwoPointPerspectiveProjection(): boolean {
    return isTwoPointPerspective(this.inner);
  }

  get cameraX(): number[] {
    return toList(this.inner.cameraFrame.xAxis);
  }

  get cameraY(): number[] {
    return toList(this.inner.cameraFrame.yAxis);
  }

  get cameraZ(): number[] {
    return toList(this.inner.cameraFrame.zAxis);
  }

  /** Left, top, width and height. */
  get screenPort(): number[] {
    const { left, right, bottom, top } = this.inner.screenPort;
    return this.inner.hasScreenPort ? [left, top, Math.abs(right - left), Math.abs(bottom - top)] : [0, 0, 0, 0];
  }

  set screenPort(rectangle: number[]) {
    const [left, top, width, height] = toNumbers(rectangle, 4).map(Math.trunc);
    if (width === 0 || height === 0) return;
    Object.assign(this.inner.screenPort, { left, top, right: left + width, bottom: top + height });
    this.inner.hasScreenPort = true;
  }

  get screenPortAspect(): number {
    const [, , width, height] = this.screenPort;
    return height && width / height;
  }

  get cameraAngle(): number {
    return attempt(() => viewportHalfAngle(this.inner)) ?? 0;
  }

  set cameraAngle(angle: number) {
    setViewportHalfAngle(this.inner, angle);
  }

  get camera35mmLensLength(): number {
    return attempt(() => viewportLensLength(this.inner)) ?? 0;
  }

  set camera35mmLensLength(length: number) {
    setViewportLensLength(this.inner, length);
  }

  changeToParallelProjection(symmetric: boolean): boolean {
    return project(this, "parallel", { symmetric: !!symmetric });
  }

  changeToPerspectiveProjection(distance: number, symmetric: boolean, lens: number): boolean {
    return project(this, "perspective", {
      targetDistance: given(distance),
      symmetric: !!symmetric,
      lensLength: given(lens),
    });
  }

  changeToTwoPointPerspectiveProjection(depth: number, up: number[], lens: number): boolean {
    const upright = distance(toPoint(up)) > 0 ? toPoint(up) : undefined;
    return project(this, "two-point-perspective", {
      targetDistance: given(depth),
      up: upright,
      lensLength: given(lens),
    });
  }

  setCameraLocation(location: number[]): boolean {
    const viewport = this.inner;
    if (!viewport.cameraLocationLocked) viewport.cameraLocation = toPoint(location);
    return !viewport.cameraLocationLocked && viewport.hasCamera;
  }

  setCameraDirection(direction: number[]): boolean {
    return aim(this, "cameraDirection", toPoint(direction));
  }

  setCameraUp(up: number[]): boolean {
    return aim(this, "cameraUp", toPoint(up));
  }

  setFrustum(left: number, right: number, bottom: number, top: number, near: number, far: number): boolean {
    const viewport = this.inner;
    if (!(left < right && bottom < top && near < far && (near > 0 || !this.isPerspectiveProjection))) return false;
    const [x, y] = [
      viewport.leftRightSymmetric ? (left + right) / 2 : 0,
      viewport.topBottomSymmetric ? (bottom + top) / 2 : 0,
    ];
    viewport.frustum = { left: left - x, right: right - x, bottom: bottom - y, top: top - y, near, far };
    viewport.hasFrustum = true;
    return true;
  }

  getFrustum(): ViewBounds {
    return this.isValidFrustum ? { ...this.inner.frustum } : NULL;
  }

  getXform(from: CoordinateSystem, to: CoordinateSystem): Transform {
    const [source, target] = [from, to].map(coordinates.take);
    return fromXform(attempt(() => viewportXform(this.inner, source, target)));
  }

  extents(halfAngle: number, box: BoundingBox): boolean {
    const bounds = unwrap("BoundingBox", box);
    return this.isValid && succeeds(() => frameBox(this.inner, bounds, { halfAngle }));
  }

  /** It takes a box in the camera's coordinates and a border, although rhino3dm declares only the border. */
  dollyExtents(box: BoundingBox | number, border = 1): boolean {
    const bounds = unwrap("BoundingBox", box);
    return (
      this.isValid &&
      succeeds(() => frameBox(this.inner, bounds, { border: Math.max(1, border), inCameraCoordinates: true }))
    );
  }

  frustumCenterPoint(depth: number): number[] {
    const { left, right, bottom, top, near, far } = this.inner.frustum;
    const reach = given(depth) ?? (near + far) / 2;
    const spread = this.isPerspectiveProjection ? reach / near / 2 : 0.5;
    return toList(this.inner.cameraFrame.pointAt(spread * (left + right), spread * (bottom + top), -reach));
  }

  targetDistance(orFrustumCenter: boolean): number {
    const { target, cameraLocation, cameraFrame, frustum, hasFrustum } = this.inner;
    const depth = target ? dot(minus(cameraLocation, target), cameraFrame.zAxis) : 0;
    return (
      given(depth) ??
      (orFrustumCenter && hasFrustum
        ? Math.max(frustum.near, (frustum.near + frustum.far) / 2)
        : target
          ? depth
          : UNSET_VALUE)
    );
  }
}
