import type { Fields, GeometryTraits } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields, like } from "../../checks/fields";
import { checkInterval, pairOf } from "../../checks/values";
import { ON_Plane } from "../../math/plane";
import { RectangleSurface } from "./plane-surface";

/** What a clipping plane cuts away, and in which views. */
export class ON_ClippingPlane {
  /** The plane. What lies behind it, against its normal, is hidden. */
  plane: ON_Plane = ON_Plane.worldXY;
  /** The id by which views refer to it, which Rhino sets to that of its object. */
  planeId: ON_UUID = NIL_UUID;
  /** Whether it clips. */
  enabled = true;
  /** The viewports that it clips in. */
  viewportIds: ON_UUID[] = [];
  /** How far in front of the plane things stay visible, if `depthEnabled`. */
  depth = 0;
  /** Whether `depth` applies. */
  depthEnabled = false;
  /** The objects that are singled out. */
  objectIds: ON_UUID[] = [];
  /** The layers that are singled out. */
  layerIndices: number[] = [];
  /** True if the listed objects and layers are spared; false if only they are clipped. */
  isExclusionList = true;
  /** Whether `objectIds` and `layerIndices` apply. */
  listsEnabled = false;

  /** Makes a clipping plane from the given fields and the defaults of the rest. */
  constructor(fields?: Fields<ON_ClippingPlane>) {
    assignFields(this, fields, ON_ClippingPlane);
  }
}

/** A clipping plane, drawn as a rectangle. */
export class ON_ClippingPlaneSurface extends RectangleSurface {
  override readonly type = "ON_ClippingPlaneSurface";
  /** What it clips. Default: everything behind the rectangle's plane, in no viewport yet. */
  clipping: ON_ClippingPlane;

  /** Makes a clipping plane's rectangle from the given fields and the defaults of the rest. */
  constructor(fields?: Fields<ON_ClippingPlaneSurface>) {
    super();
    assignFields(this, fields, ON_ClippingPlaneSurface, {
      domains: pairOf(checkInterval),
      clipping: like(new ON_ClippingPlane()),
    });
    if (!fields?.domains) this.domains = [...this.extents];
    this.clipping ??= new ON_ClippingPlane({ plane: this.plane });
  }

  /** @internal */
  override traits(): GeometryTraits<ON_ClippingPlaneSurface> {
    return {
      family: "surface",
      typeCode: 0x20000000,
      references: { clipping: { objectIds: "objects?", layerIndices: "layers?" } },
      bookkeeping: { clipping: { planeId: true } },
    };
  }
}
