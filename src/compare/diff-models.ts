import { checkOptions, PROGRESS_RULES } from "../checks/options";
import { checkModel } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import type { ProgressOptions } from "../progress";
import type { Found, ModelDifference } from "./differences";
import { entryDifferences, pairEntries } from "./entries";
import { objectDifferences, pairObjects } from "./objects";
import { settingDifferences } from "./settings";
import { type Sides, sidesOf } from "./side";
import { storedDataDifferences } from "./stored-data";
import { withoutVersionChanges } from "./versions";

/** Compares the table entries, and all objects or those with some ids. All are paired first, as they refer to each other. */
function compareContents(sides: Sides, options: ProgressOptions, ids?: ReadonlySet<string>): Found[] {
  const entries = pairEntries(sides);
  const [objects, lights] = [pairObjects(sides, "objects"), pairObjects(sides, "lights")];
  const pairs = objects.pairs.filter((pair) => !ids || pair.some((object) => object && ids.has(object.id)));
  return [
    entries.flatMap((table) => entryDifferences(sides, table)),
    objectDifferences(sides, { ...objects, pairs }, options),
    objectDifferences(sides, lights, {}),
  ].flat();
}

/** Counts a block as changed if one of its objects is. */
function withChangedBlocks(differences: ModelDifference[], { instanceDefinitions }: ONX_Model): ModelDifference[] {
  const table = "instanceDefinitions";
  const known = new Map(differences.filter((one) => one.table === table).map((one) => [one.name, one]));
  const more: ModelDifference[] = [];
  for (const name of new Set(differences.flatMap(({ block }) => block ?? []))) {
    const block = instanceDefinitions.byName(name);
    if (!block) continue;
    const difference = known.get(block.name) ?? { kind: "changed", table, name: block.name, id: block.id, changes: [] };
    if (!known.has(block.name)) more.push(difference);
    known.set(block.name, difference);
    const isTold = difference.kind !== "changed" || difference.changes.some(({ kind }) => kind === "members");
    if (!isTold) difference.changes.push({ kind: "members", field: "members" });
  }
  const at = differences.findIndex((one) => one.table !== table);
  return [differences.slice(0, at), more, differences.slice(at)].flat();
}

/**
 * Lists what was added, removed and changed from one model to another, and how. What a mere save or a change of version
 * alters is left out, so the list is empty for equal models. Neither is changed.
 */
export function diffModels(before: ONX_Model, after: ONX_Model, options: ProgressOptions = {}): ModelDifference[] {
  checkModel(before, "before");
  checkModel(after, "after");
  checkOptions(options, PROGRESS_RULES);
  const sides = sidesOf(before, after);
  const found = withoutVersionChanges(compareContents(sides, options), [before, after], (models, ids) =>
    compareContents(sidesOf(...models), { signal: options.signal }, ids),
  );
  const contents = withChangedBlocks(
    found.map(({ difference }) => difference),
    after,
  );
  return [settingDifferences(sides), contents, storedDataDifferences(sides)].flat();
}
