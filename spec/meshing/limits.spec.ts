import { afterEach, describe, expect, it, vi } from "vitest";
import { deepEqual } from "../../src/archive/structural";
import { writeStl } from "../../src/display/formats/stl";
import { brepFromTopology } from "../../src/geometry/brep/create-brep";
import { ON_ArcCurve } from "../../src/geometry/curves/arc-curve";
import { ON_LineCurve } from "../../src/geometry/curves/line-curve";
import { ON_NurbsCurve } from "../../src/geometry/curves/nurbs-curve";
import { ON_PolyCurve } from "../../src/geometry/curves/poly-curve";
import { brepFromExtrusion } from "../../src/geometry/extrusion/extrusion-brep";
import { ON_Mesh } from "../../src/geometry/mesh/mesh";
import { subdFromMesh } from "../../src/geometry/subd/subd-from-mesh";
import { ON_PlaneSurface } from "../../src/geometry/surfaces/plane-surface";
import { ON_RevSurface } from "../../src/geometry/surfaces/rev-surface";
import { ON_SumSurface } from "../../src/geometry/surfaces/sum-surface";
import { distance, pointAtIndex } from "../../src/math/vector";
import { closestPoint } from "../../src/measure/closest/closest-point";
import { asOneJob, Budget, spend } from "../../src/meshing/budget";
import { meshGeometry, meshingSteps } from "../../src/meshing/mesh-geometry";
import { meshSubD } from "../../src/meshing/mesh-subd";
import { storeRenderMeshes } from "../../src/meshing/store-render-meshes";
import { ONX_Model } from "../../src/model/model";
import { terrain } from "../display/three-support";
import { meshed, SOUND, shapes, WATERTIGHT } from "./support";

afterEach(() => vi.restoreAllMocks());

describe("limits", () => {
  it("refuse a trim that leads far off a curved surface, and spare the other faces", () => {
    const { cylinder } = shapes();
    const trim = cylinder.trims[cylinder.loops[0].trimIndices[0]];
    cylinder.trimCurves[trim.curveIndex] = ON_NurbsCurve.fromControlPoints([
      [0, 0],
      [1e15, 0],
    ]);
    trim.curveDomain = [0, 1];
    expect(meshGeometry(cylinder, { remesh: true }).failures).toEqual([
      { faceIndex: 0, message: "The face has trims far outside its surface." },
    ]);
  });

  it(
    "hold for all the faces of an object together",
    { tags: "slow" },
    () => {
      const { sphere } = shapes();
      sphere.faces = Array.from({ length: 3000 }, () => sphere.faces[0]);
      const { failures } = meshGeometry(sphere, { remesh: true });
      expect(failures.at(-1).message).toMatch(/too many steps/);
    },
    30_000,
  );

  it("refuse a surface that lies so far out that rounding flattens it", () => {
    const curves = [ON_ArcCurve.circle([0, 0, 0], 4), new ON_LineCurve({ from: [0, 0, 0], to: [0, 1, 5] })];
    const failuresAt = (y) => meshGeometry(new ON_SumSurface({ curves, offset: [0, y, 0] })).failures;
    expect(failuresAt(-1e9)).toEqual([]);
    expect(failuresAt(-8e298)[0].message).toMatch(/too far from the origin/);
  });

  describe("across a job", () => {
    const stepsOf = (brep) => {
      let steps = 0;
      expect(() =>
        new Budget(brep).run(() => {
          for (; ; steps += 1e5) spend(1e5);
        }),
      ).toThrow(/too many steps/);
      return steps;
    };

    it("bound what failing faces take together, and start afresh in the next", () => {
      const { sphere } = shapes();
      const first = stepsOf(sphere);
      const all = asOneJob(() => Array.from({ length: 30 }, () => stepsOf(sphere)));
      expect(all[0]).toBe(first);
      expect(all.reduce((sum, steps) => sum + steps)).toBeLessThan(5 * first);
      expect(stepsOf(sphere)).toBe(first);
    });

    it("take nothing from later objects for faces that succeed", () => {
      const { sphere } = shapes();
      const first = stepsOf(sphere);
      asOneJob(() => {
        for (let i = 0; i < 30; i++) new Budget(sphere).run(() => spend(first));
        expect(stepsOf(sphere)).toBe(first);
      });
    });

    it.each([
      ["storing meshes", (model) => storeRenderMeshes(model, { remesh: true })],
      ["exporting", (model) => writeStl(model, { remesh: true })],
    ])("hold in %s, and spare a sound object at the end", (_, job) => {
      const model = new ONX_Model();
      let steps = 0;
      const { evaluate } = ON_RevSurface.prototype;
      for (let i = 0; i < 30; i++) model.objects.add(shapes().sphere);
      const sound = model.objects.add(shapes().sphere).geometry.surfaces[0];
      let soundCalls = 0;
      vi.spyOn(ON_RevSurface.prototype, "evaluate").mockImplementation(function (...values) {
        if (this !== sound) for (; ; steps += 1e5) spend(1e5);
        soundCalls++;
        return evaluate.apply(this, values);
      });
      const result = job(model);
      expect(soundCalls).toBeGreaterThan(0);
      expect(result.meshedIds?.length ?? Number(result.length > 84)).toBe(1);
      expect(steps).toBeGreaterThan(4e7);
      expect(steps).toBeLessThan(2.2e8);
    });
  });

  it("make a failed allocation the failure of its face", () => {
    vi.spyOn(ON_RevSurface.prototype, "evaluate").mockImplementation(() => new Float64Array(2 ** 50));
    expect(meshGeometry(shapes().cylinder, { remesh: true }).failures[0].message).toMatch(/not enough memory/);
  });

  it("refuse an order below 2, whose spans would never end", () => {
    const { cylinder } = shapes();
    cylinder.surfaces[1].orders[1] = -1e15;
    expect(meshGeometry(cylinder, { remesh: true }).failures[0].message).toMatch(/of order -1/);
  });

  it("refuse the brep form of an empty profile", () => {
    const { pipe } = shapes();
    pipe.profile.segments[1] = new ON_PolyCurve();
    expect(() => brepFromExtrusion(pipe)).toThrow(/empty profile/);
  });

  it("keep the mesh of a circle that turns in its own plane small", () => {
    const { meshes, failures } = meshGeometry(new ON_RevSurface({ profile: ON_ArcCurve.circle([5, 0, 0], 1) }));
    expect(meshes.length + failures.length).toBe(1);
    expect(meshes[0]?.faceCount ?? 0).toBeLessThan(50_000);
  });
});

it.each([0, 1e-7, 1e-3])("meshes a flat face with an edge of no length, whose trim is %d long", (gap) => {
  const corners = [
    [0, 0],
    [10 - gap, 0],
    [10, 0],
    [10, 10],
    [0, 10],
  ];
  const inSpace = [
    [0, 0],
    [10, 0],
    [10, 0],
    [10, 10],
    [0, 10],
  ];
  const side = (points, i, dimension) =>
    new ON_LineCurve({ from: [...points[i], 0], to: [...points[(i + 1) % 5], 0], dimension });
  const valid = [
    [0, 0],
    [9, 0],
    [10, 0],
    [10, 10],
    [0, 10],
  ];
  const brep = brepFromTopology({
    edges: valid.map((_, i) => ({ curve: side(valid, i, 3) })),
    faces: [
      {
        surface: new ON_PlaneSurface(),
        loops: [valid.map((_, i) => ({ curve: side(valid, i, 2), edgeIndex: i, edgeReversed: false }))],
      },
    ],
  });
  for (const [i, trim] of brep.trims.entries()) {
    brep.trimCurves[trim.curveIndex] = side(corners, i, 2);
    brep.edgeCurves[brep.edges[i].curveIndex] = side(inSpace, i, 3);
    brep.vertices[brep.edges[i].vertexIndices[0]].point = [...inSpace[i], 0];
  }
  const result = meshed(brep);
  expect(result).toMatchObject({ ...SOUND, unpaired: 4, area: expect.closeTo(100) });
});

describe("a SubD", () => {
  const cube = () =>
    subdFromMesh(
      ON_Mesh.fromArrays({
        vertices: [0, 0, 0, 9, 0, 0, 9, 9, 0, 0, 9, 0, 0, 0, 9, 9, 0, 9, 9, 9, 9, 0, 9, 9],
        quads: [0, 3, 2, 1, 4, 5, 6, 7, 0, 1, 5, 4, 1, 2, 6, 5, 2, 3, 7, 6, 3, 0, 4, 7],
      }),
    );

  it.each([0.3, 0.02])("keeps within a chord of %d, without needless quads", (chordTolerance) => {
    const result = meshed(cube(), { chordTolerance, angleTolerance: 1 });
    expect(result).toMatchObject(WATERTIGHT);
    const { vertices } = meshSubD(cube(), { level: 5 });
    let sag = 0;
    for (let i = 0; i < vertices.length / 3; i += 23) {
      const point = pointAtIndex(vertices, i);
      sag = Math.max(sag, distance(point, closestPoint(result.meshes[0], point).point));
    }
    expect(sag).toBeLessThanOrEqual(chordTolerance);
    expect(sag).toBeGreaterThan(chordTolerance / 6);
  });

  it("follows the angle", () => {
    const quads = (angleTolerance) => meshed(cube(), { chordTolerance: 100, angleTolerance }).meshes[0].faceCount;
    expect([1, 0.3, 0.08].map(quads)).toEqual([24, 384, 6144]);
  });

  const spiky = (side) => subdFromMesh(terrain(side));

  it("is no finer than at the default level, but for a tolerance that is given", () => {
    const quads = (options) => meshGeometry(spiky(4), options).meshes[0].faceCount;
    expect(quads({})).toBe(9 * 256);
    expect(quads({ chordTolerance: 1 })).toBe(9 * 256);
    expect(quads({ angleTolerance: Math.PI / 12 })).toBeGreaterThan(9 * 256);
  });

  it("pauses inside each step of a large one, and gives the mesh of that level", () => {
    const subd = spiky(40);
    const [mesh] = meshGeometry(subd).meshes;
    const { vertices, faces, normals } = meshSubD(subd, { level: Math.log2(mesh.faceCount / 39 ** 2) / 2 });
    expect(deepEqual([mesh.vertices, mesh.faces, mesh.normals], [vertices, faces, normals])).toBe(true);
    expect([...meshingSteps(subd, {})].length).toBeGreaterThan(mesh.faceCount / 400);
  });
});
