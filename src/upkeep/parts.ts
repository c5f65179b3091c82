import { Payload } from "../archive/payload";
import { Stored } from "../archive/stored";
import type { ON_3dmView } from "../geometry/views/view";
import { tablesHolding } from "../model/file/table-kinds";
import type { ONX_Model } from "../model/model";
import type { ObjectTable } from "../model/objects/object-table";
import { membersOf } from "../print-as";
import { type ProgressOptions, reportProgress } from "../progress";

/** The settings, a table entry, or an object's attributes or geometry. */
export interface Part {
  /** For reading only. */
  readonly value: object;
  /** The same, such that edits are saved. */
  editable(): object;
}

/** Every part of a model. The pass keeps no object in memory. */
export function* partsOf(model: ONX_Model, options: ProgressOptions): Generator<Part> {
  const held = [membersOf(model.settings), ...tablesHolding("components").flatMap((name) => [...model[name]])];
  for (const value of held) yield { value, editable: () => value };
  const total = model.objects.size + model.lights.size;
  let done = 0;
  for (const table of [model.objects, model.lights as unknown as ObjectTable]) {
    for (const object of table.peekAll()) {
      reportProgress(options, done++, total);
      yield { value: object.peekAttributes(), editable: () => table.keep(object).attributes };
      yield { value: object.peekGeometry(), editable: () => table.keep(object).geometry };
    }
  }
}

/** A value and all the records in it, at any depth, but for stored meshes. */
export function recordsIn(value: unknown, found: object[] = []): object[] {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return found;
  if (value instanceof Stored || value instanceof Payload) return found;
  if (!Array.isArray(value)) found.push(value);
  for (const field of Array.isArray(value) ? value : Object.values(value)) recordsIn(field, found);
  return found;
}

/** The views of a model's details, such that edits are saved. */
export function detailViews({ objects }: ONX_Model): ON_3dmView[] {
  const details = objects.peekOfTypes(["ON_DetailView"]).map((object) => objects.keep(object).geometry);
  return details.flatMap((detail) => (detail.type === "ON_DetailView" ? detail.view : []));
}
