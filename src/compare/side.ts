import type { ON_ModelComponent } from "../archive/model-component";
import { sameVersions } from "../archive/setup";
import type { ReferencedTableName } from "../archive/traits";
import type { ON_UUID } from "../bytes/uuid";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { findReferenced } from "../model/references/holders";
import { ON_Layer } from "../model/tables/layer";
import { Link, OPEN } from "./changes";
import { impliedStylesOf } from "./implied-styles";
import type { Pair } from "./pairing";

/** One of the two models, with what is known of how its entries stand for those of the other. */
export class Side {
  readonly model: ONX_Model;
  /** The key of each table entry, and of each object that has another id in the first model. */
  readonly keys = new Map<ON_ModelComponent | ON_UUID, string>();
  /**
   * What stands for a value that a file leaves unset. Another program, or another version, fills in such values as it
   * saves, so between two writers it agrees with any. Between files of one writer it is undefined.
   */
  readonly unset: typeof OPEN | undefined;
  readonly impliedStyles: readonly ON_ModelComponent[];
  /** True while each of its table entries has the same index and id in the other model. */
  isAligned = true;
  readonly #links = new Map<ON_ModelComponent, Link>();

  constructor(model: ONX_Model, hasOtherWriter: boolean) {
    this.model = model;
    this.unset = hasOtherWriter ? OPEN : undefined;
    this.impliedStyles = impliedStylesOf(model);
  }

  nameOf(entry: ON_ModelComponent): string {
    return entry instanceof ON_Layer ? this.model.layers.pathOf(entry) : entry.name;
  }

  /** What an index or an id refers to, in terms that hold in both models. */
  resolve(table: ReferencedTableName, target: number | ON_UUID): Link | number | ON_UUID {
    if (table === "objects") return new Link(this.keys.get(target as ON_UUID) ?? `${target}`, `${target}`);
    const entry = findReferenced(this.model, table, target) as Exclude<ReturnType<typeof findReferenced>, ModelObject>;
    // An index that leads nowhere means what none does.
    if (!entry) return typeof target === "number" && target >= 0 ? -1 : target;
    return this.linkTo(entry);
  }

  linkTo(entry: ON_ModelComponent): Link {
    const link = this.#links.get(entry) ?? new Link(this.keys.get(entry) ?? entry.id, this.nameOf(entry) || entry.id);
    this.#links.set(entry, link);
    return link;
  }
}

export type Sides = readonly [before: Side, after: Side];

export function sidesOf(before: ONX_Model, after: ONX_Model): Sides {
  // Each writer signs the start of the file, but for this library, which alters nothing in the version that it read.
  const hasOtherWriter = !sameVersions(before, after) || before.comment !== after.comment;
  return [new Side(before, hasOtherWriter), new Side(after, hasOtherWriter)];
}

/** Gives the entries of each pair one key, which no other has. */
export function shareKeys(sides: Sides, table: string, pairs: readonly Pair<ON_ModelComponent>[]): void {
  for (const [number, pair] of pairs.entries()) {
    for (const [i, entry] of pair.entries()) {
      if (!entry) continue;
      sides[i].keys.set(entry, `${table} ${number}`);
      sides[i].isAligned &&= entry.index === pair[1 - i]?.index && entry.id === pair[1 - i]?.id;
    }
  }
}
