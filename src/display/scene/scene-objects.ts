import type { ON_UUID } from "../../bytes/uuid";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import type { ONX_Model } from "../../model/model";
import { BlockGraph, type BlockMember, blockMembers } from "../../model/nesting/block-graph";
import type { ModelObject } from "../../model/objects/model-object";
import { attempt } from "../../model/recovery/inspect";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { memo } from "../../scene/memo";
import { chosenObjects } from "../../scene/selection";
import type { DisplayOptions } from "./display-options";
import type { Absences } from "./empty-scene";
import { type SceneObject, sceneObject } from "./scene-object";
import type { SceneView } from "./scene-view";
import type { Sliced } from "./slices";

type Attributes = Readonly<ON_3dmObjectAttributes>;

/** The details and clipping planes, which bear on what a view shows. */
export function* viewWidgets(model: ONX_Model): Sliced<ModelObject[]> {
  const widgets: ModelObject[] = [];
  for (const object of model.objects) {
    const type = object.storedType;
    if (type === "ON_DetailView" || type === "ON_ClippingPlaneSurface") widgets.push(object);
    yield;
  }
  return widgets;
}

/** Finds the objects of one scene, at the top and in blocks. */
export class SceneObjects {
  readonly graph: BlockGraph;
  readonly absences: Absences = { hidden: 0, onLayouts: 0, inModel: 0, inBlocks: 0, blank: 0 };
  readonly #model: ONX_Model;
  readonly #chosen: Iterable<ModelObject> | undefined;
  /** The members of blocks that were met on the way, which spares one long pass over the ids of all objects. */
  readonly #members = new Map<ON_UUID, SceneObject>();
  /** The blocks whose members were all met. */
  readonly #blocks = new Map<ON_InstanceDefinition, BlockMember[]>();

  constructor(model: ONX_Model, { objects, onWarning }: DisplayOptions) {
    this.#model = model;
    this.#chosen = objects;
    this.graph = new BlockGraph(model, onWarning, (block) => this.#blocks.get(block) ?? blockMembers(model, block));
  }

  *#listMembers(): Sliced<void> {
    for (const definition of this.#model.instanceDefinitions) {
      const members: BlockMember[] = [];
      for (const id of definition.memberIds) {
        const member = this.#members.get(id);
        if (!member) break;
        members.push(member);
        yield;
      }
      if (members.length === definition.memberIds.length) this.#blocks.set(definition, members);
    }
  }

  readonly #unmet = memo(({ object }: BlockMember) => sceneObject(object));

  ofMember(member: BlockMember): SceneObject {
    return "attributes" in member ? (member as SceneObject) : this.#unmet(member);
  }

  /** Those that the view shows. It refuses cycles and deep nesting, so that going down into their blocks ends. */
  *topLevel(view: SceneView, isWanted: (attributes: Attributes) => boolean): Sliced<SceneObject[]> {
    const model = this.#model;
    const absenceOf = (attributes: Attributes): keyof Absences | undefined => {
      if (!this.#chosen && attributes.mode === "definition-member") return "inBlocks";
      if (attributes.space !== "page" && view.isPage) return "inModel";
      if (attributes.space === "page" && !(view.isPage && view.ids.includes(attributes.viewportId))) return "onLayouts";
      return isWanted(attributes) ? undefined : "hidden";
    };
    const shown: SceneObject[] = [];
    for (const objects of this.#chosen ? [chosenObjects(model, this.#chosen)] : [model.objects, model.lights]) {
      for (const object of objects) {
        const attributes = object.peekAttributes();
        const absence = absenceOf(attributes);
        this.absences[absence ?? "blank"]++;
        if (!absence) shown.push(sceneObject(object, attributes));
        else if (absence === "inBlocks") this.#meet(object, attributes);
        yield;
      }
    }
    if (shown.some(({ instance }) => instance)) yield* this.#listMembers();
    let expansion = 0;
    for (const { instance } of shown) {
      if (!instance) continue;
      expansion += this.graph.sizeOf(instance);
      yield;
    }
    this.graph.checkExpansion(expansion);
    return shown;
  }

  #meet(object: ModelObject, attributes: Attributes): void {
    // A damaged member matters only if its block is placed.
    const member = attempt(() => sceneObject(object, attributes));
    if (member && !this.#members.has(object.id)) this.#members.set(object.id, member);
  }
}
