import { ON_Xform, ONX_Model } from "opennurbs-ts";
import { expect, test } from "vitest";
import { Pane } from "../../viewer/page/pane";
import { Session } from "../../viewer/worker/session";
import { addBlock, boxBrep, instanceOf } from "../display/support";

test("each part comes with its middle, so that the page need not go over its vertices to sort it", async () => {
  const model = new ONX_Model();
  model.objects.add(boxBrep([10, 20, 30], [12, 22, 32]));
  const block = addBlock(model, "Cube", [[boxBrep([-1, -1, -1], [1, 1, 1])]]);
  for (let i = 0; i <= 200; i++)
    model.objects.add(instanceOf(block, ON_Xform.translation([i, 0, 0])), {
      layerIndex: model.layers.ensurePath("Row").index,
    });
  const pane = new Pane({ mode: "shaded", isMasked: false });
  pane.update([], (await new Session("", model, () => {}).show(undefined, "shaded")).drawn);
  const middles = pane.scene.children
    .filter(({ isMesh }) => isMesh)
    .map((node) => (node.boundingSphere ?? node.geometry.boundingSphere)?.center.clone().applyMatrix4(node.matrix));
  expect(middles.map((middle) => middle?.round().toArray().join()).sort()).toEqual(["100,0,0", "11,21,31"]);
});
