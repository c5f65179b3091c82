import * as on from "../../src/index";
import { sampleAnnotations } from "./annotations";
import { sampleCurveOnSurface, sampleCurves, sampleSurfaces } from "./shapes";

export const PLUG_IN = "5eed0000-0000-4000-8000-00000000abcd";
const BOX = { min: [0, 0, 0], max: [1, 2, 3] };

/** Large enough for its buffers to be deflated. */
export function gridMesh(size = 5, Vertices = Float64Array) {
  const cells = Array.from({ length: size * size }, (_, i) => [i % size, Math.floor(i / size)]);
  return on.ON_Mesh.fromArrays({
    vertices: Vertices.from(cells.flatMap(([x, y]) => [x, y, Math.sin(x * y)])),
    quads: cells.flatMap(([x, y], i) => (x < size - 1 && y < size - 1 ? [i, i + 1, i + 1 + size, i + size] : [])),
    normals: cells.flatMap(() => [0, 0, 1]),
    colors: cells.flatMap(([x, y]) => [x, y, 9]),
    textureCoordinates: cells.flat(),
  });
}

export function meshedBox() {
  const brep = on.brepFromBox(BOX);
  for (const face of brep.faces) face.renderMesh = gridMesh(4, Float32Array);
  return brep;
}

function geometries(style, pattern) {
  const circle = (radius) => on.ON_ArcCurve.circle([0, 0, 0], radius);
  const extrusion = on.extrusionFromCurve(circle(5), 3, { holes: [circle(1)] });
  extrusion.renderMesh = gridMesh(4, Float32Array);
  const mesh = gridMesh();
  mesh.ngons = [{ vertexIndices: [0, 1, 2, 7, 6, 5], faceIndices: [0, 1] }];
  const points = Float64Array.from({ length: 18 }, (_, i) => i * i);
  const { rational } = sampleCurves();
  const localizers = [new on.ON_Localizer({ shape: "curve", curve: rational })];
  return [
    ...Object.values(sampleCurves()),
    ...Object.values(sampleSurfaces()),
    ...sampleAnnotations({ dimStyleId: style.id }),
    sampleCurveOnSurface(),
    new on.ON_PolyEdgeCurve({
      segments: [new on.ON_PolyEdgeSegment({ objectId: PLUG_IN })],
      parameters: Float64Array.of(0, 1),
    }),
    new on.ON_ClippingPlaneSurface(),
    new on.ON_Point({ location: [1, 2, 3] }),
    new on.ON_PointGrid({ rowCount: 2, columnCount: 3, points }),
    new on.ON_PointCloud({ points, normals: points.slice(), colors: new Uint8Array(24), values: points.slice(0, 6) }),
    meshedBox(),
    on.brepFromPlanarCurves([circle(5), circle(1)]),
    on.brepFromSurface(sampleSurfaces().sphere),
    extrusion,
    mesh,
    on.subdFromMesh(gridMesh(3)),
    new on.ON_TextDot({ text: "dot" }),
    on.ON_Hatch.fromCurves([circle(5), circle(1)], { patternIndex: pattern.index }),
    new on.ON_DetailView({ boundary: circle(2).toNurbs() }),
    on.ON_NurbsCage.fromBox(BOX, [2, 3, 2]),
    new on.ON_MorphControl({ control: on.ON_NurbsCage.fromBox(BOX), localizers }),
  ];
}

/** A model with every class of geometry, three entries in each table, nested blocks and plug-in data. */
export function everyClassModel(model = new on.ONX_Model()) {
  let count = 0;
  // Fixed ids keep the bytes, and so seeded damage to them, the same on every run.
  const withId = (fields = {}) => ({ ...fields, id: `${77_770_000 + ++count}${PLUG_IN.slice(8)}` });
  const add = (geometry, attributes) => model.objects.add(geometry, attributes, withId());
  for (const i of [0, 1, 2]) {
    model.materials.add(withId({ name: `Material ${i}`, textures: [new on.ON_Texture(withId())] }));
    const segments = ["line", "space"].map((kind) => ({ kind, length: i + 1 }));
    model.linetypes.add(withId({ name: `Linetype ${i}`, segments }));
    const parentId = i === 2 ? model.layers.byIndex(1).id : on.NIL_UUID;
    model.layers.add(withId({ name: `Layer ${i}`, parentId, materialIndex: i, linetypeIndex: i }));
    model.groups.add(withId({ name: `Group ${i}` }));
    model.hatchPatterns.add(withId({ name: `Pattern ${i}` }));
    model.dimStyles.add(withId({ name: `Style ${i}`, textHeight: i + 1 }));
    model.textureMappings.add(withId());
    model.lights.add(new on.ON_Light(withId({ name: `Light ${i}` })));
  }
  model.bitmaps.add(new on.ON_EmbeddedBitmap(withId({ filePath: "a.png", bytes: new Uint8Array(300).fill(7) })));
  for (const [i, geometry] of geometries(model.dimStyles.byIndex(2), model.hatchPatterns.byIndex(2)).entries())
    add(geometry, { name: `${geometry.type} ${i}`, layerIndex: i % 3, groupIndices: [i % 3] });
  let inner;
  for (const name of ["Inner", "Outer"]) {
    const shapes = [new on.ON_Point(), inner ? new on.ON_InstanceRef({ definitionId: inner.id }) : gridMesh(2)];
    const memberIds = shapes.map((shape) => add(shape, { mode: "definition-member" }).id);
    inner = model.instanceDefinitions.add(withId({ name, memberIds }));
  }
  const { attributes } = add(new on.ON_InstanceRef({ definitionId: inner.id }), { name: "Placed" });
  attributes.userStrings.set("key", "value");
  const dictionary = new on.ON_ArchivableDictionary().set("on", true).set("label", "Tür");
  on.setUserDictionary(attributes, new on.ON_ArchivableDictionary().set("inner", dictionary));
  model.userStrings.set("project", "Test");
  model.properties.notes.text = "Notes";
  model.settings.namedViews = [new on.ON_3dmView({ name: "View" })];
  model.settings.namedConstructionPlanes = [new on.ON_3dmConstructionPlane({ name: "Plane" })];
  on.embedFile(model, "b.png", new Uint8Array(300).fill(9), { store: "renderer" });
  return model;
}

export const everyClassFile = (version) => on.write3dm(everyClassModel(), { version, allowLoss: true });
