import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { brepFromBox, brepFromPlanarCurves, brepFromTopology } from "../../src/geometry/brep/create-brep";
import { ON_ArcCurve } from "../../src/geometry/curves/arc-curve";
import { ON_LineCurve } from "../../src/geometry/curves/line-curve";
import { ON_NurbsCurve } from "../../src/geometry/curves/nurbs-curve";
import { ON_PolylineCurve } from "../../src/geometry/curves/polyline-curve";
import { extrusionFromCurve } from "../../src/geometry/extrusion/create-extrusion";
import { brepFromExtrusion } from "../../src/geometry/extrusion/extrusion-brep";
import { ON_PlaneSurface } from "../../src/geometry/surfaces/plane-surface";
import { ON_SumSurface } from "../../src/geometry/surfaces/sum-surface";
import { meshGeometry } from "../../src/meshing/mesh-geometry";
import { meshed, SOUND, shapes, WATERTIGHT } from "./support";

const polygon = (...points) => ON_PolylineCurve.fromPoints([...points, points[0]].map(([x, y]) => [x, y, 0]));
const square = () => polygon([0, 0], [10, 0], [10, 10], [0, 10]);
const circle = (x, y, radius) => ON_ArcCurve.circle([x, y, 0], radius);
const flatLine = (from, to) => Object.assign(ON_LineCurve.fromPoints([...from, 0], [...to, 0]), { dimension: 2 });

/** A face inside a polygon of parameters. A side that is passed twice is one edge. */
function faceInside(surface, corners, edgeOf) {
  const edges = [];
  const loop = corners.map((from, i) => {
    const to = corners[(i + 1) % corners.length];
    const mate = edges.findIndex(({ key }) => key === `${to} ${from}`);
    if (mate < 0) edges.push({ curve: edgeOf(from, to), key: `${from} ${to}` });
    return { curve: flatLine(from, to), edgeIndex: mate < 0 ? edges.length - 1 : mate, edgeReversed: mate >= 0 };
  });
  return brepFromTopology({ edges, faces: [{ surface, loops: [loop] }] });
}

const flatFace = (...corners) =>
  faceInside(new ON_PlaneSurface(), corners, (from, to) => ON_LineCurve.fromPoints([...from, 0], [...to, 0]));

describe("loops", () => {
  it.each([
    ["touches the outline", () => [square(), circle(7, 5, 3)], 100 - 9 * Math.PI],
    ["overlaps the outline slightly", () => [square(), circle(7.01, 5, 3)], 100 - 9 * Math.PI],
    ["touches another hole", () => [square(), circle(3, 5, 2), circle(7, 5, 2)], 100 - 8 * Math.PI],
    ["shares a corner with the outline", () => [square(), polygon([0, 0], [2, 6], [6, 2])], 84],
    ["touches a round outline", () => [circle(0, 0, 10), circle(3, 4, 5)], 75 * Math.PI],
  ])("may have a hole that %s", (_, curves, area) => {
    expect(meshed(brepFromPlanarCurves(curves())).area / area).toBeCloseTo(1, 1.7);
  });

  it("may have a hole whose corner lies on a straight side, and which stays open", () => {
    for (const size of [1e-7, 1, 1e9]) {
      const scaled = (...points) => polygon(...points.map(([x, y]) => [size * x, size * y]));
      const curves = [scaled([0, 0], [3, 0], [6, 0], [6, 6], [0, 6]), scaled([0, 3], [2, 4], [1, 5])];
      expect(meshed(brepFromPlanarCurves(curves)).area / size ** 2).toBeCloseTo(34.5, 9);
    }
  });

  it("may run along each other, which takes no more points", () => {
    const result = meshed(brepFromPlanarCurves([square(), polygon([1, 0], [2, 0], [2, 1], [1, 1])]));
    expect(result).toMatchObject({ triangles: 8, flipped: 0, area: expect.closeTo(99, 9) });
  });

  it("may be closer together than the chord tolerance", () => {
    const inner = ON_ArcCurve.circle([0, 0, 0], 9.995);
    inner.angles = [0.1, 0.1 + 2 * Math.PI];
    const result = meshed(brepFromPlanarCurves([circle(0, 0, 10), inner]));
    expect(result).toMatchObject(SOUND);
    expect(result.area / (Math.PI * (100 - 9.995 ** 2))).toBeCloseTo(1, 0);
  });

  it("may pass through the four corners of their box, and yet be no rectangle", () => {
    const surface = Object.assign(shapes().sphere.surfaces[0], { angles: [0, 2], angleDomain: [0, 2] });
    surface.profile.domain = [-Math.PI / 2, Math.PI / 2];
    const corners = [
      [0, 0],
      [0.5, 0.8],
      [1, 0],
      [1, 1],
      [0, 1],
    ];
    const edgeOf = (from, to) =>
      ON_PolylineCurve.fromPoints(
        Array.from({ length: 9 }, (_, i) => surface.pointAt(...from.map((t, k) => t + (i / 8) * (to[k] - t)))),
      );
    const face = faceInside(surface, corners, edgeOf);
    // The cosine of the latitude, summed over the parameters, times the square of the radius.
    const area = 100 * (Math.sin(1) - (1 - Math.cos(0.8)) / 0.8);
    expect(meshed(face)).toMatchObject({ ...SOUND, area: expect.closeTo(area, 0) });
  });

  it("may have a slit", () => {
    const result = meshed(flatFace([0, 0], [5, 0], [5, 6], [5, 0], [10, 0], [10, 10], [0, 10]));
    expect(result).toMatchObject({ ...SOUND, area: expect.closeTo(100), unpaired: 5 });
  });

  it.each([
    [
      "overshoot",
      [
        [10.01, 0],
        [10, -0.01],
      ],
    ],
    [
      "double back",
      [
        [10.01, 0],
        [10, 0],
      ],
    ],
    [
      "crowd",
      [
        [10, 0],
        [10 + 1e-8, 1e-8],
        [10, 2e-8],
        [10 - 1e-8, -1e-8],
      ],
    ],
  ])("may %s at a corner, and keep every point", (_, corner) => {
    const result = meshed(flatFace([0, 0], ...corner, [10, 10], [0, 10]));
    const [{ vertices, vertexCount }] = result.meshes;
    // By Euler's formula this makes it one piece without holes.
    expect(result).toMatchObject({ area: expect.closeTo(100, 0), triangles: 2 * vertexCount - result.unpaired - 2 });
    const points = Array.from({ length: vertexCount }, (_, i) => [vertices[3 * i], vertices[3 * i + 1]]);
    expect(points).toEqual(expect.arrayContaining(corner));
  });

  it("may pass over kinks at a slant", () => {
    const roof = ON_PolylineCurve.fromPoints([
      [0, 0, 0],
      [1, 0, 1],
      [2, 0, 0],
    ]);
    roof.parameters = Float64Array.of(0, 1, 2);
    const surface = ON_SumSurface.fromExtrusion(roof, [0, 1, 0]);
    const brep = faceInside(
      surface,
      [
        [0.2, 0.1],
        [1.9, 0.3],
        [0.5, 0.9],
      ],
      ([u, v], [s, t]) => {
        const ridge = u < 1 === s < 1 ? [] : [surface.pointAt(1, v + ((t - v) * (1 - u)) / (s - u))];
        return ON_PolylineCurve.fromPoints([surface.pointAt(u, v), ...ridge, surface.pointAt(s, t)]);
      },
    );
    expect(meshed(brep)).toMatchObject({ ...SOUND, area: expect.closeTo(0.65 * Math.SQRT2, 6) });
  });

  it("need not share a parameterisation with their edges", () => {
    const brep = shapes().cylinder;
    for (const trim of brep.loops[0].trimIndices.map((index) => brep.trims[index])) {
      const ends = trim.curveDomain.map((t) => brep.trimCurves[trim.curveIndex].pointAt(t).slice(0, 2));
      brep.trimCurves[trim.curveIndex] = ON_NurbsCurve.fromControlPoints([ends[0], ends[0], ends[0], ends[1]]);
      trim.curveDomain = [0, 1];
    }
    const { meshes, ...result } = meshed(brep);
    expect(result).toMatchObject({ ...SOUND, unpaired: 0 });
    for (let i = 0; i < meshes[0].vertexCount; i++) {
      const point = brep.facePointAt(0, meshes[0].surfaceParameters[2 * i], meshes[0].surfaceParameters[2 * i + 1]);
      expect([...meshes[0].vertices.subarray(3 * i, 3 * i + 3)]).toEqual(point.map((x) => expect.closeTo(x, 2)));
    }
  });
});

describe("an edge that is shorter than its distance from the surface, and points the wrong way,", () => {
  it("is welded in all its faces, so that none has a triangle that faces backwards", () => {
    const brep = brepFromExtrusion(extrusionFromCurve(polygon([0, 0], [10, 5 - 1e-5], [10, 5 + 1e-5], [0, 10]), 3));
    for (const vertex of brep.vertices) {
      const [x, y, z] = vertex.point;
      if (x > 9 && z > 2) vertex.point = [x, 10 - y, z];
    }
    expect(meshed(brep)).toMatchObject({ ...WATERTIGHT, volume: expect.closeTo(150, 2) });
  });
});

describe("a face that fails", () => {
  it("is reported with its cause, keeps its place and stops no other", () => {
    const box = brepFromBox({ min: [0, 0, 0], max: [1, 1, 1] });
    box.faces[1].surfaceIndex = -1;
    box.faces[3].deleted = true;
    box.faces[4].loopIndices = [];
    const { meshes, failures } = meshGeometry(box);
    expect(meshes.map((mesh) => mesh.faceCount)).toEqual([2, 0, 2, 0, 0, 2]);
    expect(failures).toEqual([
      { faceIndex: 1, message: "The face has no surface." },
      { faceIndex: 4, message: "The face has no loops." },
    ]);
  });

  it("may have loops that truly cross", () => {
    expect(meshGeometry(flatFace([0, 0], [10, 10], [10, 0], [0, 10])).failures[0].message).toMatch(/cross/);
  });

  it("may need too many points", () => {
    expect(meshGeometry(shapes().sphere, { chordTolerance: 1e-7 }).failures[0].message).toMatch(/more than \d+ points/);
  });

  it("may hold any number anywhere", { tags: "slow" }, () => {
    const places = (value) =>
      Object.entries(value).flatMap(([key, item]) => {
        if (typeof item === "number") return Object.isFrozen(value) ? [] : [[value, key]];
        return item && typeof item === "object" ? places(item) : [];
      });
    const { cylinder, pipe } = shapes();
    const odd = fc.constantFrom(Number.NaN, Infinity, -1, 0, 1e-300, 3);
    fc.assert(
      fc.property(fc.constantFrom(cylinder, pipe), fc.nat(), odd, (original, at, value) => {
        const geometry = original.clone();
        const all = places(geometry);
        const [owner, key] = all[at % all.length];
        owner[key] = value;
        const { meshes, failures } = meshGeometry(geometry, { chordTolerance: 1, angleTolerance: 0.5 });
        expect(meshes.every(({ vertices }) => vertices.every(Number.isFinite))).toBe(true);
        expect(meshes.filter((mesh) => mesh.faceCount === 0).length).toBeLessThanOrEqual(failures.length);
      }),
      { seed: 9, numRuns: 80 },
    );
  });
});
