import { describe, expect, it } from "vitest";
import { brepFromBox, brepFromSurface } from "../../src/geometry/brep/create-brep";
import { ON_ArcCurve } from "../../src/geometry/curves/arc-curve";
import { ON_LineCurve } from "../../src/geometry/curves/line-curve";
import { ON_PolylineCurve } from "../../src/geometry/curves/polyline-curve";
import { ON_Hatch } from "../../src/geometry/hatch/hatch";
import { ON_Mesh } from "../../src/geometry/mesh/mesh";
import { ON_NurbsSurface } from "../../src/geometry/surfaces/nurbs-surface";
import { ON_RevSurface } from "../../src/geometry/surfaces/rev-surface";
import { ON_SumSurface } from "../../src/geometry/surfaces/sum-surface";
import { cross, dot, length, normalize, pointAtIndex, subtract } from "../../src/math/vector";
import { ON_Xform } from "../../src/math/xform";
import { meshGeometry } from "../../src/meshing/mesh-geometry";
import { transformGeometry } from "../../src/transforms/transform-geometry";
import { eachTriangle, maxChordHeight, meshed, SOUND, shapes, WATERTIGHT } from "./support";

const { PI } = Math;
const unitBox = () => brepFromBox({ min: [0, 0, 0], max: [1, 1, 1] });
const revolved = (...points) => new ON_RevSurface({ profile: ON_PolylineCurve.fromPoints(points) });
const expectNear = (value, exact, share = 0.01) => expect(Math.abs(value / exact - 1)).toBeLessThan(share);

const SOLIDS = [
  ["cylinder", 2 * PI * 10 * (10 + 30), PI * 100 * 30],
  ["sphere", 4 * PI * 10 ** 2, (4 / 3) * PI * 10 ** 3],
  ["tilted torus", 4 * PI ** 2 * 10 * 3, 2 * PI ** 2 * 10 * 3 ** 2],
  ["pipe", 2 * PI * (8 + 5) * 25 + 2 * PI * (64 - 5 ** 2), PI * (64 - 5 ** 2) * 25],
];

describe.each(SOLIDS)("the %s", (name, area, volume) => {
  it("is watertight, faces outward and has the exact area to within 1%", () => {
    const result = meshed(shapes()[name]);
    expect(result).toMatchObject(WATERTIGHT);
    expectNear(result.area, area);
    expectNear(result.volume, volume, 0.02);
  });

  it("stays so when it is mirrored, stretched and far from the origin", () => {
    const xform = ON_Xform.fromAxes([-2, 0, 0], [0.5, 1, 0], [0, 0, 1], [5e6, -4e7, 300]);
    const result = meshed(transformGeometry(shapes()[name], xform));
    expect(result).toMatchObject(WATERTIGHT);
    expectNear(result.volume, 2 * volume, 0.02);
  });

  it("stays closed at the coarsest tolerances", () => {
    expect(meshed(shapes()[name], { chordTolerance: 1e6, angleTolerance: 3 })).toMatchObject(WATERTIGHT);
  });
});

describe("tolerances", () => {
  const wave = ON_NurbsSurface.fromControlPoints(
    Array.from({ length: 7 }, (_, i) => Array.from({ length: 6 }, (_, j) => [3 * i, 2 * j, 2 * Math.sin(i * j)])),
  );
  const saddle = ON_NurbsSurface.fromControlPoints([
    [
      [0, 0, 0],
      [0, 10, 8],
    ],
    [
      [10, 0, 8],
      [10, 10, 0],
    ],
  ]);

  it.each([0.3, 0.02])("keep triangles within a chord of %d, without needless ones", (chordTolerance) => {
    const { cylinder, sphere, "tilted torus": torus } = shapes();
    for (const brep of [cylinder, sphere, torus, brepFromSurface(wave), brepFromSurface(saddle)]) {
      const { meshes } = meshed(brep, { chordTolerance, angleTolerance: 1 });
      const sag = maxChordHeight(meshes[0], brep.surfaces[brep.faces[0].surfaceIndex]);
      expect(sag).toBeLessThanOrEqual(chordTolerance);
      expect(sag).toBeGreaterThan(chordTolerance / 5);
    }
  });

  it("divide a circle by the angle", () => {
    const { meshes } = meshed(shapes().cylinder, { chordTolerance: 100, angleTolerance: PI / 18 });
    expect(meshes[1].vertexCount).toBe(36);
  });

  it("follow the size of the object by default", () => {
    const counts = [1e-4, 1e5].map(
      (size) => meshed(transformGeometry(shapes().sphere, ON_Xform.scale(size))).triangles,
    );
    expect(counts[0]).toBe(counts[1]);
  });

  it("must be greater than zero", () => {
    expect(() => meshGeometry(unitBox(), { chordTolerance: 0 })).toThrow(/chordTolerance/);
    expect(() => meshGeometry(unitBox(), { angleTolerance: Number.NaN })).toThrow(/angleTolerance/);
  });
});

describe("surfaces", () => {
  it("give their normals and normalised parameters to the vertices", () => {
    const surface = shapes().sphere.surfaces[0];
    const [mesh] = meshed(surface).meshes;
    for (let i = 0; i < mesh.vertexCount; i++) {
      const [u, v] = [0, 1].map((d) => {
        const [from, to] = surface.domain(d);
        return from + mesh.textureCoordinates[2 * i + d] * (to - from);
      });
      expect(length(subtract(surface.pointAt(u, v), pointAtIndex(mesh.vertices, i)))).toBeLessThan(1e-3);
      expect(dot(surface.normalAt(u, v), pointAtIndex(mesh.normals, i))).toBeCloseTo(1, 5);
    }
  });

  it("keep kinks sharp, and close at poles", () => {
    const result = meshed(revolved([0, 0, 0], [3, 0, 0], [3, 0, 5], [0, 0, 9]));
    expect(result).toMatchObject(WATERTIGHT);
    expectNear(result.area, PI * (9 + 30 + 15));
    eachTriangle(result.meshes, ([a, b, c], normals) => {
      const facing = normalize(cross(subtract(b, a), subtract(c, a)));
      for (const normal of normals) expect(dot(facing, normal)).toBeGreaterThan(0.98);
    });
  });

  it("are exact where they fold both ways", () => {
    const zigzag = (axis, count) =>
      ON_PolylineCurve.fromPoints(Array.from({ length: count + 1 }, (_, i) => (axis ? [0, i, i % 2] : [i, 0, i % 2])));
    const result = meshed(new ON_SumSurface({ curves: [zigzag(0, 40), zigzag(1, 3)] }));
    expect(result).toMatchObject({ ...SOUND, triangles: 240 });
    expectNear(result.area, 120 * Math.sqrt(3), 1e-5);
  });

  it("do not depend on the scale of their parameters", () => {
    const surface = shapes()["tilted torus"].surfaces[0].toNurbs();
    const plain = meshed(surface);
    surface.knots = [surface.knots[0].map((t) => t * 1e-7), surface.knots[1].map((t) => 1e7 + t * 1e6)];
    expect(meshed(surface)).toMatchObject({ ...WATERTIGHT, triangles: plain.triangles });
  });

  it("keep their area when they are very thin", () => {
    const ring = new ON_RevSurface({ profile: ON_ArcCurve.circle([1000, 0, 0], 0.5, [0, 1, 0]) });
    const result = meshed(ring);
    expect(result).toMatchObject(WATERTIGHT);
    expectNear(result.area, 4 * PI ** 2 * 500);
  });
});

describe("other geometry", () => {
  it("gives a flat face as few triangles as it needs", () => {
    expect(meshed(unitBox())).toMatchObject({ ...WATERTIGHT, triangles: 12 });
  });

  it("turns a solid that is inside out, but not an open brep", () => {
    const box = unitBox();
    for (const face of box.faces) face.reversed = true;
    expect(meshed(box)).toMatchObject({ ...WATERTIGHT, volume: expect.closeTo(1) });
    box.faces[0].reversed = false;
    expect(meshed(box).meshes[5].normals[2]).toBe(-1);
  });

  it("uses stored meshes face by face, unless told not to", () => {
    const box = unitBox();
    const stored = ON_Mesh.fromArrays({ vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2] });
    box.faces[2].renderMesh = stored;
    expect(meshed(box).meshes.map((mesh) => mesh.faceCount)).toEqual([2, 2, 1, 2, 2, 2]);
    expect(meshed(box, { remesh: true }).triangles).toBe(12);
    expect(meshed(stored).meshes[0]).toBe(stored);
  });

  it("fills the region of a hatch, with its holes and islands", () => {
    const result = meshed(ON_Hatch.fromCurves([5, 3, 1].map((radius) => ON_ArcCurve.circle([0, 0, 0], radius))));
    expect(result).toMatchObject(SOUND);
    expectNear(result.area, PI * (25 - 9 + 1));
  });

  it("has no mesh for a curve", () => {
    expect(meshGeometry(ON_LineCurve.fromPoints([0, 0, 0], [1, 0, 0]))).toEqual({ meshes: [], failures: [] });
  });
});
