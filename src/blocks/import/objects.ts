import { NIL_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import { isAnnotation } from "../../geometry/annotations/annotation";
import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import { ON_Xform } from "../../math/xform";
import { lacksLayer, ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import { instanceOf } from "../../model/nesting/block-graph";
import type { ModelObject } from "../../model/objects/model-object";
import { visitReferences } from "../../model/references/references";
import { settleNew } from "../../model/rules/settle";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { spaceOf } from "../../transforms/object-space";
import { transformGeometry } from "../../transforms/transform-geometry";
import { knownGeometryOf, transformAttributes } from "../../transforms/transform-objects";
import { plannedUnitChange } from "../../transforms/units/scale-object";
import { scaleLengths } from "../../transforms/units/scale-styles";
import { copyOf } from "../copies";
import type { IncomingObject } from "./options";
import { isEntryTable, type ReferenceMapper } from "./references";
import type { Stage, StagedObject } from "./stage";

/** Where a copy is going. */
export interface Destination {
  /** The source's block that it is a member of. */
  readonly block?: ON_InstanceDefinition;
  readonly xform: ON_Xform;
}

function checkEdits(stage: Stage, { source, attributes, xform }: IncomingObject): void {
  const refuse = (reason: string): never => {
    throw new OpenNurbsError("invalid-argument", `After onObject, the ${source.describe()} ${reason}.`);
  };
  if (!(attributes instanceof ON_3dmObjectAttributes && xform instanceof ON_Xform)) {
    refuse("needs an ON_3dmObjectAttributes and an ON_Xform");
  }
  if (lacksLayer(attributes)) refuse("is on no layer");
  visitReferences(attributes, (table, reference, field, weak) => {
    const dangles = !weak && typeof reference === "number" && isEntryTable(table) && !stage.find(table, reference);
    if (dangles) refuse(`has the ${field} ${reference}, which is not in the target's ${table}`);
  });
}

/** Copies an object into the target's units and tables. An instance of a missing block is left out. */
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
  const change = stage.units.factor === 1 ? undefined : plannedUnitChange(stage.units, source);
  let { geometry, attributes } = copyOf(source, change);
  references.adapt(attributes);
  references.adapt(geometry);
  if (spaceOf(source) !== "page") {
    // The source's views do not come along, and an object tied to one would show nowhere.
    attributes.viewportId = NIL_UUID;
    if (attributes.space === "page") attributes.space = "model";
    scaleLengths(attributes, stage.units.factor);
  }
  if (attributes.mode === "definition-member") attributes.mode = "normal";

  const incoming: IncomingObject = { source, block, attributes, xform };
  if (stage.options.onObject) {
    stage.options.onObject(incoming);
    checkEdits(stage, incoming);
    // The caller may give several objects the same attributes.
    attributes = incoming.attributes.clone();
    settleNew(attributes);
  }
  if (!incoming.xform.isIdentity) {
    if (geometry.type === "OpaqueObject") knownGeometryOf(source);
    const style = isAnnotation(geometry) ? (stage.find("dimStyles", geometry.dimStyleId) as ON_DimStyle) : undefined;
    geometry = transformGeometry(geometry, incoming.xform, { style });
    attributes = transformAttributes(attributes, incoming.xform);
  }
  return { source, geometry, attributes };
}
