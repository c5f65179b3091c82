import { Matrix4, Mesh, Raycaster, Vector3 } from "three";
import { expect, it } from "vitest";
import { modelToThree, objectsOfHit } from "../../src/display/three/index";
import { ON_LineCurve, ON_Point, ON_Xform, ONX_Model, read3dm } from "../../src/index";
import { fixture } from "../support/corpus";
import { colored, hatch, RED, rectangle } from "./drawing-support";
import { addBlock, boxBrep, instanceOf, measure, square } from "./support";
import { drawCalls, terrain } from "./three-support";

const moved = (x, y = 0) => ON_Xform.translation([x, y, 0]);
const mirrored = (x) => ON_Xform.fromAxes([-1, 0, 0], [0, 1, 0], [0, 0, 1], [x, 0, 0]);

/** The ids that a ray finds straight down. */
function idsAt(group, x, y) {
  const raycaster = new Raycaster(new Vector3(x, y, 50), new Vector3(0, 0, -1));
  raycaster.params.Line.threshold = raycaster.params.Points.threshold = 0.1;
  const [hit] = raycaster.intersectObjects(drawCalls(group), false);
  return hit && objectsOfHit(hit).map(({ id }) => id);
}

it("draws thousands of objects in a call for each kind, and finds each again", { tags: "slow" }, () => {
  const model = new ONX_Model();
  const rows = [
    (x) => ON_LineCurve.fromPoints([x, 0, 0], [x + 1, 0, 0]),
    (x) => new ON_Point({ location: [x + 0.5, 10, 0] }),
    (x) => square({ vertices: [x, 19, 0, x + 1, 19, 0, x + 1, 21, 0, x, 21, 0] }),
  ].map((make) => Array.from({ length: 700 }, (_, i) => model.objects.add(make(3 * i)).id));
  for (const merge of [true, false]) {
    const group = modelToThree(model, { merge });
    expect(drawCalls(group)).toHaveLength(merge ? 3 : 2100);
    for (const [row, ids] of rows.entries())
      for (const i of [0, 1, 350, 699]) expect(idsAt(group, 3 * i + 0.5, 10 * row)).toEqual([ids[i]]);
  }
});

it("covers what the plain scene covers, with mirrored and sheared copies facing outwards", () => {
  const model = read3dm(fixture("blocks-library-v8.3dm"));
  const block = addBlock(model, "Box", [[boxBrep()]]);
  for (const xform of [mirrored(9), ON_Xform.fromAxes([1, 0, 0], [2, 1, 0], [0, 0, 3])])
    model.objects.add(instanceOf(block, xform));
  const [plain, merged] = [false, true].map((merge) => measure(modelToThree(model, { merge })));
  expect([merged.triangles, merged.normalsAgree]).toEqual([plain.triangles, true]);
  expect(merged.volume / plain.volume).toBeCloseTo(1, 4);
  for (const [i, side] of plain.box.entries()) expect(merged.box[i]).toBeCloseTo(side, 2);
});

it("instances a big block, with its mirrored copies apart", () => {
  const model = new ONX_Model();
  const block = addBlock(model, "Hill", [[terrain(100)]]);
  const places = [moved(0), mirrored(-100), moved(100), mirrored(-200), moved(200)];
  const ids = places.map((xform) => model.objects.add(instanceOf(block, xform)).id);
  const group = modelToThree(model, { merge: true });
  const [straight, turned, ...more] = drawCalls(group);
  expect([straight.count, turned.count, more.length, turned.geometry === straight.geometry]).toEqual([3, 2, 0, true]);
  const own = new Matrix4();
  turned.getMatrixAt(1, own);
  expect([own.determinant(), turned.matrixWorld.determinant()]).toEqual([1, -1]);
  for (const [i, x] of [5.1, -105.1, 105.1, -205.1, 205.1].entries())
    expect(idsAt(group, x, 5.2)).toEqual([ids[i], block.memberIds[0]]);
});

it("keeps layers, hidden objects and draw order apart", () => {
  const model = new ONX_Model();
  const [walls, doors] = ["Walls", "Walls::Doors"].map((path) => model.layers.ensurePath(path));
  doors.visible = false;
  const block = addBlock(model, "Opening", [
    [square(), { layerIndex: doors.index }],
    [rectangle(5, 0, 6, 1), { layerIndex: walls.index, visible: false }],
  ]);
  const { id } = model.objects.add(instanceOf(block, moved(20)), { layerIndex: walls.index });
  for (const displayOrder of [0, 0, 2]) model.objects.add(hatch(), { layerIndex: walls.index, displayOrder });
  const group = modelToThree(model, { merge: true, includeHidden: true });
  expect(group.children.map(({ name, userData }) => [name, userData])).toEqual([["Walls", { layer: "Walls" }]]);
  expect(drawCalls(group).flatMap((part) => (part.isMesh ? part.renderOrder : []))).toEqual([-0.5, 1.5]);
  expect([idsAt(group, 21, 1), idsAt(group, 25, 0.5)]).toEqual([undefined, undefined]);
  group.traverse((object) => Object.assign(object, { visible: true }));
  expect([idsAt(group, 21, 1), idsAt(group, 25, 0.5)]).toEqual(block.memberIds.map((member) => [id, member]));
});

it("moves many plain colours into the vertices", () => {
  const model = new ONX_Model();
  for (let b = 0; b < 100; b++) model.objects.add(square(), colored({ ...RED, b }));
  model.objects.add(square(), colored({ r: 0, g: 0, b: 255 }));
  model.objects.add(square(), colored({ ...RED, a: 100 }));
  const [solid, clear, ...more] = drawCalls(modelToThree(model, { merge: true }));
  const { array } = solid.geometry.attributes.color;
  expect([...array.slice(0, 3), ...array.slice(-3)]).toEqual([65535, 0, 0, 0, 0, 65535]);
  expect([solid.material.color.getHex(), clear.material.transparent, more.length]).toEqual([0xffffff, true, 0]);
});

it("keeps the precision of objects that lie far apart", () => {
  const model = new ONX_Model();
  for (const x of [0, 2683000.125]) model.objects.add(ON_LineCurve.fromPoints([x, 0, 0], [x + 0.001, 1, 0]));
  expect(measure(modelToThree(model, { merge: true })).box[3]).toBeCloseTo(2683000.126, 6);
});

it("finds no objects in what is not ours, and refuses what is no hit", () => {
  expect(objectsOfHit({ object: new Mesh() })).toEqual([]);
  expect(() => objectsOfHit(undefined)).toThrow("hit must be an intersection");
});
