import { deepEqual } from "../archive/structural";
import { checkOptions, PROGRESS_RULES } from "../checks/options";
import { OpenNurbsError } from "../errors";
import type { AnnotationBase } from "../geometry/annotations/annotation-base";
import { builtInDimStyle, defaultDimStyle } from "../geometry/annotations/built-in-styles";
import type { ON_DimStyle } from "../geometry/annotations/dim-style";
import { checkType } from "../geometry/arguments";
import type { ON_Geometry } from "../geometry/geometry";
import type { ON_Xform } from "../math/xform";
import { checkModel, objectList } from "../model/arguments";
import type { ON_3dmObjectAttributes } from "../model/attributes/object-attributes";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { separate } from "../owner";
import { type ProgressOptions, reportProgress } from "../progress";
import { transformDecals } from "../render-content/carry/transform";
import { chosenObjects } from "../scene/selection";
import { checkInvertibleAffine, transformGeometry } from "./transform-geometry";
import { transformUserData } from "./transform-user-data";

/** What is about to become of an object. */
export interface ObjectChange {
  readonly object: ModelObject;
  readonly geometry: ON_Geometry;
  /** The transformation that its attributes must follow, unless nothing in them does. */
  readonly attributesXform?: ON_Xform;
}

/** Returns a copy of an object's attributes in which its mappings, decals, frame and user data follow a transformation. */
export function transformAttributes(
  attributes: Readonly<ON_3dmObjectAttributes>,
  xform: ON_Xform,
): ON_3dmObjectAttributes {
  checkType(attributes, "attributes", "ON_3dmObjectAttributes");
  checkInvertibleAffine(xform);
  return transformInPlace(attributes.clone(), xform);
}

function transformInPlace(attributes: ON_3dmObjectAttributes, xform: ON_Xform): ON_3dmObjectAttributes {
  for (const channel of attributes.mappingRefs.flatMap(({ channels }) => channels)) {
    channel.objectXform = xform.multiply(channel.objectXform);
  }
  attributes.objectFrame &&= xform.multiply(attributes.objectFrame);
  transformUserData(attributes, xform);
  transformDecals(attributes, xform);
  return attributes;
}

/**
 * Transforms objects and lights of a model in place. Their ids, attributes and plug-in data stay. If any of them cannot
 * be transformed, or the work is aborted, none is. To move a block, give its instances; its members move all instances.
 * Given all of `model.objects`, it moves the instances and leaves the members.
 */
export function transformObjects(
  model: ONX_Model,
  objects: ModelObject | Iterable<ModelObject>,
  xform: ON_Xform,
  options: ProgressOptions = {},
): void {
  checkOptions(options, PROGRESS_RULES);
  checkInvertibleAffine(xform);
  transformEach(model, chosenObjects(model, objects, objectsOf(model, objects)), xform, options);
}

/** Transforms exactly these objects, or none of them. */
export function transformEach(
  model: ONX_Model,
  objects: readonly ModelObject[],
  xform: ON_Xform,
  options: ProgressOptions,
): void {
  if (!xform.isIdentity)
    commitChanges(planChanges(objects, options, (object) => plannedTransform(model, object, xform)));
}

/** Each of these objects once. Throws if one is not in the model. */
export function objectsOf(model: ONX_Model, objects: ModelObject | Iterable<ModelObject>): ModelObject[] {
  checkModel(model);
  const chosen = objectList(objects);
  if (!chosen.every((object) => model.objects.has(object) || model.lights.has(object))) {
    throw new OpenNurbsError("not-found", "That object is not in this model.");
  }
  return chosen;
}

/** The geometry of an object for reading. Throws, naming the object, if only a plug-in understands it. */
export function knownGeometryOf(object: ModelObject): ON_Geometry {
  const geometry = object.peekGeometry() as ON_Geometry;
  if (geometry.type !== "OpaqueObject") return geometry;
  throw new OpenNurbsError(
    "opaque-geometry",
    `The ${object.describe()} cannot be transformed: it is of the unknown class ${geometry.classId}.`,
  );
}

/** The style that an annotation is drawn in, which need not be one of the model's. */
export function styleOf({ dimStyles, settings }: ONX_Model, { dimStyleId }: AnnotationBase): ON_DimStyle {
  const own = dimStyles.byId(dimStyleId) ?? builtInDimStyle(dimStyleId);
  return own ?? dimStyles.byIndex(settings.currentDimStyleIndex) ?? defaultDimStyle();
}

/** Works out what a transformation makes of one object, and changes nothing. */
export function plannedTransform(
  model: ONX_Model,
  object: ModelObject,
  xform: ON_Xform,
  unitChange = false,
): ObjectChange {
  const source = knownGeometryOf(object);
  const style = source.type === "ON_Text" ? styleOf(model, source) : undefined;
  const attributes = object.peekAttributes();
  return {
    object,
    geometry: transformGeometry(source, xform, { style, unitChange }),
    attributesXform: deepEqual(attributes, transformInPlace(attributes.clone(), xform)) ? undefined : xform,
  };
}

/** Plans each object's change, so that a failure comes before anything has changed. */
export function planChanges(
  objects: readonly ModelObject[],
  options: ProgressOptions,
  plan: (object: ModelObject) => ObjectChange | undefined,
): ObjectChange[] {
  const changes = objects.flatMap((object, done) => {
    reportProgress(options, done, objects.length);
    return plan(object) ?? [];
  });
  reportProgress(options, objects.length, objects.length);
  return changes;
}

export function commitChanges(changes: readonly ObjectChange[]): void {
  for (const { object, attributesXform } of changes) if (attributesXform) separate(object.attributes);
  for (const { object, geometry, attributesXform } of changes) {
    object.geometry = geometry;
    if (attributesXform) transformInPlace(object.attributes, attributesXform);
  }
}
