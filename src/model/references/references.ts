import { type AnyMarks, type Reference, type ReferencedTableName, traitsOf } from "../../archive/traits";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { builtInDimStyle } from "../../geometry/annotations/built-in-styles";
import type { ComponentTableName } from "../file/table-kinds";
import type { ON_3dmSettings } from "../settings/settings";

/** The tables of a model that records refer to. `objects` stands for the lights too. */
export type ReferencedTable = ComponentTableName | "objects";

/**
 * Hears of one reference, by index or by id, and may return a replacement of the same kind. -1 or the nil id clears
 * it, and takes it out of a list.
 *
 * @param field The name of the field that holds it, for messages.
 * @param weak True if nothing that is drawn depends on it, as for the material index of an object that follows its
 * layer. Real files leave such references dangling. They need remapping, but do not keep their target in use.
 */
export type ReferenceVisitor = (
  table: ReferencedTable,
  target: number | ON_UUID,
  field: string,
  weak: boolean,
  // biome-ignore lint/suspicious/noConfusingVoidType: a visitor that only looks returns nothing
) => number | ON_UUID | undefined | void;

/** An index or an id. */
export type Target = number | ON_UUID;
type Holder = Record<string, unknown>;

/** Options of {@link visitReferences}. */
export interface VisitOptions {
  /** The fields to visit, in the place of those that the classes name. */
  marks?: AnyMarks<Reference>;
  /** Hears of each new value of a field, which is then left as it is. */
  set?(holder: Holder, field: string, value: unknown): void;
}

/** The mapping by surface parameters, which Rhino knows without a table entry. */
const SURFACE_MAPPING_ID: ON_UUID = "b988a6c2-61a6-45a7-aaee-9aed7ef4e316";

/** Negative indices name Rhino's built-in entries. */
function isReference(target: Target | undefined): target is Target {
  return typeof target === "number" ? target >= 0 : !!target && target !== NIL_UUID && target !== SURFACE_MAPPING_ID;
}

/** Visits a field that holds one reference or a list of them, and sets it only if it changes. */
function visitField(
  holder: Holder,
  field: string,
  reference: Reference,
  visit: ReferenceVisitor,
  { set = Reflect.set }: VisitOptions,
): void {
  const weak = reference.endsWith("?");
  const table = (weak ? reference.slice(0, -1) : reference) as ReferencedTableName;
  const replace = (target: Target): Target =>
    isReference(target) && !(table === "dimStyles" && builtInDimStyle(`${target}`))
      ? (visit(table, target, field, weak) ?? target)
      : target;
  const before = holder[field] as Target | Target[];
  if (Array.isArray(before)) {
    const after = before.map(replace);
    if (after.some((target, i) => target !== before[i])) set(holder, field, [...new Set(after.filter(isReference))]);
  } else {
    const after = replace(before);
    // In a section style, -1 would mean a solid fill.
    if (!Object.is(after, before))
      set(holder, field, after === -1 && holder.type === "ON_SectionStyle" ? undefined : after);
  }
}

function visitMarked(value: unknown, marks: AnyMarks<Reference>, visit: ReferenceVisitor, options: VisitOptions): void {
  if (Array.isArray(value)) for (const item of value) visitMarked(item, marks, visit, options);
  else if (value) {
    const references: AnyMarks<Reference> = options.marks ? marks : (traitsOf(value).references ?? marks);
    for (const field in references) {
      const mark = references[field];
      if (typeof mark === "string") visitField(value as Holder, field, mark, visit, options);
      else visitMarked((value as Holder)[field], mark, visit, options);
    }
  }
}

/** The tables that the `references` of a class name. */
export function tablesIn(marks: AnyMarks<Reference> = {}): ReferencedTable[] {
  return Object.values(marks).flatMap((mark) =>
    typeof mark === "string" ? (mark.replace("?", "") as ReferencedTable) : tablesIn(mark),
  );
}

/**
 * Visits everything in a model's tables that attributes, a table entry, geometry or the settings refer to. Nil ids
 * and Rhino's built-in entries are passed over. Nothing changes unless `visit` returns a replacement.
 */
export function visitReferences(
  value: { readonly type: string } | ON_3dmSettings,
  visit: ReferenceVisitor,
  options: VisitOptions = {},
): void {
  visitMarked(value, options.marks ?? {}, visit, options);
}
