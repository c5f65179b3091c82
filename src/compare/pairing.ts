import { NIL_UUID, type ON_UUID } from "../bytes/uuid";
import type { ModelDifference } from "./differences";

/** Something in the first model and what stands for it in the second. Either may be missing. */
export type Pair<T> = readonly [before: T | undefined, after: T | undefined];

/** One way to recognise an item. Items without a key are left for the next. */
export interface Matcher<T> {
  keyOf(item: T, side: 0 | 1): string | undefined;
  /** A closer look at two items with one key. */
  agree?(before: T, after: T): boolean;
}

/** So many items with one key are tried for each, which keeps a heap of alike ones from taking quadratic time. */
const MAX_TRIES = 32;

/** Pairs items by each matcher in turn, and those with one key in their order. What was removed comes first. */
export function pairUp<T>(before: readonly T[], after: readonly T[], matchers: readonly Matcher<T>[]): Pair<T>[] {
  const partners = new Map<T, T>();
  const left = new Set(before);
  for (const { keyOf, agree } of matchers) {
    if (left.size === 0 || partners.size === after.length) break;
    const waiting = new Map<string | undefined, T[]>();
    // Reversed, so that the first is taken from the end.
    for (const item of [...left].reverse()) {
      const key = keyOf(item, 0);
      if (key !== undefined && !waiting.get(key)?.push(item)) waiting.set(key, [item]);
    }
    for (const item of after) {
      const candidates = (partners.has(item) ? undefined : waiting.get(keyOf(item, 1))) ?? [];
      const tried = candidates.slice(-MAX_TRIES);
      const at = tried.findLastIndex((candidate) => agree?.(candidate, item) ?? true);
      if (at < 0) continue;
      candidates.splice(at - tried.length, 1);
      left.delete(tried[at]);
      partners.set(item, tried[at]);
    }
  }
  const removed = Array.from(left, (item): Pair<T> => [item, undefined]);
  return removed.concat(after.map((item) => [partners.get(item), item]));
}

/** False for the ids that `derivedId` and `standInId` make up for records without one. Other readers make up others. */
export function isStoredId(id: ON_UUID): boolean {
  return id !== NIL_UUID && !/^.{13}-8000-8000-|^5f1d57e5-/.test(id);
}

/** Returns the test of whether an id is the item's own: stored in the file, and not another's too. */
export function ownIds(items: readonly { readonly id: ON_UUID }[]): (id: ON_UUID) => boolean {
  const [seen, repeated] = [new Set<ON_UUID>(), new Set<ON_UUID>()];
  for (const { id } of items) (seen.has(id) ? repeated : seen).add(id);
  return (id) => isStoredId(id) && !repeated.has(id);
}

/** Gives a key that repeats a number, so that nothing hides behind another. */
export function numberedMap<T>(entries: Iterable<readonly [string, T]>): Map<string, T> {
  const [map, counts] = [new Map<string, T>(), new Map<string, number>()];
  for (const [name, value] of entries) {
    let key = name;
    while (map.has(key)) key = `${name} ${counts.set(name, (counts.get(name) ?? 1) + 1).get(name)}`;
    map.set(key, value);
  }
  return map;
}

export const kindOf = ([before, after]: Pair<unknown>): ModelDifference["kind"] =>
  before === undefined ? "added" : after === undefined ? "removed" : "changed";
