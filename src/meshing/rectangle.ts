import type { Segment } from "./boundary";
import type { FaceDomain } from "./face-domain";
import { lastOf } from "./sizing";

/** A loop that runs anticlockwise along the four sides of its domain, as that of an untrimmed face does. */
export interface Rectangle {
  /** From the bottom left corner on. */
  readonly boundary: Segment[];
  /** The segments at which the bottom, right, top and left side start, and then their number. */
  readonly starts: readonly number[];
}

export function asRectangle({ axes }: FaceDomain, loop: readonly Segment[]): Rectangle | undefined {
  const right = lastOf(axes[0].lines);
  const top = lastOf(axes[1].lines);
  let first = 0;
  while (first < loop.length && (loop[first].from.x !== 0 || loop[first].from.y !== 0)) first++;
  if (first === loop.length) return undefined;
  const boundary: Segment[] = [];
  const starts = [0];
  for (let i = 0; i < loop.length; i++) {
    const segment = loop[(first + i) % loop.length];
    const { from, to } = segment;
    const side = starts.length - 1;
    const across = side & 1 ? to.x - from.x : to.y - from.y;
    const along = side & 1 ? to.y - from.y : to.x - from.x;
    if (side > 3 || across !== 0 || !(side < 2 ? along > 0 : along < 0)) return undefined;
    boundary.push(segment);
    if (side & 1 ? to.y === (side < 2 ? top : 0) : to.x === (side < 2 ? right : 0)) starts.push(i + 1);
  }
  return starts.length === 5 ? { boundary, starts } : undefined;
}
