import { describe, expect, it } from "vitest";
import * as on from "../../../src/index";
import { everyClassModel, gridMesh } from "../../support/every-class";
import { rhinoVerdict } from "../../support/geometry-mutations";

const found = (geometry) => on.validateGeometry(geometry).map(({ code, place }) => `${code} ${place}`.trim());
const box = () => on.brepFromBox({ min: [0, 0, 0], max: [1, 2, 3] });
const circle = (radius = 5) => on.ON_ArcCurve.circle([0, 0, 0], radius);
const line = (from, to) => on.ON_LineCurve.fromPoints([from, 0, 0], [to, 0, 0]);
const arc = () => circle().toNurbs();
const pipe = () => on.extrusionFromCurve(circle(), 3, { holes: [circle(1)] });
const disc = () => on.brepFromPlanarCurves([circle()]);
const tube = () => on.brepFromSurface(on.ON_SumSurface.fromExtrusion(circle(), [0, 0, 1]));
const subd = () => on.subdFromMesh(gridMesh(3));
const polyCurve = () => on.ON_PolyCurve.fromSegments([line(0, 1), line(1, 2)]);
const set = (fields) => (geometry) => Object.assign(geometry, fields);

/** Gives each side of the seam an edge of its own. */
function splitSeam(brep) {
  const index = brep.trims.findIndex(({ kind }) => kind === "seam");
  const trim = brep.trims[index];
  const edge = brep.edges[trim.edgeIndex];
  for (const i of edge.trimIndices) brep.trims[i].kind = "boundary";
  edge.trimIndices = edge.trimIndices.filter((i) => i !== index);
  trim.edgeIndex = brep.edges.push({ ...edge, trimIndices: [index] }) - 1;
  for (const vertex of edge.vertexIndices) brep.vertices[vertex].edgeIndices.push(trim.edgeIndex);
}

function turnEdgeRound(brep) {
  brep.edges[0].curveReversed = !brep.edges[0].curveReversed;
}

/** Keeps the first trim on its side, but lets it run past its end and back. */
function overshoot(brep) {
  const { startPoint: from, endPoint: to, domain } = brep.trimCurves[0];
  const points = [0, 2, 1].map((t) => [0, 1].map((k) => from[k] + t * (to[k] - from[k])));
  brep.trimCurves[0] = on.withCurveDomain(on.ON_PolylineCurve.fromPoints(points), domain);
}

function nest({ edgeCurves }) {
  edgeCurves[0] = on.ON_PolyCurve.fromSegments([on.ON_PolyCurve.fromSegments([edgeCurves[0]])]);
}

describe("validateGeometry", () => {
  it("finds nothing in sound geometry of any class, but for an unresolved poly-edge", () => {
    const { objects, lights } = everyClassModel();
    const faulty = [...objects, ...lights].map(({ geometry }) => found(geometry)).filter(({ length }) => length);
    expect(faulty).toEqual([["bad-index segments[0]"]]);
  });

  it.each([
    ["degenerate", () => line(0, 1), set({ to: [1e-11, 0, 0] })],
    ["bad-number radius", circle, set({ radius: 1e-11 })],
    ["bad-plane plane", circle, set({ plane: new on.ON_Plane([0, 0, 0], [2, 0, 0], [0, 1, 0]) })],
    ["closure", circle, set({ radius: 0.001, angles: [0, 2 * Math.PI - 1e-8] })],
    ["bad-weight controlPoints[2]", arc, (curve) => curve.controlPoints.fill(-1, 11, 12)],
    ["gap segments[1]", polyCurve, (curve) => curve.segments.splice(1, 1, line(1.1, 2))],
    ["direction up", pipe, set({ up: [0, 0, 1] })],
    ["not-unit miterNormals[1]", pipe, set({ miterNormals: [undefined, [0, 0, 2]] })],
    [
      "closure profile.segments[1]",
      pipe,
      ({ profile }) =>
        profile.segments.splice(
          1,
          1,
          on.withCurveDomain(
            on.ON_PolylineCurve.fromPoints([
              [0, 0],
              [1, 0],
            ]),
            profile.segmentDomain(1),
          ),
        ),
    ],
    [
      "bad-dimension loops[0].curve",
      () => on.ON_Hatch.fromCurves([circle()]),
      ({ loops }) => set({ curve: on.ON_ArcCurve.circle([0, 0, 1], 1) })(loops[0]),
    ],
    ["degenerate faces[1]", gridMesh, ({ faces }) => faces.fill(faces[4], 5, 6)],
    ["not-unit normals[2]", gridMesh, ({ normals }) => normals.fill(1, 6, 9)],
    ["bad-topology ngons[0]", gridMesh, set({ ngons: [{ vertexIndices: [0, 1, 24], faceIndices: [0] }] })],
    [
      "degenerate edges[0]",
      subd,
      ({ vertices, edges }) => vertices.copyWithin(3 * edges[0], 3 * edges[1], 3 * edges[1] + 3),
    ],
    ["bad-number edges[3].tolerance", box, ({ edges }) => set({ tolerance: -1 })(edges[3])],
    ["bad-index edges[0].curveIndex", box, ({ edges }) => set({ curveIndex: -1 })(edges[0])],
    ["bad-kind trims[2]", box, ({ trims }) => set({ kind: "boundary" })(trims[2])],
    ["bad-kind trims[0].iso", box, overshoot],
    ["bad-kind edgeCurves[0].segments", box, nest],
    ["bad-kind faces[1].loopIndices[0]", box, ({ loops }) => set({ kind: "inner" })(loops[1])],
    ["direction trims[0].edgeReversed", disc, turnEdgeRound],
    ["closure faces[0]", tube, splitSeam],
  ])("finds %s, where rhino3dm too turns from valid to invalid", (problem, make, edit) => {
    const geometry = make();
    expect([found(geometry), rhinoVerdict(geometry)[0]]).toEqual([[], true]);
    edit(geometry);
    expect([found(geometry), rhinoVerdict(geometry)[0]]).toEqual([[problem], false]);
  });

  it.each([
    ["bad-knots knots", arc, ({ knots }) => knots.reverse()],
    ["bad-number controlPoints[1]", arc, ({ controlPoints }) => controlPoints.fill(Number.NaN, 5, 6)],
    ["bad-number vertices[1]", gridMesh, ({ vertices }) => vertices.fill(1e39, 3, 4)],
    ["bad-index faces[0]", gridMesh, ({ faces }) => faces.fill(99, 0, 1)],
    ["malformed", gridMesh, set({ colors: new Uint8Array(4) })],
    ["malformed", box, set({ edges: undefined })],
    ["bad-index faces[0].surfaceIndex", box, ({ faces }) => set({ surfaceIndex: 9 })(faces[0])],
    ["bad-kind style", () => new on.ON_Light(), set({ style: "unset" })],
    [
      "degenerate xform",
      () => new on.ON_InstanceRef({ definitionId: on.createUuid() }),
      set({ xform: new on.ON_Xform(Array(16).fill(1)) }),
    ],
  ])("finds %s in geometry that is broken in memory", (problem, make, edit) => {
    const geometry = make();
    edit(geometry);
    expect(found(geometry)).toEqual([problem]);
  });

  it("calls blank geometry empty", () => {
    for (const Class of [
      on.ON_Brep,
      on.ON_Mesh,
      on.ON_SubD,
      on.ON_PointCloud,
      on.ON_PointGrid,
      on.ON_NurbsCage,
      on.ON_PolyCurve,
    ])
      expect(found(new Class())).toEqual(["empty"]);
  });

  it("names the place in the message, and lists no more than 100", () => {
    const mesh = gridMesh(20);
    mesh.vertices.fill(0);
    const problems = on.validateGeometry(mesh);
    expect([problems.length, problems[7].message]).toEqual([100, "Its faces[7] is collapsed."]);
  });

  it("refuses what is no geometry", () => {
    for (const value of [undefined, {}, new on.ON_Layer()])
      expect(() => on.validateGeometry(value)).toThrow(/must be geometry/);
  });
});
