import { allocating } from "../../bytes/memory";
import type { ON_InstanceRef } from "../../geometry/instances/instance-ref";
import { normalizedXform } from "../../math/xform";
import { asOneJob } from "../../meshing/budget";
import type { ONX_Model } from "../../model/model";
import type { ON_Layer } from "../../model/tables/layer";
import { clipsFor, clipsInside } from "./clipping";
import { hexColor } from "./colors";
import { type DisplayOptions, problemReporter } from "./display-options";
import type { ObjectInfo, SceneNode, ScenePurpose } from "./display-scene";
import { Drawings, type Place } from "./drawings";
import { checkExpansion, MAX_NODES } from "./expansion";
import { Finishes } from "./finishes";
import { withInstanceDecals } from "./instance-decals";
import { layerPaths } from "./layer-paths";
import { type Look, looksIn } from "./looks";
import { LABEL_TYPE, type SceneObject, SURFACE_TYPE, userStringsOf } from "./scene-object";
import type { SceneObjects } from "./scene-objects";
import type { SceneView } from "./scene-view";
import { elementCount } from "./shape";
import { sharedWork } from "./shared-work";
import type { Sliced } from "./slices";

type Content = Pick<SceneNode, "children" | "size" | "drawing" | "later"> & {
  /** Those of the geometry. */
  readonly userStrings?: ReadonlyMap<string, string>;
};

const NO_CHILDREN: readonly SceneNode[] = [];

/** What a picture leaves out without a word, since Rhino prints none of it either. */
const WIDGET_TYPE = /^ON_(Light|ClippingPlaneSurface|DetailView|NurbsCage|MorphControl)$/;

/** Work that meshes, as one job with one budget however often it pauses. */
export function* asJob<T>(work: Sliced<T>): Sliced<T> {
  const tally = { wasted: 0 };
  const next = (): ReturnType<typeof work.next> => asOneJob(() => work.next(), tally);
  for (;;) {
    const step = allocating(next);
    if (step.done) return step.value;
    yield step.value;
  }
}

/** Makes the nodes of one scene, going down into blocks. */
export class SceneBuilder {
  readonly lookOf: ReturnType<typeof looksIn>;
  readonly #model: ONX_Model;
  readonly #options: DisplayOptions;
  readonly #purpose: ScenePurpose;
  readonly #objects: SceneObjects;
  readonly #finishes: Finishes;
  readonly #drawings: Drawings;
  readonly #pathOf: (layer: ON_Layer) => string;
  readonly #blocks = new Map<string, Content>();
  /** How many labels have been met, by which a block learns that it holds one. */
  #labels = 0;
  #unshared = 0;

  constructor(
    model: ONX_Model,
    options: DisplayOptions,
    purpose: ScenePurpose,
    objects: SceneObjects,
    view: SceneView,
  ) {
    const { picture, hasTextures, work = sharedWork(model, options, purpose.reading) } = purpose;
    this.lookOf = looksIn(model, view);
    this.#model = model;
    this.#options = options;
    this.#purpose = purpose;
    this.#objects = objects;
    this.#pathOf = layerPaths(model);
    this.#finishes = new Finishes(model, hasTextures ? work.textures : undefined);
    const needs = {
      work,
      reading: purpose.reading,
      prepare: purpose.prepare,
      isInSight: purpose.isInSight,
      holdsNoInk: purpose.holdsNoInk,
      isPicture: picture !== undefined,
      isVector: picture?.isVector,
      keepsText: picture?.keepsText,
    };
    this.#drawings = new Drawings(model, options, this.#finishes, view, needs);
  }

  /** Undefined if it is hidden or shows nothing. */
  *node(subject: SceneObject, outer: Place, parent?: Look): Sliced<SceneNode | undefined> {
    const { object, attributes, instance } = subject;
    const look = this.lookOf(attributes, parent);
    const { layer, visible, isOff, isLayerShown } = look;
    if (!visible && !this.#purpose.includeHidden) return undefined;
    const xform = instance && normalizedXform(instance.xform);
    const report = problemReporter(object, this.#options);
    if (xform && !xform.isAffine) {
      report("not-shown", "the instance's transformation is not affine.");
      return undefined;
    }
    const isHidden = !visible || outer.isHidden;
    const content =
      instance && xform
        ? yield* this.#block(instance, look, {
            instances: [...outer.instances, subject],
            xform: outer.xform.multiply(xform),
            clips: clipsInside(outer.clips, object, xform),
            // Its decals are cut from what it holds.
            isHidden: isHidden && !this.#finishes.hasDecals(subject),
          })
        : yield* this.#leaf(subject, look, outer, isHidden);
    if (!content || content.size.elements === 0) return undefined;
    const { children, size, drawing, later } = content;
    const info: ObjectInfo = { id: object.id, layer: layer ? this.#pathOf(layer) : "", color: hexColor(look.color) };
    const block = instance && this.#objects.graph.definitionOf(instance)?.name;
    if (block !== undefined) info.block = block;
    const groups = attributes.groupIndices.flatMap((index) => this.#model.groups.byIndex(index) ?? []);
    if (groups.length > 0) info.groups = groups.map(({ name, id }) => name || id);
    const own = instance ? userStringsOf(instance) : content.userStrings;
    if (own?.size || subject.userStrings)
      info.userStrings = { ...(own?.size && Object.fromEntries(own)), ...subject.userStrings };
    const [name, order] = [attributes.name || block || "", attributes.displayOrder];
    const node = { name, info, layer, visible, isOff, isLayerShown, order, drawing, later, xform, children, size };
    const showsDecals = instance && subject.hasUserData && (this.#options.mode ?? "rendered") === "rendered";
    return showsDecals ? withInstanceDecals(node, attributes, this.#finishes, report) : node;
  }

  *#leaf(subject: SceneObject, look: Look, outer: Place, isHidden?: boolean): Sliced<Content | undefined> {
    const { picture, hasLights } = this.#purpose;
    const { object, type } = subject;
    if (picture ? WIDGET_TYPE.test(type) : hasLights && type === "ON_Light" && outer.instances.length === 0)
      return undefined;
    if (picture?.isPrint && look.plotWeight < 0) return undefined;
    if ((picture || this.#options.fonts) && LABEL_TYPE.test(type)) this.#labels++;
    const shown = picture?.isPrint ? { ...look, color: look.plotColor } : look;
    const place = outer.clips.length > 0 ? { ...outer, clips: clipsFor(outer.clips, object) } : outer;
    if (look.material && this.#purpose.reading?.mayWait && SURFACE_TYPE.test(type))
      yield* this.#drawings.prepareImages(subject, shown);
    const hidden = isHidden && this.#drawings.later(subject, shown, place);
    if (hidden) return { ...hidden, children: NO_CHILDREN, size: { nodes: 1, elements: 1 } };
    const drawing = yield* this.#drawings.of(subject, shown, place);
    const elements = drawing?.drawables.reduce((sum, { shape }) => sum + elementCount(shape), 0) ?? 0;
    return { drawing, userStrings: drawing?.userStrings, children: NO_CHILDREN, size: { nodes: 1, elements } };
  }

  /** Instances share a block unless planes cut them, or its labels read differently or are turned differently. */
  *#block(instance: Readonly<ON_InstanceRef>, look: Look, place: Place): Sliced<Content> {
    const { mode, view } = this.#options;
    const key = `${instance.definitionId} ${this.#finishes.keyOf(look, mode !== undefined)} ${!place.isHidden}`;
    const shared = this.#blocks.get(key);
    if (shared) return shared;
    const strings = place.instances.flatMap((one) => Object.entries(one.userStrings ?? {}));
    const labelKey = key + JSON.stringify([strings, view && place.xform.axes]);
    const alike = this.#blocks.get(labelKey);
    if (alike) {
      this.#labels++;
      return alike;
    }
    const labelsBefore = this.#labels;
    const { graph } = this.#objects;
    const definition = graph.definitionOf(instance);
    const block = { children: [] as SceneNode[], size: { nodes: 1, elements: 0 } };
    const members = definition ? graph.membersOf(definition) : [];
    const parent = { ...look, visible: true };
    for (const member of members) {
      const child = yield* this.node(this.#objects.ofMember(member), place, parent);
      yield;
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
