import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { type ON_3dPoint, ORIGIN } from "../../math/vector";

/** A point as an object of a model. */
export class ON_Point extends ON_Object {
  override readonly type = "ON_Point";
  /** Where it is. */
  location: ON_3dPoint = ORIGIN;

  /** Makes a point, at the origin unless a location is given. */
  constructor(fields?: Fields<ON_Point>) {
    super();
    assignFields(this, fields, ON_Point);
  }

  /** @internal */
  override traits(): GeometryTraits<ON_Point> {
    return { family: "other", typeCode: 0x1, references: {}, bookkeeping: {} };
  }
}
