// A program that asks a file all that it can. It runs on both libraries.
import { itemsOf, plain, tried } from "./both";

/** Of long lists, only so many are asked. */
const SAMPLE = 12;
const sampleOf = (list, most = SAMPLE) => {
  const step = Math.max(1, Math.floor(list.count / most));
  return Array.from({ length: Math.min(most, list.count) }, (_, i) => list.get(i * step));
};
const within = ([from, to], share) => from + share * (to - from);
const asked = (calls) => Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, tried(call)]));
const corners = (box) => [box.min, box.max];

function askCurve(rhino, curve) {
  const t = within(curve.domain, 0.37);
  return asked({
    pointAt: () => curve.pointAt(t),
    tangentAt: () => curve.tangentAt(t),
    derivativeAt: () => curve.derivativeAt(t, 2),
    isLinear: () => curve.isLinear(1e-6),
    isPolyline: () => curve.isPolyline(),
    isArc: () => curve.isArc(1e-6),
    isCircle: () => curve.isCircle(1e-6),
    isPlanar: () => curve.isPlanar(1e-6),
    nurbs: () => askNurbs(curve.toNurbsCurve()),
    arc: () => curve instanceof rhino.ArcCurve && curve.arc(),
    points: () => curve instanceof rhino.PolylineCurve && sampleOf(curve.ToPolyline()),
    segments: () => curve instanceof rhino.PolyCurve && curve.explode().slice(0, SAMPLE),
  });
}

export const askNurbs = (curve) => ({ points: itemsOf(curve.points()), knots: curve.knots().toList() });

export function askSurface(surface) {
  const [u, v] = [within(surface.domain(0), 0.37), within(surface.domain(1), 0.61)];
  const both = (name) => () => [surface[name](0), surface[name](1)];
  return asked({
    domain: both("domain"),
    degree: both("degree"),
    spanCount: both("spanCount"),
    isClosed: both("isClosed"),
    isPeriodic: both("isPeriodic"),
    pointAt: () => surface.pointAt(u, v),
    normalAt: () => surface.normalAt(u, v),
    isPlanar: () => surface.isPlanar(1e-6),
    isCylinder: () => surface.isCylinder(1e-6),
  });
}

export function askMesh(mesh) {
  if (!mesh) return mesh;
  const lists = ["vertices", "faces", "normals", "vertexColors", "textureCoordinates"].map((name) => [
    name,
    mesh[name](),
  ]);
  return {
    ...Object.fromEntries(lists.map(([name, list]) => [name, { list: plain(list), items: sampleOf(list, 3) }])),
    three: mesh.vertices().count < 20000 && mesh.toThreejsJSON(),
  };
}

function askBrep(rhino, brep) {
  return {
    counts: [brep.faces(), brep.surfaces(), brep.edges(), brep.vertices()].map(({ count }) => count),
    edges: sampleOf(brep.edges(), 3),
    vertices: sampleOf(brep.vertices(), 3),
    faces: sampleOf(brep.faces(), 3).map((face) => ({
      reversed: face.orientationIsReversed,
      loops: itemsOf(face.loops).map((loop) => [loop, sampleOf(loop.trims, 3)]),
      surface: askSurface(face),
      mesh: askMesh(face.getMesh(rhino.MeshType.Any)),
    })),
  };
}

export function askGeometry(rhino, geometry, file) {
  const is = (name) => geometry instanceof rhino[name];
  const style = () => file.dimstyles().findId(geometry.dimensionStyleId);
  return {
    geometry,
    userStrings: geometry.getUserStrings(),
    [`box of ${is("AnnotationBase") ? "AnnotationBase" : geometry.constructor.name}`]: corners(
      geometry.getBoundingBox(),
    ),
    curve: is("Curve") && askCurve(rhino, geometry),
    surface: is("Surface") && askSurface(geometry),
    brep: is("Brep") && askBrep(rhino, geometry),
    mesh: askMesh(is("Mesh") ? geometry : is("Extrusion") && geometry.getMesh(rhino.MeshType.Any)),
    profile: is("Extrusion") && geometry.profile3d(0, 0.5),
    cloud: is("PointCloud") && geometry.count < 20000 && geometry.toThreejsJSON(),
    // The third line of a linear dimension ends at a number that rhino3dm never set.
    lines:
      (is("DimLinear") || is("DimRadial")) && style() && plain(geometry.getDisplayLines(style()).lines).slice(0, 2),
    textHeight: is("AnnotationBase") && file && style() && geometry.getTextHeight(style()),
  };
}

function askObject(rhino, object, file) {
  const attributes = object.attributes();
  const modifiers = attributes.meshModifiers();
  return {
    attributes,
    attributeStrings: attributes.getUserStrings(),
    groups: attributes.getGroupList(),
    drawColor: attributes.drawColor(file),
    material: file.materials().findFromAttributes(attributes)?.name,
    decals: itemsOf(attributes.decals()),
    modifiers: ["displacement", "edgeSoftening", "thickening", "curvePiping", "shutLining"].map((name) =>
      modifiers[name](),
    ),
    ...askGeometry(rhino, object.geometry(), file),
  };
}

const TEXTURE_TYPES = ["Bitmap", "Bump", "Transparency", "Emap", "PBR_Roughness", "PBR_Metallic"];

function askMaterial(rhino, material) {
  const based = material.physicallyBased();
  return [
    material,
    based.supported && based,
    TEXTURE_TYPES.map((type) => material.getTexture(rhino.TextureType[type])),
  ];
}

/** Everything but the objects. */
export function askTables(rhino, file) {
  const views = [...itemsOf(file.views()), ...itemsOf(file.namedViews())];
  return {
    file,
    settings: file.settings(),
    render: file.settings().renderSettings(),
    layers: itemsOf(file.layers()),
    persistent: itemsOf(file.layers()).map((layer) => [layer.getPersistentVisibility(), layer.getPersistentLocking()]),
    materials: sampleOf(file.materials(), 40).map((material) => askMaterial(rhino, material)),
    groups: sampleOf(file.groups()),
    // rhino3dm frees a linetype twice once its wrapper is collected, so these are only counted.
    linetypes: file.linetypes().count,
    dimStyles: itemsOf(file.dimstyles()),
    blocks: sampleOf(file.instanceDefinitions()).map((block) => [block, block.getObjectIds()]),
    bitmaps: itemsOf(file.bitmaps()),
    views: views.map((view) => [view, view.getViewport(), view.getViewport().getFrustum()]),
    strings: itemsOf(file.strings()),
    plugIns: itemsOf(file.plugInData()),
    embedded: itemsOf(file.embeddedFiles()),
    paths: file.embeddedFilePaths(),
    images: file.embeddedFilePaths().map((path) => file.getEmbeddedFileAsBase64(path).slice(-200)),
    content: itemsOf(file.renderContent()),
  };
}

export function askFile(rhino, file, most = 60) {
  const objects = file.objects();
  return {
    ...askTables(rhino, file),
    count: objects.count,
    // Lights come last.
    last: objects.get(objects.count - 1)?.attributes(),
    objects: sampleOf(objects, most).map((object) => askObject(rhino, object, file)),
  };
}
