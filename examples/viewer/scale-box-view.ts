import { ON_Xform, OpenNurbsError, type ScaleBox, type ScaleBoxHandle, type ScaleBoxPreview } from "opennurbs-ts";
import { BufferGeometry, LineBasicMaterial, LineSegments, Matrix4, Plane, Vector3 } from "three";
import { discard, type Stage } from "./stage";

/** Pairs of corners. Each bit of a corner's index is one axis. */
const EDGES = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) => [1, 2, 4].flatMap((bit) => (i & bit ? [] : [i, i | bit])));
const ARROW_OFFSET = 16;

export function matrixOf(xform: ON_Xform): Matrix4 {
  return new Matrix4().fromArray(xform.elements).transpose();
}

/** What the view tells the page while a handle is dragged. */
export interface DragListener {
  preview(change: ScaleBoxPreview): void;
  /** `change` is undefined if the drag was cancelled or went nowhere. */
  finish(change: ScaleBoxPreview | undefined): void;
}

/** Draws a scale box and turns pointer moves into its drags. The library does all the geometry. */
export class ScaleBoxView {
  readonly #outline = new LineSegments(new BufferGeometry(), new LineBasicMaterial({ color: 0x1d4ed8 }));
  readonly #elements = new Map<ScaleBoxHandle, HTMLElement>();
  #xform = ON_Xform.identity;

  constructor(
    readonly box: ScaleBox,
    readonly stage: Stage,
    parent: HTMLElement,
    readonly listener: DragListener,
  ) {
    const corners = box.corners.map((corner) => new Vector3(...corner));
    this.#outline.geometry.setFromPoints(EDGES.map((i) => corners[i].clone().sub(corners[0])));
    this.#outline.matrixAutoUpdate = false;
    stage.scene.add(this.#outline);
    for (const handle of box.handles.filter(({ enabled }) => enabled)) {
      const element = parent.appendChild(document.createElement("div"));
      Object.assign(element, { className: `handle ${handle.kind}`, title: handle.id });
      element.dataset.axis = Object.keys(handle.grab).join("");
      element.addEventListener("pointerdown", (event) => this.#drag(handle, element, event));
      this.#elements.set(handle, element);
    }
    stage.onDraw = () => this.#placeHandles();
    this.#show(this.#xform);
  }

  remove(): void {
    discard(this.#outline);
    for (const element of this.#elements.values()) element.remove();
  }

  #show(xform: ON_Xform): void {
    this.#xform = xform;
    this.#outline.matrix = matrixOf(xform.multiply(ON_Xform.translation(this.box.corners[0])));
    this.#outline.matrixWorldNeedsUpdate = true;
    this.stage.redraw();
  }

  #placeHandles(): void {
    const step = Math.hypot(...this.box.size) / 100;
    for (const [{ kind, position, direction }, { style }] of this.#elements) {
      const point = new Vector3(...this.#xform.applyToPoint(position));
      const at = this.stage.toScreen(point);
      const ahead = this.stage.toScreen(point.addScaledVector(new Vector3(...direction), step)).sub(at);
      const turn = `rotate(${Math.atan2(ahead.y, ahead.x)}rad) translate(${ARROW_OFFSET}px)`;
      style.transform = `translate(${at.x}px, ${at.y}px) ${kind === "arrow" || kind === "middle" ? turn : ""}`;
      style.display = at.z < 1 ? "" : "none";
    }
  }

  /** The point under the pointer, in the plane through the handle that holds its motion and best faces the camera. */
  #pointerAt(handle: ScaleBoxHandle, { clientX, clientY }: PointerEvent): Vector3 | null {
    const { left, top } = this.stage.canvas.getBoundingClientRect();
    const { ray } = this.stage.raycaster({ offsetX: clientX - left, offsetY: clientY - top });
    const { xAxis, yAxis, zAxis } = this.box.plane;
    const position = new Vector3(...handle.position);
    const normal = position.clone().sub(ray.origin);
    const axes = { x: xAxis, y: yAxis, z: zAxis };
    const moving = handle.kind === "corner" ? [] : (Object.keys(handle.grab) as (keyof typeof axes)[]);
    for (const axis of moving) normal.projectOnPlane(new Vector3(...axes[axis]));
    return ray.intersectPlane(new Plane().setFromNormalAndCoplanarPoint(normal.normalize(), position), new Vector3());
  }

  #drag(handle: ScaleBoxHandle, element: HTMLElement, down: PointerEvent): void {
    const start = this.#pointerAt(handle, down);
    if (!start || down.button !== 0) return;
    let change: ScaleBoxPreview | undefined;
    element.setPointerCapture(down.pointerId);
    element.onpointermove = (event) => {
      const target = this.#pointerAt(handle, event)
        ?.sub(start)
        .add(new Vector3(...handle.position));
      if (!target) return;
      try {
        change = this.box.drag(handle, target.toArray(), { keepProportions: event.shiftKey });
      } catch (error) {
        // Past the fixed side, the box stays as it last was.
        if (error instanceof OpenNurbsError && error.code === "invalid-argument") return;
        throw error;
      }
      this.#show(change.xform);
      this.listener.preview(change);
    };
    element.onpointerup = () => this.listener.finish(change);
    element.onpointercancel = () => this.listener.finish(undefined);
  }
}
