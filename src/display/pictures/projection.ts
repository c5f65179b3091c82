import { BoxBuilder, boxCenter, boxDiagonal } from "../../math/bounding-box";
import { ON_Plane } from "../../math/plane";
import { type ON_2dPoint, type ON_3dPoint, subtract } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import type { Rectangle } from "../../typesetting/path";
import { placedDrawings } from "../formats/placed-drawings";
import type { SceneNode } from "../scene/display-scene";
import { rectangleOf } from "../scene/flat-shapes";
import type { SceneCamera } from "../scene/lights-and-cameras";
import type { ShapeContext } from "../scene/shape-context";

/** Takes the model to a sheet, whose y runs downwards. */
export interface Projection {
  /** To the camera's coordinates: x to the right, y up, and z back at the viewer. */
  readonly toCamera: ON_Xform;
  /** For a perspective, the distance before which nothing is drawn. */
  readonly near?: number;
  /** The length on the sheet of one unit, which in a perspective is one unit away. */
  readonly scale: number;
  /** Where the camera's axis meets the sheet. */
  readonly center: ON_2dPoint;
}

/** Rhino fits the near plane to the model as it draws, so the stored one may cut it. */
const NEAR_RATIO = 0.01;
/** A view of everything leaves this much room around it. */
const BORDER = 1.1;

/** The length on the sheet of one unit at a point in the camera's coordinates. */
export const scaleAt = ({ scale, near }: Projection, z: number): number => (near === undefined ? scale : scale / -z);

export function project(projection: Projection, [x, y, z]: ON_3dPoint): ON_2dPoint {
  const scale = scaleAt(projection, z);
  return [projection.center[0] + scale * x, projection.center[1] - scale * y];
}

const intoFrame = (frame: ON_Plane): ON_Xform => ON_Xform.changeBasis(ON_Plane.worldXY, frame);

/** Shows all of a camera's frustum, in the middle of a rectangle. `scale` fixes the size of a parallel view. */
export function projectionOf(camera: SceneCamera, [x0, y0, x1, y1]: Rectangle, fixedScale?: number): Projection {
  const { left, right, bottom, top, near } = camera.frustum;
  const scale = fixedScale ?? Math.min((x1 - x0) / (right - left), (y1 - y0) / (top - bottom));
  const center = [(x0 + x1 - scale * (left + right)) / 2, (y0 + y1 + scale * (bottom + top)) / 2] as const;
  const toCamera = intoFrame(camera.frame);
  return camera.isPerspective
    ? { toCamera, near: NEAR_RATIO * near, scale: scale * near, center }
    : { toCamera, scale, center };
}

/** Makes the test of whether a rectangle in a plane may show in one on the sheet. A perspective has none. */
export function sightOf(projection: Projection, [left, top, right, bottom]: Rectangle): ShapeContext["isInSight"] {
  if (projection.near !== undefined) return undefined;
  return (plane, [x0, y0, x1, y1]) => {
    const corners = [x0, x1].flatMap((x) => [y0, y1].map((y) => projection.toCamera.applyToPoint(plane.pointAt(x, y))));
    const seen = rectangleOf(corners.map((corner) => project(projection, corner)));
    return seen[0] <= right && seen[2] >= left && seen[1] <= bottom && seen[3] >= top;
  };
}

/** The box of a scene in the coordinates of a frame. */
export function sceneBox(nodes: readonly SceneNode[], frame: ON_Plane): BoxBuilder {
  const box = new BoxBuilder();
  const toFrame = intoFrame(frame);
  for (const { drawing, xform } of placedDrawings(nodes)) {
    const { elements } = toFrame.multiply(xform);
    for (const { shape } of drawing.drawables) box.addPoints(shape.anchor ?? shape.positions, elements);
  }
  return box;
}

/** A parallel camera that looks as `frame` does and sees all of a scene. */
export function cameraOnAll(nodes: readonly SceneNode[], frame: ON_Plane): SceneCamera {
  const box = sceneBox(nodes, frame).toBox() ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const size = boxDiagonal(box) || 1;
  const [right, top] = subtract(box.max, box.min).map((side) => (BORDER * Math.max(side, size / 100)) / 2);
  const [x, y, z] = boxCenter(box);
  const frustum = { left: -right, right, bottom: -top, top, near: size / 2, far: 2 * size };
  return { name: "", frame: frame.withOrigin(frame.pointAt(x, y, z + size)), isPerspective: false, frustum };
}
