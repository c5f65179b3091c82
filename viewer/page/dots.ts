import { Box2, Color, type Matrix4, SRGBColorSpace, Vector2 } from "three";
import type { Dot } from "../protocol";
import { type Lens, vector } from "./lens";

const FONT_PIXELS = 12;
const PADDING = 5;
const MAX_LETTERS = 80;
/** More than fit on any screen. */
const MAX_PAINTED = 2000;
const HIGHLIGHT = "#ff6b00";

function inkOn(color: string): string {
  const { r, g, b } = new Color(color).getRGB({ r: 0, g: 0, b: 0 }, SRGBColorSpace);
  return 0.3 * r + 0.59 * g + 0.11 * b > 0.55 ? "#000" : "#fff";
}

/** Paints text dots over the picture, facing the screen and of one size, as Rhino does. */
export class Dots {
  #painted: { object: number; box: Box2 }[] = [];

  constructor(readonly canvas: HTMLCanvasElement) {}

  paint(dots: readonly Dot[], lens: Lens, selection: ReadonlySet<number>, preview: Matrix4): void {
    const { canvas } = this;
    this.#painted = [];
    canvas.hidden = dots.length === 0;
    if (canvas.hidden) return;
    Object.assign(canvas, { width: lens.pixels.x * devicePixelRatio, height: lens.pixels.y * devicePixelRatio });
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(context, { font: `${FONT_PIXELS}px system-ui`, textAlign: "center", textBaseline: "middle" });
    const screen = new Box2(new Vector2(), lens.pixels);
    for (const { object, point, text, color } of dots) {
      const isSelected = selection.has(object);
      const at = lens.toScreen(isSelected ? vector(point).applyMatrix4(preview) : vector(point));
      if (!at || !screen.containsPoint(at)) continue;
      const label = text.slice(0, MAX_LETTERS);
      const height = FONT_PIXELS + 2 * PADDING - 2;
      const size = new Vector2(Math.max(height, context.measureText(label).width + 2 * PADDING), height);
      const box = new Box2().setFromCenterAndSize(at, size);
      const fill = isSelected ? HIGHLIGHT : color;
      context.fillStyle = fill;
      context.beginPath();
      context.roundRect(box.min.x, box.min.y, size.x, size.y, height / 2);
      context.fill();
      context.fillStyle = inkOn(fill);
      context.fillText(label, at.x, at.y + 0.5);
      if (this.#painted.push({ object, box }) >= MAX_PAINTED) return;
    }
  }

  objectAt(at: Vector2): number | undefined {
    return this.#painted.findLast(({ box }) => box.containsPoint(at))?.object;
  }
}
