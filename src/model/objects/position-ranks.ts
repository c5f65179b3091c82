/** Finds the n-th of the positions that are in use, while positions are added and cleared: a Fenwick tree of counts. */
export class PositionRanks {
  /** Entry `i` counts those in use among the `i & -i` positions before `i`. */
  readonly #counts = [0];

  /** The number of positions, in use or not. */
  get length(): number {
    return this.#counts.length - 1;
  }

  push(isUsed: boolean): void {
    const counts = this.#counts;
    const i = counts.length;
    let count = Number(isUsed);
    for (let step = 1; step < (i & -i); step *= 2) count += counts[i - step];
    counts.push(count);
  }

  /** Notes that a position is no longer in use. One that has not been pushed yet is passed over. */
  clear(position: number): void {
    for (let i = position + 1; i < this.#counts.length; i += i & -i) this.#counts[i]--;
  }

  /** The position in use that has `rank` others in use before it. */
  positionOf(rank: number): number {
    let position = 0;
    let left = rank;
    for (let step = 1 << (31 - Math.clz32(this.length)); step > 0; step >>= 1) {
      if (!(this.#counts[position + step] <= left)) continue;
      position += step;
      left -= this.#counts[position];
    }
    return position;
  }
}
