import { OpenNurbsError } from "../../errors";
import { checkAnyGeometry } from "../../geometry/arguments";
import { ON_Xform } from "../../math/xform";
import { lacksLayer, ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import { type Target, visitReferences } from "../../model/references/references";
import { settleNew } from "../../model/rules/settle";
import type { IncomingObject } from "./options";
import { isEntryTable } from "./references";
import type { Stage } from "./stage";

/** Lets the caller's `onObject` have its say, and returns a checked result that the caller has no hold on. */
export function offerObject(stage: Stage, incoming: IncomingObject): IncomingObject {
  const { onObject } = stage.options;
  if (!onObject) return incoming;
  const { source, geometry: offered } = incoming;
  // What the source left dangling is not the caller's doing.
  const inherited = new Set<Target>();
  visitReferences(offered, (_table, reference) => void inherited.add(reference));
  onObject(incoming);

  const { attributes, geometry, xform, skip } = incoming;
  const refuse = (reason: string): never => {
    throw new OpenNurbsError("invalid-argument", `After onObject, the ${source.describe()} ${reason}.`);
  };
  if (typeof skip !== "boolean") refuse("needs true or false for skip");
  if (skip) return incoming;
  if (!(attributes instanceof ON_3dmObjectAttributes && xform instanceof ON_Xform)) {
    refuse("needs an ON_3dmObjectAttributes and an ON_Xform");
  }
  checkAnyGeometry(geometry, "After onObject, the geometry of an object that is not skipped");
  if (geometry.type === "ON_DetailView" && offered.type !== "ON_DetailView") refuse("cannot become a detail");
  if (lacksLayer(attributes)) refuse("is on no layer");
  for (const part of [attributes, geometry]) {
    visitReferences(part, (table, reference, field, weak) => {
      const isNew = part === attributes ? typeof reference === "number" : !inherited.has(reference);
      if (weak || !isNew || !isEntryTable(table) || stage.find(table, reference)) return;
      refuse(`has the ${field} ${reference}, which is not in the target's ${table}`);
    });
  }
  // The caller may give several objects the same attributes or geometry, or those of an object in a model.
  const own = {
    ...incoming,
    attributes: attributes.clone(),
    geometry: geometry === offered ? geometry : geometry.clone(),
  };
  settleNew(own.attributes, own.geometry);
  return own;
}
