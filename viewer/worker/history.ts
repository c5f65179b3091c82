import type { ModelObject, ON_3dmObjectAttributes, ON_Geometry } from "opennurbs-ts";
import type { HistoryState } from "../protocol";

interface Snapshot {
  readonly object: ModelObject;
  geometry: ON_Geometry;
  attributes: ON_3dmObjectAttributes;
}

/** The other state of the objects that one edit changed: the earlier one while it is done, the later once it is undone. */
type Step = readonly Snapshot[];

/** Each step holds a copy of the geometry that it changed. */
const MAX_STEPS = 100;

/** Undo and redo. They put the old geometry back, since an inverse scale would round, and leave an arc a NURBS curve. */
export class History {
  readonly #done: Step[] = [];
  readonly #undone: Step[] = [];
  /** What stands for the state before the oldest step. */
  #first: Step = [];
  #saved: Step = this.#first;

  get state(): HistoryState {
    return {
      canUndo: this.#done.length > 0,
      canRedo: this.#undone.length > 0,
      isSaved: this.#saved === (this.#done.at(-1) ?? this.#first),
    };
  }

  markSaved(): void {
    this.#saved = this.#done.at(-1) ?? this.#first;
  }

  /** Runs an edit that gives these objects new geometry, or throws and changes nothing. */
  record(objects: readonly ModelObject[], edit: () => void): void {
    const step = objects.map((object) => ({
      object,
      geometry: object.geometry,
      attributes: object.attributes.clone(),
    }));
    edit();
    this.#done.push(step);
    this.#undone.length = 0;
    if (this.#done.length > MAX_STEPS) this.#first = this.#done.shift() as Step;
  }

  /** Undoes or redoes one edit, and returns its objects. */
  move(direction: "undo" | "redo"): ModelObject[] {
    const [from, to] = direction === "undo" ? [this.#done, this.#undone] : [this.#undone, this.#done];
    const step = from.pop();
    if (!step) return [];
    for (const snapshot of step) {
      const { object } = snapshot;
      const { geometry, attributes } = object;
      // Showing a hidden object is no edit.
      snapshot.attributes.visible = attributes.visible;
      Object.assign(object, { geometry: snapshot.geometry, attributes: snapshot.attributes });
      Object.assign(snapshot, { geometry, attributes });
    }
    to.push(step);
    return step.map(({ object }) => object);
  }
}
