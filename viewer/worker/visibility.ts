import { type ModelObject, NIL_UUID, type ON_Color, type ON_Layer, type ON_UUID, type ONX_Model } from "opennurbs-ts";
import type { LayerEntry } from "../protocol";

export const cssColor = ({ r, g, b }: ON_Color): string =>
  `#${[r, g, b].map((value) => value.toString(16).padStart(2, "0")).join("")}`;

/** The layers in the order of their tree. */
export function layerEntries({ layers }: ONX_Model): LayerEntry[] {
  const entries: LayerEntry[] = [];
  const waiting = layers.childrenOf().map((layer) => ({ layer, depth: 0 }));
  waiting.reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { layer, depth } = next;
    entries.push({ index: layer.index, name: layer.name, color: cssColor(layer.color), depth, isOn: layer.visible });
    for (const child of layers.childrenOf(layer).toReversed()) waiting.push({ layer: child, depth: depth + 1 });
  }
  return entries;
}

/** Makes the test of whether a top-level object is to be seen in the viewport with this id. */
export function shownIn({ layers }: ONX_Model, id: ON_UUID): (object: ModelObject) => boolean {
  const isOn = ({ visible, viewportSettings }: ON_Layer): boolean =>
    visible && !viewportSettings.some((here) => here.viewportId === id && here.visible === false);
  const off = [...layers].filter((layer) => ![layer, ...layers.ancestorsOf(layer)].every(isOn));
  const offIndices = new Set(off.map(({ index }) => index));
  return ({ attributes: { visible, layerIndex, viewportId } }) =>
    visible && !offIndices.has(layerIndex) && (id === NIL_UUID || viewportId === NIL_UUID || viewportId === id);
}

/** What the user has switched on or off in order to look. None of it is saved. */
export class Switches {
  /** How each stood in the file. */
  readonly #originals = new Map<ON_Layer | ModelObject, boolean>();

  set(subject: ON_Layer | ModelObject, isOn: boolean): void {
    const before = swap(subject, isOn);
    if (before !== isOn && !this.#originals.has(subject)) this.#originals.set(subject, before);
  }

  /** Runs a task while everything stands as in the file. */
  async asInFile<T>(task: () => Promise<T>): Promise<T> {
    const current = Array.from(this.#originals, ([subject, isOn]) => [subject, swap(subject, isOn)] as const);
    try {
      return await task();
    } finally {
      for (const [subject, isOn] of current) swap(subject, isOn);
    }
  }
}

function swap(subject: ON_Layer | ModelObject, isOn: boolean): boolean {
  const holder = "attributes" in subject ? subject.attributes : subject;
  const before = holder.visible;
  holder.visible = isOn;
  return before;
}
