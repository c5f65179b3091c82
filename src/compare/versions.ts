import { isOpenNurbsError } from "../errors";
import { read3dm } from "../model/file/read";
import { write3dm } from "../model/file/write";
import type { ONX_Model } from "../model/model";
import type { Found, ModelDifference } from "./differences";

/** What an older version stores in other terms, or without details that nothing shows. */
const RESTATED_TABLES = ["dimStyles", "materials", "instanceDefinitions"];
const RESTATED_CLASSES = /^ON_(Text$|Leader|Dim|Hatch|SubD)/;

function mayBeRestated({ kind, table, type = "", changes }: ModelDifference): boolean {
  // Rhino 4 keeps an annotation's overrides in a style like any other.
  if (kind !== "changed") return table === "dimStyles";
  // And an extrusion as a brep.
  const hasOtherClass = changes.some(({ field, before, after }) => field === "geometry" && before !== after);
  return hasOtherClass || RESTATED_TABLES.includes(table) || RESTATED_CLASSES.test(type);
}

/** The model as a file of another version gives it back, and the subjects that lose something there. */
function converted(model: ONX_Model, version: number): { model: ONX_Model; losers: Set<string> } | undefined {
  const losers = new Set<string>();
  try {
    const bytes = write3dm(model, {
      version,
      allowLoss: true,
      compressionLevel: 0,
      onLoss: ({ subject }) => losers.add(subject),
    });
    return { model: read3dm(bytes, { borrow: true }), losers };
  } catch (error) {
    // Then nothing is excused.
    if (!isOpenNurbsError(error)) throw error;
    return undefined;
  }
}

type Models = readonly [ONX_Model, ONX_Model];
/** Compares the entries, and the objects with these ids, of two models. */
type Compare = (models: Models, ids: ReadonlySet<string>) => Found[];

/** Takes out the differences that go if the model on one side is saved for the version of the other, and loses nothing. */
function afterSaving(side: number, found: readonly Found[], models: Models, compare: Compare): readonly Found[] {
  const other = 1 - side;
  const doubtful = new Set(found.filter((one) => one.ids[other] && mayBeRestated(one.difference)));
  const saved = doubtful.size > 0 && converted(models[side], Math.max(4, models[other].archiveVersion));
  if (!saved) return found;
  const keyOf = ({ difference, ids }: Found): string => `${difference.table} ${ids[other]}`;
  const ids = new Set(Array.from(doubtful, (one) => one.ids[other] as string));
  const again = compare(side === 0 ? [saved.model, models[1]] : [models[0], saved.model], ids);
  const remaining = new Map(again.map((one) => [keyOf(one), one.difference.changes]));
  return found.flatMap((one) => {
    if (!doubtful.has(one) || saved.losers.has(one.describe(side))) return one;
    const fields = remaining.get(keyOf(one))?.map(({ field }) => field);
    if (!fields) return [];
    const changes = one.difference.changes.filter(({ field }) => fields.includes(field));
    // The other version may show an edit in another field.
    return changes.length > 0 ? { ...one, difference: { ...one.difference, changes } } : one;
  });
}

/** Takes out what a change of version alone brings about. The writer knows what each version keeps, so it is asked. */
export function withoutVersionChanges(found: readonly Found[], models: Models, compare: Compare): readonly Found[] {
  const [first, second] = models.map(({ archiveVersion }) => archiveVersion);
  if (first === second) return found;
  const newer = first > second ? 0 : 1;
  const rest = afterSaving(newer, found, models, compare);
  // Reading gives all that a file says in the terms of Rhino 6, so only a step up to 4 or 5 can restate it.
  return Math.max(first, second) < 60 ? afterSaving(1 - newer, rest, models, compare) : rest;
}
