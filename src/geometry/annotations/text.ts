import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { checkArray, checkPoint, checkString } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_2dPoint, ON_3dPoint } from "../../math/vector";
import { ANNOTATION_RULES, AnnotationBase, checkAnnotationFields, inPlane, planeAt } from "./annotation-base";

/** A block of text, anchored at its plane's origin. */
export class ON_Text extends AnnotationBase {
  /** The name of the class. */
  override readonly type = "ON_Text";

  /** Makes a text at a point. It lies level unless `fields.plane` gives it other axes. */
  static fromPoint(plainText: string, point: ON_3dPoint, fields: Fields<ON_Text> = {}): ON_Text {
    checkString(plainText, "plainText");
    checkPoint(point, "point");
    checkAnnotationFields(fields);
    return new ON_Text({ plainText, ...fields, plane: planeAt([point], fields.plane) });
  }

  /** Makes a text from any of its fields. */
  constructor(fields?: Fields<ON_Text>) {
    super();
    assignFields(this, fields, ON_Text, ANNOTATION_RULES);
  }
}

/** An arrow with text at its tail. */
export class ON_Leader extends AnnotationBase {
  /** The name of the class. */
  override readonly type = "ON_Leader";
  /** Its points, from the arrow's tip to the text. */
  points: ON_2dPoint[] = [];

  /** Makes a leader through points, from the tip to the text. `fields.plane` may give the axes of its plane. */
  static fromPoints(plainText: string, points: readonly ON_3dPoint[], fields: Fields<ON_Leader> = {}): ON_Leader {
    checkString(plainText, "plainText");
    checkArray(points, "points", checkPoint);
    checkAnnotationFields(fields);
    if (points.length < 2) throw new OpenNurbsError("invalid-argument", "A leader needs at least two points.");
    const plane = planeAt(points, fields.plane);
    return new ON_Leader({ plainText, ...fields, plane, points: points.map((point) => inPlane(plane, point)) });
  }

  /** Makes a leader from any of its fields. */
  constructor(fields?: Fields<ON_Leader>) {
    super();
    assignFields(this, fields, ON_Leader, ANNOTATION_RULES);
  }
}
