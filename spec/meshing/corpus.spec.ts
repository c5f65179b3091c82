import { expect, it } from "vitest";
import { meshArea } from "../../src/geometry/mesh/mesh-area";
import { meshTriangles } from "../../src/geometry/mesh/mesh-triangles";
import { add, cross, dot, subtract } from "../../src/math/vector";
import { meshGeometry } from "../../src/meshing/mesh-geometry";
import { read3dm } from "../../src/model/file/read";
import { corpus, itEachNamed } from "../support/corpus";
import { eachTriangle, inspectMeshes, maxChordHeight } from "./support";

const areaOf = (meshes) => meshes.reduce((sum, mesh) => sum + meshArea(mesh), 0);

// The V3 folder repeats the models of V2.
const files = corpus.filter(({ name }) => !/\bV3\b/.test(name));

it.each(files)(
  "meshes every face of $name, closes its solids and agrees with Rhino's areas",
  ({ name, bytes }) => {
    // On some faces of this file we make far more triangles than Rhino stored.
    const ratio = /v4_TreeFrog/.test(name) ? 10 / 3 : 5 / 3;
    for (const object of read3dm(bytes()).objects) {
      if (!/Brep|Extrusion|Surface$|Hatch/.test(object.storedType)) continue;
      const geometry = object.peekGeometry();
      const { meshes, failures } = meshGeometry(geometry, { remesh: true });
      expect(failures, object.id).toEqual([]);
      const { unpaired, degenerate, flipped, volume } = inspectMeshes(meshes);
      expect([degenerate, flipped], object.id).toEqual([0, 0]);
      if (geometry.isSolid) expect([unpaired, Math.sign(volume)], object.id).toEqual([0, 1]);
      const stored = geometry.faces?.map((face) => face.renderMesh);
      if (!stored?.every(Boolean)) continue;
      expect(Math.abs(areaOf(meshes) / areaOf(stored) - 1), object.id).toBeLessThan(0.03);
      for (const [i, mesh] of meshes.entries()) {
        expect(mesh.faceCount, `${object.id} face ${i}`).toBeLessThan(100 + ratio * meshTriangles(stored[i]).length);
      }
    }
  },
  60_000,
);

const brepsOf = (bytes) =>
  [...read3dm(bytes()).objects].map((o) => o.geometry).filter(({ type }) => type === "ON_Brep");

itEachNamed(/v2_DeformSpheres/)(
  "keeps the uneven surfaces of $name within the chord",
  ({ bytes }) => {
    for (const brep of brepsOf(bytes)) {
      const [mesh] = meshGeometry(brep, { remesh: true, chordTolerance: 1 / 32, angleTolerance: 0.6 }).meshes;
      expect(maxChordHeight(mesh, brep.surfaces[0])).toBeLessThan(1.05 / 32);
    }
  },
  60_000,
);

itEachNamed(/v2_SphericalSpiral/)(
  "gives both sides of the folds in $name their normals, however coarse",
  ({ bytes }) => {
    const options = { remesh: true, chordTolerance: Infinity, angleTolerance: 1.1 };
    const meshes = brepsOf(bytes).flatMap((brep) => meshGeometry(brep, options).meshes);
    let backward = 0;
    eachTriangle(meshes, ([a, b, c], normals) => {
      const isOnFold = normals.some((normal) => dot(normal, normals[0]) < 0);
      if (isOnFold && dot(cross(subtract(b, a), subtract(c, a)), normals.reduce(add)) < 0) backward++;
    });
    expect(backward).toBe(0);
  },
);
