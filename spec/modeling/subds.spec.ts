import { describe, expect, it } from "vitest";
import { objectFromJson, objectToJson, read3dm, subdControlNetMesh, subdivideSubD } from "../../src";
import { cubeSubD, largestGap, patchSubD } from "../geometry/mesh/support";
import { corpus, describeShared } from "../support/corpus";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";
import { expectValid } from "./support";

const SHAPES = {
  cube: cubeSubD(),
  "cube with darts": cubeSubD({ creases: [[0, 1]] }),
  "creased cube": cubeSubD({ creases: [0, 1, 2, 3].map((i) => [i, (i + 1) % 4]) }),
  "sharp cube": cubeSubD({ sharpEdges: [[1, 2, 0.5, 4]] }),
  patch: patchSubD(),
};

function theirs(subd) {
  const handle = rhino.CommonObject.decode(objectToJson(subd, { version: 8 }));
  // Some Rhino 6 files hold points of the next level that today's rules would not give.
  handle.clearEvaluationCache();
  return handle;
}

const theirMesh = (handle, byFace) => objectFromJson(rhino.Mesh.createFromSubDControlNet(handle, byFace).encode());

function expectSameMeshes(subd, handle) {
  for (const splitAt of ["creases", "faces"]) {
    const [actual, expected] = [subdControlNetMesh(subd, { splitAt }), theirMesh(handle, splitAt === "faces")];
    expect([actual.vertexCount, actual.ngons]).toEqual([expected.vertexCount, expected.ngons]);
    expect(largestGap(actual.faces, expected.faces), splitAt).toBe(0);
    expect(largestGap(actual.vertices, expected.vertices)).toBeLessThan(1e-6);
    expect(largestGap(actual.normals, expected.normals)).toBeLessThan(1e-4);
  }
}

describe.each(Object.entries(SHAPES))("a %s", (_, subd) => {
  it("has rhino3dm's meshes of its control net", () => expectSameMeshes(subd, theirs(subd)));

  it.each([1, 3])("is rhino3dm's after %i steps of subdivision, part by part", (steps) => {
    const [finer, handle] = [subdivideSubD(subd, steps), theirs(subd)];
    handle.subdivide(steps);
    const expected = objectFromJson(handle.encode());
    for (const name of ["vertexTags", "edges", "edgeTags", "faceStarts", "faceEdges"])
      expect(finer[name], name).toEqual(expected[name]);
    expectSameMeshes(finer, handle);
    expectValid(finer);
  });
});

it("hands a face's colour, material and texture on to its quads, and keeps user strings", () => {
  const subd = Object.assign(cubeSubD(), {
    faceColors: Uint8Array.from({ length: 24 }, (_, i) => i),
    faceMaterialChannels: Uint32Array.of(0, 1, 2, 3, 4, 5),
    texturePoints: Float64Array.from({ length: 72 }, (_, i) => [0, 0, 0, 4, 0, 0, 4, 8, 0, 0, 8, 0][i % 12]),
    userStrings: { part: "7" },
  });
  const finer = subdivideSubD(subd, 2);
  expect([...finer.faceMaterialChannels]).toEqual(Array.from({ length: 96 }, (_, i) => i >> 4));
  expect([...finer.faceColors.slice(64, 68), finer.userStrings.get("part")]).toEqual([4, 5, 6, 7, "7"]);
  const { textureCoordinates } = subdControlNetMesh(subdivideSubD(subd), { splitAt: "faces" });
  expect([...textureCoordinates.slice(0, 8)]).toEqual([0, 4, 0, 0, 2, 0, 2, 4]);
  expect(errorOf(() => subdivideSubD(subd, 20)).code).toBe("limit-exceeded");
});

describeShared("the SubDs of real files", () => {
  it("get rhino3dm's meshes, and its texture coordinates where they have only quads", () => {
    const subds = corpus
      .filter(({ name }) => /subd|selective_clipping/i.test(name))
      .flatMap((file) => [...read3dm(file.bytes()).objects].map(({ geometry }) => geometry))
      .filter(({ type }) => type === "ON_SubD");
    let textured = 0;
    for (const subd of subds) {
      const [finer, handle] = [subdivideSubD(subd, 2), theirs(subd)];
      handle.subdivide(2);
      expectSameMeshes(finer, handle);
      const expected = theirMesh(handle, true).textureCoordinates;
      if (subd.faceEdges.length !== 4 * subd.faceCount || !expected?.every(Number.isFinite)) continue;
      textured++;
      expect(largestGap(subdControlNetMesh(finer, { splitAt: "faces" }).textureCoordinates, expected)).toBeLessThan(
        1e-6,
      );
    }
    expect(textured).toBeGreaterThan(0);
  });
});
