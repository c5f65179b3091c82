import { describe, expect, it } from "vitest";
import { compactMesh, dropCollapsedFaces, joinMeshes, meshTopology, ON_Mesh, read3dm, weldMesh } from "../../src";
import { complaintAbout, withRhinoGeometry } from "../support/breps";
import { corpus } from "../support/corpus";
import { errorOf } from "../support/errors";
import { seededRandom } from "../support/shapes";
import { CUBE_QUADS, cube, looseCube } from "./support";

const flags = ({ isClosed, isManifold, isOriented, isSolid }) => [isClosed, isManifold, isOriented, isSolid];

describe("meshTopology", () => {
  it.each([
    ["a cube", cube(), [true, true, true, true], 0],
    ["an open box", cube(CUBE_QUADS.slice(4)), [false, true, true, false], 4],
    ["a flipped face", cube([4, 5, 1, 0, ...CUBE_QUADS.slice(4)]), [true, true, false, false], 0],
    ["an inner wall", cube([...CUBE_QUADS, 0, 1, 7, 6]), [false, false, false, false], 2],
  ])("judges %s as rhino3dm does", (_, mesh, expected, naked) => {
    const topology = meshTopology(mesh);
    expect(flags(topology)).toEqual(expected);
    expect(topology.nakedEdges.length).toBe(2 * naked);
    withRhinoGeometry(mesh, (theirs) => {
      expect([theirs.isClosed, ...theirs.isManifold(false).slice(0, 2)]).toEqual(expected.slice(0, 3));
      expect(topology.edges.length).toBe(2 * theirs.topologyEdges().count);
    });
  });

  it("takes vertices at one place for one, unless asked not to", () => {
    expect(meshTopology(looseCube()).isSolid).toBe(true);
    expect(meshTopology(looseCube(), { byIndex: true }).nakedEdges.length).toBe(48);
    expect(flags(meshTopology(new ON_Mesh()))).toEqual([false, false, false, false]);
  });

  it("lists edges in the direction of their face, and passes over collapsed faces", () => {
    expect([...meshTopology(cube([0, 1, 3, 3, 4, 5, 5, 4])).nakedEdges]).toEqual([0, 1, 1, 3, 3, 0]);
    expect([...meshTopology(cube([...CUBE_QUADS, 0, 1, 7, 6])).nonManifoldEdges]).toEqual([0, 1, 6, 7]);
  });

  it("agrees with rhino3dm on which meshes of the corpus are closed", () => {
    const meshes = corpus
      .filter((file) => file.expected().objects.some((object) => object.class === "ON_Mesh"))
      .flatMap((file) => [...read3dm(file.bytes()).objects].map(({ geometry }) => geometry))
      .filter((geometry) => geometry.type === "ON_Mesh" && geometry.faceCount < 5000)
      .slice(0, 300)
      .map(({ vertices, faces }) => dropCollapsedFaces(new ON_Mesh({ vertices, faces })));
    expect(meshes.length).toBeGreaterThan(0);
    expect(meshes.map((mesh) => meshTopology(mesh).isClosed)).toEqual(
      meshes.map((mesh) => withRhinoGeometry(mesh, (theirs) => theirs.isClosed)),
    );
  });
});

describe("weldMesh", () => {
  it("keeps creases unless normals are ignored, as rhino3dm does", () => {
    const mesh = looseCube();
    for (const [ignore, count] of [
      [[], 24],
      [["normals"], 8],
    ]) {
      const welded = weldMesh(mesh, { ignore });
      expect([welded.vertexCount, complaintAbout(welded)]).toEqual([count, ""]);
      withRhinoGeometry(mesh, (theirs) => {
        theirs.vertices().combineIdentical(ignore.length > 0, false);
        expect(theirs.vertices().count).toBe(count);
      });
    }
    expect(weldMesh(mesh, { ignore: ["normals"] }).normals[0]).toBeCloseTo(-Math.sqrt(1 / 3), 6);
    expect(mesh.vertexCount).toBe(24);
  });

  it("merges within a tolerance as a search of all pairs does", () => {
    const random = seededRandom(3);
    const points = Array.from({ length: 1500 }, () => [random(), random(), random()].map((x) => 5e6 + 0.3 + x));
    const kept = [];
    for (const p of points) if (!kept.some((q) => Math.hypot(...p.map((x, k) => x - q[k])) <= 0.05)) kept.push(p);
    expect(kept.length).toBeLessThan(1300);
    expect([...weldMesh(ON_Mesh.fromArrays({ vertices: points.flat() }), { tolerance: 0.05 }).vertices]).toEqual(
      kept.flat(),
    );
  });

  it("closes a gap at a crease, and takes -0 for 0", () => {
    const mesh = looseCube();
    mesh.vertices[0] = -0;
    expect(meshTopology(mesh).isClosed).toBe(true);
    mesh.vertices[0] = 1e-4;
    expect([mesh, weldMesh(mesh, { tolerance: 1e-3 })].map((m) => meshTopology(m).isClosed)).toEqual([false, true]);
  });
});

describe("cleaning and joining", () => {
  it("drops collapsed faces, makes triangles of half-collapsed quads, and renumbers n-gons", () => {
    const mesh = cube();
    mesh.faces = Uint32Array.of(0, 0, 1, 1, 0, 0, 1, 3, 0, 1, 1, 3, 0, 1, 3, 0, 0, 1, 0, 3, 4, 5, 7, 6);
    mesh.ngons = [{ vertexIndices: [4, 5, 7, 6], faceIndices: [0, 5] }];
    expect(complaintAbout(mesh)).not.toBe("");
    const clean = dropCollapsedFaces(mesh);
    expect([...clean.faces]).toEqual([0, 1, 3, 3, 0, 1, 3, 3, 0, 1, 3, 3, 4, 5, 7, 6]);
    expect([clean.ngons[0].faceIndices, complaintAbout(clean)]).toEqual([[3], ""]);
  });

  it("compacts every channel, and keeps user strings", () => {
    const mesh = cube([4, 5, 7, 6]);
    mesh.colors = Uint8Array.from({ length: 32 }, (_, i) => i);
    mesh.userStrings.set("a", "b");
    const compact = compactMesh(mesh);
    expect([[...compact.faces], compact.colors[0], compact.vertexCount]).toEqual([[0, 1, 3, 2], 16, 4]);
    expect(compact.userStrings.get("a")).toBe("b");
  });

  it("joins, fills in missing channels, and ties no stray index to another mesh", () => {
    const stray = cube();
    stray.faces[0] = 9;
    const second = Object.assign(looseCube(), { colors: new Uint8Array(96).fill(7) });
    second.ngons = [{ vertexIndices: [0, 1, 2, 3], faceIndices: [0] }];
    const joined = joinMeshes([stray, second]);
    expect([joined.vertexCount, joined.faceCount, joined.colors[0], joined.colors[32]]).toEqual([32, 11, 255, 7]);
    expect(joined.ngons).toEqual([{ vertexIndices: [8, 9, 10, 11], faceIndices: [5] }]);
    expect([Math.round(Math.hypot(...joined.normals.subarray(0, 3))), complaintAbout(joined)]).toEqual([1, ""]);
  });

  it("refuses what is no sound mesh", () => {
    const short = Object.assign(cube(), { normals: new Float32Array(3) });
    for (const tool of [compactMesh, dropCollapsedFaces, weldMesh, meshTopology, (mesh) => joinMeshes([mesh])]) {
      for (const mesh of [undefined, short]) expect(errorOf(() => tool(mesh)).code).toBe("invalid-argument");
    }
    expect(errorOf(() => weldMesh(cube(), { tolerance: -1 })).message).toMatch(/tolerance/);
  });
});
