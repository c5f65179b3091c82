import { deepClone } from "../../archive/structural";
import { checkMemory } from "../../bytes/memory";
import { createUuid } from "../../bytes/uuid";
import { checkOptions } from "../../checks/options";
import { checkBoolean } from "../../checks/values";
import type { Warning } from "../../errors";
import { checkModel } from "../../model/arguments";
import { ONX_Model } from "../../model/model";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { isLinked } from "../../model/tables/instance-definition-layout";
import { MultiMap } from "../../model/tables/multi-map";
import type { ProgressOptions } from "../../progress";
import { type BlockOrName, blocksOf, checkBlocks } from "../arguments";
import { NO_LINK } from "../define";
import { runImport, sceneObjects, wrapperOf } from "../import/import";
import { deleteBlocks } from "../remove";
import { baseShiftOf } from "./linked-file";
import {
  type FollowedLink,
  isFollowed,
  type LinkOptions,
  LinkResolver,
  linkedBlocksOf,
  linkRules,
  type ResolvedLink,
} from "./resolve";

/** Options of {@link embedLinkedBlocks}. */
export interface EmbedLinksOptions extends LinkOptions {
  /** The linked blocks to embed. Default: all. */
  blocks?: BlockOrName | Iterable<BlockOrName>;
  /** Leave a link that cannot be followed as it is. Without this it is an error, and nothing is embedded. */
  skipBroken?: boolean;
}

/** What {@link embedLinkedBlocks} did. */
export interface EmbedLinksResult {
  /** The links, nested ones included, as they were found. */
  links: ResolvedLink[];
  /** Files that had changed or could not be followed, and objects that were left out. */
  warnings: Warning[];
}

/** The least heap that an object takes on its way from a linked file into the model. */
const OBJECT_BYTES = 4000;

/** Fills linked blocks of one model from their files, which have no links left to follow. */
function embedInto(owner: ONX_Model, links: readonly FollowedLink[], options: ProgressOptions): Warning[] {
  // Each link gets its own copy, so a few small files can make any number of objects.
  const count = links.reduce((sum, { model }) => sum + model.objects.size, 0);
  checkMemory(`Embedding ${count} objects`, { heap: OBJECT_BYTES * count });
  // Gathering the files in a spare model makes one import of them, which is all or nothing.
  const gathered = new ONX_Model();
  gathered.settings.modelUnits = deepClone(owner.settings.modelUnits);
  const replaces = new Map<ON_InstanceDefinition, ON_InstanceDefinition>();
  const warnings = links.flatMap(({ definition, model }) => {
    if (definition.skipNestedLinks) {
      const nested = linkedBlocksOf(model).filter(({ updateType }) => updateType === "linked");
      deleteBlocks(model, nested, { withInstances: true });
    }
    const wrapper = Object.assign(definition.clone(), NO_LINK, { name: createUuid(), memberIds: [] });
    const result = runImport(
      gathered,
      model,
      { objects: sceneObjects(model), wrapper },
      { ...options, placement: baseShiftOf(model, owner) },
    );
    replaces.set(wrapperOf(result), definition);
    return result.warnings.filter(({ code }) => code !== "opaque-object" && code !== "linked-block");
  });
  return [
    ...warnings,
    ...runImport(owner, gathered, { blocks: [...replaces.keys()], objects: [], replaces }, options).warnings,
  ];
}

/** A block that is both linked and embedded has its objects, whatever became of its file. */
function hasOwnCopy({ definition }: ResolvedLink): boolean {
  return definition.updateType === "linked-and-embedded";
}

function warningsOf({ definition, status, path, error }: ResolvedLink): Warning[] {
  if (error) return [{ code: "broken-link", message: error.message }];
  const message = `${path} has changed since the block "${definition.name}" was linked to it.`;
  return status === "changed" ? [{ code: "changed-link", message }] : [];
}

/**
 * Turns linked blocks into ordinary ones that hold what their files now hold, links in those included, so that the
 * model needs no other 3dm file. They keep their ids, names and instances. If that fails, the model is as it was.
 */
export function embedLinkedBlocks(model: ONX_Model, options: EmbedLinksOptions): EmbedLinksResult {
  checkModel(model);
  checkOptions(options, { ...linkRules(), blocks: checkBlocks, skipBroken: checkBoolean }, ["fileSystem"]);
  const resolver = new LinkResolver(model, options);
  const links = resolver.resolve(blocksOf(model, options.blocks ?? model.instanceDefinitions).filter(isLinked));
  const broken = links.find((link) => link.error && !hasOwnCopy(link));
  if (broken && !options.skipBroken) throw broken.error;

  const byOwner = new MultiMap<ONX_Model, ResolvedLink>();
  for (const link of links) byOwner.add(link.owner, link);
  // A file's last link comes before any link to that file, so the files are filled from the inside out.
  const owners = [...new Set(links.map(({ owner }) => owner).reverse())].reverse();
  const { onProgress, signal } = options;
  const warnings = owners.flatMap((owner) => {
    const own = byOwner.all(owner);
    const found = embedInto(owner, own.filter(isFollowed), { onProgress, signal });
    for (const link of own) if (link.error && hasOwnCopy(link)) Object.assign(link.definition, NO_LINK);
    return found;
  });
  return { links, warnings: [...links.flatMap(warningsOf), ...warnings] };
}
