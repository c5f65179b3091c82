import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { builtInDimStyle } from "../../geometry/annotations/built-in-styles";
import type { DimStyleOverrides, ON_DimStyle } from "../../geometry/annotations/dim-style";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import type { ComponentTableName } from "../file/table-kinds";
import type { ON_3dmSettings } from "../settings/settings";
import type { ON_InstanceDefinition } from "../tables/instance-definition";
import type { ON_Layer } from "../tables/layer";
import type { ON_Material } from "../tables/material";
import type { ON_SectionStyle } from "../tables/section-style";

/** The tables of a model that records refer to. `objects` stands for the lights too. */
export type ReferencedTable = ComponentTableName | "objects";

/**
 * Hears of one reference, by index or by id, and may return a replacement of the same kind. -1 or the nil id clears
 * it, and takes it out of a list.
 *
 * @param field The name of the field that holds it, for messages.
 * @param weak True if nothing that is drawn depends on it, as for the material index of an object that follows its
 * layer. Real files leave such references dangling. They need remapping, but do not keep their target in use.
 */
export type ReferenceVisitor = (
  table: ReferencedTable,
  target: number | ON_UUID,
  field: string,
  weak: boolean,
  // biome-ignore lint/suspicious/noConfusingVoidType: a visitor that only looks returns nothing
) => number | ON_UUID | undefined | void;

type Target = number | ON_UUID;
type KeyOf<T, Value> = { [Key in keyof T]: T[Key] extends Value ? Key : never }[keyof T] & string;

/** The mapping by surface parameters, which Rhino knows without a table entry. */
const SURFACE_MAPPING_ID: ON_UUID = "b988a6c2-61a6-45a7-aaee-9aed7ef4e316";

/** Negative indices name Rhino's built-in entries. */
function isReference(target: Target | undefined): target is Target {
  return typeof target === "number" ? target >= 0 : !!target && target !== NIL_UUID && target !== SURFACE_MAPPING_ID;
}

/** Visits one field, and sets it only if it changes. */
function visitField<T>(
  visit: ReferenceVisitor,
  table: ReferencedTable,
  holder: T,
  field: KeyOf<T, Target | undefined>,
  weak = false,
): void {
  const target = holder[field] as Target | undefined;
  if (!isReference(target)) return;
  const replacement = visit(table, target, field, weak) ?? target;
  if (replacement !== target) holder[field] = replacement as T[typeof field];
}

function visitList<T>(
  visit: ReferenceVisitor,
  table: ReferencedTable,
  holder: T,
  field: KeyOf<T, Target[]>,
  weak = false,
): void {
  const targets = holder[field] as Target[];
  if (targets.length === 0) return;
  const replaced = targets.map((target) =>
    isReference(target) ? (visit(table, target, field, weak) ?? target) : target,
  );
  if (replaced.every((target, i) => target === targets[i])) return;
  holder[field] = [...new Set(replaced.filter(isReference))] as T[typeof field];
}

function visitSectionStyle(style: ON_SectionStyle | undefined, visit: ReferenceVisitor): void {
  if (!style) return;
  const before = style.hatchPatternIndex;
  visitField(visit, "hatchPatterns", style, "hatchPatternIndex");
  // Here -1 would mean a solid fill.
  if (style.hatchPatternIndex === -1 && before !== -1) style.hatchPatternIndex = undefined;
}

function visitAppearance(holder: ON_Layer | ON_3dmObjectAttributes, visit: ReferenceVisitor): void {
  const isLayer = holder.type === "ON_Layer";
  visitField(visit, "linetypes", holder, "linetypeIndex", !isLayer && holder.linetypeSource !== "object");
  visitField(visit, "materials", holder, "materialIndex", !isLayer && holder.materialSource !== "object");
  for (const ref of holder.materialRefs) {
    visitField(visit, "materials", ref, "materialId");
    visitField(visit, "materials", ref, "backMaterialId");
  }
  visitSectionStyle(holder.sectionStyle, visit);
}

function visitAttributes(attributes: ON_3dmObjectAttributes, visit: ReferenceVisitor): void {
  visitField(visit, "layers", attributes, "layerIndex");
  visitList(visit, "groups", attributes, "groupIndices");
  visitAppearance(attributes, visit);
  for (const { channels } of attributes.mappingRefs) {
    for (const channel of channels) visitField(visit, "textureMappings", channel, "mappingId");
  }
}

function visitSettings(settings: ON_3dmSettings, visit: ReferenceVisitor): void {
  visitField(visit, "layers", settings, "currentLayerIndex", true);
  visitField(visit, "materials", settings, "currentMaterialIndex", true);
  visitField(visit, "linetypes", settings, "currentLinetypeIndex", true);
  visitField(visit, "dimStyles", settings, "currentDimStyleIndex", true);
  visitField(visit, "textStyles", settings, "currentTextStyleIndex", true);
  visitField(visit, "layers", settings.annotation, "dimensionLayerId", true);
}

function visitArrowBlocks(style: DimStyleOverrides, visit: ReferenceVisitor): void {
  for (const field of ["arrowBlockId1", "arrowBlockId2", "leaderArrowBlockId"] as const) {
    visitField(visit, "instanceDefinitions", style as Record<typeof field, ON_UUID | undefined>, field);
  }
}

function visitGeometry(geometry: ON_Geometry, visit: ReferenceVisitor): void {
  switch (geometry.type) {
    case "ON_InstanceRef":
      visitField(visit, "instanceDefinitions", geometry, "definitionId");
      break;
    case "ON_Hatch":
      visitField(visit, "hatchPatterns", geometry, "patternIndex");
      break;
    case "ON_ClippingPlaneSurface":
      visitList(visit, "objects", geometry.clipping, "objectIds", true);
      visitList(visit, "layers", geometry.clipping, "layerIndices", true);
      break;
    case "ON_MorphControl":
      visitList(visit, "objects", geometry, "captiveIds", true);
      break;
    case "ON_PolyEdgeCurve":
      for (const segment of geometry.segments) visitGeometry(segment, visit);
      break;
    case "ON_PolyEdgeSegment":
      visitField(visit, "objects", geometry, "objectId", true);
      break;
    default:
      if (!("dimStyleId" in geometry)) break;
      if (!builtInDimStyle(geometry.dimStyleId)) visitField(visit, "dimStyles", geometry, "dimStyleId");
      visitArrowBlocks(geometry.overrides, visit);
      if ("detailId" in geometry) visitField(visit, "objects", geometry, "detailId", true);
  }
}

type Holder =
  ON_3dmObjectAttributes | ON_Layer | ON_Material | ON_SectionStyle | ON_InstanceDefinition | ON_DimStyle | ON_Geometry;

/**
 * Visits everything in a model's tables that attributes, a table entry, geometry or the settings refer to. Nil ids
 * and Rhino's built-in entries are passed over. Nothing changes unless `visit` returns a replacement.
 */
export function visitReferences(value: { readonly type: string } | ON_3dmSettings, visit: ReferenceVisitor): void {
  if (!("type" in value)) {
    visitSettings(value, visit);
    return;
  }
  const holder = value as Holder;
  switch (holder.type) {
    case "ON_3dmObjectAttributes":
      visitAttributes(holder, visit);
      break;
    case "ON_Layer":
      visitField(visit, "layers", holder, "parentId");
      visitAppearance(holder, visit);
      break;
    case "ON_Material":
      for (const channel of holder.channels) visitField(visit, "materials", channel, "materialId");
      for (const { imageFile } of holder.textures) visitField(visit, "bitmaps", imageFile, "embeddedFileId", true);
      break;
    case "ON_SectionStyle":
      visitSectionStyle(holder, visit);
      break;
    case "ON_InstanceDefinition":
      visitList(visit, "objects", holder, "memberIds");
      if (holder.linkedFile) visitField(visit, "bitmaps", holder.linkedFile, "embeddedFileId", true);
      break;
    case "ON_DimStyle":
      if (!builtInDimStyle(holder.parentId)) visitField(visit, "dimStyles", holder, "parentId");
      visitArrowBlocks(holder, visit);
      break;
    default:
      visitGeometry(holder, visit);
  }
}
