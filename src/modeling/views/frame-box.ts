import { checkOptions } from "../../checks/options";
import { checkBoolean, checkPositive } from "../../checks/values";
import type { ON_Viewport, ViewBounds } from "../../geometry/views/viewport";
import { BoxBuilder, boxCorners, type ON_BoundingBox } from "../../math/bounding-box";
import { lerp, type ON_3dVector, subtract } from "../../math/vector";
import { checkOrderedBox } from "../arguments";
import { aspectOf, centeredFrustum, checkHalfAngle, frustumOf, slopesOf } from "./lens";
import { cameraOf, stretchOf } from "./viewport-xform";

/** Options of {@link frameBox}. */
export interface FrameBoxOptions {
  /** The size of the view as a multiple of what the box needs. Default 1. */
  border?: number;
  /** The box is in the camera's coordinates, as `tightBoundingBox` gives it for the plane `cameraFrame`. */
  inCameraCoordinates?: boolean;
  /**
   * Sets half the angle of view to this, and frames a ball as wide as the box looks, as rhino3dm's `extents` does.
   * The corners of a deep box can then lie outside the frustum.
   */
  halfAngle?: number;
}

// The margins and least sizes are those of openNURBS, so that both give the same view.
const NO_SIZE = 2 ** -26;
const LEAST_DEPTH_MARGIN = 1 / 8;
const BALL_MARGIN = 1 / 16;
const LEAST_NEAR = 1e-4;

/** How far the camera is from the middle of the box, and what it sees. */
type Framing = [distance: number, frustum: ViewBounds];

function aroundBox(viewport: ON_Viewport, [width, height, depth]: ON_3dVector): Framing {
  const aspect = aspectOf(viewport.frustum);
  const [sx, sy] = stretchOf(viewport);
  const sides = [Math.abs(width * sx), Math.abs(height * sy)];
  const [across, up] = Math.max(...sides) / 2 <= NO_SIZE ? [1, 1] : sides;
  const top = Math.max(up, across / aspect) / 2;
  const right = top * aspect;
  const isPerspective = viewport.projection === "perspective";
  const before = Math.max(depth / 256, isPerspective ? 1e-6 : LEAST_DEPTH_MARGIN);
  const range = before + depth + Math.max(before, LEAST_DEPTH_MARGIN);
  const slopes = isPerspective && slopesOf(viewport);
  const near = slopes ? Math.max(right / slopes[0], top / slopes[1]) : range / 8;
  return [near + before + depth / 2, { left: -right, right, bottom: -top, top, near, far: near + range }];
}

function aroundBall(viewport: ON_Viewport, [width, height, depth]: ON_3dVector, halfAngle: number): Framing {
  const radius = [Math.max(width, height) / 2, depth / 2].find((size) => size > NO_SIZE) ?? 1;
  const reach = (1 + BALL_MARGIN) * radius;
  const distance = radius / Math.sin(halfAngle) + (viewport.projection === "perspective" ? 0 : reach);
  const near = Math.max(distance - reach, BALL_MARGIN * radius, LEAST_NEAR);
  const far = Math.max(distance + reach, near + reach);
  return [distance, centeredFrustum(near * Math.tan(halfAngle), aspectOf(viewport.frustum), near, far)];
}

/**
 * Moves a viewport's camera, target and frustum, in place, so that a box fills the view. The direction, the aspect and
 * the lens of a perspective stay.
 */
export function frameBox(viewport: ON_Viewport, box: ON_BoundingBox, options: FrameBoxOptions = {}): void {
  frustumOf(viewport);
  checkOrderedBox(box, "box");
  checkOptions(options, { border: checkPositive, inCameraCoordinates: checkBoolean, halfAngle: checkHalfAngle });
  const { border = 1, inCameraCoordinates, halfAngle } = options;
  const camera = cameraOf(viewport);
  const seen = new BoxBuilder();
  for (const corner of boxCorners(box)) seen.addPoint(inCameraCoordinates ? corner : camera.coordinatesOf(corner));
  const [width, height, depth] = subtract(seen.max, seen.min);
  const size: ON_3dVector = [border * width, border * height, depth];
  const [distance, frustum] =
    halfAngle === undefined ? aroundBox(viewport, size) : aroundBall(viewport, size, halfAngle);
  const [x, y, z] = lerp(seen.min, seen.max, 0.5);
  viewport.cameraLocation = camera.pointAt(x, y, z + distance);
  viewport.target = camera.pointAt(x, y, z);
  viewport.frustum = frustum;
}
