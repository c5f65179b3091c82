import { describe, expect, test } from "vitest";
import { ON_BinaryArchiveReader } from "../../../src/archive/reader";
import { ON_SHA1_Hash } from "../../../src/bytes/sha1-hash";
import { isOpenNurbsError } from "../../../src/errors";
import { ON_Mesh } from "../../../src/geometry/mesh/mesh";
import { meshClasses } from "../../../src/geometry/mesh/mesh-classes";
import { ON_SubD } from "../../../src/geometry/subd/subd";
import { addSubDToBox } from "../../../src/geometry/subd/subd-box";
import { subdFromArrays } from "../../../src/geometry/subd/subd-from-arrays";
import { subdFromMesh } from "../../../src/geometry/subd/subd-from-mesh";
import { SubDEdgeTag, SubDVertexTag } from "../../../src/geometry/subd/subd-net";
import { BoxBuilder } from "../../../src/math/bounding-box";
import { errorOf } from "../../support/errors";
import {
  CUBE_FACES,
  CUBE_VERTICES,
  classes,
  cubeMesh,
  cubeSubD,
  decodeRecord,
  fromRhino,
  patchSubD,
  recordOf,
  rhinoOf,
  VERSIONS,
} from "../mesh/support";

const NET = ["vertices", "vertexTags", "edges", "edgeTags", "edgeSharpness", "faceStarts", "faceEdges"];
const pick = (subd, keys) => keys.map((key) => subd[key]);

function richSubD() {
  const subd = patchSubD({ sharpEdges: [[16, 17, 1.5, 3]] });
  subd.faceColors = Uint8Array.from({ length: 4 * subd.faceCount }, (_, i) => (i % 4 === 3 ? 255 : i));
  subd.faceMaterialChannels = Uint32Array.from({ length: subd.faceCount }, (_, i) => i);
  subd.texturePoints = Float64Array.from({ length: 3 * subd.faceEdges.length }, (_, i) => (i < 9 ? Number.NaN : i));
  subd.faceIds = Uint32Array.from({ length: subd.faceCount }, (_, i) => 2 * i + 5);
  return subd;
}

describe("a SubD made from nothing", () => {
  test.each([60, 70, 80])("is valid for rhino3dm, and the same, in version %i", (version) => {
    const record = recordOf(patchSubD(), version);
    expect(record.losses).toEqual([]);
    expect(rhinoOf(record).isValid).toBe(true);
    expect(pick(fromRhino(rhinoOf(record)), NET)).toEqual(pick(patchSubD(), NET));
  });

  test("keeps sharpness, ids and face data", () => {
    const record = recordOf(richSubD());
    const theirs = rhinoOf(record);
    expect([theirs.isValid, theirs.sharpEdgeCount]).toEqual([true, 1]);
    const face = theirs.faces().get(7);
    expect([face.materialChannelIndex, face.perFaceColor]).toMatchObject([1, { r: 4, g: 5, b: 6, a: 255 }]);
    expect(face.texturePoint(4)).toEqual([21, 22, 23]);
    const keys = [...NET, "faceColors", "faceMaterialChannels", "texturePoints", "faceIds"];
    expect(pick(decodeRecord(record), keys)).toEqual(pick(richSubD(), keys));
  });

  test("has valid sector coefficients at every corner angle and valence", () => {
    for (let degrees = 1; degrees <= 359; degrees += 2) {
      const count = 2 + (degrees % 7);
      const rim = Array.from({ length: count + 1 }, (_, i) => (i * degrees * Math.PI) / 180 / count);
      const vertices = [0, 0, 0, ...rim.flatMap((angle) => [Math.cos(angle), Math.sin(angle), 0])];
      const faces = rim.slice(1).map((_, i) => [0, i + 1, i + 2]);
      expect(rhinoOf(recordOf(subdFromArrays({ vertices, faces, corners: [0] }))).isValid, `${degrees}°`).toBe(true);
    }
  });

  test("may have an edge of three faces, or be empty", () => {
    const faces = [2, 3, 4].map((tip) => [0, 1, tip]);
    expect(rhinoOf(recordOf(subdFromArrays({ vertices: CUBE_VERTICES.slice(0, 15), faces }))).isValid).toBe(true);
    for (const version of VERSIONS) expect(decodeRecord(recordOf(new ON_SubD(), version)).faceCount).toBe(0);
  });

  test("comes from a mesh, with n-gons as faces and unwelded edges as creases", () => {
    expect(subdFromMesh(cubeMesh())).toMatchObject({ vertexCount: 8, edgeCount: 12, faceCount: 6 });
    const vertices = CUBE_FACES.flat().flatMap((vertex) => CUBE_VERTICES.slice(3 * vertex, 3 * vertex + 3));
    const unwelded = ON_Mesh.fromArrays({ vertices, quads: Array.from({ length: 24 }, (_, i) => i) });
    expect(new Set(subdFromMesh(unwelded).vertexTags)).toEqual(new Set([SubDVertexTag.smooth]));
    const creased = subdFromMesh(unwelded, { creases: true });
    expect(new Set(creased.vertexTags)).toEqual(new Set([SubDVertexTag.corner]));
    expect(rhinoOf(recordOf(creased))).toMatchObject({ isValid: true, isSolid: true });
    const square = ON_Mesh.fromArrays({ vertices, quads: [0, 1, 2, 3] });
    expect([...subdFromMesh(square, { corners: true }).vertexTags]).toEqual([3, 3, 3, 3]);
  });
});

describe("earlier versions", () => {
  test("report what they cannot hold", () => {
    expect(recordOf(richSubD(), 70).losses).toEqual(["a SubD's edge sharpness"]);
    expect(rhinoOf(recordOf(richSubD(), 70))).toMatchObject({ isValid: true, sharpEdgeCount: 0 });
    expect(recordOf(richSubD(), 60).losses.join()).toMatch(/sharpness.*colours.*materials.*texture points/);
  });

  test("before Rhino 6 hold a mesh that gives the SubD back until it is edited", () => {
    const subd = patchSubD();
    subd.userStrings.set("part", "seat");
    const record = recordOf(subd, 50);
    expect(record.losses).toEqual([expect.stringMatching(/control net as a mesh/)]);
    expect(rhinoOf(record).isValid).toBe(true);
    const back = decodeRecord(record);
    expect(pick(back, NET)).toEqual(pick(subd, NET));
    expect([back.userData, back.userStrings.get("part"), recordOf(back, 50).losses]).toEqual([[], "seat", []]);
    const mesh = meshClasses.read(new ON_BinaryArchiveReader(record.bytes, record));
    mesh.vertices[0] += 1;
    expect(decodeRecord(recordOf(mesh, 50)).type).toBe("ON_Mesh");
  });
});

describe("an edit inside the arrays", () => {
  test("leaves no cached point or coarser level behind", () => {
    const theirs = rhinoOf(recordOf(cubeSubD()));
    theirs.subdivide(1);
    const subd = fromRhino(theirs);
    expect(subd.faceCount).toBe(24);
    expect(rhinoOf(recordOf(subd, 60)).encode()).toEqual(theirs.encode());
    subd.vertices[0] = 9;
    const { stored, vertices } = decodeRecord(recordOf(subd, 60));
    expect([vertices[0], stored.levels.length, stored.levels[0].box.max[0]]).toEqual([9, 1, 9]);
    expect(stored.levels[0].components.flat().some(({ savedPoint }) => savedPoint)).toBe(false);
    expect(rhinoOf(recordOf(subd)).isValid).toBe(true);
  });

  test("to an edge's tag brings the vertices' tags along", () => {
    const subd = decodeRecord(recordOf(cubeSubD()));
    subd.edgeTags[0] = SubDEdgeTag.crease;
    const theirs = rhinoOf(recordOf(subd));
    expect(theirs.isValid).toBe(true);
    expect(fromRhino(theirs).vertexTags[subd.edges[0]]).toBe(SubDVertexTag.dart);
    subd.vertexTags[6] = SubDVertexTag.corner;
    expect(recordOf(subd).losses).toEqual([expect.stringMatching(/corner tags/)]);
  });
});

test("a symmetry is written so that rhino3dm reads past it", () => {
  const subd = cubeSubD();
  const hashes = [ON_SHA1_Hash.zeroDigest, ON_SHA1_Hash.zeroDigest];
  const common = {
    minor: 4,
    motionMinor: 3,
    inversionOrder: 2,
    cyclicOrder: 1,
    id: "5eed0000-0000-4000-8000-000000000001",
    coordinates: 1,
    serialNumber: 1n,
    hashes,
  };
  for (const [kind, length] of [
    [1, 4],
    [2, 10],
    [113, 6],
    [3, 10],
    [4, 20],
    [5, 20],
  ]) {
    subd.settings.symmetry = { ...common, kind, motion: Float64Array.from({ length }, (_, i) => i % 5) };
    expect(rhinoOf(recordOf(subd)).isValid).toBe(true);
    expect(decodeRecord(recordOf(subd)).settings.symmetry).toEqual(subd.settings.symmetry);
  }
});

describe("bad data", () => {
  test.each([
    [(subd) => subd.edges.fill(8, 0, 1), /outside the 8 vertices/],
    [(subd) => subd.faceEdges.reverse(), /do not form a loop/],
    [(subd) => subd.edgeSharpness.fill(5), /from 0 to 4/],
    [(subd) => Object.assign(subd, { vertexTags: new Uint8Array(1) }), /vertexTags hold 1/],
    [(subd) => Object.assign(subd, { faceIds: new Uint32Array(6).fill(1) }), /must increase/],
  ])("is not written: %#", (damage, message) => {
    const subd = cubeSubD();
    damage(subd);
    for (const version of [50, 80]) expect(errorOf(() => recordOf(subd, version)).message).toMatch(message);
  });

  test.each([
    { creases: [[0, 6]] },
    { corners: [0] },
    { faces: [[0, 1, 1]] },
    { faces: [[0, 1, 2]] },
    { sharpEdges: [[0, 1, 9]] },
  ])("makes no SubD: %j", (extra) => expect(errorOf(() => cubeSubD(extra)).code).toBe("invalid-argument"));

  test(
    "in a record ends in an object or our own error",
    { tags: "slow" },
    () => {
      for (const record of [
        recordOf(cubeSubD(), 60),
        recordOf(cubeSubD()),
        recordOf(cubeMesh(Float64Array)),
        recordOf(cubeMesh(Float64Array), 50),
      ]) {
        for (let at = 0; at < record.bytes.length; at += 2) {
          const bytes = record.bytes.slice();
          bytes[at] ^= 1 << (at % 7);
          try {
            const value = classes.read(new ON_BinaryArchiveReader(bytes, { ...record, checkCrc: false }));
            recordOf(value);
            if (value.type === "ON_SubD" && at % 16 === 0) addSubDToBox(new BoxBuilder(), value, undefined, 0.1);
          } catch (error) {
            if (!isOpenNurbsError(error)) throw error;
          }
        }
      }
    },
    60_000,
  );
});
