import type { ON_UUID } from "../bytes/uuid";
import type { ON_InstanceRef } from "../geometry/instances/instance-ref";
import { dependenciesFirst } from "../math/graph-order";
import type { ONX_Model } from "../model/model";
import { instanceOf } from "../model/nesting/block-graph";
import type { ModelObject } from "../model/objects/model-object";
import type { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { MultiMap } from "../model/tables/multi-map";

/** Who places each block, from one pass over the objects. */
export class BlockUsage {
  readonly #instances = new MultiMap<ON_UUID, ModelObject<ON_InstanceRef>>();
  readonly #owners = new MultiMap<ON_UUID, ON_InstanceDefinition>();

  constructor({ objects, instanceDefinitions }: ONX_Model) {
    for (const object of objects.peekOfTypes(["ON_InstanceRef"])) {
      const instance = instanceOf(object);
      if (instance) this.#instances.add(instance.definitionId, objects.keep(object) as ModelObject<ON_InstanceRef>);
    }
    for (const definition of instanceDefinitions)
      for (const id of definition.memberIds) this.#owners.add(id, definition);
  }

  /** Its instances, at the top level and inside other blocks. */
  instancesOf(definition: ON_InstanceDefinition): ModelObject<ON_InstanceRef>[] {
    return this.#instances.all(definition.id);
  }

  /** The blocks that list any of these objects. */
  ownersOf(objects: readonly ModelObject[]): ON_InstanceDefinition[] {
    return objects.flatMap(({ id }) => this.#owners.all(id));
  }

  /** These blocks and all that contain them at any depth, each after those inside it. */
  withContainers(definitions: Iterable<ON_InstanceDefinition>): ON_InstanceDefinition[] {
    return dependenciesFirst(definitions, (definition) => this.ownersOf(this.instancesOf(definition))).reverse();
  }
}
