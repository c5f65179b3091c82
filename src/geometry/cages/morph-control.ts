import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import type { ON_UUID } from "../../bytes/uuid";
import { assignFields } from "../../checks/fields";
import type { UnknownValue } from "../../math/enumeration";
import { type ON_3dPoint, type ON_3dVector, type ON_Interval, ORIGIN } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { checkCurve, checkSurface, checkType, ofType } from "../arguments";
import type { ON_NurbsCurve } from "../curves/nurbs-curve";
import type { ON_NurbsSurface } from "../surfaces/nurbs-surface";
import type { ON_NurbsCage } from "./nurbs-cage";

/** What a localizer measures distance from. */
export type LocalizerShape = "none" | "sphere" | "plane" | "cylinder" | "curve" | "surface" | "distance" | UnknownValue;

/** Limits a morph to a region of space, and fades it out. */
export class ON_Localizer {
  /** What distance is measured from. */
  shape: LocalizerShape = "none";
  /** The centre of the sphere, or a point of the plane or the cylinder's axis. */
  point: ON_3dPoint = ORIGIN;
  /** The normal of the plane, or the direction of the axis. */
  direction: ON_3dVector = ORIGIN;
  /** The distances at which the morph has no effect, and its full effect. */
  distances: ON_Interval = [0, 0];
  /** The curve, for the shape "curve". */
  curve: ON_NurbsCurve | undefined = undefined;
  /** The surface, for the shape "surface". */
  surface: ON_NurbsSurface | undefined = undefined;

  /** Makes a localizer from the given fields and the defaults of the rest. */
  constructor(fields?: Fields<ON_Localizer>) {
    assignFields(this, fields, ON_Localizer, { curve: checkCurve, surface: checkSurface });
  }
}

/** A curve, surface or cage that deforms other objects in Rhino as it is edited. */
export class ON_MorphControl extends ON_Object {
  override readonly type = "ON_MorphControl";
  /** The control as it is now. */
  control: ON_NurbsCurve | ON_NurbsSurface | ON_NurbsCage | undefined = undefined;
  /** The curve or surface before it was edited. For a cage, the map from the world to the cage's parameters. */
  reference: ON_NurbsCurve | ON_NurbsSurface | ON_Xform = ON_Xform.identity;
  /** The objects that it deforms. */
  captiveIds: ON_UUID[] = [];
  /** The regions that it is limited to. */
  localizers: ON_Localizer[] = [];
  /** How closely deformed objects are refitted. 0 leaves it to Rhino. */
  tolerance = 0;
  /** Whether Rhino deforms roughly while dragging. */
  quickPreview = false;
  /** Whether only control points move, with no refitting. */
  preserveStructure = false;

  /** Makes a morph control from the given fields and the defaults of the rest. */
  constructor(fields?: Fields<ON_MorphControl>) {
    super();
    assignFields(this, fields, ON_MorphControl, {
      control: ofType("ON_NurbsCurve", "ON_NurbsSurface", "ON_NurbsCage"),
      reference: (value, what) =>
        value instanceof ON_Xform || checkType(value, what, "ON_NurbsCurve", "ON_NurbsSurface"),
    });
  }

  /** @internal */
  override traits(): GeometryTraits<ON_MorphControl> {
    return {
      family: "other",
      typeCode: 0x20000,
      references: { captiveIds: "objects?" },
      bookkeeping: {},
    };
  }
}
