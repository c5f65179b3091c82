import type { ON_InstanceRef } from "../../geometry/instances/instance-ref";
import { normalizedXform } from "../../math/xform";
import type { ONX_Model } from "../../model/model";
import type { BlockGraph, BlockMember } from "../../model/nesting/block-graph";
import type { ModelObject } from "../../model/objects/model-object";
import type { ON_Layer } from "../../model/tables/layer";
import { clipsFor, clipsInside } from "./clipping";
import { hexColor } from "./colors";
import { type DisplayOptions, problemReporter } from "./display-options";
import type { SceneNode, ScenePurpose } from "./display-scene";
import { type Drawing, Drawings, LABEL_TYPE, type Place } from "./drawings";
import { checkExpansion, MAX_NODES } from "./expansion";
import { Finishes } from "./finishes";
import { withInstanceDecals } from "./instance-decals";
import { layerPaths } from "./layer-paths";
import { type Look, looksIn } from "./looks";
import type { SceneView } from "./scene-view";
import { elementCount } from "./shape";
import { sharedWork } from "./shared-work";

type Content = Pick<SceneNode, "children" | "size">;

/** What a picture leaves out without a word, since Rhino prints none of it either. */
const WIDGET_TYPE = /^ON_(Light|ClippingPlaneSurface|DetailView|NurbsCage|MorphControl)$/;

/** Makes the nodes of one scene, going down into blocks. */
export class SceneBuilder {
  readonly lookOf: ReturnType<typeof looksIn>;
  readonly #model: ONX_Model;
  readonly #options: DisplayOptions;
  readonly #purpose: ScenePurpose;
  readonly #graph: BlockGraph;
  readonly #finishes: Finishes;
  readonly #drawings: Drawings;
  readonly #pathOf: (layer: ON_Layer) => string;
  readonly #blocks = new Map<string, Content>();
  /** How many labels have been met, by which a block learns that it holds one. */
  #labels = 0;
  #unshared = 0;

  constructor(model: ONX_Model, options: DisplayOptions, purpose: ScenePurpose, graph: BlockGraph, view: SceneView) {
    const { picture, hasTextures, work = sharedWork(model, options) } = purpose;
    this.lookOf = looksIn(model, view);
    this.#model = model;
    this.#options = options;
    this.#purpose = purpose;
    this.#graph = graph;
    this.#pathOf = layerPaths(model);
    this.#finishes = new Finishes(model, hasTextures ? work.textures : undefined);
    const needs = {
      work,
      isInSight: purpose.isInSight,
      holdsNoInk: purpose.holdsNoInk,
      isPicture: picture !== undefined,
      isVector: picture?.isVector,
      keepsText: picture?.keepsText,
    };
    this.#drawings = new Drawings(model, options, this.#finishes, view, needs);
  }

  /** Undefined if it is hidden or shows nothing. */
  node({ object, instance }: BlockMember, outer: Place, parent?: Look): SceneNode | undefined {
    const attributes = object.peekAttributes();
    const look = this.lookOf(attributes, parent);
    const { layer, visible } = look;
    if (!visible && !this.#purpose.includeHidden) return undefined;
    const xform = instance && normalizedXform(instance.xform);
    const report = problemReporter(object, this.#options);
    if (xform && !xform.isAffine) {
      report("not-shown", "the instance's transformation is not affine.");
      return undefined;
    }
    const drawing = instance ? undefined : this.#drawing(object, look, outer);
    const elements = drawing?.drawables.reduce((sum, { shape }) => sum + elementCount(shape), 0) ?? 0;
    const content =
      instance && xform
        ? this.#block(instance, look, {
            instances: [...outer.instances, object],
            xform: outer.xform.multiply(xform),
            clips: clipsInside(outer.clips, object, xform),
          })
        : { children: [], size: { nodes: 1, elements } };
    if (content.size.elements === 0) return undefined;
    const block = instance && this.#graph.definitionOf(instance)?.name;
    const strings = [...((instance ?? drawing)?.userStrings ?? []), ...attributes.userStrings];
    const groups = attributes.groupIndices.flatMap((index) => this.#model.groups.byIndex(index) ?? []);
    const info = {
      id: object.id,
      layer: layer ? this.#pathOf(layer) : "",
      color: hexColor(look.color),
      ...(block !== undefined && { block }),
      ...(groups.length > 0 && { groups: groups.map(({ name, id }) => name || id) }),
      ...(strings.length > 0 && { userStrings: Object.fromEntries(strings) }),
    };
    const name = attributes.name || block || "";
    const node = { name, info, layer, visible, order: attributes.displayOrder, drawing, xform, ...content };
    const showsDecals = instance && (this.#options.mode ?? "rendered") === "rendered";
    return showsDecals ? withInstanceDecals(node, attributes, this.#finishes, report) : node;
  }

  #drawing(object: ModelObject, look: Look, place: Place): Drawing | undefined {
    const { picture, hasLights } = this.#purpose;
    const type = object.storedType;
    if (picture ? WIDGET_TYPE.test(type) : hasLights && type === "ON_Light" && place.instances.length === 0)
      return undefined;
    if (picture?.isPrint && look.plotWeight < 0) return undefined;
    if (LABEL_TYPE.test(type) && (picture || this.#options.fonts)) this.#labels++;
    const shown = picture?.isPrint ? { ...look, color: look.plotColor } : look;
    return this.#drawings.of(object, shown, { ...place, clips: clipsFor(place.clips, object) });
  }

  /** Instances share a block unless planes cut them, or its labels read differently or are turned differently. */
  #block(instance: Readonly<ON_InstanceRef>, look: Look, place: Place): Content {
    const { mode, view } = this.#options;
    const key = `${instance.definitionId} ${this.#finishes.keyOf(look, mode !== undefined)}`;
    const shared = this.#blocks.get(key);
    if (shared) return shared;
    const strings = place.instances.flatMap((one) => [...one.peekAttributes().userStrings]);
    const labelKey = key + JSON.stringify([strings, view && place.xform.axes]);
    const alike = this.#blocks.get(labelKey);
    if (alike) {
      this.#labels++;
      return alike;
    }
    const labelsBefore = this.#labels;
    const definition = this.#graph.definitionOf(instance);
    const block = { children: [] as SceneNode[], size: { nodes: 1, elements: 0 } };
    const members = definition ? this.#graph.membersOf(definition) : [];
    for (const member of members) {
      const child = this.node(member, place, { ...look, visible: true });
      if (!child) continue;
      block.children.push(child);
      block.size.nodes += child.size.nodes;
      block.size.elements += child.size.elements;
    }
    const hasLabels = this.#labels > labelsBefore;
    if (hasLabels || place.clips.length > 0) this.#unshared += members.length;
    checkExpansion(this.#model, this.#unshared, MAX_NODES, "nodes");
    if (place.clips.length === 0) this.#blocks.set(hasLabels ? labelKey : key, block);
    return block;
  }
}
