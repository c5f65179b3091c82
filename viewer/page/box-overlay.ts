import type { ScaleBoxHandle } from "opennurbs-ts";
import type { Vector2 } from "three";
import type { BoxState } from "../protocol";
import type { DragAnswer } from "../worker/scaler";
import { element, find } from "./dom";
import { layOutHandles, type PlacedHandle } from "./handle-layout";
import { vector } from "./lens";
import type { Stage } from "./stage";

/** Pairs of corners. Each bit of a corner's index is one axis. */
const EDGES = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) => [1, 2, 4].flatMap((bit) => (i & bit ? [] : [[i, i | bit]])));
const MOUSE_SPACING = 16;
const FINGER_SPACING = 28;
const PURPOSES = { arrow: "Scale along", edge: "Scale along", corner: "Scale along", middle: "Move the middle along" };

export const SNAP_NAMES: Readonly<Record<NonNullable<DragAnswer["snap"]>["kind"], string>> = {
  end: "End",
  middle: "Middle",
  center: "Centre",
  vertex: "Vertex",
  quadrant: "Quadrant",
  intersection: "Intersection",
  near: "Near",
  grid: "Grid",
};

const translation = ({ x, y }: Vector2): string => `translate(${x}px, ${y}px)`;

/** The outline of the scale box, its handles and the snap marker. They are part of the page, and so keep their size. */
export class BoxOverlay {
  box: BoxState | undefined;
  snap: DragAnswer["snap"];
  /** The handle that is being dragged, which is then the only one shown. */
  held: PlacedHandle | undefined;
  readonly #elements = new Map<string, HTMLElement>();
  #placed: readonly PlacedHandle[] = [];

  constructor(
    readonly stage: Stage,
    readonly onPress: (placed: PlacedHandle, event: PointerEvent) => void,
  ) {}

  place(): void {
    const { box, held, snap } = this;
    const { lens, preview } = this.stage;
    const corners = box?.corners.map((corner) => vector(corner).applyMatrix4(preview));
    const edges = corners ? EDGES.map(([a, b]) => lens.segmentToScreen(corners[a], corners[b])) : [];
    const path = edges.flatMap((ends) => ends.map(({ x, y }, i) => `${i ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`));
    find("#outline path").setAttribute("d", path.join(""));

    const spacing = matchMedia("(pointer: coarse)").matches ? FINGER_SPACING : MOUSE_SPACING;
    this.#placed = held ? [this.#moved(held)] : box ? layOutHandles(box, lens, spacing) : [];
    const shown = new Set(this.#placed.map((placed) => this.#show(placed)));
    for (const other of this.#elements.values()) other.hidden = !shown.has(other);

    const [marker, at] = [find("#marker"), snap && lens.toScreen(vector(snap.point))];
    marker.hidden = !at;
    if (!snap || !at) return;
    marker.style.transform = translation(at);
    find("#marker span").textContent = SNAP_NAMES[snap.kind];
  }

  #moved(held: PlacedHandle): PlacedHandle {
    const { lens, preview } = this.stage;
    const point = vector(held.handle.position);
    const [from, to] = [lens.toScreen(point), lens.toScreen(point.clone().applyMatrix4(preview))];
    return from && to ? { ...held, at: to.sub(from).add(held.at), isBehind: false } : held;
  }

  #show({ handle, at, angle, isBehind }: PlacedHandle): HTMLElement {
    const shown = this.#elements.get(handle.id) ?? this.#make(handle);
    const isPointed = handle.kind === "arrow" || handle.kind === "middle";
    shown.style.transform = `${translation(at)} rotate(${isPointed ? angle : 0}rad)`;
    shown.classList.toggle("behind", isBehind);
    return shown;
  }

  #make({ id, kind, grab }: ScaleBoxHandle): HTMLElement {
    const axes = Object.keys(grab);
    const title = `${PURPOSES[kind]} ${axes.join(", ").toUpperCase()}. Click to type a size.`;
    const made = element("div", { className: `handle ${kind}`, title });
    Object.assign(made.dataset, { id, axis: axes.join("") });
    made.addEventListener("pointerdown", (event) => {
      const placed = this.#placed.find(({ handle }) => handle.id === id);
      if (placed && event.button === 0) this.onPress(placed, event);
    });
    this.#elements.set(id, made);
    return find("#handles").appendChild(made);
  }
}
