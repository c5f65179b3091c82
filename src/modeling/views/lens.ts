import { checkInteger, checkPositive, refuse } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkType } from "../../geometry/arguments";
import type { ON_Viewport, ViewBounds } from "../../geometry/views/viewport";

/** Half the shorter side of a frame of 35 mm film, in millimetres. */
const HALF_FILM = 12;
/** Files hold the screen port as 32-bit integers. */
const MAX_PIXELS = 2 ** 31 - 1;

/** The frustum of a viewport that has a sound one. */
export function frustumOf(viewport: ON_Viewport): ViewBounds {
  checkType(viewport, "viewport", "ON_Viewport");
  const { left, right, bottom, top, near, far } = viewport.frustum;
  const isAhead = near > 0 || viewport.projection !== "perspective";
  if (viewport.hasFrustum && left < right && bottom < top && near < far && isAhead) return viewport.frustum;
  throw new OpenNurbsError("invalid-data", "The viewport has no valid frustum.");
}

/** How far the frustum reaches to the side and up or down, for each unit of depth. */
export function slopesOf(viewport: ON_Viewport): [across: number, up: number] {
  const { left, right, bottom, top, near } = frustumOf(viewport);
  if (!(near > 0)) throw new OpenNurbsError("invalid-data", "A frustum that starts behind its camera has no angle.");
  return [Math.max(right, -left) / near, Math.max(top, -bottom) / near];
}

export function aspectOf({ left, right, bottom, top }: ViewBounds): number {
  return (right - left) / (top - bottom);
}

/** The centred frustum of some aspect whose shorter side is twice `half`. */
export function centeredFrustum(half: number, aspect: number, near: number, far: number): ViewBounds {
  const [right, top] = aspect >= 1 ? [half * aspect, half] : [half, half / aspect];
  return { left: -right, right, bottom: -top, top, near, far };
}

export function checkHalfAngle(angle: unknown, what: string): void {
  checkPositive(angle, what);
  if ((angle as number) >= Math.PI / 2) refuse(angle, what, "less than a right angle, in radians");
}

/** True for a perspective that keeps upright lines upright. */
export function isTwoPointPerspective(viewport: ON_Viewport): boolean {
  checkType(viewport, "viewport", "ON_Viewport");
  const { projection, cameraUpLocked, leftRightSymmetric, topBottomSymmetric } = viewport;
  return projection === "perspective" && cameraUpLocked && leftRightSymmetric && !topBottomSymmetric;
}

/** The focal length in millimetres of the lens that gives this view on 35 mm film. */
export function viewportLensLength(viewport: ON_Viewport): number {
  const [across, up] = slopesOf(viewport);
  return HALF_FILM / (isTwoPointPerspective(viewport) ? across : Math.min(across, up));
}

/** Widens or narrows the frustum, in place, to that of a lens for 35 mm film. The camera stays where it is. */
export function setViewportLensLength(viewport: ON_Viewport, millimeters: number): void {
  checkPositive(millimeters, "millimeters");
  const factor = viewportLensLength(viewport) / millimeters;
  for (const side of ["left", "right", "bottom", "top"] as const) viewport.frustum[side] *= factor;
}

/** Half the smaller of the two angles of view, in radians. */
export function viewportHalfAngle(viewport: ON_Viewport): number {
  return Math.atan(Math.min(...slopesOf(viewport)));
}

/** Sets half the smaller angle of view, in place. The frustum keeps its aspect and is centred. */
export function setViewportHalfAngle(viewport: ON_Viewport, radians: number): void {
  checkHalfAngle(radians, "radians");
  slopesOf(viewport);
  const { frustum } = viewport;
  viewport.frustum = centeredFrustum(frustum.near * Math.tan(radians), aspectOf(frustum), frustum.near, frustum.far);
}

/** Gives a viewport, in place, a screen with y running down, and a frustum of that aspect with the same shorter side. */
export function setViewportSize(viewport: ON_Viewport, width: number, height: number): void {
  const { left, right, bottom, top, near, far } = frustumOf(viewport);
  checkInteger(width, "width", 1, MAX_PIXELS);
  checkInteger(height, "height", 1, MAX_PIXELS);
  const half = centeredFrustum(Math.min(right - left, top - bottom) / 2, width / height, near, far);
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  viewport.frustum = {
    ...half,
    left: x + half.left,
    right: x + half.right,
    bottom: y + half.bottom,
    top: y + half.top,
  };
  viewport.screenPort = { ...viewport.screenPort, left: 0, right: width, bottom: height, top: 0 };
  viewport.hasScreenPort = true;
}
