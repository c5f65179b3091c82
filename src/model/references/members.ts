import type { ON_UUID } from "../../bytes/uuid";
import type { ONX_Model } from "../model";
import { objectById } from "../nesting/block-graph";
import type { ModelObject } from "../objects/model-object";
import type { ON_InstanceDefinition } from "../tables/instance-definition";
import { MultiMap } from "../tables/multi-map";

type Place = readonly [definition: ON_InstanceDefinition, position: number];

/** Where the blocks listed each id when it was made. Their lists are plain arrays, so it is checked at each use. */
interface MemberIndex {
  readonly places: MultiMap<ON_UUID, Place>;
  readonly blockCount: number;
  /** The lists that were copied since, and so are in nobody's hands from before. */
  readonly copies: Set<ON_UUID[]>;
}

/** Up to this many blocks and members, a new index costs no more than the edit that asks for it. */
const MAX_UNINDEXED = 100;

const indexes = /* @__PURE__ */ new WeakMap<ONX_Model, MemberIndex>();

function isMember(object: ModelObject): boolean {
  return object.peekAttributes().mode === "definition-member";
}

/** An index in which these objects have their places, as far as `isRight` and their modes can tell. */
function indexFor(
  model: ONX_Model,
  objects: readonly ModelObject[],
  isRight: (memberIds: ON_UUID[], position: number, id: ON_UUID) => boolean,
): MemberIndex {
  const blocks = model.instanceDefinitions;
  const known = indexes.get(model);
  const isPlaced = (object: ModelObject): boolean => {
    const places = known?.places.all(object.id) ?? [];
    if (places.length === 0) return !isMember(object);
    return places.every(([block, position]) => blocks.has(block) && isRight(block.memberIds, position, object.id));
  };
  if (known?.blockCount === blocks.size && objects.every(isPlaced)) return known;
  const index: MemberIndex = { places: new MultiMap(), blockCount: blocks.size, copies: new Set() };
  let size = blocks.size;
  for (const block of blocks) {
    for (const [position, id] of block.memberIds.entries()) index.places.add(id, [block, position]);
    size += block.memberIds.length;
  }
  if (size > MAX_UNINDEXED) indexes.set(model, index);
  else indexes.delete(model);
  return index;
}

/** Returns what makes the blocks that list an object follow its new id. */
export function planMemberId(model: ONX_Model, object: ModelObject, id: ON_UUID): () => void {
  const { places, copies } = indexFor(model, [object], (list, position, old) => list[position] === old);
  const oldId = object.id;
  return () => {
    for (const place of places.all(oldId)) {
      const [block, position] = place;
      if (!copies.has(block.memberIds)) block.memberIds = [...block.memberIds];
      copies.add(block.memberIds);
      block.memberIds[position] = id;
      places.delete(oldId, place);
      places.add(id, place);
    }
  };
}

/** Takes objects out of the blocks that list them. Each gets a new list, since the caller may be going through the old. */
export function dropMembers(model: ONX_Model, objects: readonly ModelObject[]): void {
  const members = objects.filter(isMember);
  if (members.length === 0) return;
  const ids = new Set(members.map(({ id }) => id));
  const { places } = indexFor(
    model,
    members,
    (list, position, id) => list[position] === id || (ids.size === 1 && list.includes(id)),
  );
  for (const block of new Set([...ids].flatMap((id) => places.all(id).map(([lister]) => lister)))) {
    const list = block.memberIds;
    // Copying a list is many times faster than filtering it, which tells in a loop that removes one object at a time.
    const at = ids.size === 1 && places.all(members[0].id).length === 1 ? list.indexOf(members[0].id) : -1;
    block.memberIds = at < 0 ? list.filter((id) => !ids.has(id)) : list.slice(0, at).concat(list.slice(at + 1));
  }
}

/** The members of these definitions that no other definition lists. */
export function ownMembers(model: ONX_Model, definitions: readonly ON_InstanceDefinition[]): ModelObject[] {
  const ids = new Set(definitions.flatMap(({ memberIds }) => memberIds));
  const leaving = new Set(definitions);
  for (const other of model.instanceDefinitions)
    if (!leaving.has(other)) for (const id of other.memberIds) ids.delete(id);
  return [...ids].flatMap((id) => objectById(model, id) ?? []);
}
