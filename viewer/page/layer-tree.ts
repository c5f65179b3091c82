import type { LayerEntry } from "../protocol";
import { element, fill, find } from "./dom";

/** Deeper layers are not indented further. */
const MAX_DEPTH = 8;

/** The layers, each with a box that shows or hides it. */
export class LayerTree {
  #boxes: HTMLInputElement[] = [];

  constructor(readonly onSwitch: (index: number, isOn: boolean) => void) {}

  clear(): void {
    this.#boxes = [];
    fill(find("#layers"), []);
  }

  /** The boxes are made once for each file, so that they keep the focus. */
  show(layers: readonly LayerEntry[]): void {
    if (this.#boxes.length === 0) fill(find("#layers"), layers.map(this.#item, this));
    /** The depth of the outermost layer above that is off. */
    let offDepth = Infinity;
    for (const [i, { isOn, depth }] of layers.entries()) {
      if (depth <= offDepth) offDepth = isOn ? Infinity : depth;
      this.#boxes[i].checked = isOn;
      this.#boxes[i].parentElement?.classList.toggle("off", offDepth <= depth);
    }
  }

  #item({ index, name, color, depth }: LayerEntry): HTMLElement {
    const box = element("input", { type: "checkbox", onchange: () => this.onSwitch(index, box.checked) });
    const swatch = element("span", { className: "swatch" });
    swatch.style.background = color;
    const item = element("li", { ariaLevel: `${depth + 1}` }, element("label", {}, box, swatch, name));
    item.style.setProperty("--depth", `${Math.min(depth, MAX_DEPTH)}`);
    this.#boxes.push(box);
    return item;
  }
}
