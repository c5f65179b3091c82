import type { BoxAxis, BoxSide, BoxSides, ON_BoundingBox, ScaleBoxHandle, SnapKind } from "opennurbs-ts";
import { formatNumber } from "../format";
import type { Summary } from "../protocol";
import type { PlaneChoice } from "../worker/session";
import { SNAP_NAMES } from "./box-overlay";
import { element, field, fill, find, listen } from "./dom";

export const AXES: readonly BoxAxis[] = ["x", "y", "z"];
const NUMBER = /^\s*((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%?)\s*$/i;

/** A positive number, or a percentage of `whole`. A comma is refused, since "1,500" means two things. */
export function parseSize(text: string, whole: number): number | undefined {
  const [, digits, percent] = NUMBER.exec(text) ?? [];
  const size = Number(digits) * (percent ? whole / 100 : 1);
  return size > 0 && size < Infinity ? size : undefined;
}

/** The fields of the scale box's section. */
export class BoxForm {
  readonly planes = find<HTMLSelectElement>("#plane");
  /** The field of a size that has been typed, and not yet applied. */
  typed: EventTarget | undefined;

  constructor() {
    for (const axis of AXES) {
      listen(`#size-${axis}`, "input", ({ target }) => {
        this.typed = target ?? undefined;
      });
    }
    const kinds = Object.entries(SNAP_NAMES).filter(([kind]) => kind !== "grid");
    fill(
      find("#snap-kinds"),
      kinds.map(([value, name]) =>
        element("label", {}, element("input", { type: "checkbox", value, checked: true }), name),
      ),
    );
  }

  get plane(): PlaneChoice {
    const { value } = this.planes;
    return value === "world" || value === "face" ? value : Number(value);
  }

  get keepsProportions(): boolean {
    return field("#proportions").checked;
  }

  get fixed(): BoxSides {
    return Object.fromEntries(AXES.map((axis) => [axis, field(`#fixed-${axis}`).value as BoxSide]));
  }

  set fixed(sides: BoxSides) {
    for (const [axis, side] of Object.entries(sides)) field(`#fixed-${axis}`).value = side;
  }

  /** What stays as a handle moves: its far side, unless the middle has been chosen and is not what it moves. */
  fixedFor({ grab, fixed }: ScaleBoxHandle): BoxSides {
    const chosen = this.fixed;
    const keepsMiddle = (axis: BoxAxis): boolean => chosen[axis] === "mid" && grab[axis] !== "mid";
    return Object.fromEntries(AXES.map((axis) => [axis, keepsMiddle(axis) ? "mid" : (fixed[axis] ?? chosen[axis])]));
  }

  get snapKinds(): SnapKind[] {
    const boxes = field("#snap").checked ? document.querySelectorAll<HTMLInputElement>("#snap-kinds :checked") : [];
    return Array.from(boxes, ({ value }) => value as SnapKind);
  }

  get grid(): number | undefined {
    return field("#grid").checked ? parseSize(field("#spacing").value, Number.NaN) : undefined;
  }

  open({ planes, gridSpacing }: Summary): void {
    const named = planes.map((name, i) => new Option(name || "Unnamed", `${i}`));
    const face = element("option", { value: "face", hidden: true, disabled: true }, "Picked face");
    fill(this.planes, [new Option("World", "world"), ...named, face]);
    field("#spacing").value = formatNumber(gridSpacing);
  }

  chooseFace(): void {
    Object.assign(find("#plane [value=face]"), { hidden: false, disabled: false, selected: true });
  }

  /** Shows the size of a box. `scalable` has the axes along which it is not flat. */
  showSize({ min, max }: ON_BoundingBox, scalable?: ReadonlySet<string>): string {
    const sizes = AXES.map((axis, i) => {
      const input = field(`#size-${axis}`);
      if (scalable) input.disabled = !scalable.has(axis);
      const size = input.disabled ? "0" : formatNumber(max[i] - min[i]);
      // One size may be typed while the last is still being applied.
      if (input === this.typed && input === document.activeElement) return size;
      if (input === this.typed) this.typed = undefined;
      input.value = size;
      input.ariaInvalid = null;
      // Whoever has gone on to this field is about to type over it.
      if (input === document.activeElement) input.select();
      return size;
    });
    return sizes.join(" × ");
  }

  complain(text: string): void {
    find("#box-note").textContent = text;
  }
}
