import type { ON_ModelComponent } from "../../archive/model-component";
import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import { oldFontKey } from "../../geometry/annotations/font";
import { fromOldDimStyle, toOldDimStyle } from "../../geometry/annotations/old/convert-dim-style";
import type { EntryTable } from "../../model/file/table-kinds";
import { componentTable } from "../../model/references/holders";
import { AlikeIndex } from "../../model/tables/alike-index";
import type { ComponentTable } from "../../model/tables/component-table";
import { keptIndex } from "../../model/tables/kept-index";
import type { ON_Material } from "../../model/tables/material";
import type { ON_TextureMapping } from "../../model/tables/texture-mapping";
import { memo } from "../../scene/memo";
import { nameKey } from "../../text/names";
import { fingerprintOf } from "./fingerprint";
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

/** A table's entries under the keys that they had when they were first seen, by their name and by its stem. */
const entriesByKey = /* @__PURE__ */ keptIndex<ON_ModelComponent, AlikeIndex<ON_ModelComponent>>(
  () => new AlikeIndex(),
);

/** Finds the entry of the target, or one planned for it, that has a name and content. */
export class EntryIndex {
  readonly #stage: Stage;
  readonly #looks = new MaterialLooks();
  readonly #firstEquals = new Map<ON_ModelComponent, ON_ModelComponent>();
  readonly #planned = new AlikeIndex<ON_ModelComponent>();
  readonly #indexOf = memo((entries: ComponentTable<ON_ModelComponent>) =>
    entriesByKey(entries, (index, entry) => {
      const content = this.#contentOf(entry);
      for (const name of [entry.name, entry.name.replace(NUMBERED, "")]) index.add(keyOf(name, content), entry);
    }),
  );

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
    const printOf = (entry: ON_ModelComponent): string =>
      fingerprintOf(this.#contentOf(entry)) + this.#stage.content.printOf(entry);
    const alikeIn = (index: AlikeIndex<ON_ModelComponent>): ON_ModelComponent[] =>
      index.candidates(key, () => printOf(incoming), printOf);
    const found = [...alikeIn(this.#indexOf(entries)), ...(holder ? [holder] : [])];
    const isEqual = (entry: ON_ModelComponent): boolean =>
      sameContent(content, this.#contentOf(entry)) && this.#stage.content.agree(incoming, entry);
    const isNamed = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
    const named = [...found, ...alikeIn(this.#planned)].find((entry) => isNamed(entry.name) && isEqual(entry));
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
