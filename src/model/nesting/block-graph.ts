import type { ON_UUID } from "../../bytes/uuid";
import { OpenNurbsError, type Warning } from "../../errors";
import type { ON_InstanceRef } from "../../geometry/instances/instance-ref";
import { dependenciesFirst } from "../../math/graph-order";
import type { ONX_Model } from "../model";
import type { ModelObject } from "../objects/model-object";
import type { ON_InstanceDefinition } from "../tables/instance-definition";

/** The object or light with this id. */
export function objectById(model: ONX_Model, id: ON_UUID): ModelObject | undefined {
  return model.objects.byId(id) ?? model.lights.byId(id);
}

/** The object's geometry if it is an instance. No other geometry is decoded. */
export function instanceOf(object: ModelObject): Readonly<ON_InstanceRef> | undefined {
  const geometry = object.storedType === "ON_InstanceRef" ? object.peekGeometry() : undefined;
  return geometry?.type === "ON_InstanceRef" ? geometry : undefined;
}

/** The objects that are not members of a block, without the lights. */
export function* topLevelObjects(model: ONX_Model): Iterable<ModelObject> {
  for (const object of model.objects) if (object.peekAttributes().mode !== "definition-member") yield object;
}

const NAMES_IN_MESSAGE = 8;

/** The error for blocks of which each holds the next, and the last the first. */
export function cycleError(ring: readonly { readonly name: string }[]): OpenNurbsError {
  const names = ring.slice(0, NAMES_IN_MESSAGE).map(({ name }) => `"${name}"`);
  const rest = ring.length > names.length ? [`${ring.length - names.length} more`] : [];
  return new OpenNurbsError("cycle", `A block contains itself: ${[...names, ...rest, names[0]].join(" holds ")}.`);
}

/** A member of a block, with what it places if it is an instance. */
export interface BlockMember {
  readonly object: ModelObject;
  readonly instance: Readonly<ON_InstanceRef> | undefined;
}

/** The members of a block that the model has. */
export function blockMembers(model: ONX_Model, { memberIds }: ON_InstanceDefinition): BlockMember[] {
  const objects = memberIds.flatMap((id) => objectById(model, id) ?? []);
  return objects.map((object) => ({ object, instance: instanceOf(object) }));
}

type Nesting = (definition: ON_InstanceDefinition) => ON_InstanceDefinition[];

/** What {@link BlockGraph.nestedIn} gives, without the warnings and limits that reading and writing would pay for. */
export function nestingOf(model: ONX_Model): Nesting {
  return (definition) =>
    blockMembers(model, definition).flatMap(
      ({ instance }) => (instance && model.instanceDefinitions.byId(instance.definitionId)) ?? [],
    );
}

/** These blocks and all inside them but those `seen`, each after the ones that it places. A cycle is refused. */
export function nestedFirst(
  roots: Iterable<ON_InstanceDefinition>,
  nestedIn: Nesting,
  seen?: Set<ON_InstanceDefinition>,
): ON_InstanceDefinition[] {
  return dependenciesFirst(roots, nestedIn, {
    seen,
    onRing(path, start) {
      throw cycleError(path.slice(start));
    },
  });
}

interface Extent {
  size: number;
  depth: number;
}

/** The blocks of a model as one job sees them: each definition's members are looked up once. */
export class BlockGraph {
  readonly #model: ONX_Model;
  readonly #onWarning: ((warning: Warning) => void) | undefined;
  readonly #members = new Map<ON_InstanceDefinition, BlockMember[]>();
  readonly #extents = new Map<ON_InstanceDefinition, Extent>();
  readonly #measured = new Set<ON_InstanceDefinition>();
  readonly #missing = new Set<ON_UUID>();
  readonly #findMembers: (definition: ON_InstanceDefinition) => BlockMember[];

  /** @param findMembers Stands in for {@link blockMembers}, in a job that has met the members already. */
  constructor(
    model: ONX_Model,
    onWarning?: (warning: Warning) => void,
    findMembers = (definition: ON_InstanceDefinition): BlockMember[] => blockMembers(model, definition),
  ) {
    this.#findMembers = findMembers;
    this.#model = model;
    this.#onWarning = onWarning;
  }

  definitionOf({ definitionId }: Readonly<ON_InstanceRef>): ON_InstanceDefinition | undefined {
    const definition = this.#model.instanceDefinitions.byId(definitionId);
    if (!definition && !this.#missing.has(definitionId)) {
      this.#missing.add(definitionId);
      this.#onWarning?.({
        code: "missing-block",
        message: `An instance places the block ${definitionId}, which the model lacks.`,
      });
    }
    return definition;
  }

  membersOf(definition: ON_InstanceDefinition): readonly BlockMember[] {
    let members = this.#members.get(definition);
    if (members) return members;
    members = this.#findMembers(definition);
    this.#members.set(definition, members);
    if (members.length === 0 && definition.updateType === "linked") {
      this.#onWarning?.({
        code: "linked-block",
        message: `The block "${definition.name}" is linked, and its objects are in another file.`,
      });
    } else if (members.length < definition.memberIds.length) {
      const missing = definition.memberIds.length - members.length;
      this.#onWarning?.({
        code: "missing-member",
        message: `The model lacks ${missing} of the objects of the block "${definition.name}".`,
      });
    }
    return members;
  }

  /** The blocks that a block places directly, once for each instance. */
  nestedIn(definition: ON_InstanceDefinition): ON_InstanceDefinition[] {
    const instances = this.membersOf(definition).filter(({ instance }) => instance);
    return instances.flatMap(({ instance }) => (instance && this.definitionOf(instance)) ?? []);
  }

  /** {@link nestedFirst}, with this graph's warnings. */
  nestedFirst(roots: Iterable<ON_InstanceDefinition>, seen?: Set<ON_InstanceDefinition>): ON_InstanceDefinition[] {
    return nestedFirst(roots, (definition) => this.nestedIn(definition), seen);
  }

  /** Adds a definition to the chain of those being expanded, or throws if it may not nest there. */
  enter(chain: Set<ON_InstanceDefinition>, definition: ON_InstanceDefinition): void {
    if (chain.has(definition)) {
      const all = [...chain];
      throw cycleError(all.slice(all.indexOf(definition)));
    }
    this.#checkDepth(chain.add(definition).size);
  }

  #checkDepth(depth: number): void {
    const { maxBlockDepth } = this.#model.limits;
    if (depth > maxBlockDepth) {
      throw new OpenNurbsError("limit-exceeded", `Blocks nest deeper than the limit maxBlockDepth, ${maxBlockDepth}.`);
    }
  }

  /** How many objects, nested instances included, an instance expands into. Its cost grows with the file alone. */
  sizeOf(instance: Readonly<ON_InstanceRef>): number {
    const root = this.definitionOf(instance);
    if (!root) return 0;
    for (const definition of this.nestedFirst([root], this.#measured)) {
      const extent = { size: this.membersOf(definition).length, depth: 1 };
      for (const nested of this.nestedIn(definition)) {
        const { size, depth } = this.#extents.get(nested) as Extent;
        extent.size += size;
        extent.depth = Math.max(extent.depth, depth + 1);
      }
      this.#extents.set(definition, extent);
    }
    const { size, depth } = this.#extents.get(root) as Extent;
    this.#checkDepth(depth);
    return size;
  }

  /** Throws if this many objects out of blocks are more than the model's limits allow. */
  checkExpansion(count: number): void {
    const { maxBlockExpansion } = this.#model.limits;
    if (count > maxBlockExpansion) {
      throw new OpenNurbsError(
        "limit-exceeded",
        `Blocks expand into more objects than the limit maxBlockExpansion, ${maxBlockExpansion}.`,
      );
    }
  }
}
