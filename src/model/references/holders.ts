import type { ON_ModelComponent } from "../../archive/model-component";
import { type Reference, traitsOf } from "../../archive/traits";
import type { ON_UUID } from "../../bytes/uuid";
import { geometryClasses } from "../../geometry/geometry-classes";
import { type ComponentTableName, TABLE_KINDS, tablesHolding } from "../file/table-kinds";
import type { ONX_Model } from "../model";
import { objectById } from "../nesting/block-graph";
import type { ModelObject } from "../objects/model-object";
import type { ObjectTable } from "../objects/object-table";
import type { CurrentTable } from "../settings/settings-attributes";
import type { ComponentTable } from "../tables/component-table";
import { type ReferencedTable, tablesIn, type visitReferences } from "./references";

type Referrer = Parameters<typeof visitReferences>[0];

/** Something in a model that may refer to its tables. */
export interface ReferenceHolder {
  /** For reading only. */
  readonly value: Referrer;
  /** The same, such that edits are saved. */
  editable(): Referrer;
  describe(): string;
  readonly component?: ON_ModelComponent;
  readonly object?: ModelObject;
}

const referringTypes = /* @__PURE__ */ new Map<ReferencedTable | undefined, string[]>();

/** The classes of geometry that refer to a table, or without one to any but the objects, so that no other is decoded. */
export function referringGeometry(referenced?: ReferencedTable): string[] {
  const isWanted = (table: ReferencedTable): boolean => (referenced ? table === referenced : table !== "objects");
  const types =
    referringTypes.get(referenced) ??
    geometryClasses
      .list()
      .flatMap(({ blank, types }) => (tablesIn(traitsOf(blank?.()).references).some(isWanted) ? types : []));
  referringTypes.set(referenced, types);
  return types;
}

/** These two draw no arrowheads, so a block that their overrides name as one is not in use. */
export function hasNoArrowheads(value: Referrer): boolean {
  return "type" in value && (value.type === "ON_Text" || value.type === "ON_Centermark");
}

export function componentTable(model: ONX_Model, name: ComponentTableName): ComponentTable<ON_ModelComponent> {
  return model[name] as unknown as ComponentTable<ON_ModelComponent>;
}

/** What a reference, by index or by id, points at. */
export function findReferenced(
  model: ONX_Model,
  table: ReferencedTable,
  target: number | ON_UUID,
): ON_ModelComponent | ModelObject | undefined {
  if (table === "objects") return objectById(model, target as ON_UUID);
  return typeof target === "number" ? model[table].byIndex(target) : model[table].byId(target);
}

function geometryHolder(table: ObjectTable, object: ModelObject): ReferenceHolder {
  const describe = (): string => `the ${object.describe()}`;
  return { value: object.peekGeometry(), editable: () => table.keep(object).geometry, describe, object };
}

/** The geometry that may refer to an object. Dimensions refer only to details. It takes no pass over the others. */
export function objectReferrers({ objects }: ONX_Model, toDetail: boolean): ReferenceHolder[] {
  const types = referringGeometry("objects").filter(
    (type) => toDetail || !referringGeometry("dimStyles").includes(type),
  );
  return objects.peekOfTypes(types).map((object) => geometryHolder(objects, object));
}

const CURRENT_IDS = {
  references: {
    ids: {
      layers: "layers?",
      materials: "materials?",
      linetypes: "linetypes?",
      textStyles: "textStyles?",
      dimStyles: "dimStyles?",
      hatchPatterns: "hatchPatterns?",
    } satisfies Record<CurrentTable, Reference>,
  },
};

/** The tables that attributes never refer to. */
const NOT_IN_ATTRIBUTES: readonly unknown[] = ["instanceDefinitions", "dimStyles", "textStyles", "bitmaps"];

export function* settingsHolders(model: ONX_Model): Generator<ReferenceHolder> {
  // The settings find their current indices by these ids, so these change first.
  const current = { type: "current", ids: model.settings.currentIds(), traits: () => CURRENT_IDS };
  yield { value: current, editable: () => current, describe: () => "the settings" };
  yield { value: model.settings, editable: () => model.settings, describe: () => "the settings" };
}

export function componentHolder(
  table: ComponentTable<ON_ModelComponent>,
  component: ON_ModelComponent,
): ReferenceHolder {
  return { value: component, editable: () => component, describe: () => `the ${table.describe(component)}`, component };
}

/**
 * Everything that may refer to one table, or without one, to any. The pass keeps nothing in memory.
 * @param referenced The table, or the classes of geometry to take beside all attributes, components and settings.
 */
export function* allHolders(model: ONX_Model, referenced?: ReferencedTable | string[]): Generator<ReferenceHolder> {
  yield* settingsHolders(model);
  for (const name of tablesHolding("components")) {
    const table = componentTable(model, name);
    if (TABLE_KINDS[name].refers) for (const component of [...table]) yield componentHolder(table, component);
  }
  const types = Array.isArray(referenced) ? referenced : referringGeometry(referenced);
  for (const table of [model.objects, model.lights as unknown as ObjectTable]) {
    if (NOT_IN_ATTRIBUTES.includes(referenced)) {
      for (const object of table.peekOfTypes(types)) yield geometryHolder(table, object);
      continue;
    }
    for (const object of table.peekAll()) {
      const describe = (): string => `the ${object.describe()}`;
      yield { value: object.peekAttributes(), editable: () => table.keep(object).attributes, describe, object };
      if (types.length > 0 && types.includes(object.storedType)) yield geometryHolder(table, object);
    }
  }
}
