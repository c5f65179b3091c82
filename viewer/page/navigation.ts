import { Vector2 } from "three";
import type { Stage } from "./stage";

const RADIANS_PER_PIXEL = 0.008;
const ZOOM_PER_PIXEL = 0.0015;
/** A wheel may count in lines or pages. */
const WHEEL_PIXELS = [1, 33, 400];
const CLICK_PIXELS = 4;

export interface NavigationListener {
  onMove(): void;
  onClick(at: Vector2, event: PointerEvent): void;
}

/** Lets a mouse or fingers turn, move and zoom the picture. */
export function navigate(stage: Stage, { onMove, onClick }: NavigationListener): void {
  const { canvas, lens } = stage;
  const pointers = new Map<number, Vector2>();
  /** Where the only pointer went down, while it may still be a click. */
  let pressedAt: Vector2 | undefined;

  function pinch(from: Vector2, to: Vector2, other: Vector2): void {
    lens.pan((to.x - from.x) / 2, (to.y - from.y) / 2);
    lens.zoom(to.distanceTo(other) / from.distanceTo(other) || 1, new Vector2().lerpVectors(to, other, 0.5));
  }

  function drag({ x, y }: Vector2, { buttons, shiftKey, ctrlKey, metaKey }: PointerEvent): void {
    // As in Rhino, a plan or an elevation moves, and turns only on request.
    const turns = buttons === 1 && !shiftKey && !stage.sheet && (!lens.isSquareOn || ctrlKey || metaKey);
    if (turns) lens.orbit(x * RADIANS_PER_PIXEL, y * RADIANS_PER_PIXEL);
    else lens.pan(x, y);
  }

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, stage.placeOf(event));
    pressedAt = pointers.size === 1 && event.button === 0 ? stage.placeOf(event) : undefined;
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), stage.placeOf(event)];
    if (!from || (pressedAt && pressedAt.distanceTo(to) < CLICK_PIXELS)) return;
    pressedAt = undefined;
    const other = [...pointers.values()].find((place) => place !== from);
    pointers.set(event.pointerId, to);
    if (other) pinch(from, to, other);
    else drag(to.clone().sub(from), event);
    stage.redraw();
    onMove();
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && pressedAt) onClick(pressedAt, event);
    pressedAt = undefined;
  });
  canvas.addEventListener("pointercancel", ({ pointerId }) => pointers.delete(pointerId));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  // The handles lie over the canvas, and must not stop the wheel.
  canvas.parentElement?.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      // A pinch on a touchpad comes as small turns of the wheel with Ctrl.
      const pixels = event.deltaY * WHEEL_PIXELS[event.deltaMode] * (event.ctrlKey ? 5 : 1);
      lens.zoom(Math.exp(-ZOOM_PER_PIXEL * pixels), stage.placeOf(event));
      stage.redraw();
      onMove();
    },
    { passive: false },
  );
}
