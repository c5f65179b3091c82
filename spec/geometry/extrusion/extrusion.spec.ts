import { describe, expect, it } from "vitest";
import {
  brepFromExtrusion,
  extrusionFromCurve,
  ON_ArcCurve,
  ON_LineCurve,
  ON_Mesh,
  ON_NurbsCurve,
  ON_Plane,
  ON_PolyCurve,
  ON_PolylineCurve,
} from "../../../src";
import { addBrepToBox } from "../../../src/geometry/brep/brep-box";
import { addExtrusionToBox } from "../../../src/geometry/extrusion/extrusion-box";
import { BoxBuilder } from "../../../src/math/bounding-box";
import { distance, intervalAt, normalize } from "../../../src/math/vector";
import {
  complaintAbout,
  dropMeshes,
  fromRecord,
  fromRhino,
  recordOf,
  solidsOf,
  volumeOf,
  withRhinoGeometry,
} from "../../support/breps";
import { corpus } from "../../support/corpus";
import { errorOf } from "../../support/errors";
import { rhino } from "../../support/rhino3dm";

const plane = ON_Plane.fromNormal([5, 6, 7], [1, -2, 2]);
const polygon = (...corners) =>
  ON_PolylineCurve.fromPoints([...corners, corners[0]].map(([x, y]) => plane.pointAt(x, y)));
const slot = ON_PolyCurve.fromSegments([
  ON_LineCurve.fromPoints(plane.pointAt(-1, 1), plane.pointAt(-1, -1)),
  ON_ArcCurve.fromPoints(plane.pointAt(-1, -1), plane.pointAt(0, 0), plane.pointAt(-1, 1)),
]);
const plate = (height = 3) =>
  extrusionFromCurve(polygon([-4, -3], [4, -3], [4, 3], [-4, 3]), height, {
    holes: [slot, ON_ArcCurve.circle(plane.pointAt(2, 0), 1, plane.zAxis)],
  });
const PLATE_AREA = 48 - 1.5 * Math.PI;
const mitered = () =>
  Object.assign(plate(30), {
    miterNormals: [normalize([0.3, 0.1, 1]), normalize([-0.2, 0.5, 1])],
    pathRange: [0.1, 0.8],
    pathDomain: [2, 9],
    transposed: true,
  });

function boxOf(add, geometry) {
  const box = new BoxBuilder();
  add(box, geometry, undefined, 1e-7);
  return box;
}

/** How our brep form departs from rhino3dm's. */
function brepFaults(extrusion) {
  const ours = brepFromExtrusion(extrusion);
  const theirs = withRhinoGeometry(extrusion, (object) => fromRhino(object.toBrep(true)));
  const [box, ...others] = [
    boxOf(addExtrusionToBox, extrusion),
    boxOf(addBrepToBox, ours),
    boxOf(addBrepToBox, theirs),
  ];
  const slack = 1e-6 * Math.max(1, distance(box.min, box.max));
  const volume = ours.isSolid && Math.abs(volumeOf(theirs));
  return [
    complaintAbout(ours),
    (ours.isSolid !== theirs.isSolid || ours.isSolid !== extrusion.isSolid) && "solidity differs",
    ours.faces.length !== theirs.faces.length && `${ours.faces.length} faces, not ${theirs.faces.length}`,
    others.some(({ min, max }) => distance(min, box.min) + distance(max, box.max) > slack) && "the boxes differ",
    ours.isSolid && !(Math.abs(volumeOf(ours) / volume - 1) < 1e-5) && `volume ${volumeOf(ours)}, not ${volume}`,
  ].filter(Boolean);
}

describe("ON_Extrusion", () => {
  it.each([50, 60, 70, 80])("is read back rightly by rhino3dm from archive version %i", (archiveVersion) => {
    const extrusion = Object.assign(mitered(), { caps: [false, true] });
    extrusion.renderMesh = ON_Mesh.fromArrays({ vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2] });
    const check = (theirs) => {
      expect([theirs.isValid, theirs.profileCount, theirs.isCappedAtBottom, theirs.isCappedAtTop]).toEqual([
        true,
        3,
        false,
        true,
      ]);
      expect(theirs.miterPlaneNormalAtEnd).toEqual(extrusion.miterNormals[1]);
      expect(theirs.getMesh(rhino.MeshType.Render).vertices().count).toBe(3);
      expect([theirs.domain(0), theirs.domain(1)]).toEqual([extrusion.domain(0), extrusion.domain(1)]);
      for (const s of [0.03, 0.41, 0.9]) {
        const [u, v] = [intervalAt(extrusion.domain(0), 0.3), intervalAt(extrusion.domain(1), s)];
        expect(distance(theirs.pointAt(u, v), extrusion.pointAt(u, v))).toBeLessThan(1e-10);
        expect(distance(theirs.normalAt(u, v), extrusion.normalAt(u, v))).toBeLessThan(1e-10);
      }
    };
    withRhinoGeometry(extrusion, check, { archiveVersion });
    const again = fromRecord(recordOf(extrusion, { archiveVersion }));
    expect(again.cachedMeshes.map(({ mesh }) => mesh.isHeld)).toEqual([false]);
    expect([again.renderMesh.faceCount, again.analysisMesh, again.userData]).toEqual([1, undefined, []]);
  });

  it("is a brep in a Rhino 4 file", () => {
    expect(fromRecord(recordOf(plate(), { archiveVersion: 4 })).type).toBe("ON_Brep");
  });
});

describe("extrusionFromCurve", () => {
  it.each([3, -3])("sweeps along the curve's own normal by %i, whichever way the holes run", (height) => {
    const extrusion = plate(height);
    expect(complaintAbout(extrusion)).toBe("");
    expect(extrusion.path.map((end) => Math.round(plane.coordinatesOf(end)[2]) + 0)).toEqual(
      height > 0 ? [0, 3] : [-3, 0],
    );
    expect(volumeOf(brepFromExtrusion(extrusion))).toBeCloseTo(3 * PLATE_AREA, 5);
  });

  it("refuses what has no shape", () => {
    const line = ON_LineCurve.fromPoints([0, 0, 0], [1, 0, 0]);
    const bent = ON_PolylineCurve.fromPoints([
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
      [1, 1, 1],
    ]);
    expect(errorOf(() => extrusionFromCurve(slot, 0)).message).toMatch(/height 0/);
    expect(errorOf(() => extrusionFromCurve(line, 1)).message).toMatch(/needs a plane/);
    expect(errorOf(() => extrusionFromCurve(bent, 1)).message).toMatch(/not flat/);
    expect(errorOf(() => extrusionFromCurve(bent, 1, { capped: true })).message).toMatch(/closed curves/);
  });
});

describe("brepFromExtrusion", () => {
  const points = [
    [0, 0],
    [4, 0],
    [5, 3],
    [2, 5],
    [-1, 2],
  ];
  const cases = {
    holes: plate,
    "mitres, transposed": mitered,
    "one cap": () => Object.assign(plate(), { caps: [true, false] }),
    "a periodic profile": () => extrusionFromCurve(ON_NurbsCurve.fromControlPoints(points, { periodic: true }), 2),
    "an open profile": () => extrusionFromCurve(ON_PolylineCurve.fromPoints(points), 2),
    "a line": () => extrusionFromCurve(ON_LineCurve.fromPoints([0, 0, 0], [1, 2, 0]), 2, { plane: ON_Plane.worldXY }),
  };
  it.each(Object.keys(cases))("agrees with rhino3dm for %s", (name) => {
    expect(brepFaults(cases[name]())).toEqual([]);
  });

  it("faces the way that an open, transposed extrusion does", () => {
    const wall = Object.assign(cases["a line"](), { transposed: true });
    expect(distance(brepFromExtrusion(wall).faceNormalAt(0, 1, 1), wall.normalAt(1, 1))).toBeLessThan(1e-12);
  });

  const files = corpus.filter((file) => file.expected().objects.some((object) => object.class === "ON_Extrusion"));
  it.each(files)("agrees with rhino3dm throughout $name", (file) => {
    const faults = solidsOf(file)
      .filter(({ geometry, expected }) => geometry.type === "ON_Extrusion" && expected.at)
      .flatMap(({ geometry, index }) => brepFaults(dropMeshes(geometry)).map((fault) => `${index}: ${fault}`));
    expect(faults).toEqual([]);
  });
});
