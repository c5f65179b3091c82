import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { assignFields, checkObject, unchecked } from "../../checks/fields";
import { checkRecord } from "../../checks/options";
import { checkArray } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_Color } from "../../math/color";
import type { UnknownValue } from "../../math/enumeration";
import { ON_Plane } from "../../math/plane";
import type { ON_2dPoint, ON_3dPoint } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { checkCurve } from "../arguments";
import type { ON_Curve } from "../curves/curve";

/** One boundary of a hatch. */
export interface ON_HatchLoop {
  /** Whether it bounds the region or a hole in it. */
  kind: "outer" | "inner";
  /** A closed curve whose x and y are coordinates in the hatch's plane. */
  curve: ON_Curve;
}

/** A colour at a fraction of the way along a gradient. */
export interface ON_ColorStop {
  /** The colour. */
  color: ON_Color;
  /** From 0 at the gradient's start to 1 at its end. */
  position: number;
}

/** Colours that blend across a hatch. */
export interface HatchGradient {
  /** Its shape. The disabled kinds keep a gradient that is switched off. */
  kind: "none" | "linear" | "radial" | "linear-disabled" | "radial-disabled" | UnknownValue;
  /** The world point where it starts. */
  start: ON_3dPoint;
  /** The world point where it ends. */
  end: ON_3dPoint;
  /** How often it repeats: above 1 mirrored, below -1 wrapped. */
  repeat: number;
  /** Its colours. */
  stops: ON_ColorStop[];
}

/** A flat region filled with a pattern. */
export class ON_Hatch extends ON_Object {
  /** The name of the class. */
  override readonly type = "ON_Hatch";
  /** The plane that it lies in. */
  plane: ON_Plane = ON_Plane.worldXY;
  /** Its boundaries, the outer one first. */
  loops: ON_HatchLoop[] = [];
  /** The index of its pattern. Negative indices name built-in patterns; -1 is solid. */
  patternIndex = -1;
  /** The factor on the pattern's lengths. */
  patternScale = 1;
  /** The turn of the pattern in the plane, in radians. */
  patternRotation = 0;
  /** Where the pattern's origin lies in the plane. */
  basePoint: ON_2dPoint = [0, 0];
  /** Its gradient, if it has one. From Rhino 7 on. Files of Rhino 5 ignore one that is switched off. */
  gradient: HatchGradient | undefined = undefined;
  /**
   * The header of the user data that the gradient came in.
   * @internal
   */
  gradientOrigin?: { copyCount: number; xform: ON_Xform };

  /**
   * Makes a hatch from an outer boundary and any holes. The curves are in the coordinates of `fields.plane`, which
   * by default is the world's XY plane.
   */
  static fromCurves(curves: readonly ON_Curve[], fields: Fields<ON_Hatch> = {}): ON_Hatch {
    checkArray(curves, "curves", checkCurve);
    checkRecord(fields, "fields", ["patternIndex", "patternScale"]);
    if (curves.length === 0 || curves.some((curve) => !curve.isClosed)) {
      throw new OpenNurbsError("invalid-argument", "A hatch needs at least one curve, and each must be closed.");
    }
    const loops = curves.map((curve, i): ON_HatchLoop => ({ kind: i === 0 ? "outer" : "inner", curve: curve.clone() }));
    return new ON_Hatch({ ...fields, loops });
  }

  /** Makes a hatch from any of its fields. */
  constructor(fields?: Fields<ON_Hatch>) {
    super();
    assignFields(this, fields, ON_Hatch, { gradient: checkObject, gradientOrigin: unchecked });
  }

  /** @internal */
  override traits(): GeometryTraits<ON_Hatch> {
    return {
      family: "other",
      typeCode: 0x10000,
      references: { patternIndex: "hatchPatterns" },
      bookkeeping: { gradientOrigin: true },
    };
  }
}
