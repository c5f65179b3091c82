import { checkObject } from "../../checks/fields";
import { checkOptions, PROGRESS_RULES, type Rules } from "../../checks/options";
import { arrayOf, checkBoolean, checkPoint, checkReal, checkString } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkXform } from "../../math/arguments";
import { boxCorners, type ON_BoundingBox } from "../../math/bounding-box";
import { ON_Plane } from "../../math/plane";
import { type ON_3dPoint, type ON_3dVector, subtract } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { checkModelObjects } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import { checkAnyPlaneOrName, resolvePlane } from "../../model/settings/named-plane";
import { printAsJson } from "../../print-as";
import type { ProgressOptions } from "../../progress";
import { modelSpaceObjects, neighborsOf, spaceOf } from "../object-space";
import { objectsOf, transformObjects } from "../transform-objects";
import { type BoxSides, checkedSides, farSides, listHandles, perAxis, type ScaleBoxHandle } from "./handles";
import { Measurement } from "./measurement";
import { checkPickRay, type PickRay } from "./snapping/aim";
import { checkSnapOptions, type ObjectSnap, ObjectSnaps, type SnapOptions } from "./snapping/object-snaps";
import type { SnapKind } from "./snapping/snap-points";
import { type BoxSizes, type ResizeOptions, type Stretch, stretchToSizes, stretchToTarget } from "./stretch";

/** Options of a {@link ScaleBox}. */
export interface ScaleBoxOptions {
  /** The plane whose axes the box follows, or the name of one of the model's construction planes. Default: world XY. */
  plane?: ON_Plane | string;
  /** What a drag can snap to. Default: all the other objects. Hidden ones never count. */
  snapObjects?: Iterable<ModelObject>;
}

/** Options of {@link ScaleBox.drag}. */
export interface DragOptions extends ResizeOptions {
  /** Rounds the target to a grid with this spacing, along the box's axes and through its plane's origin. */
  grid?: number;
  /** Moves the target to a point of another object, as {@link ScaleBox.findSnap} does. One in reach goes before the grid. */
  snap?: boolean | SnapOptions;
}

/** A change that has not been made yet. */
export interface ScaleBoxPreview {
  /** What it does to the objects. */
  readonly xform: ON_Xform;
  /** The factors on the box's size. A negative one mirrors. */
  readonly factors: ON_3dVector;
  /** The box afterwards, in its plane's coordinates. */
  readonly bounds: ON_BoundingBox;
}

/** The change that a drag would make. */
export interface DragPreview extends ScaleBoxPreview {
  /** The target in the world, after snapping. */
  readonly target: ON_3dPoint;
  /** The point of an object that the target snapped to. */
  readonly snap: ObjectSnap | undefined;
}

function checkSnap(value: unknown, what: string): void {
  if (typeof value === "boolean") return;
  checkOptions(value as SnapOptions, SNAP_RULES, [], what);
}

const SNAP_RULES: Rules<SnapOptions> = { kinds: /* @__PURE__ */ arrayOf(checkString), radius: checkReal };
const RESIZE_RULES: Rules<ResizeOptions> = {
  fixed: checkObject,
  keepProportions: checkBoolean,
  allowMirror: checkBoolean,
};

/** One tight box around some objects, with handles that resize them while the far side stays where it is. */
export class ScaleBox {
  /** The model that it edits. */
  readonly model: ONX_Model;
  /** The objects in it. */
  readonly objects: readonly ModelObject[];
  readonly #snapObjects: readonly ModelObject[] | undefined;
  #measured: Measurement;
  #snaps: ObjectSnaps | undefined;

  /** Measures the objects, by default {@link modelSpaceObjects}. A plug-in's object throws `opaque-geometry`. */
  constructor(
    model: ONX_Model,
    objects: ModelObject | Iterable<ModelObject> = modelSpaceObjects(model),
    options: ScaleBoxOptions = {},
  ) {
    checkOptions(options, { plane: checkAnyPlaneOrName, snapObjects: checkModelObjects });
    printAsJson(ScaleBox);
    this.model = model;
    this.objects = objectsOf(model, objects);
    if (new Set(this.objects.map(spaceOf)).size > 1) {
      throw new OpenNurbsError(
        "invalid-argument",
        "A scale box cannot mix objects in the model, objects on layouts and members of blocks.",
      );
    }
    this.#snapObjects = options.snapObjects && objectsOf(model, options.snapObjects);
    this.#measured = this.#measure(options.plane ?? ON_Plane.worldXY);
  }

  /** The plane whose axes it follows. */
  get plane(): ON_Plane {
    return this.#measured.plane;
  }

  /** Its extent in the plane's coordinates. */
  get bounds(): ON_BoundingBox {
    return this.#measured.bounds;
  }

  /** @internal */
  toJSON(): object {
    return { plane: this.plane, bounds: this.bounds, objectIds: this.objects.map(({ id }) => id) };
  }

  /** Its size along the plane's axes. */
  get size(): ON_3dVector {
    return subtract(this.bounds.max, this.bounds.min);
  }

  /** Its eight corners in the world. Bits 0, 1 and 2 of a corner's index are set for the high side of x, y and z. */
  get corners(): ON_3dPoint[] {
    return boxCorners(this.bounds).map((corner) => this.plane.pointAt(...corner));
  }

  /** Its 50 handles as they now stand, always with the same ids in the same order. */
  get handles(): ScaleBoxHandle[] {
    return listHandles(this.#measured);
  }

  /** The handle with this id, as it now stands. */
  handle(id: string): ScaleBoxHandle {
    const found = this.handles.find((handle) => handle.id === id);
    if (found) return found;
    throw new OpenNurbsError("not-found", `A scale box has no handle "${id}".`);
  }

  /** Measures the objects along the axes of another plane, or of a named construction plane. */
  reorient(plane: ON_Plane | string): void {
    checkAnyPlaneOrName(plane, "plane");
    this.#measured = this.#measure(plane);
  }

  /** Measures again and forgets the snap points. Call it after editing the model by other means. */
  refresh(): void {
    this.reorient(this.plane);
    this.#snaps = undefined;
  }

  /**
   * The point of another object that a world point or a pointer's ray snaps to, if any is in reach. Of points in line
   * with a ray, the front one wins. To drop a handle there, pass the point to {@link drag}.
   */
  findSnap(from: ON_3dPoint | PickRay, options: SnapOptions = {}): ObjectSnap | undefined {
    if ("length" in Object(from)) checkPoint(from, "from");
    else checkPickRay(from, "from");
    checkOptions(options, SNAP_RULES);
    return this.#objectSnaps().nearest(from, options, this.plane);
  }

  /**
   * Indexes the other objects for some kinds of snap, pausing so that a page stays responsive. Without this, the first
   * snap of each kind does that work at once.
   */
  async prepareSnaps(kinds?: readonly SnapKind[], options: Pick<ProgressOptions, "signal"> = {}): Promise<void> {
    if (kinds !== undefined) SNAP_RULES.kinds(kinds, "kinds");
    checkOptions(options, { signal: PROGRESS_RULES.signal });
    checkSnapOptions({ kinds });
    await this.#objectSnaps().prepare(kinds, options.signal);
  }

  /**
   * Works out what dragging a handle to a world point would do, and changes nothing. Instead of a handle it takes the
   * sides to move, such as `{ x: "max", z: "mid" }`. A collapse, or a crossing without `allowMirror`, throws
   * `invalid-argument`.
   */
  drag(handle: ScaleBoxHandle | BoxSides, target: ON_3dPoint, options: DragOptions = {}): DragPreview {
    checkObject(handle, "handle");
    checkPoint(target, "target");
    checkOptions(options, { ...RESIZE_RULES, grid: checkReal, snap: checkSnap });
    const { grid } = options;
    if (grid !== undefined && !(grid > 0 && grid < Infinity)) {
      throw new OpenNurbsError("invalid-argument", `A grid's spacing must be above zero, not ${grid}.`);
    }
    const grab = checkedSides("grab" in handle ? handle.grab : handle, "A handle");
    const fixed = {
      ...("grab" in handle ? handle.fixed : farSides(grab)),
      ...checkedSides(options.fixed ?? {}, "The option fixed"),
    };
    const snap = options.snap ? this.findSnap(target, options.snap === true ? {} : options.snap) : undefined;
    const free = this.plane.coordinatesOf(snap?.point ?? target);
    const place = grid && !snap ? perAxis((i) => grid * Math.round(free[i] / grid)) : free;
    return {
      ...this.#preview(stretchToTarget(this.#measured, grab, place, { ...options, fixed })),
      target: place === free ? (snap?.point ?? target) : this.plane.pointAt(...place),
      snap,
    };
  }

  /**
   * Works out what giving the box a size along some axes would do, and changes nothing. To type a size for a handle,
   * pass its `fixed` as the option. With `allowMirror`, a negative size mirrors.
   */
  resize(size: BoxSizes, options: ResizeOptions = {}): ScaleBoxPreview {
    checkOptions(size, { x: checkReal, y: checkReal, z: checkReal }, [], "size");
    checkObject(size, "size");
    checkOptions(options, RESIZE_RULES);
    const fixed = checkedSides(options.fixed ?? {}, "The option fixed");
    return this.#preview(stretchToSizes(this.#measured, size, { ...options, fixed }));
  }

  /** Transforms the objects as a preview says, all or none, and measures them again. */
  apply(preview: Pick<ScaleBoxPreview, "xform">, options: ProgressOptions = {}): void {
    checkXform(preview?.xform, "preview.xform");
    const { xform } = preview;
    transformObjects(this.model, this.objects, xform, options);
    if (!xform.isIdentity) this.reorient(this.plane);
    if (this.#snapObjects) this.#snaps = undefined;
  }

  #preview(stretch: Stretch): ScaleBoxPreview {
    return { ...this.#measured.outcomeOf(stretch), factors: stretch.factors };
  }

  #measure(plane: ON_Plane | string): Measurement {
    return new Measurement(this.model, this.objects, resolvePlane(this.model, plane));
  }

  #objectSnaps(): ObjectSnaps {
    this.#snaps ??= new ObjectSnaps(this.model, this.#snapObjects ?? neighborsOf(this.model, this.objects));
    return this.#snaps;
  }
}
