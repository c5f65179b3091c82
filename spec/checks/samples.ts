// Valid arguments for the sweep. Most follow from their types; add here only what a failing sweep asks for.
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TWO_SCAN_PTX, twoScanE57 } from "../point-clouds/scan-files";
import { gridMesh, PLUG_IN } from "../support/every-class";
import { withUnknownPointClass } from "../support/opaque";
import { api as on } from "./signatures";

export const folder = mkdtempSync(join(tmpdir(), "sweep-"));

const POINTS = [
  [1, 2, 3],
  [5, 1, 3],
  [2, 7, 3],
  [6, 6, 3],
  [-3, 4, 8],
];
const BOX = { min: [0, 0, 0], max: [1, 2, 3] };
const circle = () => on.ON_ArcCurve.circle([0, 0, 0], 2);
const line = () => on.ON_LineCurve.fromPoints([0, 0, 0], [1, 0, 4]);
const surface = () => new on.ON_PlaneSurface().toNurbs();
const cloud = () => on.pointCloudFromPoints(POINTS);
const fileSystem = () => on.memoryFileSystem([]);
const ids = { pluginId: PLUG_IN, classId: PLUG_IN };

/** A model with a mesh, and an instance of the block "a". */
function makeModel() {
  const model = new on.ONX_Model();
  model.objects.add(gridMesh(3));
  on.defineBlock(model, [model.objects.add(gridMesh(2))], { name: "a" });
  return model;
}

/** The sweep tries each of these runs for the numbers of a call, until one is valid. */
export const NUMBER_RUNS = [[1], [0], [3], [3, 2, 1], [0.25, 0.5]];

/** What the arguments of one call share. */
export function createContext(numbers) {
  let model;
  let numberCount = 0;
  let count = 0;
  return {
    get model() {
      model ??= makeModel();
      return model;
    },
    get instance() {
      return this.model.objects.byIndex(2);
    },
    nextNumber: () => numbers[numberCount++ % numbers.length],
    nextPoint: () => POINTS[count++ % POINTS.length],
  };
}

function readerOf(fill) {
  const writer = new on.ON_BinaryArchiveWriter();
  fill(writer);
  return new on.ON_BinaryArchiveReader(writer.toBytes());
}

function fileWithPoint() {
  const model = new on.ONX_Model();
  model.objects.add(new on.ON_Point());
  return on.write3dm(model);
}

/** A value of each type that cannot be made without arguments. */
export const BY_TYPE = {
  ONX_Model: ({ model }) => model,
  ModelObject: ({ model }) => model.objects.byIndex(0),
  ObjectTable: ({ model }) => model.objects,
  ComponentTable: ({ model }) => model.groups,
  LayerTable: ({ model }) => model.layers,
  UserTables: ({ model }) => model.userTables,
  UserTable: ({ model }) => model.userTables.set(PLUG_IN, (writer) => writer.int32(1)),
  ON_Layer: ({ model }) => model.layers.byIndex(0),
  ON_ModelComponent: ({ model }) => model.groups.add(),
  ScaleBox: ({ model }) => new on.ScaleBox(model),
  BlockOrName: () => "a",
  LengthUnit: () => "meters",
  ON_UUID: () => PLUG_IN,
  ON_3dPoint: (context) => context.nextPoint(),
  ON_3dVector: (context) => context.nextPoint(),
  ON_Interval: () => [0, 1],
  ON_BoundingBox: () => BOX,
  ON_Plane: () => on.ON_Plane.worldXY,
  ON_Xform: () => on.ON_Xform.scale(2),
  ON_Object: () => new on.ON_Point(),
  ON_Geometry: () => gridMesh(2),
  ON_Curve: circle,
  ON_LineCurve: line,
  ON_NurbsCurve: () => circle().toNurbs(),
  ON_PolylineCurve: () => on.ON_PolylineCurve.fromPoints(POINTS),
  ON_PolyCurve: () => on.ON_PolyCurve.fromSegments([line(), on.reverseCurve(line())]),
  ON_Surface: surface,
  ON_NurbsSurface: surface,
  ON_RevSurface: () => new on.ON_RevSurface({ profile: line() }),
  ON_SumSurface: () => on.ON_SumSurface.fromExtrusion(circle(), [0, 0, 1]),
  ON_NurbsCage: () => on.ON_NurbsCage.fromBox(BOX),
  ON_Brep: () => on.brepFromBox(BOX),
  ON_Extrusion: () => on.extrusionFromCurve(circle(), 1),
  ON_Mesh: () => gridMesh(3),
  ON_SubD: () => on.subdFromMesh(gridMesh(3)),
  ON_PointCloud: cloud,
  ON_PointGrid: () => new on.ON_PointGrid({ rowCount: 2, columnCount: 2, points: new Float64Array(12) }),
  ON_SHA1_Hash: () => on.ON_SHA1_Hash.zeroDigest,
  ON_Buffer: () => new on.ON_Buffer(new Uint8Array(4)).compress(),
  ON_UserData: () => on.ON_UserData.create(ids, () => {}),
  OpaqueObject: () => on.read3dm(withUnknownPointClass(fileWithPoint())).objects.byIndex(0).geometry,
  ON_FileSystem: fileSystem,
  ON_BinaryArchiveReader: () => new on.ON_BinaryArchiveReader(new Uint8Array(400)),
  ValueWriter: () => new on.ON_BinaryArchiveWriter(),
  ON_TextureMapping: () => new on.ON_TextureMapping({ mappingType: "plane" }),
  ON_RenderEnvironment: () => on.ON_RenderEnvironment.fromColor(on.UNSET_COLOR),
  ON_RenderMaterial: () => on.ON_RenderMaterial.fromMaterial(new on.ON_Material()),
  ON_RenderTexture: () => on.ON_RenderTexture.fromTexture("a.png"),
  RenderContent: () => on.ON_RenderTexture.fromTexture("a.png"),
  RenderDocument: ({ model }) => on.getRenderDocument(model),
  ON_PostEffects: ({ model }) => {
    const { postEffects } = on.getRenderDocument(model);
    postEffects.add({ id: PLUG_IN, stage: "early", name: "a" });
    return postEffects;
  },
  PostEffectStage: () => "early",
  ByteSink: () => new on.ON_Buffer(),
};

/** Strings and numbers by the name of their parameter or option. */
export const BY_NAME = { name: "b", path: "b.png", folder };

const ply = () => on.writePly(cloud());
const las = () => on.writeLas(cloud());
const text = () => on.writePointText(cloud());
const bytesOf = (lines) => new TextEncoder().encode(lines.join("\n"));
const PLY_TRIANGLE = [
  ...["ply", "format ascii 1.0", "element vertex 3", "property float x", "property float y", "property float z"],
  ...[
    "element face 1",
    "property list uchar int vertex_indices",
    "end_header",
    "0 0 0",
    "1 0 0",
    "0 1 0",
    "3 0 1 2",
    "",
  ],
];
const meshModel = () => {
  const model = new on.ONX_Model();
  model.objects.add(gridMesh(2));
  return model;
};
let loadedFonts;
const fonts = () => (loadedFonts ??= on.loadFonts());
const topContent = ({ model }) => [on.getRenderDocument(model).add(BY_TYPE.ON_RenderMaterial())];
const file = join(folder, "a.3dm");

/** The first arguments of calls whose types do not say enough. The rest follow from their types. */
export const ARGUMENTS = {
  read3dm: () => [fileWithPoint()],
  verify3dm: () => [fileWithPoint()],
  open3dm: () => [new Blob([fileWithPoint()])],
  write3dmFile: () => [file],
  writePng: ({ model }) => [model, { width: 8, height: 8 }],
  storePreview: ({ model }) => [model, { width: 8, height: 8 }],
  read3dmFile: async () => [await on.write3dmFile(file, new on.ONX_Model()).then(() => file)],
  "OpenNurbsLoader.parse": () => [fileWithPoint()],
  "OpenNurbsLoader.parseAsync": () => [fileWithPoint()],
  readPly: () => [ply()],
  readPlyStream: () => [[ply()]],
  readPointText: () => [text()],
  readPointTextStream: () => [[text()]],
  readObj: () => [bytesOf(["v 0 0 0", "v 1 0 0", "v 0 1 0", "f 1 2 3"])],
  readPlyMesh: () => [bytesOf(PLY_TRIANGLE)],
  readStl: () => [on.writeStl(meshModel())],
  readGltf: async () => [await on.writeGlb(meshModel())],
  modelFromGltf: async () => [await on.modelToGltf(meshModel())],
  meshFromBufferGeometry: () => [on.meshToBufferGeometry(gridMesh(2))],
  modelFromThree: () => [on.meshToBufferGeometry(gridMesh(2))],
  annotationCurves: async ({ model }) => [model, on.ON_Text.fromPoint("a", POINTS[0]), { fonts: await fonts() }],
  "RenderDocument.materialFor": topContent,
  "RenderDocument.remove": topContent,
  "ON_PostEffects.add": () => [{ id: on.createUuid(), stage: "late", name: "b" }],
  readLas: () => [las()],
  readLasStream: () => [[las()]],
  readE57: () => [twoScanE57()],
  readE57Stream: () => [[twoScanE57()]],
  readPtx: () => [Buffer.from(TWO_SCAN_PTX)],
  readPtxStream: () => [[Buffer.from(TWO_SCAN_PTX)]],
  readScanFile: () => {
    writeFileSync(join(folder, "a.las"), las());
    return [join(folder, "a.las")];
  },
  modelFromScans: () => [on.readLas(las())],
  gatherPoints: () => [on.modelFromPointCloud(cloud())],
  curveThroughPoints: () => [POINTS],
  ruledSurfaceFromCurves: () => [circle(), line()],
  setMeshModifiers: () => [new on.ON_3dmObjectAttributes(), {}],
  annotationText: ({ model }) => [model, on.ON_Text.fromPoint("a", POINTS[0])],
  "ON_RenderEnvironment.fromXml": () => [on.ON_RenderTexture.fromTexture("a.png").toXml()],
  parseUuid: () => [PLUG_IN],
  dictionaryFromJson: () => [on.dictionaryToJson(new on.ON_ArchivableDictionary())],
  encodeDraco: () => [cloud(), { encoder: on.loadDraco().encoder }],
  decodeDraco: () => [on.encodeDraco(cloud(), on.loadDraco()), { decoder: on.loadDraco().decoder }],
  withCurveSeam: () => [new on.ON_ArcCurve(), 1],
  objectFromJson: () => [on.objectToJson(new on.ON_Point())],
  explodeInstances: ({ model, instance }) => [model, instance],
  retargetInstances: ({ model, instance }) => [model, instance],
  deleteBlocks: ({ model }) => [model, [], {}],
  importModel: ({ model }) => [new on.ONX_Model(), model],
  importBlocks: ({ model }) => [new on.ONX_Model(), model],
  importObjects: ({ model }) => [new on.ONX_Model(), model],
  subdFromArrays: () => [{ vertices: POINTS.slice(0, 3).flat(), faces: [[0, 1, 2]] }],
  brepFromTopology: () => [{ edges: [], faces: [] }],
  "new ON_Xform": () => [on.ON_Xform.identity.elements],
  "ON_Mesh.fromArrays": () => [{ vertices: POINTS.slice(0, 3).flat(), triangles: [0, 1, 2] }],
  "ON_Leader.fromPoints": () => ["a", POINTS],
  "ON_PolylineCurve.fromPoints": () => [POINTS],
  "ON_NurbsCurve.fromControlPoints": () => [POINTS],
  "ON_NurbsSurface.fromControlPoints": () => [[POINTS.slice(0, 2), POINTS.slice(2, 4)]],
  "ON_SHA1_Hash.fromDigest": () => [new Uint8Array(20)],
  "ON_SHA1_Hash.read": () => [readerOf((writer) => on.ON_SHA1_Hash.zeroDigest.write(writer))],
  "ON_ContentHash.read": () => [readerOf((writer) => new on.ON_ContentHash().write(writer))],
  "ON_FileReference.read": () => [readerOf((writer) => new on.ON_FileReference().write(writer))],
  "ON_ArchivableDictionary.read": () => [readerOf((writer) => new on.ON_ArchivableDictionary().write(writer))],
  "ON_ArchivableDictionary.set": () => ["a", 1],
  "ON_ArchivableDictionary.trySet": () => ["a", 1, "double"],
  "ON_Buffer.readFromBinaryArchive": () => [readerOf((writer) => new on.ON_Buffer().writeToBinaryArchive(writer))],
  "ComponentTable.add": () => [{}],
  "ScaleBox.handle": ({ model }) => [new on.ScaleBox(model).handles[0].id],
  "ScaleBox.drag": () => [{ x: "max" }],
  "ScaleBox.resize": () => [{ x: 2 }],
};

/** Calls that the sweep leaves alone. */
export const SKIPPED = [
  // The error class cannot throw itself.
  /^new OpenNurbsError$/,
  // It fetches, and reports through its callbacks as three.js's loaders do.
  /^OpenNurbsLoader\.load$/,
];

/** Calls that need only throw no raw error, and need no valid arguments. */
export const UNFUSSY = [
  // A reader ignores the values that it is given, and a writer's depend on what it has written.
  /^ON_BinaryArchive(Reader|Writer)\./,
  // Anything can be asked for, and is not found.
  /\.has$/,
  /^ON_ArchivableDictionary\.(get|typeOf|delete)$/,
];

/** Wrong values that a parameter or an option takes on purpose, by `title parameter`. */
export const TAKEN = [
  // The result of a missed look-up is not found either.
  [/\.by(Id|Index) /, ["undefined", "null", "NaN"]],
  // Arithmetic passes on the NaN that a file may hold.
  [/^ON_Xform\.applyTo|^ON_Plane\.(pointAt|coordinatesOf|closestPoint) |\.evaluate(Normal)? /, ["NaN", "NaN point"]],
  // Any side but "below" is above, on the path that has to be fastest.
  [/\.evaluate(Normal)? _?[uv]Side/],
  // So do these, which take numbers as they are.
  [/^new ON_Xform |^ON_SHA1\.accumulate(Doubles|Floats) /, ["NaN", "NaN point"]],
  // A post effect's name is empty if it is left out.
  [/^ON_PostEffects\.add fields\.name/, ["undefined"]],
  // An endless cylinder has no height.
  [/^intersectLineCylinder cylinder\.height/],
  // As in fetch, and as three.js has it for a missing index.
  [/\.signal$|^ON_Mesh\.fromArrays arrays\.(?!vertices)/, ["null"]],
];
