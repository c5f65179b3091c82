// What rhino3dm reports of a file, in the keys of the expected values. Nothing here may use our library.
import { reportGeometry } from "./rhino3dm-geometry.js";

const list = (table) => Array.from({ length: table.count }, (_, i) => table.get(i));
const rgb = ({ r, g, b }) => [r, g, b];
const nameAt = (entries, index) => entries[index]?.name ?? null;
const unlessEmpty = (items) => (items.length > 0 ? items : undefined);

function idsOf(file) {
  const attributes = list(file.objects()).map((object) => object.attributes());
  return [...attributes, ...list(file.layers()), ...list(file.instanceDefinitions())].map(({ id }) => id);
}

function pathOf(layer, layers) {
  const parent = layers.find(({ id }) => id === layer.parentLayerId);
  return parent ? `${pathOf(parent, layers)}::${layer.name}` : layer.name;
}

function reportMaterial(rhino, material) {
  const types = Object.values(rhino.TextureType.values).filter(({ value }) => value > 0);
  const names = types.flatMap((type) => material.getTexture(type)?.fileName.split(/[\\/]/).at(-1) ?? []);
  const { name, diffuseColor, transparency } = material;
  // rhino3dm does not tell the order of several textures.
  return { name, diffuse: rgb(diffuseColor), transparency, textures: names.length > 1 ? undefined : names };
}

function reportAttributes(rhino, file, attributes, { layers, linetypes, materials, groups }) {
  const { layerIndex, materialIndex, colorSource, linetypeSource, materialSource } = attributes;
  // Its attributes do not show the index.
  const linetypeIndex = file.linetypes().fromAttributes(attributes)?.index;
  return {
    layer: layers[layerIndex] ? pathOf(layers[layerIndex], layers) : null,
    name: attributes.name || undefined,
    inDefinition: attributes.isInstanceDefinitionObject || undefined,
    color: colorSource === rhino.ObjectColorSource.ColorFromObject ? rgb(attributes.objectColor) : undefined,
    linetype:
      linetypeSource === rhino.ObjectLinetypeSource.LinetypeFromObject ? nameAt(linetypes, linetypeIndex) : undefined,
    material:
      materialSource === rhino.ObjectMaterialSource.MaterialFromObject ? nameAt(materials, materialIndex) : undefined,
    groups: unlessEmpty(attributes.getGroupList().map((index) => nameAt(groups, index))),
    userStrings: unlessEmpty(attributes.getUserStrings()),
  };
}

function reportFile(rhino, file, storedId) {
  const tables = Object.fromEntries(
    ["layers", "linetypes", "materials", "groups"].map((key) => [key, list(file[key]())]),
  );
  const { layers, linetypes, materials, groups } = tables;
  const objects = list(file.objects()).map((object) => [object.geometry(), object.attributes()]);
  const isLight = ([geometry]) => geometry instanceof rhino.Light;
  return {
    archiveVersion: file.archiveVersion,
    unitSystem: file.settings().modelUnitSystem.value,
    absoluteTolerance: file.settings().modelAbsoluteTolerance,
    views: file.views().count,
    namedViews: file.namedViews().count,
    documentUserStrings: list(file.strings()),
    linetypes: linetypes.map(({ name }) => name),
    groups: groups.map(({ name }) => name),
    lights: objects.filter(isLight).map(([light]) => ({ style: light.lightStyle.value, location: light.location })),
    layers: layers.map((layer) => ({
      id: storedId(layer),
      path: pathOf(layer, layers),
      color: rgb(layer.color),
      visible: layer.visible,
      locked: layer.locked,
      linetype: nameAt(linetypes, layer.linetypeIndex),
      material: nameAt(materials, layer.renderMaterialIndex),
    })),
    materials: materials.map((material) => reportMaterial(rhino, material)),
    definitions: list(file.instanceDefinitions()).map((definition) => ({
      name: definition.name,
      id: storedId(definition),
      // rhino3dm numbers a static block 0, and openNURBS 1.
      type: definition.updateType.value || 1,
      members: definition.getObjectIds(),
      fullPath: definition.sourceArchive || undefined,
    })),
    objects: objects
      .filter((object) => !isLight(object))
      .map(([geometry, attributes]) => ({
        id: storedId(attributes),
        ...reportGeometry(rhino, geometry),
        ...reportAttributes(rhino, file, attributes, tables),
      })),
  };
}

/** The expected values of a file as JSON, to 13 digits, or nothing if rhino3dm refuses it. */
export function reportOf(rhino, bytes) {
  const file = rhino.File3dm.fromByteArray(bytes);
  if (!file) return undefined;
  // openNURBS makes up the ids that a file lacks, and they differ on a second reading.
  const again = rhino.File3dm.fromByteArray(bytes);
  const ids = new Set(idsOf(again));
  again.delete();
  const report = reportFile(rhino, file, ({ id }) => (ids.has(id) ? id : undefined));
  file.delete();
  return JSON.stringify(report, (_, value) => (typeof value === "number" ? Number(value.toPrecision(13)) : value));
}
