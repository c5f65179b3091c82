import type { ON_UUID } from "../bytes/uuid";
import { changesBetween } from "./changes";
import type { DiffTable, ModelDifference } from "./differences";
import { kindOf, pairUp } from "./pairing";
import type { Side, Sides } from "./side";

/** Something that nothing refers to by index, such as a setting, a view or a file. */
export interface Item {
  readonly name: string;
  readonly id?: ON_UUID;
  /** What else it is known by, if not its id. */
  readonly key?: string;
  /** What is compared. A function, as it may be large. */
  form(): unknown;
}

/** Pairs the items of two models by id or else by name, and compares them. */
export function itemDifferences(sides: Sides, table: DiffTable, itemsOf: (side: Side) => Item[]): ModelDifference[] {
  const [before, after] = sides.map(itemsOf);
  const pairs = pairUp(before, after, [
    { keyOf: ({ id, name }) => `${id} ${name}` },
    { keyOf: ({ id, key }) => id ?? key },
    { keyOf: ({ name }) => name },
  ]);
  return pairs.flatMap(([a, b]): ModelDifference[] => {
    const changes = a && b ? changesBetween(a.form(), b.form()) : [];
    const { name, id } = (b ?? a) as Item;
    return a && b && changes.length === 0 ? [] : [{ kind: kindOf([a, b]), table, name, id, changes }];
  });
}
