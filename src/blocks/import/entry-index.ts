import type { ON_ModelComponent } from "../../archive/model-component";
import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import { oldFontKey } from "../../geometry/annotations/font";
import { fromOldDimStyle, toOldDimStyle } from "../../geometry/annotations/old/convert-dim-style";
import type { EntryTable } from "../../model/file/table-kinds";
import { componentTable } from "../../model/references/holders";
import type { ComponentTable } from "../../model/tables/component-table";
import type { ON_Material } from "../../model/tables/material";
import { MultiMap } from "../../model/tables/multi-map";
import type { ON_TextureMapping } from "../../model/tables/texture-mapping";
import { memo } from "../../scene/memo";
import { nameKey } from "../../text/names";
import { MaterialLooks } from "./materials";
import { sameContent } from "./same-content";
import { NUMBERED, namesMayRepeat, type Stage } from "./stage";

/** Equal for entries that may be the same. It keeps thousands of unnamed ones from being compared with each other. */
function keyOf(name: string, entry: ON_ModelComponent): string {
  const known = entry as ON_Material | ON_TextureMapping;
  let traits: unknown[] = [];
  if (known.type === "ON_TextureMapping") traits = [known.primitiveXform, known.uvw];
  if (known.type === "ON_Material") {
    traits = [
      known.diffuseColor,
      known.transparency,
      known.shine,
      known.textures.map(({ imageFile }) => imageFile.fullPath),
    ];
  }
  const plain = (_: string, value: unknown): unknown => (typeof value === "number" ? Math.fround(value) : value);
  return JSON.stringify([entry.type, nameKey(name), traits], plain);
}

/** A table's entries under the keys that they had when they were last seen, by their name and by its stem. */
interface KeptIndex {
  readonly byKey: MultiMap<string, ON_ModelComponent>;
  last?: ON_ModelComponent;
  count: number;
}

/** A table with up to this many entries is indexed anew for each import. */
const MAX_UNKEPT = 32;

/**
 * Indexing a big table for each import would make a loop of small imports quadratic. What a kept index finds is compared
 * as it is now, so an entry that was edited since can only be missed, and that costs a second entry like it.
 */
const keptIndexes = /* @__PURE__ */ new WeakMap<object, KeptIndex>();

/** Finds the entry of the target, or one planned for it, that has a name and content. */
export class EntryIndex {
  readonly #stage: Stage;
  readonly #looks = new MaterialLooks();
  readonly #firstEquals = new Map<ON_ModelComponent, ON_ModelComponent>();
  readonly #planned = new MultiMap<string, ON_ModelComponent>();
  readonly #indexOf = memo((entries: ComponentTable<ON_ModelComponent>) => {
    const kept = keptIndexes.get(entries);
    // Entries join at the end, and removing one moves the later ones up.
    const isCurrent = kept && kept.count > MAX_UNKEPT && entries.byIndex(kept.count - 1) === kept.last;
    const index: KeptIndex = isCurrent ? kept : { byKey: new MultiMap(), count: 0 };
    const add = (entry: ON_ModelComponent): void => {
      const content = this.#contentOf(entry);
      for (const name of [entry.name, entry.name.replace(NUMBERED, "")]) index.byKey.add(keyOf(name, content), entry);
      Object.assign(index, { last: entry, count: entry.index + 1 });
    };
    if (!isCurrent) for (const entry of entries) add(entry);
    for (let next = entries.byIndex(index.count); next; next = entries.byIndex(index.count)) add(next);
    keptIndexes.set(entries, index);
    return index.byKey;
  });

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** An entry with the content of `incoming`: under its name, or if that is taken, under one that it was renamed to. */
  findEqual(table: EntryTable, incoming: ON_ModelComponent): ON_ModelComponent | undefined {
    const entries = componentTable(this.#stage.target, table);
    const { name } = incoming;
    const content = this.#contentOf(incoming);
    const key = keyOf(name, content);
    const holder = name ? entries.byName(name) : undefined;
    const found = [...this.#indexOf(entries).all(key), ...(holder ? [holder] : [])];
    const isEqual = (entry: ON_ModelComponent): boolean =>
      sameContent(content, this.#contentOf(entry)) && this.#stage.content.agree(incoming, entry);
    const isNamed = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
    const named = [...found, ...this.#planned.all(key)].find((entry) => isNamed(entry.name) && isEqual(entry));
    return named ?? (holder && found.find((entry) => isNamed(entry.name.replace(NUMBERED, "")) && isEqual(entry)));
  }

  /** The first of the entries that are the same as this one, since materials and mappings may repeat. */
  firstEqual(table: EntryTable, entry: ON_ModelComponent): ON_ModelComponent {
    if (!namesMayRepeat(table)) return entry;
    if (!this.#firstEquals.has(entry)) this.#firstEquals.set(entry, this.findEqual(table, entry) ?? entry);
    return this.#firstEquals.get(entry) as ON_ModelComponent;
  }

  /** Notes an entry that is planned for the target. */
  add(entry: ON_ModelComponent): void {
    this.#planned.add(keyOf(entry.name, this.#contentOf(entry)), entry);
  }

  readonly #contentOf = memo((entry: ON_ModelComponent): ON_ModelComponent => {
    const { source, target } = this.#stage;
    const material = entry as ON_Material;
    const models = target.materials.has(material) ? [target] : [source, target];
    let content: ON_ModelComponent = entry.type === "ON_Material" ? this.#looks.of(material, models) : entry.clone();
    if (entry.type === "ON_DimStyle" && target.archiveVersion < 60) {
      // Only what such a file can hold counts, or a style would differ from itself once saved.
      const { unit } = target.settings.modelUnits;
      const style = entry as ON_DimStyle;
      content = Object.assign(fromOldDimStyle(toOldDimStyle(style, unit), unit), { font: oldFontKey(style.font) });
    }
    content.name = "";
    return content;
  });
}
