import type { ON_ModelComponent } from "../../archive/model-component";
import { traitsOf } from "../../archive/traits";
import type { ON_UUID } from "../../bytes/uuid";
import { geometryClasses } from "../../geometry/geometry-classes";
import { type ComponentTableName, TABLE_KINDS, tablesHolding } from "../file/table-kinds";
import type { ONX_Model } from "../model";
import { objectById } from "../nesting/block-graph";
import type { ModelObject } from "../objects/model-object";
import type { ObjectTable } from "../objects/object-table";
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

/** The classes of geometry that refer to a table, or without one to any but the objects, so that no other is decoded. */
function referringGeometry(referenced?: ReferencedTable): string[] {
  // These two have no arrowheads, whatever their overrides say.
  const skipped = referenced === "instanceDefinitions" ? ["ON_Text", "ON_Centermark"] : [];
  const isWanted = (table: ReferencedTable): boolean => (referenced ? table === referenced : table !== "objects");
  const referring = geometryClasses
    .list()
    .filter(({ blank }) => tablesIn(traitsOf(blank?.()).references).some(isWanted));
  return referring.flatMap(({ types }) => types).filter((type) => !skipped.includes(type));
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

/** Everything that may refer to one table, or without one, to any. The pass keeps nothing in memory. */
export function* allHolders(model: ONX_Model, referenced?: ReferencedTable): Generator<ReferenceHolder> {
  yield { value: model.settings, editable: () => model.settings, describe: () => "the settings" };
  for (const name of tablesHolding("components")) {
    if (!TABLE_KINDS[name].refers) continue;
    const table = componentTable(model, name);
    for (const component of [...table])
      yield {
        value: component,
        editable: () => component,
        describe: () => `the ${table.describe(component)}`,
        component,
      };
  }
  const types = referringGeometry(referenced);
  for (const table of [model.objects, model.lights as unknown as ObjectTable]) {
    for (const object of table.peekAll()) {
      const describe = (): string => `the ${object.describe()}`;
      yield { value: object.peekAttributes(), editable: () => table.keep(object).attributes, describe, object };
      if (types.length > 0 && types.includes(object.storedType)) {
        yield { value: object.peekGeometry(), editable: () => table.keep(object).geometry, describe, object };
      }
    }
  }
}
