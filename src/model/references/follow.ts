// Each edit that references must follow is planned first. Planning reads all that it needs, and so meets any damaged
// record while the model is still as it was. Carrying a plan out only sets fields.
import type { ON_ModelComponent } from "../../archive/model-component";
import type { AnyMarks, Reference } from "../../archive/traits";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import { separate } from "../../owner";
import type { ComponentTableName } from "../file/table-kinds";
import type { ONX_Model } from "../model";
import { nestedFirst, nestingOf } from "../nesting/block-graph";
import type { ModelObject } from "../objects/model-object";
import type { ON_InstanceDefinition } from "../tables/instance-definition";
import {
  allHolders,
  componentHolder,
  componentTable,
  findReferenced,
  hasNoArrowheads,
  objectReferrers,
  type ReferenceHolder,
  settingsHolders,
} from "./holders";
import { ownMembers, planMemberId } from "./members";
import { type ReferencedTable, type ReferenceVisitor, type Target, visitReferences } from "./references";

/** Carries out a plan. It cannot fail. */
export type Commit = () => void;

/** Plans to give the references into a table what `replace` returns for them. `marks` stand for those of the classes. */
function planChanges(
  holders: Iterable<ReferenceHolder>,
  name: ReferencedTable,
  replace: (target: Target, holder: ReferenceHolder, field: string, weak: boolean) => Target | undefined,
  marks?: AnyMarks<Reference>,
): Commit {
  const visit = (holder: ReferenceHolder, value: ReferenceHolder["value"]): Commit[] => {
    const edits: Commit[] = [];
    const visitor: ReferenceVisitor = (table, target, field, weak) =>
      table === name ? replace(target, holder, field, weak) : undefined;
    visitReferences(value, visitor, { marks, set: (record, field, to) => edits.push(() => (record[field] = to)) });
    return edits;
  };
  const changing: ReferenceHolder[] = [];
  for (const holder of holders) if (visit(holder, holder.value).length > 0) changing.push(holder);
  const edits = changing.flatMap((holder) => {
    const value = holder.editable();
    separate(value);
    return visit(holder, value);
  });
  return () => {
    for (const edit of edits) edit();
  };
}

const inTurn =
  (commits: readonly Commit[]): Commit =>
  () => {
    for (const commit of commits) commit();
  };

/** The tables whose entries are known by id only to the settings, and to the layers under a layer. */
const KNOWN_BY_INDEX: readonly ComponentTableName[] = ["layers", "linetypes", "groups", "hatchPatterns", "textStyles"];

/** Plans for the references to a component to follow its new id. */
export function planComponentId(model: ONX_Model, name: ComponentTableName, from: ON_UUID, to: ON_UUID): Commit {
  // A loop over a table's entries would be quadratic if each took a pass over the model.
  const children = name === "layers" ? model.layers.childrenOf(model.layers.byId(from)) : [];
  const holders = KNOWN_BY_INDEX.includes(name)
    ? [...settingsHolders(model), ...children.map((child) => componentHolder(componentTable(model, name), child))]
    : allHolders(model, name);
  return planChanges(holders, name, (target) => (target === from ? to : undefined));
}

/** What a table is about to do. */
export interface Removal<T> {
  readonly removed: readonly T[];
  readonly replacement: T | undefined;
  /** The index that one which stays will have. */
  indexAfter(index: number): number;
}

/**
 * Plans for references to move to the replacement and to the new indices. Without a replacement, it refuses the removal
 * of components that are in use, and clears what little else points at them.
 */
export function planRemoval(
  model: ONX_Model,
  name: ComponentTableName,
  { removed, replacement, indexAfter }: Removal<ON_ModelComponent>,
): Commit {
  const table = componentTable(model, name);
  const targets = new Set<Target>(removed.flatMap(({ id, index }) => [id, index]));
  const isBlocks = name === "instanceDefinitions";
  const members = isBlocks ? ownMembers(model, removed as ON_InstanceDefinition[]) : [];
  // Removing the members reads their attributes, which may be damaged.
  for (const member of members) member.peekAttributes();
  const leaving = new Set<unknown>([...removed, ...members.map(({ id }) => id)]);
  const inside = isBlocks && replacement ? nestedFirst([replacement as ON_InstanceDefinition], nestingOf(model)) : [];
  if (inside.some((block) => leaving.has(block))) {
    throw new OpenNurbsError("cycle", `The block "${replacement?.name}" cannot replace a block that it contains.`);
  }
  const follow = planChanges(allHolders(model, name), name, (target, holder, field, weak) => {
    const isIndex = typeof target === "number";
    const isLeaving = (): boolean => leaving.has(holder.component ?? (members.length > 0 && holder.object?.id));
    if (!targets.has(target)) return isIndex && !isLeaving() ? indexAfter(target) : undefined;
    if (isLeaving()) return undefined;
    if (!(replacement || weak || (isBlocks && hasNoArrowheads(holder.value)))) {
      const used = table.describe(findReferenced(model, name, target) as ON_ModelComponent);
      throw new OpenNurbsError(
        "in-use",
        `The ${used} is still used by ${holder.describe()}. Remove that first, or pass a replacement.`,
      );
    }
    // A model always has a current layer.
    const needsHeir = field === "currentLayerIndex" || field === "layers";
    const heir = replacement ?? (needsHeir ? [...table].find((layer) => !leaving.has(layer)) : undefined);
    if (heir && heir !== holder.component) return isIndex ? indexAfter(heir.index) : heir.id;
    return isIndex ? (needsHeir ? 0 : -1) : NIL_UUID;
  });
  return () => {
    follow();
    for (const objects of [model.objects, model.lights])
      objects.remove(members.filter((member) => objects.has(member)));
  };
}

const ALIAS = "objects?";
const PLANES_OF_VIEW = { clippingPlanes: { planeId: ALIAS } } as const;

/** Rhino gives a clipping plane, and the viewport of a detail, the id of its object. These fields hold such ids. */
const ALIASES: Partial<Record<string, AnyMarks<Reference>>> = {
  ON_ClippingPlaneSurface: {
    clipping: { planeId: ALIAS },
    view: PLANES_OF_VIEW,
    views: PLANES_OF_VIEW,
    namedViews: PLANES_OF_VIEW,
  },
  ON_DetailView: {
    view: { viewport: { id: ALIAS } },
    clipping: { viewportIds: ALIAS },
    viewportSettings: { viewportId: ALIAS },
    displayMaterials: { viewportId: ALIAS },
    viewportId: ALIAS,
    activeViewId: ALIAS,
  },
};

/** Plans for blocks, clipping planes, views and all else that knows an object to follow its new id. */
export function planObjectId(model: ONX_Model, object: ModelObject, id: ON_UUID): Commit {
  const { id: from, storedType } = object;
  const replace = (target: Target): Target | undefined => (target === from ? id : undefined);
  const aliases = ALIASES[storedType];
  const commits = [planChanges(objectReferrers(model, storedType === "ON_DetailView"), "objects", replace)];
  if (aliases) commits.push(planChanges(allHolders(model, Object.keys(ALIASES)), "objects", replace, aliases));
  return inTurn([...commits, planMemberId(model, object, id)]);
}
