import { NIL_UUID, type ON_UUID } from "../bytes/uuid";
import type { ON_Geometry } from "../geometry/geometry";
import type { ON_3dmObjectAttributes } from "../model/attributes/object-attributes";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { asNewCopy } from "../model/rules/copies";
import { type ObjectChange, transformAttributes } from "../transforms/transform-objects";
import { tableFor } from "./arguments";

/** An object that is in no model yet. */
export interface ObjectCopy {
  geometry: ON_Geometry;
  attributes: ON_3dmObjectAttributes;
}

/** A copy of an object, as a planned change would leave it. */
export function copyOf(object: ModelObject, change: ObjectChange | undefined): ObjectCopy {
  const attributes = object.peekAttributes() as ON_3dmObjectAttributes;
  const copy = {
    geometry: asNewCopy(change?.geometry ?? (object.peekGeometry().clone() as ON_Geometry)),
    attributes: asNewCopy(
      change?.attributesXform ? transformAttributes(attributes, change.attributesXform) : attributes.clone(),
    ),
  };
  // Rhino shows a light under its own name.
  if (copy.geometry.type === "ON_Light") copy.attributes.name = copy.geometry.name || copy.attributes.name;
  return copy;
}

/** Adds a copy to a model, under an id that is free. */
export function addCopy(model: ONX_Model, { geometry, attributes }: ObjectCopy, id: ON_UUID): ModelObject {
  if (geometry.type === "ON_Light") geometry.index = model.lights.size;
  if (geometry.type === "ON_ClippingPlaneSurface" && geometry.clipping.planeId !== NIL_UUID)
    geometry.clipping.planeId = id;
  return tableFor(model, geometry).add(geometry, attributes, { id });
}
