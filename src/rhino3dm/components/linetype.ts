import { ON_Linetype, type ON_LinetypeSegment } from "../../index";
import { withFields } from "../core/fields";
import { wrap } from "../core/handle";
import { integer, name, readOnly, toNumber } from "../core/values";
import { ModelComponent } from "./small-components";

/** The linetypes that openNURBS knows without a table, from the index -1 down. Dashes and gaps take turns. */
const BUILT_IN: [name: string, id: string, ...lengths: number[]][] = [
  ["Continuous", "3999bed5-78ee-4d73-a059-032224c6fd55", 1],
  ["By Layer", "913882da-bce9-4a67-8d86-d449fd5850b8", 1],
  ["By Parent", "ef59d771-5099-4f60-9914-c1836aebe484", 1],
  ["Hidden", "7a55ac0f-803c-431b-a7fe-a43319436c8a", 2, 2],
  ["Dashed", "864526fb-1eec-40b9-85e1-4619c1f670c5", 5, 5],
  ["DashDot", "249ad50d-96c7-44a7-ab20-136eae74c34d", 4, 1, 0, 1],
  ["Center", "b59b1b65-f88f-4854-bed4-e52c51970d0c", 2.5, 0.5, 0.5, 0.5],
  ["Border", "93721775-52ea-4193-83a5-3a541a335630", 4, 1, 4, 1, 1, 1],
  ["Dots", "e6a283a4-ebbe-4c25-a20c-b1135a791908", 0, 1],
];

const segmentOf = (length: number, isSolid: boolean): ON_LinetypeSegment => ({
  length: toNumber(length),
  kind: isSolid ? "line" : "space",
});

export function builtInLinetype(index: number): Linetype {
  const [name, id, ...lengths] = BUILT_IN[-1 - index] ?? [];
  const segments = lengths.map((length, i) => segmentOf(length, i % 2 === 0));
  return wrap("Linetype", name ? new ON_Linetype({ name, id, index, segments }) : undefined);
}

/** A pattern of dashes. */
export class Linetype extends withFields(ModelComponent<ON_Linetype>, { name, index: readOnly(integer) }) {
  constructor() {
    super(new ON_Linetype());
  }

  static continuous = (): Linetype => builtInLinetype(-1);
  static byLayer = (): Linetype => builtInLinetype(-2);
  static byParent = (): Linetype => builtInLinetype(-3);
  static hidden = (): Linetype => builtInLinetype(-4);
  static dashed = (): Linetype => builtInLinetype(-5);
  static dashdot = (): Linetype => builtInLinetype(-6);
  static center = (): Linetype => builtInLinetype(-7);
  static border = (): Linetype => builtInLinetype(-8);
  static dots = (): Linetype => builtInLinetype(-9);

  get patternLength(): number {
    return this.inner.segments.reduce((sum, { length }) => sum + length, 0);
  }

  get segmentCount(): number {
    return this.inner.segments.length;
  }

  getSegment(index: number): [length: number, isSolid: boolean] {
    const { length = 0, kind } = this.inner.segments[index] ?? {};
    return [length, kind === "line"];
  }

  setSegment(index: number, length: number, isSolid: boolean): boolean {
    const { segments } = this.inner;
    if (index in segments) segments[index] = segmentOf(length, isSolid);
    return index in segments;
  }

  appendSegment(length: number, isSolid: boolean): number {
    return this.inner.segments.push(segmentOf(length, isSolid)) - 1;
  }

  removeSegment(index: number): boolean {
    return index in this.inner.segments && this.inner.segments.splice(index, 1).length > 0;
  }

  clearPattern(): boolean {
    this.inner.segments = [];
    return true;
  }
}
