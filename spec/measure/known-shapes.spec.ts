import { describe, expect, it } from "vitest";
import {
  brepFromBox,
  brepFromExtrusion,
  brepFromPlanarCurves,
  brepFromSurface,
  brepFromTopology,
  closestPoint,
  curveOfEdge,
  curveOfTrim,
  extrusionFromCurve,
  measureGeometry,
  ON_ArcCurve,
  ON_Hatch,
  ON_LineCurve,
  ON_Mesh,
  ON_NurbsCurve,
  ON_NurbsSurface,
  ON_Plane,
  ON_Point,
  ON_PolyCurve,
  ON_PolylineCurve,
  ON_RevSurface,
  ON_SumSurface,
  ON_Xform,
} from "../../src/index";
import { errorOf } from "../support/errors";
import { sampleXforms, tilted } from "../support/shapes";
import {
  cubeMesh,
  ellipsePerimeter,
  expectNear,
  expectRelative,
  moved,
  polygon,
  shifted,
  sphere,
  square,
  torus,
} from "./support";

const { PI, sqrt } = Math;
const circle = (radius, x = 0, y = 0) => ON_ArcCurve.circle([x, y, 0], radius);
const box = (min, max) => brepFromBox({ min, max });
const revolved = (...points) => new ON_RevSurface({ profile: ON_PolylineCurve.fromPoints(points) });
const halfDisc = () =>
  ON_PolyCurve.fromSegments([
    ON_ArcCurve.fromPoints([3, 0, 0], [0, 3, 0], [-3, 0, 0]),
    ON_LineCurve.fromPoints([-3, 0, 0], [3, 0, 0]),
  ]);

/** A face of a surface inside a 2D curve. Measuring does not look at the shape of its edge. */
function trimmed(surface, curve) {
  const brep = brepFromPlanarCurves([circle(1)]);
  brep.surfaces[0] = surface;
  brep.trimCurves[0] = Object.assign(curve, { dimension: 2 });
  Object.assign(brep.trims[0], { domain: curve.domain, curveDomain: curve.domain, curveReversed: false });
  return brep;
}

function mitred() {
  const extrusion = extrusionFromCurve(circle(2), 10, { plane: ON_Plane.worldXY });
  extrusion.miterNormals = [undefined, [0.6, 0, 0.8]];
  return extrusion;
}

const ball = { area: 100 * PI, volume: (500 * PI) / 3, centroid: [0, 0, 0] };
const pipe = { area: 2 * PI * 5 * 7 + 10 * PI, volume: 35 * PI, centroid: [0, 0, 3.5] };
const shapes = {
  circle: [() => circle(3, 1, 2), { length: 6 * PI, area: 9 * PI, centroid: [1, 2, 0] }],
  ellipse: [
    () => moved(circle(1).toNurbs(), ON_Xform.fromAxes([8, 0, 0], [0, 2, 0], [0, 0, 1])),
    { length: ellipsePerimeter(8, 2), area: 16 * PI, centroid: [0, 0, 0] },
  ],
  "half disc": [halfDisc, { length: 3 * PI + 6, area: 4.5 * PI, centroid: [0, 4 / PI, 0] }],
  "clockwise L": [
    () => polygon([0, 0], [0, 4], [2, 4], [2, 2], [4, 2], [4, 0]),
    { length: 16, area: 12, centroid: [5 / 3, 5 / 3, 0] },
  ],
  "hatch with a hole and an island in that": [
    () => ON_Hatch.fromCurves([square(-5, 5), circle(3, 1), circle(2, 1)]),
    { area: 100 - 5 * PI, centroid: [(-5 * PI) / (100 - 5 * PI), 0, 0] },
  ],
  "plate with a hole": [
    () => brepFromPlanarCurves([square(-5, 5), circle(2, 1)]),
    { area: 100 - 4 * PI, centroid: [(-4 * PI) / (100 - 4 * PI), 0, 0], openCount: 1 },
  ],
  tube: [
    () => ON_SumSurface.fromExtrusion(circle(2), [0, 0, 5]),
    { area: 20 * PI, centroid: [0, 0, 2.5], openCount: 1 },
  ],
  dome: [
    () => new ON_RevSurface({ profile: ON_ArcCurve.fromPoints([5, 0, 0], [3, 0, 4], [0, 0, 5]), transposed: true }),
    { area: 50 * PI, centroid: [0, 0, 2.5], openCount: 1 },
  ],
  sphere: [() => sphere(5), ball],
  "NURBS sphere": [() => brepFromSurface(sphere(5).toNurbs()), ball],
  torus: [() => torus(7, 2).toNurbs(), { area: 56 * PI * PI, volume: 56 * PI * PI, centroid: [0, 0, 0] }],
  cone: [() => revolved([0, 0, 0], [3, 0, 0], [0, 0, 4]), { area: 24 * PI, volume: 12 * PI, centroid: [0, 0, 1] }],
  box: [() => box([1, 2, 3], [3, 5, 7]), { area: 52, volume: 24, centroid: [2, 3.5, 5] }],
  pipe: [() => extrusionFromCurve(circle(3), 7, { holes: [circle(2)] }), pipe],
  "pipe as a brep": [() => brepFromExtrusion(extrusionFromCurve(circle(3), 7, { holes: [circle(2)] })), pipe],
  "uncapped extrusion": [
    () => extrusionFromCurve(square(0, 2), 3, { capped: false }),
    { area: 24, centroid: [1, 1, 1.5], openCount: 1 },
  ],
  mesh: [() => cubeMesh([[1, 1, 1], 2]), { area: 24, volume: 8, centroid: [2, 2, 2] }],
};

/** Each placement, with the error that it allows. In millimetres, 5,000 km leave a double 0.000001 mm. */
const turn = ON_Xform.rotation(0.7, [1, 2, -1]);
const places = [
  ["as made", ON_Xform.identity, 1, 1e-9, 1e-8],
  ["turned and mirrored", ON_Xform.mirror(tilted).multiply(turn), 1, 1e-9, 1e-8],
  ["5,000 km away in metres", ON_Xform.translation([3e6, 4e6, 100]).multiply(turn), 1, 1e-8, 1e-7],
  ["5,000 km away in millimetres", ON_Xform.translation([3e9, 4e9, 0]).multiply(ON_Xform.scale(100)), 100, 1e-7, 1e-4],
  ["a millionth of the size", ON_Xform.scale(1e-6), 1e-6, 1e-9, 1e-14],
];

describe.each(Object.entries(shapes))("%s", (_name, [make, expected]) => {
  it.each(places)("measures right %s", (_place, xform, factor, error, offset) => {
    const found = measureGeometry(moved(make(), xform));
    for (const [power, name] of ["length", "area", "volume"].entries()) {
      if (name in expected) expectRelative(found[name], expected[name] * factor ** (power + 1), error);
      else expect(found).not.toHaveProperty(name);
    }
    expectNear(found.centroid, xform.applyToPoint(expected.centroid), offset);
    expect(found.openCount).toBe(expected.openCount ?? 0);
  });

  it.each(Object.entries(sampleXforms))("measures under a %s as its transformed copy does", (_kind, xform) => {
    const [found, copy] = [measureGeometry(make(), { xform }), measureGeometry(moved(make(), xform))];
    expect(Object.keys(found)).toEqual(Object.keys(copy));
    for (const name of ["length", "area", "volume"]) if (name in copy) expectRelative(found[name], copy[name]);
    for (const name of ["centroid", "areaCentroid"]) expectNear(found[name], copy[name], 1e-7);
  });
});

describe("surfaces", () => {
  it("gives the area of a flat and of a long spheroid", () => {
    const stretched = (z) => measureGeometry(sphere(1), { xform: ON_Xform.fromAxes([1, 0, 0], [0, 1, 0], [0, 0, z]) });
    const [flat, long] = [sqrt(1 - 0.01 ** 2), sqrt(1 - 1 / 50 ** 2)];
    expectRelative(stretched(0.01).area, 2 * PI * (1 + (0.01 ** 2 * Math.atanh(flat)) / flat));
    expectRelative(stretched(50).area, 2 * PI * (1 + (50 * Math.asin(long)) / long));
  });

  it("follows a round trim on a paraboloid", () => {
    const heights = [4, -4, 4];
    const rows = [0, 1, 2].map((i) => [0, 1, 2].map((j) => [2 * i - 2, 2 * j - 2, heights[i] + heights[j]]));
    const knots = [-2, -2, 2, 2];
    const face = trimmed(ON_NurbsSurface.fromControlPoints(rows, { knots: [knots, knots] }), circle(1.5));
    expectRelative(measureGeometry(face).area, (PI / 6) * (10 ** 1.5 - 1));
  });

  it("follows a trim across the creases of a roof", () => {
    const rows = [0, 1, 2, 3, 4].map((i) => [0, 2, 4].map((y) => [i, y, i % 2]));
    const knots = [
      [0, 1, 2, 3, 4],
      [0, 2, 4],
    ];
    const face = trimmed(ON_NurbsSurface.fromControlPoints(rows, { degrees: [1, 1], knots }), circle(1.7, 2.1, 1.9));
    expectRelative(measureGeometry(face).area, sqrt(2) * PI * 1.7 ** 2);
  });

  it("counts the slanted cap of a mitred extrusion", () => {
    const { area, volume } = measureGeometry(mitred());
    expectRelative(area, 40 * PI + 4 * PI + (4 * PI) / 0.8);
    expectRelative(volume, 40 * PI);
  });

  it("tells the centroid of a solid from that of its skin", () => {
    expectNear(measureGeometry(shapes.cone[0]()).areaCentroid, [0, 0, (15 * (4 / 3)) / 24]);
  });

  it("gives no volume to a box without a lid", () => {
    const open = box([0, 0, 0], [1, 1, 1]);
    open.faces[5].deleted = true;
    const found = measureGeometry(open);
    expect(found).not.toHaveProperty("volume");
    expect(found).toMatchObject({ area: expect.closeTo(5, 12), openCount: 1 });
  });

  it.each([[[0, 1, 2, 3, 4, 5]], [[2]]])("measures a box whose faces %j are turned over", (faces) => {
    const brep = box([0, 0, 0], [1, 2, 3]);
    for (const i of faces) brep.faces[i].reversed = !brep.faces[i].reversed;
    expectRelative(measureGeometry(brep).volume, 6);
  });

  it.each([
    ["a cavity", [0, 0, 0], (256 * PI) / 3 - 1],
    ["a solid that is inside out", [2.5, 2.5, 2.5], (256 * PI) / 3 + 1],
  ])("takes an inward shell of a brep for %s", (_name, low, volume) => {
    const plan = { edges: [], faces: [] };
    for (const [brep, inward] of [
      [brepFromSurface(sphere(4)), false],
      [shifted(box([0, 0, 0], [1, 1, 1]), low), true],
    ]) {
      const trimOf = (i) => {
        const { edgeIndex, edgeReversed } = brep.trims[i];
        return {
          curve: curveOfTrim(brep, i),
          edgeIndex: edgeIndex < 0 ? undefined : edgeIndex + plan.edges.length,
          edgeReversed,
        };
      };
      for (const { surfaceIndex, loopIndices, reversed } of brep.faces) {
        const loops = loopIndices.map((loop) => brep.loops[loop].trimIndices.map(trimOf));
        plan.faces.push({ surface: brep.surfaces[surfaceIndex], loops, reversed: reversed !== inward });
      }
      plan.edges.push(...brep.edges.map((_, i) => ({ curve: curveOfEdge(brep, i) })));
    }
    expectRelative(measureGeometry(brepFromTopology(plan)).volume, volume);
  });
});

describe("closed curves", () => {
  const warped = polygon([0, 0], [4, 0], [4, 4, 0.001], [0, 4]);

  it.each([
    ["is open", new ON_ArcCurve({ angles: [0, 6] })],
    ["is not flat", warped],
    ["has a small loop outside a corner", polygon([0, 0], [1001, 0], [1000, -1], [1000, 1000], [0, 1000])],
    ["has a small loop inside", polygon([0, 0], [501, 0], [501, 1], [500, 1], [500.5, -1], [1000, 0], [0, 1000])],
    [
      "has a small curl",
      ON_NurbsCurve.fromControlPoints(
        [0, 900, 1004, 1004, 1000, 1000, 1000, 0].map((x, i) => [x, [0, 0, 0, -4, -4, 100, 1000, 1000][i], 0]),
        { degree: 2, periodic: true },
      ),
    ],
    ["is a bow tie", polygon([0, 0], [4, 3], [4, 0], [0, 1])],
    [
      "is a five-pointed star",
      polygon(...[0, 2, 4, 1, 3].map((i) => [Math.cos(0.4 * PI * i), Math.sin(0.4 * PI * i)])),
    ],
    [
      "is a figure of eight",
      ON_NurbsCurve.fromControlPoints(
        [0, 1, 2, 3, 4, 5].map((i) => [[0, 3, 6, 6, 3, -1][i], [-1, 3, 3, -3, -3, 2][i], 0]),
        { periodic: true },
      ),
    ],
  ])("gives only a length to one that %s", (_name, curve) => {
    expect(Object.keys(measureGeometry(curve))).toEqual(["length", "openCount"]);
  });

  it("takes one for flat within the tolerance", () => {
    expectRelative(measureGeometry(warped, { tolerance: 0.001 }).area, 16, 1e-6);
  });

  it("measures one whose corner overshoots by a hair", () => {
    expectRelative(measureGeometry(polygon([0, 0], [1000.01, 0], [1000, -0.01], [1000, 1000], [0, 1000])).area, 1e6);
  });

  it("measures one that touches itself along a slit", () => {
    const keyhole = polygon([0, 0], [4, 0], [4, 4], [0, 4], [0, 0], [1, 1], [1, 3], [3, 3], [3, 1], [1, 1]);
    expectRelative(measureGeometry(keyhole).area, 12);
  });
});

describe("meshes", () => {
  const big = [[0, 0, 0], 4];

  it.each([
    ["inside out", [[[0, 0, 0], 4, true]], 64],
    ["hollow", [big, [[1, 1, 1], 2, true]], 56],
    ["hollow with a core", [big, [[0.5, 0.5, 0.5], 3, true], [[1, 1, 1], 1]], 38],
    ["beside a twin that is inside out", [big, [[5, 0, 0], 4, true]], 128],
    ["sharing an edge with a twin that is inside out", [big, [[4, 4, 0], 4, true]], 128],
    ["sharing a face with a twin", [big, [[4, 0, 0], 4]], 128],
  ])("gives the volume of a cube that is %s", (_name, cubes, volume) => {
    expectRelative(measureGeometry(cubeMesh(...cubes)).volume, volume);
  });

  it("does not take a shell in the box of another for a cavity", () => {
    const { vertices, faces } = cubeMesh([[3, 3, 3], 0.5, true]);
    const mesh = ON_Mesh.fromArrays({
      vertices: [...vertices, 0, 0, 0, 4, 0, 0, 0, 4, 0, 0, 0, 4],
      quads: faces,
      triangles: [8, 10, 9, 8, 9, 11, 9, 10, 11, 10, 8, 11],
    });
    expectRelative(measureGeometry(mesh).volume, 64 / 6 + 0.125);
  });

  it("closes over unwelded vertices and a face that is turned over", () => {
    const { vertices, faces } = cubeMesh(big);
    faces.subarray(4, 8).reverse();
    const loose = [...faces].flatMap((i) => [...vertices.subarray(3 * i, 3 * i + 3)]);
    expectRelative(measureGeometry(ON_Mesh.fromArrays({ vertices: loose, quads: [...faces.keys()] })).volume, 64);
  });

  it("gives no volume once a face or a vertex is missing", () => {
    const [lidless, stray] = [cubeMesh(big), cubeMesh(big)];
    lidless.faces = lidless.faces.slice(4);
    stray.faces[0] = 99;
    for (const mesh of [lidless, stray]) {
      expect(measureGeometry(mesh)).toMatchObject({ area: 80, openCount: 1 });
      expect(measureGeometry(mesh)).not.toHaveProperty("volume");
    }
  });
});

describe("what cannot be measured", () => {
  it("gives nothing for a point or an empty list", () => {
    expect([measureGeometry(new ON_Point()), measureGeometry([])]).toEqual([{ openCount: 0 }, { openCount: 0 }]);
  });

  it.each([
    ["an absurd order", Object.assign(circle(1).toNurbs(), { order: 1e9 })],
    ["too few control points", Object.assign(circle(1).toNurbs(), { controlPoints: new Float64Array(8) })],
    ["a domain that runs backwards", Object.assign(circle(1), { domain: [1, 0] })],
    ["no segments", new ON_PolyCurve()],
  ])("refuses a curve with %s, wherever it is", (_name, curve) => {
    const solid = box([0, 0, 0], [1, 1, 1]);
    solid.trimCurves[3] = curve;
    for (const holder of [curve, solid, Object.assign(sphere(1), { profile: curve })]) {
      expect(errorOf(() => measureGeometry(holder)).code).toBe("invalid-data");
      expect(errorOf(() => closestPoint(holder, [0, 0, 0])).code).toBe("invalid-data");
    }
  });

  it("refuses broken geometry", () => {
    const [faceless, mesh, surface] = [box([0, 0, 0], [1, 1, 1]), cubeMesh([[0, 0, 0], 1]), torus(3, 1).toNurbs()];
    const curve = circle(1).toNurbs();
    faceless.surfaces[2] = undefined;
    mesh.vertices[4] = surface.controlPoints[50] = curve.controlPoints[9] = Number.NaN;
    for (const broken of [faceless, mesh, surface, curve]) {
      expect(errorOf(() => measureGeometry(broken)).code).toBe("invalid-data");
    }
  });

  it.each([[undefined], ["box"], [[1]], [circle(1), { tolerance: -1 }], [circle(1), { xfrom: turn }]])(
    "refuses the arguments %#",
    (...args) => {
      expect(errorOf(() => measureGeometry(...args)).code).toBe("invalid-argument");
    },
  );
});
