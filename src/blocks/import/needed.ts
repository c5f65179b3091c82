import type { ON_ModelComponent } from "../../archive/model-component";
import { OpenNurbsError } from "../../errors";
import { dependenciesFirst } from "../../math/graph-order";
import { TABLE_KINDS } from "../../model/file/table-kinds";
import { BlockGraph, cycleError } from "../../model/nesting/block-graph";
import { visitReferences } from "../../model/references/references";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { isEntryTable } from "./references";
import type { Stage, StagedEntry, StagedObject } from "./stage";

function entriesUsedBy(stage: Stage, values: readonly { readonly type: string }[]): StagedEntry[] {
  const used = new Set<ON_ModelComponent | undefined>();
  for (const value of values) {
    visitReferences(value, (table, reference, _field, weak) => {
      if (!weak && isEntryTable(table)) used.add(stage.find(table, reference));
    });
  }
  return [...used].flatMap((component) => (component ? stage.entriesAt(component) : []));
}

function partsOf(objects: readonly StagedObject[]): { readonly type: string }[] {
  return objects.flatMap(({ attributes, geometry }) => [attributes, geometry]);
}

function needsOf(stage: Stage, { target, action, incoming }: StagedEntry): StagedEntry[] {
  if (!incoming) return action === "added" ? entriesUsedBy(stage, [target]) : [];
  // A block that is reused has its groups already.
  return entriesUsedBy(stage, partsOf(incoming.members)).filter(
    ({ table }) => action !== "reused" || table !== "groups",
  );
}

/** Replacing one block while keeping another can close a ring that neither model had. */
function refuseCycles(stage: Stage, needed: readonly StagedEntry[]): void {
  const replaced = needed.filter(({ action }) => action === "replaced");
  const graph = new BlockGraph(stage.target);
  const nestedIn = (definition: ON_InstanceDefinition): ON_InstanceDefinition[] => {
    const entry = stage.entriesAt(definition).find(({ action }) => action === "added" || action === "replaced");
    if (!entry?.incoming) return graph.nestedIn(definition);
    return entry.incoming.members.flatMap(({ geometry }) =>
      geometry.type === "ON_InstanceRef"
        ? (stage.find(entry.table, geometry.definitionId) as ON_InstanceDefinition)
        : [],
    );
  };
  dependenciesFirst(
    replaced.map(({ target }) => target as ON_InstanceDefinition),
    nestedIn,
    {
      onRing(path, start) {
        throw cycleError(path.slice(start));
      },
    },
  );
}

/**
 * The planned entries that the imported blocks and objects lead to: each after those that it needs, and otherwise in
 * the source's order. Throws if they cannot be carried out.
 */
export function neededEntries(
  stage: Stage,
  blocks: readonly StagedEntry[],
  objects: readonly StagedObject[],
): StagedEntry[] {
  const needs = new Map<StagedEntry, StagedEntry[]>();
  const needed = dependenciesFirst([...blocks, ...entriesUsedBy(stage, partsOf(objects))], (entry) => {
    needs.set(entry, needsOf(stage, entry));
    return needs.get(entry) ?? [];
  });
  const clash = needed.find(({ fails }) => fails);
  if (clash) throw new OpenNurbsError("conflict", `The target has a block "${clash.target.name}" with other content.`);
  refuseCycles(stage, needed);
  const rank = ({ table }: StagedEntry): number => TABLE_KINDS[table].rank;
  const position = ({ source }: StagedEntry): number => source?.index ?? Number.MAX_SAFE_INTEGER;
  needed.sort((a, b) => rank(b) - rank(a) || position(a) - position(b));
  return dependenciesFirst(needed, (entry) => needs.get(entry) ?? []);
}
