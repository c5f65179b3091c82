import { OpenNurbsError } from "../errors";
import { foldKey } from "../text/fold-case";

type Strings = Map<string, string>;

const native = Map.prototype as Strings;

/** Up to this many keys, looking at each costs less than keeping an index. */
const MAX_UNINDEXED = 16;
/** The keys of the larger maps, by their folded form. */
const indices = /* @__PURE__ */ new WeakMap<Strings, Map<string, string[]>>();

/** The keys that openNURBS takes for this one. Only a file can bring several. An index holds the very list. */
function spellingsOf(strings: Strings, key: string): string[] {
  const text = String(key);
  let index = indices.get(strings);
  if (!index && strings.size <= MAX_UNINDEXED)
    return [...strings.keys()].filter((known) => known.length === text.length && foldKey(known) === foldKey(text));
  if (!index) {
    index = new Map();
    indices.set(strings, index);
    for (const known of strings.keys()) spellingsOf(strings, known).push(known);
  }
  const folded = foldKey(text);
  if (!index.has(folded)) index.set(folded, []);
  return index.get(folded) as string[];
}

function find(strings: Strings, key: string): string {
  return native.has.call(strings, key) ? key : spellingsOf(strings, key)[0];
}

function drop(strings: Strings, keys: string[]): boolean {
  for (const key of keys) native.delete.call(strings, key);
  return keys.length > 0;
}

const METHODS: Partial<Strings> & ThisType<Strings> = {
  get(key) {
    return native.get.call(this, find(this, key));
  },
  has(key) {
    return native.has.call(this, find(this, key));
  },
  delete(key) {
    return drop(this, spellingsOf(this, key).splice(0));
  },
  set(key, value) {
    if ([key, value].some((text) => typeof text !== "string" || text.includes("\0")))
      throw new OpenNurbsError("invalid-argument", "A key and a value of user text must be strings without a NUL.");
    const spellings = spellingsOf(this, key);
    spellings[0] ??= key;
    drop(this, spellings.splice(1));
    return native.set.call(this, spellings[0], value);
  },
  clear() {
    indices.delete(this);
    native.clear.call(this);
  },
};

/**
 * Makes a map find its keys in any letter case, as openNURBS does, and returns it. It is given methods of its own
 * instead of a subclass, so that it still compares, prints and clones as a plain `Map`.
 */
export function ignoringCase(strings: Strings): Strings {
  if (strings.set === METHODS.set) return strings;
  for (const name in METHODS) Object.defineProperty(strings, name, { value: METHODS[name as keyof Strings] });
  return strings;
}
