import { ON_BinaryArchiveReader } from "../../src/archive/reader";
import { ON_BinaryArchiveWriter } from "../../src/archive/writer";
import { geometryClasses } from "../../src/geometry/geometry-classes";
import { read3dm } from "../../src/model/file/read";
import { rhino } from "./rhino3dm";

/** The breps and extrusions of a corpus file, each with its expected values and its place in the file. */
export function solidsOf(file) {
  const { objects, absoluteTolerance } = file.expected();
  const wanted = objects.map((expected) => expected.class === "ON_Brep" || expected.class === "ON_Extrusion");
  if (!wanted.includes(true)) return [];
  return [...read3dm(file.bytes()).objects].flatMap((object, index) =>
    wanted[index] ? [{ geometry: object.geometry, expected: objects[index], index, absoluteTolerance }] : [],
  );
}

/** The class record of some geometry, and what it lost. */
export function recordOf(geometry, options = {}) {
  const writer = new ON_BinaryArchiveWriter({ compressionLevel: 1, ...options });
  geometryClasses.write(writer, geometry);
  const { archiveVersion, openNurbsVersion, losses } = writer;
  return { bytes: writer.toBytes(), archiveVersion, openNurbsVersion, losses };
}

export const fromRecord = ({ bytes, archiveVersion, openNurbsVersion }) =>
  geometryClasses.read(new ON_BinaryArchiveReader(bytes, { archiveVersion, openNurbsVersion }));

/** Hands `use` what rhino3dm reads from a class record. */
export function withRhinoRecord({ bytes, archiveVersion, openNurbsVersion }, use) {
  const data = Buffer.from(bytes).toString("base64");
  const object = rhino.CommonObject.decode({
    version: 10000,
    archive3dm: archiveVersion,
    opennurbs: openNurbsVersion | 0,
    data,
  });
  if (!object) throw new Error("rhino3dm could not read the record");
  try {
    return use(object);
  } finally {
    object.delete();
  }
}

export const withRhinoGeometry = (geometry, use, options = {}) => withRhinoRecord(recordOf(geometry, options), use);

/** Our reading of one of rhino3dm's objects. */
export function fromRhino(object) {
  const { data, archive3dm, opennurbs } = object.encode();
  return fromRecord({
    bytes: Buffer.from(data, "base64"),
    archiveVersion: archive3dm,
    openNurbsVersion: opennurbs >>> 0,
  });
}

/** Why rhino3dm calls some geometry invalid, or "" if it is valid. */
export const complaintAbout = (geometry, options = {}) =>
  withRhinoGeometry(geometry, (object) => (object.isValid ? "" : object.isValidWithLog[1] || "invalid"), options);

export function dropMeshes(geometry) {
  for (const holder of geometry.faces ?? [geometry]) holder.renderMesh = holder.analysisMesh = undefined;
  return geometry;
}

/** The volume that a solid encloses, by Green's theorem along its trims. Negative if it faces inward. */
export function volumeOf(brep) {
  const nodes = [-0.906179845938664, -0.538469310105683, 0, 0.538469310105683, 0.906179845938664];
  const weights = [0.236926885056189, 0.478628670499366, 0.568888888888889, 0.478628670499366, 0.236926885056189];
  const integrate = (cuts, f) =>
    cuts.slice(1).reduce((sum, end, i) => {
      const half = (end - cuts[i]) / 2;
      return sum + half * nodes.reduce((part, x, n) => part + weights[n] * f(end - half + half * x), 0);
    }, 0);
  const between = (spans, from, to) => [from, ...spans.filter((t) => t > from && t < to), to];
  const halved = (cuts) => cuts.flatMap((t, i) => (i ? [(cuts[i - 1] + t) / 2, t] : [t]));
  const [ox, oy, oz] = brep.vertices[0].point;
  let volume = 0;
  for (const trim of brep.trims) {
    const face = brep.faces[brep.loops[trim.loopIndex].faceIndex];
    const surface = brep.surfaces[face.surfaceIndex];
    const curve = brep.trimCurves[trim.curveIndex];
    const spans = surface.spanParameters(0);
    const flux = (u, v) => {
      const [[x, y, z], a, b] = surface.derivativesAt(u, v, 1);
      const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
      return ((x - ox) * normal[0] + (y - oy) * normal[1] + (z - oz) * normal[2]) / 3;
    };
    const part = integrate(halved(halved(between(curve.spanParameters(), ...trim.curveDomain))), (t) => {
      const [[u, v], [, dv]] = curve.derivativesAt(t, 1);
      return dv && dv * integrate(halved(between(spans, spans[0], u)), (s) => flux(s, v));
    });
    volume += face.reversed === trim.curveReversed ? part : -part;
  }
  return volume;
}
