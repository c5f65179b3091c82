import { MultiMap } from "./multi-map";

/** Up to this many items under one key are all compared. */
export const MAX_COMPARED = 16;

interface Group<Item> {
  readonly items: Item[];
  readonly byPrint: MultiMap<unknown, Item>;
  printed: number;
}

/**
 * Finds the items that may equal a new one, so that many under one name need not all be compared. Past the first few it
 * goes by a fingerprint, taken once. An item that has been edited since can only be missed, and that costs a second like it.
 */
export class AlikeIndex<Item> {
  readonly #groups = new Map<string, Group<Item>>();

  add(key: string, item: Item): void {
    const group: Group<Item> = this.#groups.get(key) ?? { items: [], byPrint: new MultiMap(), printed: MAX_COMPARED };
    if (group.items.at(-1) !== item) group.items.push(item);
    this.#groups.set(key, group);
  }

  /** The first few items under a key, and those of the others whose fingerprint is the `wanted` one. */
  candidates(key: string, wanted: () => unknown, printOf: (item: Item) => unknown): Item[] {
    const group = this.#groups.get(key);
    if (!group || group.items.length <= MAX_COMPARED) return [...(group?.items ?? [])];
    const { items, byPrint } = group;
    for (; group.printed < items.length; group.printed++)
      byPrint.add(printOf(items[group.printed]), items[group.printed]);
    return [...items.slice(0, MAX_COMPARED), ...byPrint.all(wanted())];
  }
}
