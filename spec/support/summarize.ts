import { type ONX_Model, OpenNurbsError, tightBoundingBox } from "opennurbs-ts";
import { summarizeGeometry } from "./summarize-geometry";

/** The names of `ON::LengthUnitSystem`, each at its number. */
const UNITS = (
  "none microns millimeters centimeters meters kilometers microinches mils inches feet miles custom angstroms " +
  "nanometers decimeters dekameters hectometers megameters gigameters yards printer-points printer-picas " +
  "nautical-miles astronomical-units light-years parsecs"
).split(" ");
const LIGHT_STYLES = {
  unset: 0,
  "camera-directional": 4,
  "camera-point": 5,
  "camera-spot": 6,
  "world-directional": 7,
  "world-point": 8,
  "world-spot": 9,
  ambient: 10,
  "world-linear": 11,
  "world-rectangular": 12,
};
const DEFINITION_TYPES = ["unset", "static", "linked-and-embedded", "linked"];

const rgb = ({ r, g, b }) => [r, g, b];
const namesOf = (table) => [...table].map(({ name }) => name);
const nameAt = (table, index) => table.byIndex(index)?.name ?? null;

function summarizeAttributes(attributes, model) {
  const layer = model.layers.byIndex(attributes.layerIndex);
  const groups = attributes.groupIndices.map((index) => nameAt(model.groups, index));
  return {
    layer: layer ? model.layers.pathOf(layer) : null,
    name: attributes.name || undefined,
    inDefinition: attributes.mode === "definition-member" || undefined,
    color: attributes.colorSource === "object" ? rgb(attributes.color) : undefined,
    linetype: attributes.linetypeSource === "object" ? nameAt(model.linetypes, attributes.linetypeIndex) : undefined,
    material: attributes.materialSource === "object" ? nameAt(model.materials, attributes.materialIndex) : undefined,
    groups: groups.length > 0 ? groups : undefined,
    userStrings: attributes.userStrings.size > 0 ? [...attributes.userStrings] : undefined,
  };
}

/** A fault in one object's geometry leaves its keys out, and so shows as differences in that object alone. */
function summarizeObject(object, model) {
  const summary = { id: object.id, ...summarizeAttributes(object.peekAttributes(), model) };
  try {
    const geometry = object.peekGeometry();
    Object.assign(summary, { class: geometry.type });
    // A poly-edge only refers to the edges of other objects, and has no shape of its own.
    if (geometry.type.startsWith("ON_PolyEdge")) return summary;
    Object.assign(summary, summarizeGeometry(geometry, model));
    const box = tightBoundingBox(geometry, { model });
    return { ...summary, box: box && [box.min, box.max] };
  } catch (error) {
    if (!(error instanceof OpenNurbsError)) throw error;
    return { ...summary, fault: error.message };
  }
}

function summarizeDefinition({ name, id, updateType, memberIds, linkedFile }) {
  return {
    name,
    id,
    type: DEFINITION_TYPES.indexOf(updateType),
    members: memberIds,
    fullPath: linkedFile?.fullPath,
    relativePath: linkedFile?.relativePath,
    byteCount: linkedFile?.contentHash.byteCount,
    sha1: linkedFile?.contentHash.sha1.toString().toLowerCase(),
  };
}

/** A model in the shape of the corpus's expected values. */
export function summarize(model: ONX_Model) {
  const { settings, layers } = model;
  const { unit, absoluteTolerance } = settings.modelUnits;
  return {
    archiveVersion: model.archiveVersion,
    unitSystem: unit === "unset" ? 255 : UNITS.indexOf(unit),
    absoluteTolerance,
    notes: model.properties.notes.text,
    views: settings.views.length,
    namedViews: settings.namedViews.length,
    namedCPlanes: settings.namedConstructionPlanes.length,
    documentUserStrings: [...model.userStrings],
    linetypes: namesOf(model.linetypes),
    groups: namesOf(model.groups),
    hatchPatterns: namesOf(model.hatchPatterns),
    userTables: [...model.userTables].map(({ pluginId, byteLength }) => ({ pluginId, bytes: byteLength })),
    lights: [...model.lights].map(({ geometry }) => ({
      style: LIGHT_STYLES[geometry.style],
      location: geometry.location,
    })),
    layers: [...layers].map((layer) => ({
      id: layer.id,
      path: layers.pathOf(layer),
      color: rgb(layer.color),
      visible: layer.visible,
      locked: layer.locked,
      linetype: nameAt(model.linetypes, layer.linetypeIndex),
      material: nameAt(model.materials, layer.materialIndex),
    })),
    materials: [...model.materials].map(({ name, diffuseColor, transparency, textures }) => ({
      name,
      diffuse: rgb(diffuseColor),
      transparency,
      textures: textures.map(({ imageFile }) => imageFile.fullPath.split(/[\\/]/).at(-1)),
    })),
    definitions: [...model.instanceDefinitions].map(summarizeDefinition),
    objects: [...model.objects].map((object) => summarizeObject(object, model)),
  };
}
