import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import { type Fields, ON_Object, type Traits } from "../../archive/object";
import { deepEqual } from "../../archive/structural";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields } from "../../checks/fields";
import { checkPoint } from "../../checks/values";
import { counted, type UnknownValue } from "../../math/enumeration";
import { type ON_Plane, trustedPlane } from "../../math/plane";
import { cross, isSetValue, normalize, type ON_3dPoint, type ON_3dVector, scale, UNSET_POINT } from "../../math/vector";

/** How a camera maps the model onto the screen. */
export type ViewProjection = "unset" | "parallel" | "perspective" | UnknownValue;

/** The six sides of a camera's frustum or of a screen port. */
export interface ViewBounds {
  /** The left side. */
  left: number;
  /** The right side. */
  right: number;
  /** The bottom side. */
  bottom: number;
  /** The top side. */
  top: number;
  /** The near side. */
  near: number;
  /** The far side. */
  far: number;
}

const PROJECTIONS = /* @__PURE__ */ counted<ViewProjection>("unset", "parallel", "perspective");
const SIDES = ["left", "right", "bottom", "top", "near", "far"] as const;

/** A camera and the rectangle of the screen that it fills. */
export class ON_Viewport extends ON_Object {
  /** The name of the class. */
  override readonly type = "ON_Viewport";
  /** The id by which layers, objects and clipping planes name this viewport. */
  id: ON_UUID = NIL_UUID;
  /** How the model is mapped onto the screen. */
  projection: ViewProjection = "parallel";
  /** Where the camera is. */
  cameraLocation: ON_3dPoint = [0, 0, 100];
  /** Where it looks. */
  cameraDirection: ON_3dVector = [0, 0, -1];
  /** Which way is up. It need not be at right angles to the direction. */
  cameraUp: ON_3dVector = [0, 1, 0];
  /** The point that Rhino turns the view about. */
  target: ON_3dPoint | undefined = undefined;
  /** What the camera sees, in its own frame. The four sides are measured at the near distance. */
  frustum: ViewBounds = { left: -20, right: 20, bottom: -20, top: 20, near: 0.0001, far: 1000 };
  /** The rectangle on the screen in pixels, and the range of depth values. */
  screenPort: ViewBounds = { left: 0, right: 1000, bottom: 0, top: 1000, near: 0, far: 1 };
  /** Factors that stretch a parallel view along the camera's axes. */
  viewScale: ON_3dVector = [1, 1, 1];
  /** Whether the up direction is locked, as in a two-point perspective. */
  cameraUpLocked = false;
  /** Whether the direction is locked. */
  cameraDirectionLocked = false;
  /** Whether the location is locked. */
  cameraLocationLocked = false;
  /** Whether Rhino keeps the frustum's left and right sides symmetric. */
  leftRightSymmetric = false;
  /** Whether Rhino keeps the frustum's top and bottom symmetric. */
  topBottomSymmetric = false;
  /** Whether the camera's values have been set. */
  hasCamera = true;
  /** Whether the frustum's values have been set. */
  hasFrustum = true;
  /** Whether the screen port's values have been set. */
  hasScreenPort = false;
  /** @internal */
  hasCameraFrame = true;
  /**
   * The direction and up vector in the file, and the axes that it gave for them.
   * @internal
   */
  storedCamera: ON_3dVector[] = [];

  /** Starts from a parallel view from the top. */
  constructor(fields?: Fields<ON_Viewport>) {
    super();
    assignFields(this, fields, ON_Viewport, { target: checkPoint });
  }

  /** The camera's location and axes: x points right, y up, and z back at the viewer. */
  get cameraFrame(): ON_Plane {
    const [direction, up, x, y, z] = this.storedCamera;
    const { cameraLocation, cameraDirection, cameraUp } = this;
    if (deepEqual([direction, up], [cameraDirection, cameraUp])) return trustedPlane(cameraLocation, x, y, z);
    const right = normalize(cross(cameraDirection, cameraUp));
    if (this.cameraUpLocked && !this.cameraDirectionLocked)
      return trustedPlane(cameraLocation, right, normalize(cameraUp));
    const back = normalize(scale(cameraDirection, -1));
    return trustedPlane(cameraLocation, right, cross(back, right), back);
  }

  /** @internal */
  override traits(): Traits<ON_Viewport> {
    return { bookkeeping: { id: true, storedCamera: true } };
  }
}

/** Lays out a point that may be unset. */
export function optionalPointLayout(archive: Archive, value: ON_3dPoint | undefined): ON_3dPoint | undefined {
  const point = archive.point(value ?? UNSET_POINT);
  return point.every(isSetValue) ? point : undefined;
}

function cameraAxesLayout(archive: Archive, viewport: ON_Viewport): void {
  const { cameraDirection, cameraUp, storedCamera } = viewport;
  if (archive.reading) {
    viewport.storedCamera = [[...cameraDirection], [...cameraUp], archive.point(), archive.point(), archive.point()];
    return;
  }
  const frame = viewport.cameraFrame;
  if (viewport.hasCamera && !frame.isValid && frame.xAxis !== storedCamera[2]) {
    archive.fail("A camera needs a direction and an up vector that have a length and are not parallel.");
  }
  for (const axis of [frame.xAxis, frame.yAxis, frame.zAxis]) archive.point(axis);
}

export function viewportLayout(archive: Archive, viewport: ON_Viewport): void {
  const minor = archive.packedVersion(1, 5);
  fieldRun(archive, viewport, "intBool", "hasCamera", "hasFrustum", "hasScreenPort");
  fieldRun(archive, viewport, PROJECTIONS, "projection");
  fieldRun(archive, viewport, "point", "cameraLocation", "cameraDirection", "cameraUp");
  cameraAxesLayout(archive, viewport);
  fieldRun(archive, viewport.frustum, "double", ...SIDES);
  fieldRun(archive, viewport.screenPort, "int32", ...SIDES);
  if (minor >= 1) fieldRun(archive, viewport, "uuid", "id");
  if (minor >= 2) {
    fieldRun(archive, viewport, "bool", "cameraUpLocked", "cameraDirectionLocked", "cameraLocationLocked");
    fieldRun(archive, viewport, "bool", "leftRightSymmetric", "topBottomSymmetric");
  }
  if (minor >= 3) viewport.target = optionalPointLayout(archive, viewport.target);
  viewport.hasCameraFrame = minor >= 4 ? archive.bool(viewport.hasCameraFrame) : viewport.hasCamera;
  if (minor >= 5) fieldRun(archive, viewport, "point", "viewScale");
}
