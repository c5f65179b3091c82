// What the files in test-data/releases/ are expected to hold. Later releases may add keys here, but never drop one.
import * as on from "opennurbs-ts";
import { readGltf } from "opennurbs-ts/gltf";
import { loadDraco } from "opennurbs-ts/node";
import { summarize } from "./summarize";
import { summarizeGeometry } from "./summarize-geometry";

export const RELEASE_PLUG_IN = {
  pluginId: "7d1f3c52-8a0e-4b6d-9c47-2e5b1a90f6d3",
  classId: "c3a94e07-51b2-4f88-b1d6-08e7f24a6c15",
};

/** The layout of our plug-in's table and user data, for either direction. */
export const pluginLayout = (archive, { size, label } = { size: 0, label: "" }) =>
  archive.versionedChunk({ major: 1, minor: 0 }, () => ({ size: archive.double(size), label: archive.string(label) }));

const pick = (object, names) => object && Object.fromEntries(names.split(" ").map((name) => [name, object[name]]));
const sha1Of = (bytes) => `${on.ON_SHA1_Hash.bufferContentHash(bytes)}`;
const geometryValues = (geometry) => ({ class: geometry.type, ...summarizeGeometry(geometry, new on.ONX_Model()) });

const entriesOf = (dictionary) =>
  [...dictionary].map(([key, { type, value }]) => {
    if (type === "geometry-array") return [key, type, value.map(geometryValues)];
    return [key, type, type === "dictionary" ? entriesOf(value) : value];
  });

const meshValues = (mesh) => pick(mesh, "vertices faces normals colors textureCoordinates");

const contentValues = (content) => ({
  ...pick(content, "kind id name typeId childSlotName"),
  parameters: Object.fromEntries(content.parameters),
  children: content.children.map(contentValues),
});

function renderValues(model) {
  const { materials, textures, environments, sun, groundPlane, currentEnvironments } = on.getRenderDocument(model);
  const attributes = Array.from(model.objects, (object) => object.attributes);
  return {
    content: [...materials, ...textures, ...environments].map(contentValues),
    // A sun that was never set has the present year.
    sun: sun.enabled && pick(sun, "latitude longitude year month day hours"),
    groundPlane: pick(groundPlane, "enabled altitude"),
    backgroundId: currentEnvironments.backgroundId,
    decals: attributes.flatMap((one) => on.getDecals(one)),
    meshModifiers: attributes.map((one) => on.getMeshModifiers(one)).filter((one) => Object.values(one).some(Boolean)),
  };
}

const cloudValues = ({ points, normals, colors, values, valuesName, extraValues }) => ({
  points,
  normals,
  colors,
  values,
  valuesName,
  extraValues: [...extraValues],
});

function modelValues(model) {
  const objects = [...model.objects];
  const summary = summarize(model);
  const { previewImage: preview } = model.properties;
  const { pluginId, classId } = RELEASE_PLUG_IN;
  return {
    ...summary,
    // The wording of an error is not promised.
    objects: summary.objects.map(({ fault, ...object }) => object),
    dimStyles: [...model.dimStyles].map(({ name, textHeight }) => ({ name, textHeight })),
    textureMappings: [...model.textureMappings].map(({ id }) => id),
    pluginTable: model.userTables.get(pluginId)?.read((reader) => pluginLayout(reader)),
    userData: objects.flatMap(({ attributes }) => attributes.getUserData(classId)?.read((r) => pluginLayout(r)) ?? []),
    dictionaries: objects.flatMap(({ attributes }) => entriesOf(on.getUserDictionary(attributes))),
    embeddedFiles: on.listEmbeddedFiles(model).map((file) => ({
      path: file.path,
      sha1: sha1Of(file.toBytes()),
    })),
    clouds: objects.flatMap(({ geometry }) => (geometry.type === "ON_PointCloud" ? cloudValues(geometry) : [])),
    render: renderValues(model),
    preview: preview && sha1Of(on.writeBmp(preview)),
  };
}

/** A model that is made from a mesh file has new ids each time. */
const sceneValues = ({ model }) => ({
  unit: model.settings.modelUnits.unit,
  meshes: Array.from(model.objects, ({ attributes, geometry }) => ({ name: attributes.name, ...meshValues(geometry) })),
  materials: Array.from(model.materials, ({ name, physicallyBased }) => ({
    name,
    ...pick(physicallyBased, "baseColor metallic roughness"),
  })),
  images: on.listEmbeddedFiles(model).map((file) => sha1Of(file.toBytes())),
});

const scanValues = (read) => ({
  ...pick(read, "unit coordinateSystem"),
  clouds: read.scans.map(({ cloud }) => cloudValues(cloud)),
});

const pointText = (bytes) => cloudValues(on.readPointText(bytes).cloud);
const linesOf = (bytes) => new TextDecoder().decode(bytes).trim().split("\n");

const READERS = {
  "3dm": (bytes) => modelValues(on.read3dm(bytes)),
  ply: (bytes) => cloudValues(on.readPly(bytes).cloud),
  csv: pointText,
  xyz: pointText,
  pts: pointText,
  las: (bytes) => scanValues(on.readLas(bytes)),
  drc(bytes) {
    const geometry = on.decodeDraco(bytes, loadDraco());
    return geometry.type === "ON_Mesh" ? meshValues(geometry) : cloudValues(geometry);
  },
  jsonl: (bytes, { name }) =>
    linesOf(bytes).map((line) =>
      name.includes("dictionary") ? entriesOf(on.dictionaryFromJson(line)) : geometryValues(on.objectFromJson(line)),
    ),
  obj: (bytes, { readFile }) => sceneValues(on.readObj(bytes, { readFile })),
  stl: (bytes) => sceneValues(on.readStl(bytes)),
  glb: async (bytes) => sceneValues(await readGltf(bytes)),
};

const readerOf = (name) => READERS[name.split(".").at(-1)];

/** False for expected values, and for what is only read beside another file. */
export const isRead = (name) => !/\.(json|mtl|png)$/.test(name);

/** The file that holds the expected values of another. */
export const expectedName = (name) => name.replace(/\w+$/, "json");

/** What this release reads from a file, as JSON values. `readFile` gives the files beside it. */
export async function valuesOf(name, bytes, readFile?) {
  const values = await readerOf(name)(bytes, { name, readFile });
  return JSON.parse(JSON.stringify(values, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)));
}
