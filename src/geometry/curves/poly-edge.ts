import type { GeometryTraits } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields } from "../../checks/fields";
import { OpenNurbsError } from "../../errors";
import { type ON_Interval, UNSET_VALUE } from "../../math/vector";
import type { ParameterSide } from "../nurbs/knots";
import { CurveBase, type CurveFields } from "./curve-base";
import type { ON_NurbsCurve } from "./nurbs-curve";
import { SegmentedCurve } from "./poly-curve";

/** A reference to a part of another object's curve or edge. It has no shape until `resolvePolyEdge` gives it one. */
export class ON_PolyEdgeSegment extends CurveBase {
  override readonly type = "ON_PolyEdgeSegment";
  /** The id of the curve or brep that it refers to. */
  objectId: ON_UUID = NIL_UUID;
  /** The kind of part, as `ON_COMPONENT_INDEX` numbers them: 0 for the whole object, 2 for a brep edge, 4 for a trim. */
  componentType = 0;
  /** The index of that part in its object. */
  componentIndex = -1;
  /** The range of the edge that it covers, if it refers to an edge or a trim. */
  edgeDomain: ON_Interval = [UNSET_VALUE, UNSET_VALUE];
  /** The range of the trim that it covers, if it refers to a trim. */
  trimDomain: ON_Interval = [UNSET_VALUE, UNSET_VALUE];
  /** The range that it covers of the curve, or of the edge's 3D curve. */
  curveDomain: ON_Interval = [0, 1];
  /** Whether it runs against that curve. */
  reversed = false;
  /** The range of its own parameter. */
  override domain: ON_Interval = [0, 1];

  /** Makes a segment from the given fields and the defaults of the rest. */
  constructor(fields?: CurveFields<ON_PolyEdgeSegment, "dimension">) {
    super();
    assignFields(this, fields, ON_PolyEdgeSegment);
  }

  override get dimension(): number {
    return 3;
  }

  override get isClosed(): boolean {
    return false;
  }

  override toNurbs(): ON_NurbsCurve {
    throw unresolved(this);
  }

  /** @internal */
  override evaluate(_t: number, _count: number, _out: Float64Array, _side?: ParameterSide): void {
    throw unresolved(this);
  }

  /** @internal */
  override traits(): GeometryTraits<ON_PolyEdgeSegment> {
    return { ...super.traits(), references: { objectId: "objects?" } };
  }
}

/** A chain of {@link ON_PolyEdgeSegment} references, which Rhino's history uses. */
export class ON_PolyEdgeCurve extends SegmentedCurve {
  override readonly type = "ON_PolyEdgeCurve";

  /** @internal */
  override traits(): GeometryTraits<ON_PolyEdgeCurve> {
    return { ...super.traits(), references: { segments: ON_PolyEdgeSegment.prototype.traits().references } };
  }
}

function unresolved({ objectId }: ON_PolyEdgeSegment): OpenNurbsError {
  return new OpenNurbsError(
    "not-found",
    `A poly-edge segment only refers to the object ${objectId}. Give it a shape with resolvePolyEdge first.`,
  );
}
