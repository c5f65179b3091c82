import { NIL_UUID } from "../../bytes/uuid";
import { isAnnotation } from "../../geometry/annotations/annotation";
import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import { ON_Xform } from "../../math/xform";
import { instanceOf } from "../../model/nesting/block-graph";
import type { ModelObject } from "../../model/objects/model-object";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { spaceOf } from "../../transforms/object-space";
import { transformGeometry } from "../../transforms/transform-geometry";
import { knownGeometryOf, transformAttributes } from "../../transforms/transform-objects";
import { plannedUnitChange } from "../../transforms/units/scale-object";
import { scaleLengths } from "../../transforms/units/scale-styles";
import { copyOf } from "../copies";
import { offerObject } from "./on-object";
import type { ReferenceMapper } from "./references";
import type { Stage, StagedObject } from "./stage";

/** Where a copy is going. */
export interface Destination {
  /** The source's block that it is a member of. */
  readonly block?: ON_InstanceDefinition;
  readonly xform: ON_Xform;
}

/** Copies an object into the target's units and tables. An instance of a missing block is left out, as is what `onObject` skips. */
export function stageObject(
  stage: Stage,
  references: ReferenceMapper,
  source: ModelObject,
  { block, xform }: Destination,
): StagedObject | undefined {
  const instance = instanceOf(source);
  if (instance && !stage.source.instanceDefinitions.byId(instance.definitionId)) {
    stage.skipped.push(source);
    return undefined;
  }
  const { factor } = stage.units;
  // A plug-in's geometry cannot be scaled, but the caller may yet skip or replace it.
  const isUnscaled =
    factor !== 1 &&
    !!stage.options.onObject &&
    source.peekGeometry().type === "OpaqueObject" &&
    spaceOf(source) !== "page";
  const change = factor === 1 || isUnscaled ? undefined : plannedUnitChange(stage.units, source);
  let { geometry, attributes } = copyOf(source, change);
  if (isUnscaled) attributes = transformAttributes(attributes, ON_Xform.scale(factor));
  references.adapt(attributes);
  references.adapt(geometry);
  if (spaceOf(source) !== "page") {
    // The source's views do not come along, and an object tied to one would show nowhere.
    attributes.viewportId = NIL_UUID;
    if (attributes.space === "page") attributes.space = "model";
    scaleLengths(attributes, factor);
  }
  if (attributes.mode === "definition-member") attributes.mode = "normal";

  const incoming = offerObject(stage, { source, block, attributes, geometry, xform, skip: false });
  if (incoming.skip) {
    stage.skipped.push(source);
    return undefined;
  }
  ({ geometry, attributes } = incoming);
  if (geometry.type === "OpaqueObject" && (isUnscaled || !incoming.xform.isIdentity)) knownGeometryOf(source);
  if (!incoming.xform.isIdentity) {
    const style = isAnnotation(geometry) ? (stage.find("dimStyles", geometry.dimStyleId) as ON_DimStyle) : undefined;
    geometry = transformGeometry(geometry, incoming.xform, { style });
    attributes = transformAttributes(attributes, incoming.xform);
  }
  return { source, geometry, attributes };
}
