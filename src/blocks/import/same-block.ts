import { copyAttachments, type ON_Object } from "../../archive/object";
import type { BlockMember } from "../../model/nesting/block-graph";
import { visitReferences } from "../../model/references/references";
import { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { isLinked } from "../../model/tables/instance-definition-layout";
import type { ObjectCopy } from "../copies";
import type { EntryIndex } from "./entry-index";
import { fingerprintOf } from "./fingerprint";
import { isEntryTable } from "./references";
import { sameContent } from "./same-content";
import { noReference, type Stage, type StagedEntry } from "./stage";

/** What a definition says beside its name and members. */
function descriptionOf(definition: ON_InstanceDefinition): unknown {
  const { description, url, urlTag, linkedFile, updateType } = definition;
  const plain = new ON_InstanceDefinition({ description, url, urlTag });
  copyAttachments(definition, plain);
  return [plain, isLinked(definition) && [updateType, linkedFile?.fullPath || linkedFile?.relativePath]];
}

/** Returns a function that gives the parts of one block's members references which can be compared across blocks. */
function comparableParts(stage: Stage, index: EntryIndex): (part: Readonly<ON_Object>) => unknown {
  // Only which members share a group counts, so groups are numbered as they appear.
  const groups = new Map<unknown, number>();
  return (part) => {
    let refers = false;
    visitReferences(part, () => {
      refers = true;
    });
    if (!refers) return part;
    const copy = part.clone();
    visitReferences(copy, (table, reference, _field, weak) => {
      if (weak || !isEntryTable(table)) return noReference(reference);
      const entry = stage.find(table, reference);
      if (!entry) return typeof reference === "number" ? -1 : reference;
      if (table !== "groups") return index.firstEqual(table, entry)[typeof reference === "number" ? "index" : "id"];
      if (!groups.has(entry)) groups.set(entry, groups.size);
      return groups.get(entry);
    });
    return copy;
  };
}

/** Equal for nearly all blocks that are the same. Indices into tables may differ between those, and are left out. */
export function blockPrint({ description }: ON_InstanceDefinition, members: readonly ObjectCopy[]): string {
  return (
    description + members.map(({ attributes: { name, color }, geometry }) => fingerprintOf([name, color, geometry]))
  );
}

/** True if an incoming block, already in the target's terms, has the content of one of the target's. */
export function sameBlock(
  stage: Stage,
  index: EntryIndex,
  { definition, members }: NonNullable<StagedEntry["incoming"]>,
  other: ON_InstanceDefinition,
  otherMembers: readonly BlockMember[],
): boolean {
  if (members.length !== otherMembers.length) return false;
  const [mine, theirs] = [comparableParts(stage, index), comparableParts(stage, index)];
  return (
    sameContent(descriptionOf(definition), descriptionOf(other)) &&
    members.every(({ attributes, geometry }, i) => {
      const { object } = otherMembers[i];
      return (
        sameContent(mine(attributes), theirs(object.peekAttributes())) &&
        sameContent(mine(geometry), theirs(object.peekGeometry()))
      );
    })
  );
}
