import type { BoxAxis, SnapKind } from "opennurbs-ts";
import { Plane, type Ray, type Vector2, type Vector3 } from "three";
import type { BoxState } from "../protocol";
import type { Change, DragAnswer, DragRequest } from "../worker/scaler";
import type { BoxForm } from "./box-form";
import { draggableAxes, type PlacedHandle } from "./handle-layout";
import { vector } from "./lens";
import type { Stage } from "./stage";

const SNAP_PIXELS = 12;
const CLICK_PIXELS = 3;

type Modifiers = Pick<MouseEvent, "shiftKey" | "altKey">;

/** What a drag needs of the scale box. */
export interface DragHost {
  readonly stage: Stage;
  readonly form: BoxForm;
  /** Resolves once a request for these kinds no longer has to index the model first. */
  prepareSnaps(kinds: readonly SnapKind[]): Promise<void>;
  ask(request: DragRequest): Promise<DragAnswer | undefined>;
  show(answer: DragAnswer, awaitsSnaps: boolean): void;
}

/** One drag of a handle. It turns the pointer into requests, of which only one is under way at a time. */
export class Drag {
  /** False while it may still be a click. */
  hasMoved = false;
  readonly #axes: BoxAxis[];
  /** The plane through the handle that holds its motion and best faces the camera. */
  readonly #plane: Plane;
  /** From the point under the pointer to the handle. */
  readonly #offset: Vector3;
  readonly #start: Vector2;
  #at: Vector2;
  #change: Change | undefined;
  #last: DragRequest | undefined;
  #waiting: DragRequest | undefined;
  #asking: Promise<void> | undefined;
  /** Until it is over, the handle follows the pointer without object snaps. */
  #indexing: Promise<void> | undefined;
  #isOver = false;

  constructor(
    readonly host: DragHost,
    readonly placed: PlacedHandle,
    box: BoxState,
    at: Vector2,
  ) {
    const { stage } = host;
    const position = vector(placed.handle.position);
    this.#axes = draggableAxes(placed.handle, box, stage.lens);
    const normal = stage.ray(at).direction;
    if (this.#axes.length < 3) for (const axis of this.#axes) normal.projectOnPlane(vector(box.frame[`${axis}Axis`]));
    this.#plane = new Plane().setFromNormalAndCoplanarPoint(normal.normalize(), position);
    this.#offset = position.clone().sub(this.#onPlane(stage.ray(at)) ?? position);
    this.#start = at;
    this.#at = at;
    this.#indexing = host.prepareSnaps(host.form.snapKinds).then(() => {
      this.#indexing = undefined;
      if (this.#last?.snap) this.#send(this.#last);
    });
  }

  /** Follows the pointer, or without a place only the keys that are held. */
  move({ shiftKey, altKey }: Modifiers, at: Vector2 = this.#at): void {
    this.#at = at;
    this.hasMoved ||= at.distanceTo(this.#start) >= CLICK_PIXELS;
    if (!this.hasMoved) return;
    const { stage, form } = this.host;
    const { lens } = stage;
    const sight = stage.ray(at);
    const point = this.#onPlane(sight);
    if (!point) return;
    const ray = { origin: sight.origin.toArray(), direction: sight.direction.toArray() };
    const radius = SNAP_PIXELS * lens.pixelSize;
    const search = lens.isPerspective ? { ray: { ...ray, angle: Math.atan(radius / lens.distance) } } : { ray, radius };
    const { handle } = this.placed;
    const kinds = altKey ? [] : form.snapKinds;
    this.#send({
      grab: Object.fromEntries(this.#axes.map((axis) => [axis, handle.grab[axis]])),
      fixed: form.fixedFor(handle),
      target: point.add(this.#offset).toArray(),
      keepProportions: shiftKey !== form.keepsProportions,
      grid: altKey ? undefined : form.grid,
      snap: kinds.length > 0 ? { ...search, kinds } : undefined,
    });
  }

  /** The change for where the pointer was last. Past the fixed side, that is the last one that could be made. */
  async finish(): Promise<Change | undefined> {
    // Where a handle lands must not depend on how soon it was dropped.
    if (this.#last?.snap) await this.#indexing;
    await this.#asking;
    return this.#change;
  }

  cancel(): void {
    this.#isOver = true;
    this.#waiting = undefined;
  }

  #onPlane(ray: Ray): Vector3 | undefined {
    // A parallel ray may start behind the plane.
    const reach = -this.#plane.distanceToPoint(ray.origin) / this.#plane.normal.dot(ray.direction);
    const isMet = Number.isFinite(reach) && (reach > 0 || !this.host.stage.lens.isPerspective);
    return isMet ? ray.origin.clone().addScaledVector(ray.direction, reach) : undefined;
  }

  #send(request: DragRequest): void {
    if (this.#isOver) return;
    this.#last = request;
    this.#waiting = request;
    this.#asking ??= this.#ask();
    // Its failure is reported when the drag ends.
    this.#asking.catch(() => {});
  }

  async #ask(): Promise<void> {
    for (let request = this.#waiting; request; request = this.#waiting) {
      this.#waiting = undefined;
      const awaitsSnaps = request.snap !== undefined && this.#indexing !== undefined;
      const answer = await this.host.ask(awaitsSnaps ? { ...request, snap: undefined } : request);
      if (!answer || this.#isOver) break;
      this.#change = answer.change ?? this.#change;
      this.host.show(answer, awaitsSnaps);
    }
    this.#asking = undefined;
  }
}
