import {
  type BoxSides,
  type BoxSizes,
  type ModelObject,
  type ON_3dPoint,
  type ON_BoundingBox,
  type ON_Plane,
  type ONX_Model,
  OpenNurbsError,
  type PickRay,
  type ResizeOptions,
  ScaleBox,
  type ScaleBoxPreview,
  type SnapKind,
} from "opennurbs-ts";
import type { BoxState } from "../protocol";

export interface DragRequest extends ResizeOptions {
  readonly grab: BoxSides;
  /** Where the handle goes if nothing snaps. */
  readonly target: ON_3dPoint;
  readonly grid: number | undefined;
  readonly snap: { readonly ray: PickRay; readonly radius?: number; readonly kinds: readonly SnapKind[] } | undefined;
}

export interface Change {
  /** The elements of its `ON_Xform`. */
  readonly xform: readonly number[];
  readonly bounds: ON_BoundingBox;
}

export interface DragAnswer {
  /** Absent if the box would collapse or turn inside out. */
  readonly change: Change | undefined;
  readonly snap: { readonly point: ON_3dPoint; readonly kind: SnapKind | "grid" } | undefined;
}

const changeOf = ({ xform, bounds }: ScaleBoxPreview): Change => ({ xform: xform.elements, bounds });

/** The scale box of one selection, in terms that can be sent to the page. */
export class Scaler {
  readonly box: ScaleBox;

  constructor(model: ONX_Model, objects: readonly ModelObject[], plane: ON_Plane, snapObjects?: ModelObject[]) {
    this.box = new ScaleBox(model, objects, { plane, snapObjects });
  }

  get state(): BoxState {
    const { plane, bounds, corners, handles } = this.box;
    return { frame: plane, bounds, corners, handles: handles.filter(({ enabled }) => enabled) };
  }

  drag({ grab, target, grid, snap: search, ...options }: DragRequest): DragAnswer {
    const found = search && this.box.findSnap(search.ray, { kinds: search.kinds, radius: search.radius });
    const snap = found && { point: found.point, kind: found.kind };
    try {
      const preview = this.box.drag(grab, snap?.point ?? target, { ...options, grid: snap ? undefined : grid });
      const onGrid = grid ? { point: preview.target, kind: "grid" as const } : undefined;
      return { change: changeOf(preview), snap: snap ?? onGrid };
    } catch (error) {
      if (!(error instanceof OpenNurbsError && error.code === "invalid-argument")) throw error;
      // A point on the fixed side must not make the handle stick.
      return snap ? this.drag({ ...options, grab, target, grid, snap: undefined }) : { change: undefined, snap };
    }
  }

  resize(sizes: BoxSizes, options: ResizeOptions): Change {
    return changeOf(this.box.resize(sizes, options));
  }
}
