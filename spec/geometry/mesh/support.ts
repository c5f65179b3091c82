import { ClassSet } from "../../../src/archive/class-record";
import { ON_BinaryArchiveReader } from "../../../src/archive/reader";
import { ON_BinaryArchiveWriter } from "../../../src/archive/writer";
import { instanceRefCodecs } from "../../../src/geometry/instances/instance-ref";
import { ON_Mesh } from "../../../src/geometry/mesh/mesh";
import { meshCodecs } from "../../../src/geometry/mesh/mesh-classes";
import { pointCodecs } from "../../../src/geometry/points/point-classes";
import { subdCodecs } from "../../../src/geometry/subd/subd-classes";
import { subdFromArrays } from "../../../src/geometry/subd/subd-from-arrays";
import { ON_Plane } from "../../../src/math/plane";
import { ON_Xform } from "../../../src/math/xform";
import { rhino } from "../../support/rhino3dm";

export const VERSIONS = [50, 60, 70, 80];
export const classes = new ClassSet("geometry", () => [
  ...meshCodecs,
  ...subdCodecs,
  ...pointCodecs,
  ...instanceRefCodecs,
]);

/** A class record, with the versions that it is laid out for and what they could not hold. */
export function recordOf(value, archiveVersion = 80, openNurbsVersion = undefined) {
  const writer = new ON_BinaryArchiveWriter({ archiveVersion, openNurbsVersion, reencode: true });
  classes.write(writer, value);
  const losses = writer.losses.map(({ message }) => message);
  return { bytes: writer.toBytes(), archiveVersion, openNurbsVersion: writer.openNurbsVersion, losses };
}

export function decodeRecord({ bytes, archiveVersion, openNurbsVersion }, onWarning = undefined) {
  const reader = new ON_BinaryArchiveReader(bytes, { archiveVersion, openNurbsVersion });
  reader.setup = { ...reader.setup, onWarning };
  return classes.read(reader);
}

export function rhinoOf({ bytes, archiveVersion, openNurbsVersion }) {
  const data = Buffer.from(bytes).toString("base64");
  return rhino.CommonObject.decode({
    version: 10000,
    archive3dm: archiveVersion,
    opennurbs: openNurbsVersion | 0,
    data,
  });
}

/** What we read from rhino3dm's own encoding of an object. */
export function fromRhino(object) {
  const { data, archive3dm, opennurbs } = object.encode();
  return decodeRecord({
    bytes: Buffer.from(data, "base64"),
    archiveVersion: archive3dm,
    openNurbsVersion: opennurbs >>> 0,
  });
}

export const XFORMS = {
  rotation: ON_Xform.rotation(0.7, [1, 2, 3], [4, 5, 6]),
  mirror: ON_Xform.mirror(ON_Plane.fromNormal([1, 1, 1], [1, 2, 0.5])),
  stretch: ON_Xform.scaleInPlane(ON_Plane.fromNormal([1, 0, 2], [1, 1, 2]), 2, 0.5, 1.3),
};

export const CUBE_VERTICES = [-1, -1, -1, 1, -1, -1, 1, 1, -1, -1, 1, -1, -1, -1, 1, 1, -1, 1, 1, 1, 1, -1, 1, 1];
export const CUBE_FACES = [
  [0, 3, 2, 1],
  [4, 5, 6, 7],
  [0, 1, 5, 4],
  [1, 2, 6, 5],
  [2, 3, 7, 6],
  [3, 0, 4, 7],
];

/** A cube whose bottom is an n-gon of two triangles. */
export function cubeMesh(type = Float32Array) {
  const mesh = ON_Mesh.fromArrays({
    vertices: new type(CUBE_VERTICES),
    triangles: [0, 3, 2, 0, 2, 1],
    quads: CUBE_FACES.slice(1).flat(),
    normals: CUBE_VERTICES.map((value) => value / Math.sqrt(3)),
  });
  mesh.ngons.push({ vertexIndices: [0, 3, 2, 1], faceIndices: [0, 1] });
  return mesh;
}

export const cubeSubD = (extra = {}) => subdFromArrays({ vertices: CUBE_VERTICES, faces: CUBE_FACES, ...extra });

/** An uneven open net with triangles, a pentagon, a dart, corners and an inner crease. */
export function patchSubD(extra = {}) {
  const vertices = Array.from({ length: 25 }, (_, i) => [
    (i % 5) + 0.2 * Math.sin(i),
    Math.floor(i / 5) + 0.2 * Math.cos(3 * i),
    Math.sin(7 * i),
  ]).flat();
  const quads = [2, 3, 5, 6, 7, 8, 10, 11, 12, 13, 15, 16, 17, 18].map((i) => [i, i + 1, i + 6, i + 5]);
  const faces = [[0, 6, 5], [0, 1, 2, 7, 6], ...quads];
  return subdFromArrays({
    vertices,
    faces,
    creases: [
      [14, 13],
      [13, 12],
    ],
    corners: [0, 24, 21],
    ...extra,
  });
}

/** Positive if a closed mesh faces outward. */
export function signedVolume({ vertices: v, faces }) {
  const cone = (a, b, c) =>
    [0, 1, 2].reduce(
      (sum, i) =>
        sum +
        v[3 * a + i] *
          (v[3 * b + ((i + 1) % 3)] * v[3 * c + ((i + 2) % 3)] - v[3 * b + ((i + 2) % 3)] * v[3 * c + ((i + 1) % 3)]),
      0,
    ) / 6;
  let volume = 0;
  for (let i = 0; i < faces.length; i += 4)
    volume += cone(faces[i], faces[i + 1], faces[i + 2]) + cone(faces[i], faces[i + 2], faces[i + 3]);
  return volume;
}

export const largestGap = (a, b) =>
  a.length === b.length
    ? Array.from(a).reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0)
    : Infinity;
