import { checkChoice } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkType } from "../../geometry/arguments";
import type { ON_Viewport } from "../../geometry/views/viewport";
import { ON_Plane } from "../../math/plane";
import type { ON_3dVector } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { frustumOf } from "./lens";

/**
 * The coordinates between a model and its picture. A camera has x to the right, y up and z back at the viewer. Clip
 * coordinates run from -1 to 1 across the frustum, with z = 1 on the near side. The screen is in pixels.
 */
export type ViewCoordinates = "world" | "camera" | "clip" | "screen";

const SYSTEMS: readonly ViewCoordinates[] = ["world", "camera", "clip", "screen"];

/** One step towards the screen, and the step back. Inverting the whole product would lose digits. */
type Step = [forward: ON_Xform, back: ON_Xform];

export function cameraOf(viewport: ON_Viewport): ON_Plane {
  const frame = viewport.cameraFrame;
  if (viewport.hasCamera && frame.isValid) return frame;
  throw new OpenNurbsError("invalid-data", "The viewport has no valid camera.");
}

/** The factors that stretch the view, which only a parallel one heeds. */
export function stretchOf(viewport: ON_Viewport): ON_3dVector {
  const applies = viewport.projection === "parallel" && viewport.viewScale.every((factor) => Math.abs(factor) > 0);
  return applies ? viewport.viewScale : [1, 1, 1];
}

function scaleAndMove([x, y, z]: ON_3dVector, offset: ON_3dVector): Step {
  return [
    ON_Xform.fromAxes([x, 0, 0], [0, y, 0], [0, 0, z], offset),
    ON_Xform.fromAxes([1 / x, 0, 0], [0, 1 / y, 0], [0, 0, 1 / z], [-offset[0] / x, -offset[1] / y, -offset[2] / z]),
  ];
}

function worldToCamera(viewport: ON_Viewport): Step {
  const camera = cameraOf(viewport);
  return [ON_Xform.changeBasis(ON_Plane.worldXY, camera), ON_Xform.changeBasis(camera, ON_Plane.worldXY)];
}

function cameraToClip(viewport: ON_Viewport): Step {
  const { left, right, bottom, top, near, far } = frustumOf(viewport);
  const [width, height, depth] = [right - left, top - bottom, far - near];
  const [x, y, z] = [(right + left) / width, (top + bottom) / height, (far + near) / depth];
  if (viewport.projection !== "perspective") {
    const [sx, sy, sz] = stretchOf(viewport);
    return scaleAndMove([(2 * sx) / width, (2 * sy) / height, (2 * sz) / depth], [-x * sx, -y * sy, z * sz]);
  }
  const [a, b, c] = [(2 * near) / width, (2 * near) / height, (2 * near * far) / depth];
  return [
    new ON_Xform([a, 0, x, 0, 0, b, y, 0, 0, 0, z, c, 0, 0, -1, 0]),
    new ON_Xform([1 / a, 0, 0, x / a, 0, 1 / b, 0, y / b, 0, 0, 0, -1, 0, 0, 1 / c, z / c]),
  ];
}

function clipToScreen({ hasScreenPort, screenPort }: ON_Viewport): Step {
  const { left, right, bottom, top, near, far } = screenPort;
  if (!hasScreenPort || left === right || bottom === top) {
    throw new OpenNurbsError("invalid-data", "The viewport has no screen port. Give it one with setViewportSize.");
  }
  return scaleAndMove(
    [(right - left) / 2, (top - bottom) / 2, near === far ? 1 : (near - far) / 2],
    [(right + left) / 2, (top + bottom) / 2, near === far ? 0 : (near + far) / 2],
  );
}

/** The transformation between two of a viewport's coordinate systems. Its `applyToPoint` handles the perspective. */
export function viewportXform(viewport: ON_Viewport, from: ViewCoordinates, to: ViewCoordinates): ON_Xform {
  checkType(viewport, "viewport", "ON_Viewport");
  checkChoice(from, "from", SYSTEMS);
  checkChoice(to, "to", SYSTEMS);
  const [start, end] = [SYSTEMS.indexOf(from), SYSTEMS.indexOf(to)];
  return [worldToCamera, cameraToClip, clipToScreen]
    .slice(Math.min(start, end), Math.max(start, end))
    .map((step) => step(viewport))
    .reduce((all, [forward, back]) => (start < end ? forward.multiply(all) : all.multiply(back)), ON_Xform.identity);
}
