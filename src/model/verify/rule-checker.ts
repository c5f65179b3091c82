import type { ON_ModelComponent } from "../../archive/model-component";
import { ATTACHMENTS, type ON_Object } from "../../archive/object";
import type { ON_UUID } from "../../bytes/uuid";
import type { Warning } from "../../errors";
import { ON_DimStyle } from "../../geometry/annotations/dim-style";
import type { ON_Geometry } from "../../geometry/geometry";
import { cleanPath } from "../../text/clean-path";
import { foldKey } from "../../text/fold-case";
import { nameKey } from "../../text/names";
import type { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import { hasNoParent } from "../drafting/source-context";
import { type ComponentTableName, TABLE_KINDS, type TableKind } from "../file/table-kinds";
import { breachesOf, describeBreach } from "../rules/reading-rules";
import { ON_EmbeddedBitmap } from "../tables/bitmap";
import { ON_Layer } from "../tables/layer";

/** A warning's code, and what it says of its record. */
export type Finding = readonly [code: Warning["code"], fault: string];

/** What openNURBS would read otherwise than one value holds it. */
export function* changedValues(object: ON_Object): Iterable<Finding> {
  const keys = new Set<string>();
  for (const key of object[ATTACHMENTS]?.value.userStrings.keys() ?? []) {
    if (keys.has(foldKey(key)))
      yield [
        "duplicate-key",
        `has the user text ${JSON.stringify(key)} in two letter cases, and Rhino finds the first`,
      ];
    keys.add(foldKey(key));
  }
  for (const breach of breachesOf(object)) {
    const { field, value, fault } = breach;
    const outcome = fault ? `does not keep: ${fault}` : `reads as ${JSON.stringify(value)}`;
    yield [
      field === "name" ? "invalid-name" : "changed-value",
      `has the ${describeBreach(breach)}, which Rhino ${outcome}`,
    ];
  }
}

/** Finds what openNURBS changes as it reads a file. It must be shown all components, in order, before any object. */
export class RuleChecker {
  readonly #tablesById = new Map<ON_UUID, ComponentTableName>();
  readonly #names = new Set<string>();
  readonly #earlyLayers: ON_Layer[] = [];

  *component(table: ComponentTableName, component: ON_ModelComponent): Iterable<Finding> {
    const { id } = component;
    yield* changedValues(component);
    yield* this.#sharedId(id, table);
    yield* this.#uniqueName(table, component);
    this.#tablesById.set(id, table);
    if (component instanceof ON_Layer && !this.#tablesById.has(component.parentId)) this.#earlyLayers.push(component);
  }

  *object(id: ON_UUID, attributes: ON_3dmObjectAttributes | undefined, geometry: ON_Geometry): Iterable<Finding> {
    yield* this.#sharedId(id);
    yield* changedValues(geometry);
    if (!attributes) return;
    yield* changedValues(attributes);
    if (geometry.type === "ON_Light" && attributes.name && attributes.name !== geometry.name)
      yield [
        "changed-value",
        `is a light, so Rhino reads its name as the light's own, ${JSON.stringify(geometry.name)}`,
      ];
  }

  /** The ids of the layers that come before their parents. */
  earlyLayers(): ON_UUID[] {
    return this.#earlyLayers.filter(({ parentId }) => this.#tablesById.get(parentId) === "layers").map(({ id }) => id);
  }

  *#sharedId(id: ON_UUID, own?: ComponentTableName): Iterable<Finding> {
    const other = this.#tablesById.get(id);
    if (other && other !== own) yield ["duplicate-id", `has the id ${id}, as a ${TABLE_KINDS[other].noun} does`];
  }

  *#uniqueName(table: ComponentTableName, component: ON_ModelComponent): Iterable<Finding> {
    const { defaultName, keepsCase }: TableKind = TABLE_KINDS[table];
    const isImage = component instanceof ON_EmbeddedBitmap;
    // The hidden styles in which Rhino 5 keeps overrides join no table.
    if (!(defaultName || isImage) || (component instanceof ON_DimStyle && !hasNoParent(component))) return;
    const name = isImage ? cleanPath(component.filePath) : nameKey(component.name, keepsCase);
    const key = `${table} ${component instanceof ON_Layer ? component.parentId : ""} ${name}`;
    const [what, outcome] = isImage ? ["path", "leaves it out"] : ["name", "renames it"];
    if (name === "") yield ["invalid-name", `has no ${what}, so Rhino ${outcome}`];
    else if (this.#names.has(key)) yield ["duplicate-name", `has the ${what} of an earlier one, so Rhino ${outcome}`];
    this.#names.add(key);
  }
}
