import { ON_SubD, ONX_Model, read3dm, subdFromMesh, write3dm } from "opennurbs-ts";
import { expect, test } from "vitest";
import { gridMesh } from "../../support/every-class";

// Rhino numbers new vertices, edges and faces from these, so one that is too low gives two of them the same id.
test.each([6, 7, 8])("a SubD of Rhino %i states its largest vertex, edge and face id, in that order", (version) => {
  const subd = subdFromMesh(gridMesh(3));
  const ids = (count, step) => Uint32Array.from({ length: count }, (_, i) => step * (i + 1));
  const model = new ONX_Model();
  model.objects.add(new ON_SubD({ ...subd, vertexIds: ids(9, 100), edgeIds: ids(12, 10), faceIds: ids(4, 7) }));
  const bytes = write3dm(model, { version });
  const levelCountAndIds = Buffer.from(Uint32Array.of(1, 900, 120, 28).buffer);
  expect(Buffer.from(bytes).includes(levelCountAndIds)).toBe(true);
  expect(Buffer.from(write3dm(read3dm(bytes), { reencode: true })).includes(levelCountAndIds)).toBe(true);
});
