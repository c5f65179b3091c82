import { checkOptions } from "../../checks/options";
import { checkBoolean, checkChoice, checkPoint, checkPositive } from "../../checks/values";
import { ON_Viewport, type ViewBounds } from "../../geometry/views/viewport";
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  type ON_3dPoint,
  type ON_3dVector,
  scale,
  subtract,
  ZERO_TOLERANCE,
} from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { refuseShape } from "../arguments";
import { frustumOf, isTwoPointPerspective, setViewportLensLength } from "./lens";
import { cameraOf } from "./viewport-xform";

/** Options of {@link setViewportProjection}. */
export interface ViewportProjectionOptions {
  /** Centres the frustum, and moves the camera sideways to make up for it. Default true. Not for two points. */
  symmetric?: boolean;
  /** The lens of a perspective, in millimetres. Default: the one that it has, or 50 for a view that was parallel. */
  lensLength?: number;
  /** How far ahead the things are that should stay in view. Default: as far as the target, or the frustum's middle. */
  targetDistance?: number;
  /** The upright direction of a two-point perspective. Default: the world axis that is nearest to the camera's up. */
  up?: ON_3dVector;
}

const NORMAL_LENS = 50;
/** The near distance, as a share of the far one, for a perspective whose parallel frustum started behind the camera. */
const NEAR_SHARE = 1e-4;
/** openNURBS leaves a target alone that is off by less than this share of the frustum's width and height. */
const TARGET_SLACK = 1e-5;

/**
 * The camera that Rhino's Perspective view starts with. As in openNURBS, its projection is parallel until
 * {@link setViewportProjection} gives it a lens. The Top view is `new ON_Viewport()`.
 */
export function defaultPerspectiveViewport(): ON_Viewport {
  const cameraDirection: ON_3dVector = [-Math.sqrt(3) / 4, 0.75, -0.5];
  return new ON_Viewport({ cameraDirection, cameraUp: [0, 0, 1], cameraLocation: scale(cameraDirection, -100) });
}

function depthOf(view: ON_Viewport): number {
  const { near, far } = view.frustum;
  const depth = view.target ? -cameraOf(view).coordinatesOf(view.target)[2] : 0;
  return depth > 0 ? depth : (near + far) / 2;
}

function widened(frustum: ViewBounds, factor: number): ViewBounds {
  const { left, right, bottom, top } = frustum;
  return { ...frustum, left: left * factor, right: right * factor, bottom: bottom * factor, top: top * factor };
}

/** The middle of the picture at some depth. */
function middleAt(view: ON_Viewport, depth: number): [x: number, y: number] {
  const { left, right, bottom, top, near } = view.frustum;
  const factor = view.projection === "perspective" ? depth / near / 2 : 1 / 2;
  return [(left + right) * factor, (bottom + top) * factor];
}

function moveCamera(view: ON_Viewport, location: ON_3dPoint): void {
  if (!view.cameraLocationLocked) view.cameraLocation = location;
}

function setSymmetry(view: ON_Viewport, across: boolean, upDown: boolean, depth: number): void {
  const [x, y] = middleAt(view, depth);
  const { left, right, bottom, top } = view.frustum;
  moveCamera(view, cameraOf(view).pointAt(across ? x : 0, upDown ? y : 0));
  if (across) Object.assign(view.frustum, { left: (left - right) / 2, right: (right - left) / 2 });
  if (upDown) Object.assign(view.frustum, { bottom: (bottom - top) / 2, top: (top - bottom) / 2 });
  Object.assign(view, { leftRightSymmetric: across, topBottomSymmetric: upDown });
}

/** Gives a parallel view a lens, and backs away until the picture is as wide as it was. */
function addLens(view: ON_Viewport, lensLength: number, depth: number): void {
  const { frustum } = view;
  const width = frustum.right - frustum.left;
  if (frustum.far <= 0) refuseShape("A view of what lies behind its camera cannot become a perspective.");
  if (frustum.near <= 0) frustum.near = NEAR_SHARE * frustum.far;
  view.projection = "perspective";
  setViewportLensLength(view, lensLength);
  const needed = (frustum.near * width) / (frustum.right - frustum.left);
  if (depth > frustum.near && needed > depth) moveCamera(view, cameraOf(view).pointAt(0, 0, needed - depth));
}

function nearestAxis(vector: ON_3dVector): ON_3dVector {
  const [x, y, z] = vector.map(Math.abs);
  if (z >= x && z >= y) return [0, 0, Math.sign(vector[2])];
  return y >= x ? [0, Math.sign(vector[1]), 0] : [Math.sign(vector[0]), 0, 0];
}

/** Swings the camera about the middle of its picture until it looks level. */
function levelCamera(view: ON_Viewport, wantedUp: ON_3dVector | undefined, depth: number): void {
  const camera = cameraOf(view);
  const cameraUp = wantedUp ?? nearestAxis(camera.yAxis);
  const [up, ahead] = [normalize(cameraUp), normalize(view.cameraDirection)];
  const level = addScaled(ahead, up, -dot(ahead, up));
  if (!(length(up) > 0 && length(level) > 1e-8))
    refuseShape("options.up needs a length, and must not lie along the camera's direction.");
  const axis = cross(camera.yAxis, up);
  const angle = Math.atan2(length(axis), dot(camera.yAxis, up));
  const pivot = camera.pointAt(...middleAt(view, depth), -depth);
  const swing = ON_Xform.rotation(angle, length(axis) > ZERO_TOLERANCE ? axis : camera.zAxis, pivot);
  moveCamera(view, swing.applyToPoint(view.cameraLocation));
  if (length(subtract(level, ahead)) > ZERO_TOLERANCE) view.cameraDirection = normalize(level);
  Object.assign(view, { cameraUp: [...cameraUp], cameraUpLocked: true });
}

function aimTarget(view: ON_Viewport, depth: number): void {
  const { left, right, bottom, top } = view.frustum;
  const target = cameraOf(view).pointAt(0, 0, -depth);
  const slack = TARGET_SLACK * (right - left + top - bottom) + ZERO_TOLERANCE;
  if (depth > 0 && !(view.target && distance(view.target, target) <= slack)) view.target = target;
}

/** Changes a viewport's projection, in place, so that the things at its target's distance stay in view. */
export function setViewportProjection(
  viewport: ON_Viewport,
  projection: "parallel" | "perspective" | "two-point-perspective",
  options: ViewportProjectionOptions = {},
): void {
  frustumOf(viewport);
  cameraOf(viewport);
  checkChoice(projection, "projection", ["parallel", "perspective", "two-point-perspective"]);
  checkOptions(options, {
    symmetric: checkBoolean,
    lensLength: checkPositive,
    targetDistance: checkPositive,
    up: checkPoint,
  });
  const view = Object.assign(viewport.clone(), { cameraDirectionLocked: false });
  const { symmetric = true, lensLength, targetDistance: depth = depthOf(view), up } = options;
  const hasTwoPoints = projection === "two-point-perspective";
  const [across, upDown] = [hasTwoPoints || symmetric, !hasTwoPoints && symmetric];
  const wasPerspective = view.projection === "perspective";
  if (!hasTwoPoints) view.cameraUpLocked = false;
  const isThere = hasTwoPoints
    ? isTwoPointPerspective(view) && (!up || distance(normalize(up), normalize(view.cameraUp)) <= ZERO_TOLERANCE)
    : view.projection === projection && view.leftRightSymmetric === across && view.topBottomSymmetric === upDown;
  if (!isThere) {
    setSymmetry(view, across, upDown, depth);
    if (projection === "parallel") {
      const { near } = view.frustum;
      if (wasPerspective && depth > near) view.frustum = widened(view.frustum, depth / near);
      view.projection = "parallel";
    } else if (!wasPerspective) addLens(view, lensLength ?? NORMAL_LENS, depth);
    if (hasTwoPoints) levelCamera(view, up, depth);
    if (hasTwoPoints || view.target) aimTarget(view, depth);
  }
  if (wasPerspective && projection !== "parallel" && lensLength) setViewportLensLength(view, lensLength);
  // The work was done on a copy, so that a refusal changes nothing.
  Object.assign(viewport, Object.fromEntries(Object.entries(view)));
}
