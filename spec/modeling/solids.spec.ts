import { describe, expect, it } from "vitest";
import {
  brepFromCone,
  brepFromCylinder,
  brepFromExtrusion,
  brepFromFace,
  brepFromMesh,
  brepFromRevSurface,
  brepFromSphere,
  brepFromTorus,
  curveOfEdge,
  extrusionFromBox,
  extrusionFromCylinder,
  extrusionFromPipe,
  meshTriangles,
  ON_LineCurve,
  ON_Mesh,
  ON_Plane,
  ON_RevSurface,
  ON_Xform,
  reverseCurve,
  transformGeometry,
} from "../../src";
import { complaintAbout, dropMeshes, fromRhino, solidsOf, volumeOf, withRhinoGeometry } from "../support/breps";
import { corpus } from "../support/corpus";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";
import { tilted } from "../support/shapes";
import {
  cube,
  expectClose,
  expectSameShape,
  expectValid,
  looseCube,
  pointsOf,
  theirCylinder,
  theirSphere,
} from "./support";

const far = tilted.withOrigin([5e6, -4e6, 300]);
const isSolid = (geometry) => withRhinoGeometry(geometry, (theirs) => theirs.isSolid);

function expectSameBrep(ours, theirs) {
  const links = (brep) => [
    brep.vertices.length,
    brep.trims.map(({ kind, iso, edgeIndex, edgeReversed }) => [kind, iso, edgeIndex, edgeReversed]),
  ];
  expect(links(ours)).toEqual(links(theirs));
  for (const [i, surface] of ours.surfaces.entries()) expectSameShape(surface, theirs.surfaces[i]);
  for (const i of ours.edges.keys()) expectClose(pointsOf(curveOfEdge(ours, i)), pointsOf(curveOfEdge(theirs, i)));
}

describe.each([
  ["near", tilted],
  ["far from", far],
])("solids %s the origin", (_, plane) => {
  const upright = { plane, radius: 2, height: 5 };
  const hanging = { ...upright, height: -5 };
  const box = { min: [1, 2, 3], max: [2, 4, 6] };
  it.each([
    ["sphere", () => brepFromSphere({ center: plane.origin, radius: 3 }), 36 * Math.PI],
    ["cylinder", () => brepFromCylinder(upright), 20 * Math.PI],
    ["hanging cylinder", () => brepFromCylinder(hanging), 20 * Math.PI],
    ["cone", () => brepFromCone(upright), (20 * Math.PI) / 3],
    ["hanging cone", () => brepFromCone(hanging), (20 * Math.PI) / 3],
    ["torus", () => brepFromTorus({ plane, majorRadius: 5, minorRadius: 2 }), 40 * Math.PI ** 2],
    ["box", () => extrusionFromBox(box, plane), 6],
    ["extruded cylinder", () => extrusionFromCylinder(hanging), 20 * Math.PI],
    ["pipe", () => extrusionFromPipe(upright, 3), 25 * Math.PI],
  ])("a %s is valid, solid and of the right volume", (_, make, volume) => {
    const solid = make();
    expectValid(solid);
    expect([solid.isSolid, isSolid(solid)]).toEqual([true, true]);
    const home = transformGeometry(solid, ON_Xform.planeToPlane(plane, ON_Plane.worldXY));
    expectClose([volumeOf(home.type === "ON_Brep" ? home : brepFromExtrusion(home))], [volume], 1e-6);
  });
});

it("makes rhino3dm's sphere and cylinders", () => {
  const sphere = { center: [1, 2, 3], radius: 4 };
  expectSameBrep(brepFromSphere(sphere), fromRhino(theirSphere(sphere).toBrep()));
  for (const capped of [
    [true, true],
    [false, true],
    [false, false],
  ]) {
    const cylinder = { plane: tilted, radius: 2, height: capped[0] ? 5 : -5 };
    expectSameBrep(brepFromCylinder(cylinder, { capped }), fromRhino(theirCylinder(cylinder).toBrep(...capped)));
    const [ours, theirs] = [
      extrusionFromCylinder(cylinder, { capped }),
      fromRhino(rhino.Extrusion.createCylinderExtrusion(theirCylinder(cylinder), ...capped)),
    ];
    expectSameShape(ours, theirs);
    expect(ours.caps).toEqual(theirs.caps);
  }
});

it("makes rhino3dm's box and pipe", () => {
  const box = { min: [1, 2, 3], max: [2, 4, 6] };
  expectSameShape(
    extrusionFromBox(box),
    fromRhino(rhino.Extrusion.createBoxExtrusion(new rhino.Box(new rhino.BoundingBox(box.min, box.max)), true)),
  );
  const cylinder = { plane: tilted, radius: 2, height: 5 };
  expectSameShape(
    extrusionFromPipe(cylinder, 1),
    fromRhino(rhino.Extrusion.createPipeExtrusion(theirCylinder(cylinder), 1, true, true)),
  );
});

it("caps a revolved surface, and turns it outward whichever way its profile runs", () => {
  const profile = ON_LineCurve.fromPoints([1, 0, 0], [2, 0, 3]);
  for (const transposed of [false, true]) {
    for (const curve of [profile, reverseCurve(profile)]) {
      const brep = brepFromRevSurface(new ON_RevSurface({ profile: curve, transposed }));
      expectValid(brep);
      expectClose([isSolid(brep), volumeOf(brep)], [true, 7 * Math.PI], 1e-6);
    }
  }
  const part = brepFromRevSurface(new ON_RevSurface({ profile, angles: [0, 2] }));
  expectValid(part);
  expect([part.faces.length, part.edges.length]).toEqual([1, 4]);
});

it.each([true, false])("makes a brep from a mesh, with trimmedTriangles %s", (trimmedTriangles) => {
  const loose = looseCube();
  const triangles = ON_Mesh.fromArrays({ vertices: loose.vertices, triangles: meshTriangles(loose) });
  for (const mesh of [loose, triangles]) {
    const brep = brepFromMesh(mesh, { trimmedTriangles });
    const theirs = withRhinoGeometry(mesh, (own) => fromRhino(rhino.Brep.createFromMesh(own, trimmedTriangles)));
    const counts = ({ vertices, edges, trims, faces }) => [vertices, edges, trims, faces].map((parts) => parts.length);
    expectValid(brep);
    expectClose([isSolid(brep), volumeOf(brep), counts(brep)], [true, 1, counts(theirs)]);
  }
  const dart = brepFromMesh(
    ON_Mesh.fromArrays({ vertices: [0, 0, 0, 2, 1, 0, 4, 0, 0, 2, 3, 0], quads: [0, 1, 2, 3, 0, 0, 1, 1] }),
    { trimmedTriangles },
  );
  expectValid(dart);
  expect(dart.faces.map((_, i) => dart.faceNormalAt(i, 0.5, 0.1)[2])).toEqual([1, 1]);
});

describe("brepFromFace", () => {
  it("gives rhino3dm's face for breps of the corpus", () => {
    const breps = corpus
      .filter((file) => file.bytes().length < 300_000)
      .flatMap((file) =>
        solidsOf(file)
          .filter(({ geometry }) => geometry.type === "ON_Brep")
          .slice(0, 2),
      )
      .map(({ geometry }) => dropMeshes(geometry))
      .filter((brep) => complaintAbout(brep) === "");
    expect(breps.length).toBeGreaterThan(0);
    const summary = ({ vertices, edges, trims, faces }) => [
      vertices.length,
      edges.length,
      trims.map(({ kind }) => kind),
      faces[0].reversed,
    ];
    for (const brep of breps) {
      const index = brep.faces.length >> 1;
      const face = brepFromFace(brep, index);
      expectValid(face);
      expect(summary(face)).toEqual(
        withRhinoGeometry(brep, (theirs) => summary(fromRhino(theirs.faces().get(index).duplicateFace(false)))),
      );
    }
  });

  it("keeps a seam, a colour and a mesh, and shares nothing", () => {
    const brep = brepFromCylinder({ plane: tilted, radius: 2, height: 5 });
    Object.assign(brep.faces[0], { color: { r: 1, g: 2, b: 3, a: 255 }, renderMesh: cube() });
    const face = brepFromFace(brep, 0);
    expect(face.trims.map(({ kind }) => kind)).toEqual(["boundary", "seam", "boundary", "seam"]);
    expect([face.faces[0].color.b, face.faces[0].renderMesh.faceCount]).toEqual([3, 6]);
    expect(brepFromFace(brep, 0, { keepMeshes: false }).faces[0].renderMesh).toBeUndefined();
    face.surfaces[0].transposed = true;
    face.faces[0].renderMesh.vertices[0] = 9;
    expect([brep.surfaces[0].transposed, brep.faces[0].renderMesh.vertices[0], brep.trims[0].kind]).toEqual([
      false,
      0,
      "mated",
    ]);
  });
});

it("refuses what makes no solid", () => {
  for (const [make, cause] of [
    [() => brepFromSphere({ center: [0, 0, 0], radius: 0 }), /radius/],
    [() => brepFromSphere({ center: [0, 0, 0], radius: 1e-12 }), /sizes/],
    [() => brepFromCone({ plane: tilted, radius: 1 }), /height/],
    [() => brepFromCylinder({ plane: tilted, radius: 1, height: 1 }, { capped: 1 }), /capped/],
    [() => brepFromTorus({ plane: tilted, majorRadius: 1, minorRadius: 1 }), /minorRadius/],
    [() => extrusionFromPipe({ plane: tilted, radius: 1, height: 1 }, 1), /otherRadius/],
    [() => extrusionFromBox({ min: [0, 0, 0], max: [1, 0, 1] }), /size/],
    [() => brepFromMesh(new ON_Mesh()), /no face/],
    [() => brepFromFace(brepFromMesh(cube()), 6), /faceIndex/],
  ])
    expect(errorOf(make).message).toMatch(cause);
});
