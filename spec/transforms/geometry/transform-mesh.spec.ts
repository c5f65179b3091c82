import { describe, expect, test } from "vitest";
import { ON_Xform } from "../../../src/math/xform";
import { meshSubD } from "../../../src/meshing/mesh-subd";
import { subdControlNetMesh } from "../../../src/modeling/meshes/control-net-mesh";
import { transformMesh } from "../../../src/transforms/geometry/transform-mesh";
import { transformSubD } from "../../../src/transforms/geometry/transform-subd";
import {
  cubeMesh,
  cubeSubD,
  decodeRecord,
  largestGap,
  patchSubD,
  recordOf,
  rhinoOf,
  signedVolume,
  XFORMS,
} from "../../geometry/mesh/support";

describe.each(Object.entries(XFORMS))("under a %s", (_name, xform) => {
  test("a mesh is exact, valid and faces outward", () => {
    const mesh = decodeRecord(recordOf(cubeMesh()));
    mesh.mappingTag.mappingId = "5eed0000-0000-4000-8000-000000000001";
    const before = mesh.clone();
    const result = transformMesh(mesh, xform);
    expect(mesh).toEqual(before);
    expect(result.vertices).toEqual(xform.applyToPoints(new Float64Array(mesh.vertices)));
    expect(largestGap(result.normals.subarray(0, 3), xform.applyToNormal([-1, -1, -1]))).toBeLessThan(1e-6);
    expect(signedVolume(result)).toBeCloseTo(8 * Math.abs(xform.determinant), 10);
    expect(result.mappingTag.xform.equals(xform)).toBe(true);
    expect(result.ngons[0].vertexIndices).toEqual(xform.reversesOrientation ? [1, 2, 3, 0] : [0, 3, 2, 1]);
    const theirs = rhinoOf(recordOf(result));
    expect(theirs.isValid).toBe(true);
    expect(theirs.getBoundingBox().max[0]).toBe(Math.max(...result.vertices.filter((_, i) => i % 3 === 0)));
  });

  test("a SubD is exact, valid and faces outward", () => {
    const patch = decodeRecord(recordOf(patchSubD()));
    const result = transformSubD(patch, xform);
    expect(patch.vertices).toEqual(patchSubD().vertices);
    expect(result.vertices).toEqual(xform.applyToPoints(patch.vertices.slice()));
    expect(rhinoOf(recordOf(result)).isValid).toBe(true);
    const volume = signedVolume(meshSubD(cubeSubD(), { level: 2 })) * Math.abs(xform.determinant);
    expect(signedVolume(meshSubD(transformSubD(cubeSubD(), xform), { level: 2 }))).toBeCloseTo(volume, 2);
  });

  test("a SubD's texture points stay at their vertices", () => {
    const subd = cubeSubD();
    const byVertex = ({ faceEdges, edges }) => Float64Array.from([...faceEdges].flatMap((end) => [edges[end], 0, 0]));
    subd.texturePoints = byVertex(subd);
    const result = transformSubD(subd, xform);
    expect(result.texturePoints).toEqual(byVertex(result));
    expect(signedVolume(subdControlNetMesh(result))).toBeGreaterThan(0);
  });
});

test("single precision stays where it is exact, and curvatures scale", () => {
  const mesh = Object.assign(cubeMesh(), { curvatures: new Float64Array(16).fill(1) });
  const doubled = transformMesh(mesh, ON_Xform.scale(2));
  expect([doubled.vertices.constructor, doubled.curvatures[0]]).toEqual([Float32Array, 0.5]);
  expect(transformMesh(mesh, ON_Xform.translation([1e9, 0, 0])).vertices[0]).toBe(1e9 - 1);
  expect(transformMesh(mesh, XFORMS.stretch).curvatures).toBeUndefined();
});

test("a SubD's mirror plane moves with it", () => {
  const subd = cubeSubD();
  subd.settings.symmetry = { kind: 1, coordinates: 1, motion: Float64Array.of(1, 0, 0, -1) };
  expect([...transformSubD(subd, ON_Xform.translation([2, 5, 5])).settings.symmetry.motion]).toEqual([1, 0, 0, -3]);
});
