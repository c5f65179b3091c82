// An import gives an entry whose name is taken a number: `Screw 01`, `Screw 02`. Short runs of these are gone through
// each time. Of a long run we remember how far we came, or a loop of imports would be quadratic.
import type { EntryTable } from "../../model/file/table-kinds";
import type { ONX_Model } from "../../model/model";
import { AlikeIndex, MAX_COMPARED } from "../../model/tables/alike-index";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { keptIndex } from "../../model/tables/kept-index";
import { NUMBERED } from "./stage";

interface Models {
  readonly target: ONX_Model;
  readonly source: ONX_Model;
}

/** How many numbers in a row may be free before the search for renamed entries ends. */
const MAX_GAP = 32;

const numberedBlocks = /* @__PURE__ */ keptIndex<ON_InstanceDefinition, AlikeIndex<ON_InstanceDefinition>>(
  () => new AlikeIndex(),
);
/** For a target and a source: how many numbers after a name are known to be taken in one or the other. */
const takenUpTo = /* @__PURE__ */ new WeakMap<ONX_Model, WeakMap<ONX_Model, Map<string, number>>>();

const numbered = (name: string, suffix: number): string => `${name} ${String(suffix).padStart(2, "0")}`;
const stemOf = ({ name }: ON_InstanceDefinition): string => name.replace(NUMBERED, "").toLowerCase();

/** The first of `name 01`, `name 02` and so on that neither model has. */
export function freeName({ target, source }: Models, table: EntryTable, name: string): string {
  const bySource = takenUpTo.get(target) ?? new WeakMap<ONX_Model, Map<string, number>>();
  const taken = bySource.get(source) ?? new Map<string, number>();
  takenUpTo.set(target, bySource.set(source, taken));
  // The table too remembers where its last search ended.
  const first = Number(/\d+$/.exec(target[table].unusedName(name))?.[0] ?? 1);
  for (let suffix = Math.max(first, taken.get(table + name) ?? 0); ; suffix++) {
    const candidate = numbered(name, suffix);
    if (target[table].byName(candidate) || source[table].byName(candidate)) continue;
    if (suffix - first > MAX_GAP) taken.set(table + name, suffix);
    return candidate;
  }
}

/** The target's blocks that an earlier import may have made of one with this name and fingerprint. */
export function renamedBlocks(
  { target, source }: Models,
  name: string,
  wanted: () => string,
  printOf: (block: ON_InstanceDefinition) => string,
): ON_InstanceDefinition[] {
  const found: ON_InstanceDefinition[] = [];
  for (let suffix = 1, gap = 0; gap < MAX_GAP; suffix++) {
    if (suffix > MAX_GAP + MAX_COMPARED) {
      const key = name.toLowerCase();
      const byStem = numberedBlocks(target.instanceDefinitions, (index, block) => {
        if (NUMBERED.test(block.name)) index.add(stemOf(block), block);
      });
      return byStem.candidates(key, wanted, printOf).filter((block) => stemOf(block) === key);
    }
    const block = target.instanceDefinitions.byName(numbered(name, suffix));
    if (block) found.push(block);
    // Renaming passes over the source's own names.
    gap = block || source.instanceDefinitions.byName(numbered(name, suffix)) ? 0 : gap + 1;
  }
  return found;
}
