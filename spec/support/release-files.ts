// The files that this version adds to test-data/releases/: each format that it both writes and reads.
import * as on from "opennurbs-ts";
import { writeGlb } from "opennurbs-ts/gltf";
import { loadDraco } from "opennurbs-ts/node";
import { everyClassModel, gridMesh } from "./every-class";
import { pluginLayout, RELEASE_PLUG_IN } from "./release";

/** A PNG of one pixel. */
const PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

const sampleCloud = (fields = {}) =>
  new on.ON_PointCloud({
    points: Float64Array.of(0, 0, 0, 1.5, -2.25, 3, 500000.125, 4000000.1, 12.3),
    normals: Float64Array.of(0, 0, 1, 0, 1, 0, -1, 0, 0),
    colors: Uint8Array.of(255, 0, 0, 255, 0, 128, 0, 255, 1, 2, 3, 100),
    values: Float64Array.of(20.5, 21, -3.25),
    valuesName: "temperature",
    extraValues: new Map([["classification", Float64Array.of(2, 6, 9)]]),
    ...fields,
  });

/** For formats that hold coordinates in single precision or in whole steps. */
const nearCloud = (fields = {}) =>
  sampleCloud({ points: Float64Array.of(0, 0, 0, 1.5, -2.25, 3, 8, 4, 12.5), ...fields });

const sampleDictionary = () =>
  new on.ON_ArchivableDictionary()
    .set("label", "Tür")
    .set("parts", [new on.ON_Point({ location: [1, 2, 3] }), on.ON_LineCurve.fromPoints([0, 0, 0], [4, 5, 6])]);

/** Adds a mesh with a physically based material. */
function addPlate(model) {
  const brass = on.addPhysicallyBasedMaterial(model, {
    name: "Brass",
    baseColor: { r: 0.75, g: 0.5, b: 0.25 },
    metallic: 1,
    roughness: 0.25,
    textures: [{ path: "brass.png", bytes: PIXEL, textureType: "color" }],
  });
  return model.objects.add(gridMesh(3), { name: "Plate", materialIndex: brass.index, materialSource: "object" });
}

function addRenderContent(model) {
  const { attributes } = addPlate(model);
  const render = on.getRenderDocument(model);
  const { id: textureId } = render.add(on.ON_RenderTexture.fromTexture("oak.png"));
  render.currentEnvironments.backgroundId = render.add(
    on.ON_RenderEnvironment.fromColor({ r: 9, g: 99, b: 199 }, "Sky"),
  ).id;
  Object.assign(render.sun, {
    enabled: true,
    latitude: 47.5,
    longitude: 8.5,
    year: 2020,
    month: 6,
    day: 21,
    hours: 15,
  });
  Object.assign(render.groundPlane, { enabled: true, altitude: -10 });
  on.setDecals(attributes, [{ textureId, mapping: "planar", origin: [1, 1, 0], transparency: 0.5 }]);
  on.setMeshModifiers(attributes, { thickening: { distance: 0.25 }, displacement: { textureId, whitePoint: 2 } });
}

function modelFile(version, onLoss) {
  const model = everyClassModel();
  const { attributes } = model.objects.add(sampleCloud(), { name: "Survey" });
  attributes.setUserData(RELEASE_PLUG_IN, (writer) => pluginLayout(writer, { size: 12.5, label: "on an object" }));
  on.setUserDictionary(attributes, sampleDictionary());
  model.userTables.set(RELEASE_PLUG_IN.pluginId, (writer) => pluginLayout(writer, { size: 0.1, label: "Tür" }));
  on.embedTexture(model, model.materials.add({ name: "Oak" }), { path: "oak.png", bytes: PIXEL });
  addRenderContent(model);
  on.storePreview(model, { width: 16, height: 12, objects: model.objects.allByName("Plate") });
  return on.write3dm(model, { version, allowLoss: true, onLoss: (loss) => onLoss?.(version, loss) });
}

async function sceneFiles() {
  const model = new on.ONX_Model();
  addPlate(model);
  const objFiles = on.writeObjFiles(model, "scene-obj.obj");
  return {
    ...Object.fromEntries(objFiles.map(({ name, chunks }) => [name, Buffer.concat([...chunks])])),
    "scene-stl.stl": on.writeStl(model),
    "scene-glb.glb": await writeGlb(model),
  };
}

/** The bytes of each file, by its name. No two that are read share a stem, since that names their expected values. */
export async function releaseFiles(onLoss?) {
  const { encoder } = loadDraco();
  const lines = (values) => Buffer.from(values.map((value) => `${JSON.stringify(value)}\n`).join(""));
  const shapes = [
    on.ON_ArcCurve.circle([1, 2, 3], 4),
    on.brepFromSphere({ center: [0, 0, 0], radius: 2 }),
    gridMesh(3),
  ];
  const infrared = new Map([["near_infrared", Float64Array.of(100, 200, 300)]]);
  return {
    ...Object.fromEntries([4, 5, 6, 7, 8].map((version) => [`model-v${version}.3dm`, modelFile(version, onLoss)])),
    "cloud-binary.ply": on.writePly(sampleCloud()),
    "cloud-ascii.ply": on.writePly(sampleCloud(), { ascii: true }),
    "cloud-single.ply": on.writePly(nearCloud(), { precision: "single" }),
    "cloud.csv": on.writePointText(sampleCloud()),
    // Without a header, further columns would be ambiguous.
    "cloud-xyz.xyz": on.writePointText(sampleCloud(), { format: "xyz", columns: ["x", "y", "z", "r", "g", "b"] }),
    "cloud-pts.pts": on.writePointText(sampleCloud(), { format: "pts" }),
    "scan-format-6.las": on.writeLas(nearCloud({ colors: undefined }), { unit: "feet" }),
    "scan-format-7.las": on.writeLas(nearCloud(), { coordinateSystem: "EPSG:2056", unit: "meters" }),
    "scan-format-8.las": on.writeLas(nearCloud({ extraValues: infrared })),
    "draco-mesh.drc": on.encodeDraco(gridMesh(3), { encoder }),
    "draco-cloud.drc": on.encodeDraco(nearCloud(), { encoder, keepOrder: true, positionBits: 0 }),
    "objects.jsonl": lines(shapes.map((shape) => on.objectToJson(shape))),
    "dictionary.jsonl": lines([on.dictionaryToJson(sampleDictionary())]),
    ...(await sceneFiles()),
  };
}
