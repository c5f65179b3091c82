import { loadOurs, loadRhino, mapTable, withFile } from "../libraries.js";

const TABLES = [
  "layers",
  "linetypes",
  "materials",
  "textureMappings",
  "groups",
  "hatchPatterns",
  "dimStyles",
  "textStyles",
  "instanceDefinitions",
  "bitmaps",
];

const gettersByType = new Map();

function gettersOf(type) {
  if (type === Object.prototype) return [];
  const own = Object.values(Object.getOwnPropertyDescriptors(type)).flatMap(({ get }) => get ?? []);
  return [...own, ...gettersOf(Object.getPrototypeOf(type))];
}

/** Asks for every property that a class decodes on demand. */
function askForAll(holder) {
  const type = Object.getPrototypeOf(holder);
  if (!gettersByType.has(type)) gettersByType.set(type, gettersOf(type));
  for (const get of gettersByType.get(type)) get.call(holder);
}

/** Decodes an object's user strings and the headers of its user data. */
const askForUserData = (object) => object?.userData;

function decodeMeshes(holder, tally) {
  const { renderMesh, analysisMesh } = holder;
  askForUserData(renderMesh);
  askForUserData(analysisMesh);
  tally.meshVertices += renderMesh?.vertexCount ?? 0;
}

function decodeModel(model) {
  askForAll(model.properties);
  askForAll(model.settings);
  for (const name of TABLES) for (const component of model[name]) askForUserData(component);
  const pluginData = [...model.userTables, model.userStrings];
  const tally = { objects: 0, layers: model.layers.size, faces: 0, meshVertices: 0 };
  for (const table of [model.objects, model.lights]) {
    for (const { attributes, geometry } of table) {
      tally.objects++;
      askForUserData(attributes);
      askForUserData(geometry);
      if (geometry.type === "ON_Extrusion") decodeMeshes(geometry, tally);
      if (geometry.type !== "ON_Brep") continue;
      tally.faces += geometry.faces.length;
      for (const face of geometry.faces) decodeMeshes(face, tally);
    }
  }
  return { tally, pluginData };
}

function tallyOf(rhino, file) {
  const tally = { objects: file.objects().count, layers: file.layers().count, faces: 0, meshVertices: 0 };
  const addMesh = (holder) => {
    tally.meshVertices += holder.getMesh(rhino.MeshType.Render)?.vertices().count ?? 0;
  };
  mapTable(file.objects(), (object) => {
    const geometry = object.geometry();
    if (geometry instanceof rhino.Extrusion) addMesh(geometry);
    if (geometry instanceof rhino.Brep) tally.faces += mapTable(geometry.faces(), addMesh).length;
  });
  return tally;
}

const decode = {
  input: "corpus",
  ours: { load: loadOurs, run: ({ read3dm }, files) => files.map((bytes) => decodeModel(read3dm(bytes)).tally) },
  // Opening decodes everything, so the peer is timed for that alone and hands nothing over to JavaScript.
  peer: {
    load: loadRhino,
    run(rhino, files) {
      for (const bytes of files) withFile(rhino, bytes, () => {});
    },
    summarize: (_, rhino, files) => files.map((bytes) => withFile(rhino, bytes, (file) => tallyOf(rhino, file))),
  },
  hasFloor: true,
};

export const decodeRows = [
  { ...decode, name: "decode", title: "Decode everything, CRCs checked: the corpus", target: 3, firstTarget: 2 },
  { ...decode, name: "decode-portable", title: "The same on the portable path", target: 1.3, portable: true },
];
