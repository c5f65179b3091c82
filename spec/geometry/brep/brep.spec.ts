import { describe, expect, it } from "vitest";
import {
  brepFromBox,
  brepFromPlanarCurves,
  brepFromSurface,
  brepFromTopology,
  curveOfEdge,
  curveOfTrim,
  ON_ArcCurve,
  ON_BinaryArchiveWriter,
  ON_LineCurve,
  ON_Mesh,
  ON_NurbsSurface,
  ON_Plane,
  ON_PlaneSurface,
  ON_PolyCurve,
  ON_PolylineCurve,
  ON_RevSurface,
  ON_Xform,
  ONX_Model,
  pointInFaceTest,
  read3dm,
  write3dm,
} from "../../../src";
import { Typecode } from "../../../src/archive/typecodes";
import { SUMMARY } from "../../../src/geometry/brep/brep";
import { addBrepToBox } from "../../../src/geometry/brep/brep-box";
import { polyCurveLayout } from "../../../src/geometry/curves/curve-classes";
import { meshClasses } from "../../../src/geometry/mesh/mesh-classes";
import { nurbsSurfaceLayout } from "../../../src/geometry/surfaces/surface-layouts";
import { BoxBuilder } from "../../../src/math/bounding-box";
import { distance } from "../../../src/math/vector";
import {
  complaintAbout,
  fromRecord,
  fromRhino,
  recordOf,
  volumeOf,
  withRhinoGeometry,
  withRhinoRecord,
} from "../../support/breps";
import { errorOf } from "../../support/errors";
import { rhino, withRhino } from "../../support/rhino3dm";

const tilted = ON_Plane.fromNormal([1, 2, 3], [2, -1, 2]);
const box = () => brepFromBox({ min: [0, 0, 0], max: [2, 3, 4] }, tilted);
const halfCircle = new ON_ArcCurve({ plane: ON_Plane.worldYZ, radius: 2, angles: [-Math.PI / 2, Math.PI / 2] });
const sphere = new ON_RevSurface({ profile: halfCircle });
const torus = new ON_RevSurface({ profile: new ON_ArcCurve({ plane: ON_Plane.worldYZ.withOrigin([0, 5, 0]) }) });
const triangle = () => ON_Mesh.fromArrays({ vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2] });
const counts = (brep) => [brep.vertices.length, brep.edges.length, brep.trims.length, brep.faces.length];
const circle2d = (x, y, radius) =>
  new ON_ArcCurve({ plane: ON_Plane.worldXY.withOrigin([x, y, 0]), radius, dimension: 2 });

describe("creating breps", () => {
  it("makes an outward box", () => {
    expect([complaintAbout(box()), counts(box()), box().isSolid]).toEqual(["", [8, 12, 24, 6], true]);
    expect(withRhinoGeometry(box(), (theirs) => theirs.isSolid)).toBe(true);
    expect(volumeOf(box())).toBeCloseTo(24, 9);
    expect(errorOf(() => brepFromBox({ min: [0, 0, 0], max: [1, 0, 1] })).code).toBe("invalid-argument");
  });

  it.each([
    ["a plane", new ON_PlaneSurface({ plane: tilted }), [4, 4, 4, 1], false],
    ["a sphere", sphere, [2, 1, 4, 1], true],
    ["a NURBS sphere", sphere.toNurbs(), [2, 1, 4, 1], true],
    ["a transposed sphere", new ON_RevSurface({ profile: halfCircle, transposed: true }), [2, 1, 4, 1], true],
    ["a wedge of a sphere", new ON_RevSurface({ profile: halfCircle, angles: [0, 1] }), [2, 2, 4, 1], false],
    ["a torus", torus, [1, 2, 4, 1], true],
    ["a cone", new ON_RevSurface({ profile: ON_LineCurve.fromPoints([1, 0, 0], [0, 0, 2]) }), [2, 2, 4, 1], false],
  ])("finds the seams and poles of %s", (_, surface, expected, solid) => {
    const brep = brepFromSurface(surface);
    expect([complaintAbout(brep), counts(brep), brep.isSolid]).toEqual(["", expected, solid]);
    expect(withRhinoGeometry(brep, (theirs) => theirs.isSolid)).toBe(solid);
  });

  it("trims a plane with an outline and a hole", () => {
    const corners = [
      [0, 0],
      [9, 0],
      [9, 6],
      [0, 6],
      [0, 0],
    ].map(([x, y]) => tilted.pointAt(x, y));
    const hole = ON_ArcCurve.circle(tilted.pointAt(3, 3), 2, tilted.zAxis);
    const brep = brepFromPlanarCurves([ON_PolylineCurve.fromPoints(corners), hole]);
    expect([complaintAbout(brep), counts(brep)]).toEqual(["", [5, 5, 5, 1]]);
    expect(distance(brep.faceNormalAt(0, 0, 0), tilted.zAxis)).toBeLessThan(1e-12);
    const contains = pointInFaceTest(brep, 0);
    const has = (x, y) => contains(...brep.surfaces[0].plane.coordinatesOf(tilted.pointAt(x, y)));
    const nearRim = (radius) => has(3 + radius * Math.cos(1), 3 + radius * Math.sin(1));
    expect([has(7, 3), has(3, 3), has(10, 3), has(0.5, 3), nearRim(2.000001), nearRim(1.999999)]).toEqual([
      true,
      false,
      false,
      true,
      true,
      false,
    ]);
  });

  it("links a plan, and refuses a faulty one", () => {
    const surface = new ON_PlaneSurface({
      extents: [
        [-2, 2],
        [-2, 2],
      ],
    });
    const plan = (trim) => ({ edges: [{ curve: new ON_ArcCurve() }], faces: [{ surface, loops: [[trim]] }] });
    expect(complaintAbout(brepFromTopology(plan({ curve: circle2d(0, 0, 1), edgeIndex: 0 })))).toBe("");
    const open = new ON_ArcCurve({ angles: [0, 3], dimension: 2 });
    expect(errorOf(() => brepFromTopology(plan({ curve: open, edgeIndex: 0 }))).message).toMatch(/gap after trim 0/);
    expect(errorOf(() => brepFromTopology(plan({ curve: open, edgeIndex: 1 }))).message).toMatch(/edge 1 of 1/);
  });
});

describe("a brep's tight box", () => {
  it("takes a bulge only where it lies inside the trims", () => {
    // The paraboloid z = -(u² + v²), for u and v from -1 to 1.
    const heights = [-1, 1, -1];
    const rows = heights.map((a, i) => heights.map((b, j) => [i - 1, j - 1, a + b]));
    const surface = ON_NurbsSurface.fromControlPoints(rows, {
      knots: [
        [-1, -1, 1, 1],
        [-1, -1, 1, 1],
      ],
    });
    const dome = brepFromSurface(surface);
    const outline = dome.trims.map(({ edgeIndex, edgeReversed }, i) => ({
      curve: dome.trimCurves[i],
      edgeIndex,
      edgeReversed,
    }));
    const hole = Object.assign(circle2d(0, 0, 0.5), { plane: ON_Plane.worldXY.flipped() });
    const rim = new ON_ArcCurve({ plane: hole.plane.withOrigin([0, 0, -0.25]), radius: 0.5 });
    const pierced = brepFromTopology({
      edges: [...dome.edgeCurves, rim].map((curve) => ({ curve })),
      faces: [{ surface, loops: [outline, [{ curve: hole, edgeIndex: 4 }]] }],
    });
    const top = (brep, xform) => {
      const builder = new BoxBuilder();
      addBrepToBox(builder, brep, xform, 1e-7);
      return builder.max[2];
    };
    const leaning = ON_Xform.fromAxes([1, 0, 1.5], [0, 1, 0], [0, 0, 1]);
    expect(complaintAbout(pierced)).toBe("");
    expect(top(dome)).toBeCloseTo(0, 6);
    expect(top(pierced)).toBeCloseTo(-0.25, 6);
    expect(top(pierced, leaning)).toBeCloseTo(0.5625, 6);
  });
});

describe("writing breps", () => {
  function decorated() {
    const brep = box();
    Object.assign(brep.faces[1], { id: "5eed0000-0000-4000-8000-000000000001", materialChannel: 3 });
    brep.faces[2].renderMesh = triangle();
    brep.faces[3].analysisMesh = triangle();
    const { from, to } = brep.edgeCurves[0];
    brep.edgeCurves[0] = new ON_LineCurve({ from: to, to: from });
    Object.assign(brep.edges[0], { curveReversed: true, curveDomain: [0, 1], domain: [5, 7], tolerance: 0.002 });
    const faceSides = brep.faces.flatMap((_, faceIndex) =>
      [0, 1].map((regionIndex) => ({ regionIndex, faceIndex, surfaceDirection: 1 - 2 * regionIndex })),
    );
    const regions = ["infinite", "bounded"].map((kind, side) => ({
      kind,
      faceSideIndices: brep.faces.map((_, i) => 2 * i + side),
      boundingBox: { min: [-9, -9, -9], max: [9, 9, 9] },
    }));
    brep.regionTopology = { faceSides, regions };
    return brep;
  }

  it.each([4, 5, 50, 60, 70, 80])("keeps every field through rhino3dm from archive version %i", (archiveVersion) => {
    const brep = decorated();
    const record = recordOf(brep, { archiveVersion });
    expect([record.losses, complaintAbout(brep, { archiveVersion })]).toEqual([[], ""]);
    for (const again of [fromRecord(record), withRhinoRecord(record, fromRhino)]) {
      expect([again.vertices, again.edges, again.loops]).toEqual([brep.vertices, brep.edges, brep.loops]);
      expect(again.trims).toMatchObject(brep.trims);
      expect(again.regionTopology).toEqual(brep.regionTopology);
      expect(again.faces[1]).toEqual(brep.faces[1]);
      expect(again.faces.map((face) => face.renderMesh?.faceCount ?? 0)).toEqual([0, 0, 1, 0, 0, 0]);
      expect(again.faces[3].analysisMesh.faceCount).toBe(1);
    }
  });

  it("evaluates edges and trims in their own domains", () => {
    const brep = decorated();
    const theirs = withRhinoGeometry(brep, (object) => {
      const edge = object.edges().get(0);
      return [edge.pointAt(5.5), edge.tangentAt(5.5)];
    });
    expect(distance(brep.edgePointAt(0, 5.5), theirs[0])).toBeLessThan(1e-12);
    expect(distance(curveOfEdge(brep, 0).pointAt(5.5), theirs[0])).toBeLessThan(1e-12);
    expect(distance(brep.edgeTangentAt(0, 5.5), theirs[1])).toBeLessThan(1e-12);
    expect(curveOfTrim(brep, 0).pointAt(0.5).slice(0, 2)).toEqual(brep.trimPointAt(0, 0.5));
    expect(errorOf(() => brep.edgePointAt(12, 0)).code).toBe("not-found");
  });

  it("writes face colours from Rhino 7 on, and reports them lost before", () => {
    const brep = box();
    brep.faces[4].color = { r: 1, g: 2, b: 3, a: 255 };
    const read = fromRecord(recordOf(brep, { archiveVersion: 70 }));
    expect(read.faces.map((face) => face.color)).toEqual(brep.faces.map((face) => face.color));
    const model = new ONX_Model();
    model.objects.add(brep);
    const resaved = read3dm(withRhino(write3dm(model, { version: 7 }), (file) => file.toByteArray()));
    expect([...resaved.objects][0].geometry.faces[4].color).toEqual(brep.faces[4].color);
    expect(recordOf(brep, { archiveVersion: 60 }).losses).toHaveLength(1);
  });

  it("copies a mesh without decoding it when the rest has changed", () => {
    const brep = fromRecord(recordOf(decorated()));
    const stored = brep.faces[2].storedRenderMesh;
    stored.decodeSource = () => expect.unreachable();
    brep.faces[0].materialChannel = 1;
    expect(fromRecord(recordOf(brep)).faces[2].renderMesh.faceCount).toBe(1);
    expect(stored.isHeld).toBe(false);
  });

  it("keeps the stored box and orientation only while the shape is unchanged", () => {
    const brep = fromRhino(rhino.Extrusion.create(new rhino.Circle(2).toNurbsCurve(), 3, true).toBrep(true));
    const written = () => fromRecord(recordOf(brep))[SUMMARY];
    brep.faces[0].materialChannel = 2;
    expect(written()).toMatchObject({ orientation: 1, box: brep[SUMMARY].box });
    for (const face of brep.faces) face.reversed = !face.reversed;
    expect(written()).toMatchObject({ orientation: 0, box: { min: [1, 0, 0], max: [-1, 0, 0] } });
  });

  it("refuses an index out of range", () => {
    const brep = box();
    brep.loops[2].trimIndices[0] = 24;
    const error = errorOf(() => recordOf(brep));
    expect([error.code, error.message]).toEqual(["invalid-data", "The brep's loop 2 refers to trim 24 of 24."]);
  });

  it("is no solid once one face is turned", () => {
    const brep = box();
    brep.faces[0].reversed = true;
    expect([brep.isSolid, withRhinoGeometry(brep, (theirs) => theirs.isSolid)]).toEqual([false, false]);
  });
});

describe("version 2 of the brep layout", () => {
  function legacyRecord(brep) {
    const writer = new ON_BinaryArchiveWriter({ archiveVersion: 2, openNurbsVersion: 200012210 });
    const ints = (...values) => values.map((value) => writer.int32(value));
    const zeros = (count) => writer.append(new Uint8Array(8 * count));
    const data = () => {
      writer.packedVersion(2, 1);
      ints(brep.faces.length, brep.edges.length, brep.loops.length, brep.trims.length, 1);
      zeros(6);
      for (const curve of [...brep.trimCurves, ...brep.edgeCurves])
        polyCurveLayout(writer, new ON_PolyCurve({ segments: [curve] }));
      for (const surface of brep.surfaces) nurbsSurfaceLayout(writer, surface.toNurbs());
      for (const [i, face] of brep.faces.entries()) {
        ints(i, -1, Number(face.reversed), 0);
        zeros(6);
        ints(1, i, 0);
        zeros(4);
        ints(4);
        for (const index of brep.loops[i].trimIndices) {
          const { edgeIndex, edgeReversed } = brep.trims[index];
          ints(index, -1);
          writer.bool(edgeIndex >= 0);
          ints(edgeIndex, Number(edgeReversed), 0, 0);
          writer.point2d([0.01, 0.001]);
        }
      }
      for (const i of brep.faces.keys()) if (writer.bool(i === 0)) meshClasses.write(writer, triangle());
      writer.append(new Uint8Array(brep.faces.length));
    };
    writer.chunk(Typecode.class, () => {
      writer.chunk(Typecode.classId, () => writer.uuid("2d4cfedb-3e2a-11d4-800e-0010830122f0"));
      writer.chunk(Typecode.classData, data);
      writer.shortChunk(Typecode.classEnd, 0);
    });
    return { bytes: writer.toBytes(), archiveVersion: 2, openNurbsVersion: 200012210 };
  }

  it.each([
    ["box", box()],
    ["sphere", brepFromSurface(sphere)],
  ])("gives the same %s as rhino3dm", (_, source) => {
    const record = legacyRecord(source);
    const [ours, theirs] = [fromRecord(record), withRhinoRecord(record, fromRhino)];
    expect([ours.vertices, ours.edges, ours.trims, ours.loops]).toEqual([
      theirs.vertices,
      theirs.edges,
      theirs.trims,
      theirs.loops,
    ]);
    expect([ours.isSolid, ours.faces[0].renderMesh.faceCount, complaintAbout(ours)]).toEqual([true, 1, ""]);
  });
});
