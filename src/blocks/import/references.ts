import type { ON_ModelComponent } from "../../archive/model-component";
import { NIL_UUID } from "../../bytes/uuid";
import { checkString } from "../../checks/values";
import { isAnnotation } from "../../geometry/annotations/annotation";
import { ENTRY_TABLES, type EntryTable } from "../../model/file/table-kinds";
import { findReferenced } from "../../model/references/holders";
import { visitReferences } from "../../model/references/references";
import { asNewCopy } from "../../model/rules/copies";
import { settleNew } from "../../model/rules/settle";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import type { ON_Layer } from "../../model/tables/layer";
import type { ON_Material } from "../../model/tables/material";
import { scaleLengths } from "../../transforms/units/scale-styles";
import { EntryIndex } from "./entry-index";
import { LayerMatcher } from "./layers";
import { namesMayRepeat, noReference, type Reference, type Stage, type StagedEntry, UNNAMED } from "./stage";

/** How deep materials' channels, and styles' arrowheads, may lead to more of their kind. Real files stay below 3. */
const MAX_CHAIN = 32;

export function isEntryTable(table: string): table is EntryTable {
  return ENTRY_TABLES.includes(table as EntryTable);
}

/** Turns references into the source's tables into references to the target's, planning the entries that it lacks. */
export class ReferenceMapper {
  readonly index: EntryIndex;
  readonly #stage: Stage;
  readonly #layers: LayerMatcher;
  readonly #stageBlock: (definition: ON_InstanceDefinition) => StagedEntry | undefined;
  readonly #open = new Set<ON_ModelComponent>();

  /** @param stageBlock Plans a block that is an arrowhead. Those that instances place are planned beforehand. */
  constructor(stage: Stage, stageBlock: (definition: ON_InstanceDefinition) => StagedEntry | undefined) {
    this.#stage = stage;
    this.#stageBlock = stageBlock;
    this.index = new EntryIndex(stage);
    this.#layers = new LayerMatcher(stage, (layer) => this.adapt(layer));
  }

  /** Gives a copy of attributes, geometry or a table entry the target's references, in place. */
  adapt(value: { readonly type: string }): void {
    // A file may give a style of its own the id of a built-in one, and `visitReferences` passes those over.
    const styleId = isAnnotation(value) ? value.dimStyleId : NIL_UUID;
    const style = styleId === NIL_UUID ? undefined : this.#stage.source.dimStyles.byId(styleId);
    visitReferences(value, (table, reference, _field, weak) =>
      isEntryTable(table) ? this.#map(table, reference, weak) : undefined,
    );
    this.#stage.content.adapt(value);
    if (style) Object.assign(value, { dimStyleId: this.entryFor("dimStyles", style)?.target.id ?? styleId });
  }

  #map(table: EntryTable, reference: Reference, weak: boolean): Reference {
    const source = findReferenced(this.#stage.source, table, reference) as ON_ModelComponent | undefined;
    // Rhino keeps some materials and mappings outside the tables, under ids that hold everywhere.
    if (!source && typeof reference === "string" && table !== "instanceDefinitions") return reference;
    const needsLayer = table === "layers" && !weak;
    const entry = source ? this.entryFor(table, source) : needsLayer ? this.#layers.fallback() : undefined;
    return entry?.target[typeof reference === "number" ? "index" : "id"] ?? noReference(reference);
  }

  /** The planned entry that stands for one of the source's. */
  entryFor(table: EntryTable, source: ON_ModelComponent): StagedEntry | undefined {
    const known = this.#stage.entryFor(source);
    if (known) return known;
    if (table === "layers") return this.#layers.match(source as ON_Layer);
    let entry: StagedEntry | undefined;
    if (!this.#open.has(source) && this.#open.size < MAX_CHAIN) {
      this.#open.add(source);
      entry =
        table === "instanceDefinitions"
          ? this.#stageBlock(source as ON_InstanceDefinition)
          : this.#match(table, source);
      this.#open.delete(source);
    }
    if (!entry) this.#stage.warn("circular-reference", `A reference from "${source.name}" back to itself was dropped.`);
    return entry;
  }

  #match(table: EntryTable, source: ON_ModelComponent): StagedEntry {
    const stage = this.#stage;
    stage.content.prepare(source);
    const copy = asNewCopy(source.clone());
    // A group is its objects, so one of the same name in the target is another group.
    if (table === "groups") return stage.add(table, source, copy);
    if (!namesMayRepeat(table)) copy.name ||= UNNAMED;
    scaleLengths(copy, stage.units.factor);
    this.adapt(copy);
    if (table === "materials") stage.options.onMaterial?.(copy as ON_Material);
    checkString(copy.name, "After onMaterial, the name");
    settleNew(copy);
    const equal = this.index.findEqual(table, copy);
    if (equal) return stage.record({ table, source, target: equal, action: "reused" });
    this.index.add(copy);
    return stage.add(table, source, copy);
  }
}
