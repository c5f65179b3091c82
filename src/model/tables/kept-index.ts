import type { ON_ModelComponent } from "../../archive/model-component";
import type { ComponentTable } from "./component-table";

/** A table with up to this many entries is indexed anew each time. */
const MAX_UNKEPT = 32;

/**
 * Makes the function that gives an index of a table's entries, as each was when it was first seen. Indexing a big table
 * for each call would make a loop of small imports quadratic, so check what it finds.
 */
export function keptIndex<Entry extends ON_ModelComponent, Index>(
  create: () => Index,
): (entries: ComponentTable<Entry>, add: (index: Index, entry: Entry) => void) => Index {
  const all = new WeakMap<object, { readonly index: Index; last?: Entry; count: number }>();
  return (entries, add) => {
    const known = all.get(entries);
    // Entries join at the end, and removing one moves the later ones up.
    const isCurrent = known && known.count > MAX_UNKEPT && entries.byIndex(known.count - 1) === known.last;
    const kept = isCurrent ? known : { index: create(), count: 0 };
    const take = (entry: Entry): void => {
      add(kept.index, entry);
      Object.assign(kept, { last: entry, count: entry.index + 1 });
    };
    if (!isCurrent) for (const entry of entries) take(entry);
    for (let next = entries.byIndex(kept.count); next; next = entries.byIndex(kept.count)) take(next);
    all.set(entries, kept);
    return kept.index;
  };
}
