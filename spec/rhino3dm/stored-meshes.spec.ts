import { read3dm } from "opennurbs-ts";
import { expect, test } from "vitest";
import { ours, theirs } from "./both";
import { MAKERS } from "./programs/geometry";

function triangle() {
  const mesh = new ours.Mesh();
  for (const [x, y] of [
    [0, 0],
    [7, 0],
    [0, 7],
  ])
    mesh.vertices().add(x, y, 0);
  mesh.faces().addTriFace(0, 1, 2);
  return mesh;
}

const ORDERS = {
  "the mesh first": (mesh, type) => [mesh, type],
  "the type first": (mesh, type) => [type, mesh],
  "the type's number first": (mesh, type) => [type.value, mesh],
};

test.each(Object.keys(ORDERS))("a face's setMesh takes %s, and rhino3dm finds the mesh", (order) => {
  const brep = MAKERS.brepOfBox(ours);
  const types = ["Render", "Analysis", "Preview"];
  const set = (type, i) =>
    brep
      .faces()
      .get(i)
      .setMesh(...ORDERS[order](triangle(), ours.MeshType[type]));
  expect(types.map(set)).toEqual([true, true, false]);
  const file = new ours.File3dm();
  file.objects().add(brep);
  const bytes = file.toByteArray();
  const { faces } = read3dm(bytes).objects.byIndex(0).geometry;
  expect(faces.slice(0, 3).map((face) => [face.renderMesh?.faceCount, face.analysisMesh?.faceCount])).toEqual([
    [1, undefined],
    [undefined, 1],
    [undefined, undefined],
  ]);
  const seen = theirs.File3dm.fromByteArray(bytes).objects().get(0).geometry().faces().get(0);
  expect(seen.getMesh(theirs.MeshType.Render).vertices().get(1)).toEqual([7, 0, 0]);
});
