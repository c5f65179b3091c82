import { Box3, Scene } from "three";
import { expect, it } from "vitest";
import { modelToThree } from "../../src/display/three/index";
import { ON_Mesh, ON_Point, ON_Xform, ONX_Model, read3dm, transformObjects } from "../../src/index";
import { fixture } from "../support/corpus";
import { hatch, RED, rectangle } from "./drawing-support";
import { addBlock, boxBrep, instanceOf, measure, square } from "./support";
import { described, drawCalls, reread } from "./three-support";

function mixedModel() {
  const model = read3dm(fixture("shapes-v8.3dm"));
  const twoColors = boxBrep();
  twoColors.faces[0].color = RED;
  const labelled = square({ colors: new Uint8Array(16).fill(200) });
  labelled.userStrings.set("grade", "C24");
  const block = addBlock(model, "Tile", [[square()], [rectangle(0, 0, 1, 1)]]);
  const instance = instanceOf(block, ON_Xform.translation([5, 0, 0]));
  for (const geometry of [twoColors, labelled, hatch(), hatch({ patternIndex: -2 }), new ON_Point(), instance])
    model.objects.add(geometry);
  return model;
}

function hide(model) {
  for (const { attributes } of model.objects) attributes.visible = attributes.mode === "definition-member";
  return model;
}

it.each([
  ["in memory", (model) => model],
  ["from a file", reread],
])("makes of hidden objects %s what it makes of visible ones", (_, from) => {
  const model = mixedModel();
  const expected = described(modelToThree(model));
  const group = modelToThree(from(hide(model)), { includeHidden: true });
  // The classes and the data are there before anything is built.
  expect(group.children.map(({ type, userData }) => [type, userData])).toEqual(
    expected.children.map(({ type, userData }) => [type, userData]),
  );
  for (const child of group.children) child.visible = true;
  expect(described(group)).toEqual(expected);
});

it("builds nothing in the frames in which it is hidden, and warns when it is built", () => {
  const model = new ONX_Model();
  const layer = Object.assign(model.layers.ensurePath("Off"), { visible: false });
  const broken = () =>
    new ON_Mesh({
      vertices: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 1e35, 0, 0),
      faces: Uint32Array.of(0, 1, 2, 2, 1, 3, 2, 2),
    });
  model.objects.add(broken(), { layerIndex: layer.index });
  model.objects.add(instanceOf(addBlock(model, "Tile", [[broken()]])), { visible: false });
  for (const options of [{}, { mode: "rendered" }, { merge: true }]) {
    const group = modelToThree(model, { includeHidden: true, ...options });
    const scene = new Scene().add(group);
    group.position.z = 7;
    scene.updateMatrixWorld();
    expect([drawCalls(scene), group.userData.warnings]).toEqual([[], []]);
    for (const child of group.children) if (child.userData.layer === "Off") child.visible = true;
    const [shown, ...more] = drawCalls(scene);
    expect([shown.matrixWorld.elements[14], more.length]).toEqual([7, 0]);
    expect(group.userData.warnings.map(({ code }) => code)).toEqual(["unset-points"]);
  }
});

it("gives a hidden object's box and copy, and keeps a material that a program gave it", () => {
  const model = new ONX_Model();
  for (let i = 0; i < 3; i++) model.objects.add(boxBrep(), { visible: false });
  const [first, second, third] = modelToThree(model, { includeHidden: true }).children;
  expect(new Box3().setFromObject(first).max.toArray()).toEqual([1, 2, 3]);
  expect(measure(second.clone()).volume).toBeCloseTo(6);
  const own = first.material.clone();
  third.material = own;
  expect([measure(third).triangles, third.material === own]).toEqual([12, true]);
});

it("shows an object as it was when the scene was made", () => {
  const made = new ONX_Model();
  made.objects.add(square(), { visible: false });
  for (const model of [reread(made), made]) {
    const [hidden] = modelToThree(model, { includeHidden: true }).children;
    transformObjects(model, model.objects, ON_Xform.translation([100, 0, 0]));
    expect(measure(hidden).box).toEqual([0, 0, 0, 2, 2, 0]);
  }
});
