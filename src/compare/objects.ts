import type { ON_UUID } from "../bytes/uuid";
import type { ModelObject } from "../model/objects/model-object";
import { type ProgressOptions, reportProgress } from "../progress";
import { fieldChange } from "./changes";
import { comparable } from "./comparable";
import type { Found } from "./differences";
import { nameOf, objectChanges } from "./object-changes";
import { kindOf, ownIds, type Pair, pairUp } from "./pairing";
import type { Side, Sides } from "./side";

type Table = "objects" | "lights";

/** The objects of one table, paired. */
export interface ObjectPairs {
  readonly table: Table;
  readonly pairs: readonly Pair<ModelObject>[];
  /** For each side, whether an id is an object's own. */
  readonly isOwn: readonly ((id: ON_UUID) => boolean)[];
}

const OBJECTS_PER_REPORT = 256;
/** Enough to tell most shapes apart. */
const MAX_SAMPLED_NUMBERS = 48;

/** A key that equal objects share, and few others. */
function sketchOf(object: ModelObject, side: Side): string {
  const numbers: number[] = [];
  const sample = (value: unknown): void => {
    if (typeof value === "number") numbers.push(Math.fround(Math.round(value * 1e6)));
    else if (typeof value === "object" && value !== null) {
      const items = ArrayBuffer.isView(value) ? (value as Uint8Array) : Object.values(value);
      for (let i = 0; i < items.length && numbers.length < MAX_SAMPLED_NUMBERS; i++) sample(items[i]);
    }
  };
  const form = comparable(object.peekGeometry(), side) as Record<string, unknown>;
  // A brep's first fields are its trims, which do not say where it is.
  sample([form.vertices, form]);
  return `${form.type} ${object.peekAttributes().name} ${numbers}`;
}

/** Pairs objects by id, and those that are left by their contents. */
export function pairObjects(sides: Sides, table: Table): ObjectPairs {
  const [before, after] = sides.map(({ model }) => [...model[table].peekAll()] as ModelObject[]);
  const isOwn = [ownIds(before), ownIds(after)];
  const sketch = (object: ModelObject, i: 0 | 1): string => sketchOf(object, sides[i]);
  const agree = (a: ModelObject, b: ModelObject): boolean => objectChanges(a, b, sides).length === 0;
  const pairs = pairUp(before, after, [
    { keyOf: ({ id }, i) => (isOwn[i](id) ? id : undefined) },
    { keyOf: sketch, agree },
    { keyOf: ({ id }) => id },
    // Objects without an id of their own are known only by their order.
    { keyOf: ({ id, storedType }, i) => (isOwn[i](id) ? undefined : storedType) },
  ]);
  for (const [a, b] of pairs) if (a && b && a.id !== b.id) sides[1].keys.set(b.id, a.id);
  return { table, pairs, isOwn };
}

function blocksByMember({ model }: Side): Map<ON_UUID, string> {
  const names = new Map<ON_UUID, string>();
  for (const { name, memberIds = [] } of model.instanceDefinitions) for (const id of memberIds) names.set(id, name);
  return names;
}

export function objectDifferences(
  sides: Sides,
  { table, pairs, isOwn }: ObjectPairs,
  options: ProgressOptions,
): Found[] {
  const blocks = sides.map(blocksByMember);
  return pairs.flatMap(([a, b], done): Found[] => {
    if (done % OBJECTS_PER_REPORT === 0) reportProgress(options, done, pairs.length);
    const changes = a && b ? objectChanges(a, b, sides) : [];
    if (a && b && a.id !== b.id && isOwn[0](a.id) && isOwn[1](b.id)) changes.push(fieldChange("id", a.id, b.id));
    if (a && b && changes.length === 0) return [];
    const object = (b ?? a) as ModelObject;
    const { id, storedType: type } = object;
    const [kind, name] = [kindOf([a, b]), nameOf(object, table === "lights")];
    const difference = { kind, table, name, id, type, block: blocks[b ? 1 : 0].get(id), changes };
    return [{ difference, ids: [a?.id, b?.id], describe: (side) => (side ? b : a)?.describe() ?? "" }];
  });
}
