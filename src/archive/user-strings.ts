import { OpenNurbsError } from "../errors";
import { foldKey } from "../text/fold-case";

type Strings = Map<string, string>;

const native = Map.prototype as Strings;

/**
 * Makes a map find its keys in any letter case, as openNURBS does, and returns it. It is given methods of its own
 * instead of a subclass, so that it still compares, prints and clones as a plain `Map`.
 */
export function ignoringCase(strings: Strings): Strings {
  if (Object.hasOwn(strings, "set")) return strings;
  /** The keys by their folded form, made at the first miss. Only a file can bring several spellings of one. */
  let index: Map<string, string[]> | undefined;
  const spellingsOf = (key: string): string[] => {
    if (!index) {
      index = new Map();
      for (const known of strings.keys()) spellingsOf(known).push(known);
    }
    const folded = foldKey(String(key));
    if (!index.has(folded)) index.set(folded, []);
    return index.get(folded) as string[];
  };
  const find = (key: string): string => (native.has.call(strings, key) ? key : spellingsOf(key)[0]);
  const drop = (keys: string[]): boolean => keys.filter((key) => native.delete.call(strings, key)).length > 0;
  const methods: Partial<Strings> = {
    get: (key) => native.get.call(strings, find(key)),
    has: (key) => native.has.call(strings, find(key)),
    delete: (key) => drop(spellingsOf(key).splice(0)),
    set(key, value) {
      if ([key, value].some((text) => typeof text !== "string" || text.includes("\0"))) {
        throw new OpenNurbsError("invalid-argument", "A key and a value of user text must be strings without a NUL.");
      }
      const spellings = spellingsOf(key);
      spellings[0] ??= key;
      drop(spellings.splice(1));
      return native.set.call(strings, spellings[0], value);
    },
    clear() {
      index = undefined;
      native.clear.call(strings);
    },
  };
  for (const [name, value] of Object.entries(methods)) Object.defineProperty(strings, name, { value });
  return strings;
}
