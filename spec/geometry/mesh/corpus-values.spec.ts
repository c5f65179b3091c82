import { expect, test } from "vitest";
import { addGeometryToBox } from "../../../src/geometry/geometry-box";
import { meshArea } from "../../../src/geometry/mesh/mesh-area";
import { BoxBuilder } from "../../../src/math/bounding-box";
import { read3dm } from "../../../src/model/file/read";
import { write3dm } from "../../../src/model/file/write";
import { ONX_Model } from "../../../src/model/model";
import { transformSubD } from "../../../src/transforms/geometry/transform-subd";
import { corpus } from "../../support/corpus";
import { entriesOf, withRhino } from "../../support/rhino3dm";
import { cubeMesh, fromRhino, largestGap, patchSubD, recordOf, rhinoOf, XFORMS } from "./support";

const sumOf = (vertices) =>
  [0, 1, 2].map((axis) => vertices.reduce((sum, value, i) => (i % 3 === axis ? sum + value : sum), 0));

const VALUES = {
  ON_Point: ({ location }) => ({ point: location }),
  ON_InstanceRef: ({ definitionId, xform }) => ({ definition: definitionId, xform: xform.elements }),
  ON_SubD: (subd) => ({
    vertices: subd.vertexCount,
    edges: subd.edgeCount,
    faces: subd.faceCount,
    sum: sumOf(subd.vertices),
  }),
  ON_Mesh: (mesh) => ({
    vertices: mesh.vertexCount,
    faces: mesh.faceCount,
    quads: mesh.faces.filter((index, i) => i % 4 === 3 && index !== mesh.faces[i - 1]).length,
    ngons: mesh.ngons.length,
    colors: (mesh.colors?.length ?? 0) / 4,
    doubles: mesh.vertices instanceof Float64Array,
    sum: sumOf(mesh.vertices),
    area: meshArea(mesh),
  }),
};

function expectBox(geometry, { innerBox, outerBox }, tolerance) {
  const box = new BoxBuilder();
  addGeometryToBox(box, geometry, undefined, tolerance);
  const slack = tolerance + 1e-6 * Math.max(...outerBox.flat().map(Math.abs));
  const holds = ([low, high], [min, max]) =>
    [0, 1, 2].every((i) => low[i] <= min[i] + slack && high[i] >= max[i] - slack);
  expect(holds(outerBox, [box.min, box.max])).toBe(true);
  if (innerBox) expect(holds([box.min, box.max], innerBox)).toBe(true);
}

test.each(corpus)("$name: meshes, SubDs, points and instances have their expected values", (file) => {
  const { objects, absoluteTolerance } = file.expected();
  if (!objects.some((object) => VALUES[object.class])) return;
  [...read3dm(file.bytes()).objects].forEach((object, i) => {
    const wanted = objects[i];
    if (!VALUES[wanted.class]) return;
    const { geometry } = object;
    expect(geometry.type).toBe(wanted.class);
    for (const [key, value] of Object.entries(VALUES[geometry.type](geometry))) {
      if (!(key in wanted)) continue;
      if (typeof value === "string" || typeof value === "boolean") expect(value, key).toBe(wanted[key]);
      else {
        const numbers = [wanted[key]].flat();
        expect(largestGap([value].flat(), numbers), key).toBeLessThan(1e-9 * Math.max(1, ...numbers.map(Math.abs)));
      }
    }
    if (geometry.vertices && wanted.outerBox) expectBox(geometry, wanted, absoluteTolerance);
    if (geometry.type !== "ON_SubD" || !wanted.sum) return;
    for (const xform of Object.values(XFORMS))
      expect(rhinoOf(recordOf(transformSubD(geometry, xform))).isValid).toBe(true);
  });
});

test.each([5, 6, 7, 8])("rhino3dm finds a new mesh and SubD in a Rhino %i file, and an edit to each", (version) => {
  const made = new ONX_Model();
  made.objects.add(cubeMesh(Float64Array));
  made.objects.add(patchSubD());
  const model = read3dm(write3dm(made, { version, allowLoss: version === 5 }));
  for (const { geometry } of model.objects) geometry.vertices[0] = -1.25;
  withRhino(write3dm(model), (file) => {
    const theirs = entriesOf(file.objects()).map((object) => object.geometry());
    expect(
      theirs.map((geometry) => [geometry.constructor.name, geometry.isValid, fromRhino(geometry).vertices[0]]),
    ).toEqual([
      ["Mesh", true, -1.25],
      ["SubD", true, -1.25],
    ]);
  });
});
