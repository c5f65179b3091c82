import type { ON_ModelComponent } from "../../archive/model-component";
import { NIL_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import { scaledBox } from "../../math/bounding-box";
import { ON_Xform } from "../../math/xform";
import type { EntryTable } from "../../model/file/table-kinds";
import { BlockGraph, type BlockMember, instanceOf } from "../../model/nesting/block-graph";
import type { ModelObject } from "../../model/objects/model-object";
import { asNewCopy } from "../../model/rules/copies";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { isLinked } from "../../model/tables/instance-definition-layout";
import { reportProgress } from "../../progress";
import type { ObjectCopy } from "../copies";
import { unitsOf } from "../define";
import { type Destination, stageObject } from "./objects";
import type { BlockConflictChoice } from "./options";
import { ReferenceMapper } from "./references";
import { renamedBlocks } from "./renamed";
import { blockPrint, sameBlock } from "./same-block";
import { type Stage, type StagedEntry, type StagedObject, UNNAMED } from "./stage";

export const CONFLICT_CHOICES: readonly BlockConflictChoice[] = ["rename", "keep", "replace", "fail"];

export function checkedChoice(choice: BlockConflictChoice): BlockConflictChoice {
  if (CONFLICT_CHOICES.includes(choice)) return choice;
  throw new OpenNurbsError("invalid-argument", `"${choice}" is not one of: ${CONFLICT_CHOICES.join(", ")}.`);
}

/** Plans the blocks and objects of one import. */
export class BlockStager {
  readonly #stage: Stage;
  readonly #references: ReferenceMapper;
  readonly #sourceGraph: BlockGraph;
  readonly #targetGraph: BlockGraph;
  readonly #open = new Set<ON_InstanceDefinition>();
  readonly #replaces: ReadonlyMap<ON_InstanceDefinition, ON_InstanceDefinition> | undefined;
  #done = 0;
  #total: number;

  /** @param objectCount How many objects will come beside the members of blocks. */
  constructor(stage: Stage, objectCount: number, replaces?: ReadonlyMap<ON_InstanceDefinition, ON_InstanceDefinition>) {
    this.#replaces = replaces;
    this.#stage = stage;
    this.#total = objectCount;
    this.#sourceGraph = new BlockGraph(stage.source, (warning) => stage.warnings.push(warning));
    this.#targetGraph = new BlockGraph(stage.target);
    this.#references = new ReferenceMapper(stage, (arrowhead) => {
      if (this.#sourceGraph.nestedFirst([arrowhead]).some((definition) => this.#open.has(definition))) return undefined;
      return this.stageBlocks([arrowhead])[0];
    });
  }

  /** The source's block that an object places, if it is an instance. */
  placedBy(object: ModelObject): ON_InstanceDefinition | undefined {
    const instance = instanceOf(object);
    return instance && this.#sourceGraph.definitionOf(instance);
  }

  /** Plans these blocks, after all that they contain. */
  stageBlocks(roots: readonly ON_InstanceDefinition[]): StagedEntry[] {
    const stage = this.#stage;
    const order = this.#sourceGraph.nestedFirst(roots);
    for (const block of order) if (!stage.entryFor(block)) this.#total += this.#sourceGraph.membersOf(block).length;
    for (const block of order) {
      if (stage.entryFor(block)) continue;
      this.#open.add(block);
      const objects = this.#sourceGraph.membersOf(block).map(({ object }) => object);
      const members = this.stageObjects(objects, { block, xform: ON_Xform.identity });
      this.#open.delete(block);
      const copy = asNewCopy(block.clone());
      copy.name ||= UNNAMED;
      copy.boundingBox = scaledBox(block.boundingBox, stage.units.factor);
      if (copy.linkedFile) copy.linkedFile.embeddedFileId = NIL_UUID;
      this.settle(block, copy, members);
    }
    return roots.map((root) => stage.entryFor(root) as StagedEntry);
  }

  /** Plans an entry of any table, whether or not anything uses it. */
  stageEntry(table: EntryTable, entry: ON_ModelComponent): StagedEntry | undefined {
    return this.#references.entryFor(table, entry);
  }

  stageObjects(objects: readonly ModelObject[], destination: Destination): StagedObject[] {
    return objects.flatMap((object) => {
      reportProgress(this.#stage.options, this.#done++, this.#total);
      return stageObject(this.#stage, this.#references, object, destination) ?? [];
    });
  }

  /** The last moment at which the caller can abort. */
  finish(): void {
    reportProgress(this.#stage.options, this.#total, this.#total);
  }

  /** Decides whether a block is reused, added, or meets one of the same name. */
  settle(
    source: ON_InstanceDefinition | undefined,
    definition: ON_InstanceDefinition,
    members: StagedObject[],
  ): StagedEntry {
    const stage = this.#stage;
    const table = "instanceDefinitions";
    if (!isLinked(definition)) definition.units = unitsOf(stage.target);
    for (const { attributes } of members) attributes.mode = "definition-member";
    const incoming = { definition, members };
    const given = source && this.#replaces?.get(source);
    if (given) return stage.record({ table, source, target: given, action: "replaced", incoming });
    const isEqual = (other: ON_InstanceDefinition): boolean =>
      sameBlock(stage, this.#references.index, incoming, other, this.#targetGraph.membersOf(other));
    const existing = stage.target.instanceDefinitions.holderOf(definition.name);
    if (!existing) return Object.assign(stage.add(table, source, definition), { incoming });
    // Where two incoming blocks share a name, only the first can take the place of the target's.
    const isFree = (other: ON_InstanceDefinition): boolean =>
      stage.entriesAt(other).every(({ action }) => action !== "replaced");
    if (isFree(existing) && isEqual(existing))
      return stage.record({ table, source, target: existing, action: "reused", incoming });

    const { onConflict = "rename" } = stage.options;
    let choice =
      typeof onConflict === "function" ? checkedChoice(onConflict(source ?? definition, existing)) : onConflict;
    if (choice === "replace" && stage.entriesAt(existing).length > 0) choice = "rename";
    if (choice === "replace") return stage.record({ table, source, target: existing, action: "replaced", incoming });
    if (choice !== "rename")
      return stage.record({ table, source, target: existing, action: "kept", fails: choice === "fail" });
    const partsOf = ({ object }: BlockMember): ObjectCopy =>
      ({ attributes: object.peekAttributes(), geometry: object.peekGeometry() }) as ObjectCopy;
    const renamed = renamedBlocks(
      stage,
      definition.name,
      () => blockPrint(definition, members),
      (other) => blockPrint(other, this.#targetGraph.membersOf(other).map(partsOf)),
    );
    const earlier = renamed.find((other) => isFree(other) && isEqual(other));
    if (earlier) return stage.record({ table, source, target: earlier, action: "reused", incoming });
    return Object.assign(stage.add(table, source, definition), { incoming });
  }
}
