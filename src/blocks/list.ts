import { checkOptions } from "../checks/options";
import { checkFunction } from "../checks/values";
import type { Warning } from "../errors";
import { dependenciesFirst } from "../math/graph-order";
import { checkModel } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import { findBlockCycles } from "../model/nesting/block-cycles";
import { BlockGraph, instanceOf } from "../model/nesting/block-graph";
import type { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { isMember } from "./arguments";

/** A block and how it is used. */
export interface BlockSummary {
  /** The block. */
  definition: ON_InstanceDefinition;
  /** The number of its members, nested instances included. */
  memberCount: number;
  /** The number of its instances at the top level. */
  topLevelCount: number;
  /** How often it appears in the scene, at any depth. It is infinite in and under a cycle that the scene places. */
  sceneCount: number;
  /** The blocks that it places directly, and how often. */
  nested: Map<ON_InstanceDefinition, number>;
  /** True if it contains itself, which only a damaged file can make it do. */
  isInCycle: boolean;
}

/** Options of {@link listBlocks}. */
export interface ListBlocksOptions {
  /** Hears of blocks that are missing, incomplete, or linked to another file. */
  onWarning?: (warning: Warning) => void;
}

/** Counts the uses of every block, in table order. Nothing is expanded, so its cost grows with the file alone. */
export function listBlocks(model: ONX_Model, options: ListBlocksOptions = {}): BlockSummary[] {
  checkModel(model);
  checkOptions(options, { onWarning: checkFunction });
  const { onWarning } = options;
  const graph = new BlockGraph(model, onWarning);
  const inCycles = new Set(findBlockCycles(model).flat());
  const summaries = new Map<ON_InstanceDefinition | undefined, BlockSummary>();
  for (const definition of model.instanceDefinitions) {
    const nested = new Map<ON_InstanceDefinition, number>();
    for (const inner of graph.nestedIn(definition)) nested.set(inner, (nested.get(inner) ?? 0) + 1);
    const memberCount = graph.membersOf(definition).length;
    const isInCycle = inCycles.has(definition);
    summaries.set(definition, { definition, memberCount, topLevelCount: 0, sceneCount: 0, nested, isInCycle });
  }
  for (const object of model.objects.peekAll()) {
    const instance = instanceOf(object);
    const summary = instance && !isMember(object) && summaries.get(graph.definitionOf(instance));
    if (summary) summary.sceneCount = ++summary.topLevelCount;
  }
  const summaryOf = (definition: ON_InstanceDefinition): BlockSummary => summaries.get(definition) as BlockSummary;
  const placed = [...summaries.values()].filter(({ topLevelCount }) => topLevelCount > 0);
  for (const outer of dependenciesFirst(placed, ({ nested }) => [...nested.keys()].map(summaryOf)).reverse()) {
    if (outer.isInCycle) outer.sceneCount = Infinity;
    for (const [inner, count] of outer.nested) summaryOf(inner).sceneCount += count * outer.sceneCount;
  }
  return [...summaries.values()];
}
