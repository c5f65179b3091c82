import type { ON_ModelComponent } from "../../archive/model-component";
import { rhinoVersionOf } from "../../archive/setup";
import type { ON_UUID } from "../../bytes/uuid";
import { checkOptions } from "../../checks/options";
import { checkBoolean, checkString } from "../../checks/values";
import type { ON_3dmView } from "../../geometry/views/view";
import { checkModel } from "../../model/arguments";
import type { EntryTable } from "../../model/file/table-kinds";
import type { ONX_Model } from "../../model/model";
import { instanceOf, topLevelObjects } from "../../model/nesting/block-graph";
import type { ModelObject } from "../../model/objects/model-object";
import { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { chosenObjects } from "../../scene/selection";
import { spaceOf } from "../../transforms/object-space";
import { objectsOf } from "../../transforms/transform-objects";
import {
  type BlockOrName,
  blocksOf,
  checkBlockName,
  checkBlocks,
  isMember,
  readCurrentLayer,
  xformOf,
} from "../arguments";
import { insertBlock } from "../define";
import { BlockStager, checkedChoice } from "./blocks";
import { Committer } from "./commit";
import { importableLayouts, planLayouts } from "./layouts";
import { neededEntries } from "./needed";
import type { ImportOptions, ImportResult } from "./options";
import { importRules } from "./options";
import { Stage, type StagedObject } from "./stage";

/** Options of {@link importBlocks}. */
export interface ImportBlocksOptions extends ImportOptions {
  /** The source's blocks to import, with all that they contain. Default: every block. */
  blocks?: BlockOrName | Iterable<BlockOrName>;
  /** Also bring the source's top-level instances of those blocks. */
  place?: boolean;
}

/** Options of {@link importModel}. */
export interface ImportModelOptions extends ImportOptions {
  /** Make the objects a block of this name, and add one instance of it. Default: they come loose. */
  asBlock?: string;
  /** False leaves out the layouts and what is on them. They come only loose, and without a placement. Default true. */
  layouts?: boolean;
}

/** What to bring. */
interface Selection {
  readonly blocks?: readonly ON_InstanceDefinition[];
  readonly objects: readonly ModelObject[];
  /** Table entries to bring though nothing may use them. */
  readonly entries?: readonly (readonly [EntryTable, ON_ModelComponent])[];
  /** A block to make of the objects. */
  readonly wrapper?: ON_InstanceDefinition;
  /** The layouts that come along, by viewport id. Objects on others are left out. */
  readonly layouts?: ReadonlyMap<ON_UUID, ON_3dmView>;
  /** The target's blocks that blocks of the source take the place of, whatever their names. */
  readonly replaces?: ReadonlyMap<ON_InstanceDefinition, ON_InstanceDefinition>;
}

function warnOfUnwritable(stage: Stage, objects: readonly StagedObject[]): void {
  const { archiveVersion } = stage.target;
  for (const { geometry, source } of objects) {
    if (geometry.type !== "OpaqueObject" || geometry.payload.archiveVersion === archiveVersion) continue;
    const rhino = rhinoVersionOf(geometry.payload.archiveVersion);
    stage.warn("opaque-object", `The ${source?.describe()} is a plug-in's, and can be saved only for Rhino ${rhino}.`);
  }
}

/** Stages everything, and only then changes the target. */
export function runImport(
  target: ONX_Model,
  source: ONX_Model,
  selection: Selection,
  options: ImportOptions,
): ImportResult {
  const { onConflict = "rename" } = options;
  if (typeof onConflict !== "function") checkedChoice(onConflict);
  const placement = xformOf(target, options.placement);
  const stage = new Stage(target, source, options);
  const chosen: ModelObject[] = [];
  for (const object of selection.objects) {
    const lacksPage = spaceOf(object) === "page" && !selection.layouts?.has(object.peekAttributes().viewportId);
    (lacksPage ? stage.skipped : chosen).push(object);
  }
  if (stage.skipped.length > 0) {
    stage.warn("page-objects", `Left out ${stage.skipped.length} of the objects, on layouts that were not imported.`);
  }

  const stager = new BlockStager(stage, chosen.length, selection.replaces);
  const { blocks = [], wrapper } = selection;
  const placed = chosen.flatMap((object) => stager.placedBy(object) ?? []);
  const roots = stager.stageBlocks([...blocks, ...placed]).slice(0, blocks.length);
  const staged = stager.stageObjects(chosen, { xform: placement });
  if (wrapper) roots.push(stager.settle(undefined, wrapper, staged));
  for (const [table, entry] of selection.entries ?? []) roots.push(...[stager.stageEntry(table, entry) ?? []].flat());
  const loose = wrapper ? [] : staged;
  const entries = neededEntries(stage, roots, loose);
  for (const objects of [loose, ...entries.map(({ incoming }) => incoming?.members ?? [])])
    warnOfUnwritable(stage, objects);
  stager.finish();
  return new Committer(stage).commit(entries, loose);
}

/** A model's top-level objects and lights. */
export function sceneObjects(model: ONX_Model): ModelObject[] {
  return [...topLevelObjects(model), ...[...model.lights].filter((light) => !isMember(light))];
}

/**
 * Imports blocks from another model, with what they need, in the units of `model`. The source is only read, and if the
 * import fails `model` is as it was.
 */
export function importBlocks(model: ONX_Model, source: ONX_Model, options: ImportBlocksOptions = {}): ImportResult {
  checkModel(model);
  checkModel(source, "source");
  checkOptions(options, { blocks: checkBlocks, place: checkBoolean, ...importRules() });
  const blocks = blocksOf(source, options.blocks ?? source.instanceDefinitions);
  const ids = new Set<string | undefined>(blocks.map(({ id }) => id));
  const candidates = options.place ? [...topLevelObjects(source)] : [];
  const objects = candidates.filter((object) => ids.has(instanceOf(object)?.definitionId));
  return runImport(model, source, { blocks, objects }, options);
}

/** Imports chosen objects and lights as {@link importBlocks} does blocks. They become top-level objects. Given all of `source.objects`, it brings members only inside their blocks. */
export function importObjects(
  model: ONX_Model,
  source: ONX_Model,
  objects: ModelObject | Iterable<ModelObject>,
  options: ImportOptions = {},
): ImportResult {
  checkModel(model);
  checkModel(source, "source");
  checkOptions(options, importRules());
  return runImport(model, source, { objects: chosenObjects(source, objects, objectsOf(source, objects)) }, options);
}

/** Imports the whole scene of another model, loose or as one block, as {@link importBlocks} does blocks. */
export function importModel(model: ONX_Model, source: ONX_Model, options: ImportModelOptions = {}): ImportResult {
  checkModel(model);
  checkModel(source, "source");
  checkOptions(options, { asBlock: checkString, layouts: checkBoolean, ...importRules() });
  const { asBlock: name } = options;
  const objects = sceneObjects(source);
  if (name === undefined) {
    const layouts = options.layouts === false || options.placement ? undefined : importableLayouts(model, source);
    const addLayouts = planLayouts(model, source, layouts?.values() ?? []);
    const result = runImport(model, source, { objects, layouts }, options);
    addLayouts(result);
    return result;
  }
  const placement = xformOf(model, options.placement);
  const wrapper = new ON_InstanceDefinition({ name: checkBlockName(model, name) });
  readCurrentLayer(model);
  const result = runImport(model, source, { objects, wrapper }, { ...options, placement: undefined });
  result.objects.push(insertBlock(model, wrapperOf(result), placement));
  return result;
}

/** The block that an import made of its objects. */
export function wrapperOf({ entries }: ImportResult): ON_InstanceDefinition {
  return entries.find(({ table, source }) => table === "instanceDefinitions" && !source)
    ?.target as ON_InstanceDefinition;
}
