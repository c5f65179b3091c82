import { ON_Object } from "../archive/object";
import { checkOptions } from "../checks/options";
import { checkReal, isIterable, refuse } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { isAnnotation } from "../geometry/annotations/annotation";
import { checkAnyGeometry } from "../geometry/arguments";
import type { ON_Geometry } from "../geometry/geometry";
import { addGeometryToBox } from "../geometry/geometry-box";
import type { ON_InstanceRef } from "../geometry/instances/instance-ref";
import { BoxBuilder, boxCorners, type ON_BoundingBox } from "../math/bounding-box";
import { ON_Plane } from "../math/plane";
import { add, ORIGIN } from "../math/vector";
import { normalizedXform, ON_Xform } from "../math/xform";
import { checkModel } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import { BlockGraph } from "../model/nesting/block-graph";
import { ModelObject } from "../model/objects/model-object";
import { ObjectTable } from "../model/objects/object-table";
import { checkAnyPlaneOrName, resolvePlane } from "../model/settings/named-plane";
import type { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { checkScaledLimit, workOf } from "./costs";
import { checkFonts, type Fonts } from "./fonts";
import { memo } from "./memo";
import { isEverything, spaceOf } from "./selection";

/** Options of {@link tightBoundingBox}. */
export interface TightBoxOptions {
  /** The model that holds the blocks, which instances need. It also supplies the tolerance. */
  model?: ONX_Model;
  /** Measure along the axes of this plane, or of the model's construction plane of this name. The box is in its coordinates. */
  plane?: ON_Plane | string;
  /** How far a side may lie from the true extreme. Default: the model's absolute tolerance, or 0.001. */
  tolerance?: number;
  /** With fonts, a text, leader or dimension counts by all that it draws. Without, a text counts as its anchor. */
  fonts?: Fonts;
}

/** Something that has a box. */
export type Boxable = Readonly<ON_Geometry> | ModelObject;

export const DEFAULT_TOLERANCE = 0.001;

/**
 * The smallest box around geometry or objects: around curves, trimmed faces and nested instances themselves, not their
 * control points. Returns undefined if there is nothing to measure, and throws `opaque-geometry` for a plug-in's class.
 * Members of blocks count where they are stored only if nothing else is given, and the box of all `model.objects`
 * leaves out layouts too.
 */
export function tightBoundingBox(
  subject: Boxable | Iterable<Boxable>,
  options: TightBoxOptions = {},
): ON_BoundingBox | undefined {
  checkOptions(options, { model: checkModel, plane: checkAnyPlaneOrName, tolerance: checkReal, fonts: checkFonts });
  const { model, fonts } = options;
  const plane = resolvePlane(model, options.plane);
  const tolerance = options.tolerance ?? (model?.settings.modelUnits.absoluteTolerance || DEFAULT_TOLERANCE);
  if (!(tolerance > 0))
    throw new OpenNurbsError("invalid-argument", `A tolerance must be above zero, not ${tolerance}.`);
  const measurer = new Measurer(model, tolerance, fonts !== undefined);
  const xform = plane && ON_Xform.changeBasis(ON_Plane.worldXY, plane);
  const box = new BoxBuilder();
  const items: Boxable[] = [];
  for (const item of subjectsOf(subject, model)) {
    const geometry = (item instanceof ModelObject ? item.peekGeometry() : item) as ON_Geometry;
    checkAnyGeometry(geometry, "subject");
    measurer.add(box, geometry, xform);
    if (fonts && (geometry.type === "ON_InstanceRef" || isAnnotation(geometry))) items.push(item);
  }
  fonts?.addToBox(box, items, { model, xform, tolerance });
  return box.toBox();
}

/** What is in one system of coordinates among the things that were given. */
function* subjectsOf(subject: Boxable | Iterable<Boxable>, model: ONX_Model | undefined): Iterable<Boxable> {
  if (subject instanceof ON_Object || subject instanceof ModelObject) yield subject as Boxable;
  else if (subject instanceof ObjectTable) {
    for (const object of subject.peekAll()) if (spaceOf(object) === "model") yield object;
  } else {
    const objects: ModelObject[] = [];
    // Geometry may come from a generator, and is not held.
    if (!isIterable(subject)) refuse(subject, "subject", "geometry, an object of a model, or an iterable of them");
    for (const item of subject as Iterable<Boxable>) {
      if (item instanceof ModelObject) objects.push(item);
      else yield item;
    }
    const spaces = objects.map(spaceOf);
    const hasTopLevel = spaces.some((space) => space !== "block");
    const skipsPages = spaces.includes("model") && isEverything(model, subject, objects);
    yield* objects.filter((_, i) => (spaces[i] === "block" ? !hasTopLevel : spaces[i] === "model" || !skipsPages));
  }
}

function placementOf(instance: ON_InstanceRef, outer: ON_Xform | undefined): ON_Xform {
  const xform = normalizedXform(instance.xform);
  if (xform.isAffine) return outer?.multiply(xform) ?? xform;
  throw new OpenNurbsError(
    "invalid-data",
    `An instance of the block ${instance.definitionId} cannot be measured: its transformation is not affine.`,
  );
}

/** Geometry to add to a box, as a transform maps it. */
type Task = readonly [box: BoxBuilder, geometry: ON_Geometry, xform: ON_Xform | undefined];

/** How many boxes of placed blocks are remembered. */
const MAX_BOXES = 200_000;
/** The work, as `workOf` counts it, of measuring members again for one instance; and that after which the whole is counted first. */
const MAX_WORK = 5e8;
const UNCOUNTED_WORK = 5e6;

class Measurer {
  readonly #graph: BlockGraph | undefined;
  readonly #tolerance: number;
  readonly #skipsAnnotations: boolean;
  readonly #chain = new Set<ON_InstanceDefinition>();
  /** A block's box by its id and the linear part of its placement: moving it moves only the box. */
  readonly #blockBoxes = new Map<string, ON_BoundingBox | undefined>();
  readonly #geometryOf = memo((member: ModelObject) => member.peekGeometry() as ON_Geometry);
  readonly #workOf = memo(workOf);
  readonly #model: ONX_Model | undefined;
  #expanded = 0;

  constructor(model: ONX_Model | undefined, tolerance: number, skipsAnnotations: boolean) {
    this.#model = model;
    this.#skipsAnnotations = skipsAnnotations;
    this.#graph = model && new BlockGraph(model);
    this.#tolerance = tolerance;
  }

  add(box: BoxBuilder, geometry: ON_Geometry, xform: ON_Xform | undefined): void {
    let work = 0;
    for (const [target, shape, outer] of this.#shapes(box, geometry, xform)) {
      if (shape !== geometry && work <= UNCOUNTED_WORK) {
        work += this.#workOf(shape);
        if (work > UNCOUNTED_WORK) this.#checkWork(geometry, xform);
      }
      if (!(this.#skipsAnnotations && isAnnotation(shape))) addGeometryToBox(target, shape, outer, this.#tolerance);
    }
  }

  /** Goes through an instance without measuring, since a member is measured anew for each way that it is turned. */
  #checkWork(instance: ON_Geometry, xform: ON_Xform | undefined): void {
    const model = this.#model as ONX_Model;
    const trial = new Measurer(model, this.#tolerance, false);
    const met = new Set<ON_Geometry>();
    let work = 0;
    for (const [, shape] of trial.#shapes(new BoxBuilder(), instance, xform)) {
      if (met.has(shape)) work += trial.#workOf(shape);
      met.add(shape);
      checkScaledLimit(model, work, MAX_WORK, () => "too many differently turned shapes to put a box around");
    }
  }

  /** All but instances, each with the box that it must be added to before the next is asked for. */
  *#shapes(box: BoxBuilder, geometry: ON_Geometry, xform: ON_Xform | undefined): Iterable<Task> {
    // A stack of our own, since the limit on nesting can be raised past that of calls.
    const levels: Iterator<Task, void>[] = [[[box, geometry, xform] as Task].values()];
    for (let steps = 0; levels.length > 0; steps++) {
      const step = levels[levels.length - 1].next();
      if (step.done) levels.pop();
      else {
        const [target, next, outer] = step.value;
        if (next.type === "ON_InstanceRef") levels.push(this.#addInstance(target, next, placementOf(next, outer)));
        else yield step.value;
      }
      // Repeated placements have not made this instance cheap, so it has to be within the limit as a whole.
      if (steps === MAX_BOXES && geometry.type === "ON_InstanceRef")
        this.#graph?.checkExpansion(this.#graph.sizeOf(geometry));
    }
  }

  *#addInstance(box: BoxBuilder, instance: ON_InstanceRef, xform: ON_Xform): Iterator<Task, void> {
    const graph = this.#graph;
    if (!graph)
      throw new OpenNurbsError("invalid-argument", "The box of an instance needs its model: pass the model option.");
    const definition = graph.definitionOf(instance);
    if (!definition) return;
    const { axes } = xform;
    const key = `${definition.id}${axes}`;
    if (!this.#blockBoxes.has(key)) {
      graph.enter(this.#chain, definition);
      const members = graph.membersOf(definition);
      this.#expanded += members.length;
      graph.checkExpansion(this.#expanded);
      const blockBox = new BoxBuilder();
      const linear = ON_Xform.fromAxes(...axes);
      for (const { object } of members) yield [blockBox, this.#geometryOf(object), linear];
      // The objects of a linked block are in another file, and its stored box is all that we know of them.
      if (
        members.length === 0 &&
        definition.updateType === "linked" &&
        definition.boundingBox.min[0] <= definition.boundingBox.max[0]
      ) {
        blockBox.addPoints(boxCorners(definition.boundingBox).flat(), linear.elements);
      }
      this.#chain.delete(definition);
      if (this.#blockBoxes.size >= MAX_BOXES) this.#blockBoxes.clear();
      this.#blockBoxes.set(key, blockBox.toBox());
    }
    const found = this.#blockBoxes.get(key);
    const offset = xform.applyToPoint(ORIGIN);
    if (found) box.addPoint(add(found.min, offset)).addPoint(add(found.max, offset));
  }
}
