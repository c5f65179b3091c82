import { ON_InstanceRef, ON_LineCurve, ON_Point, ONX_Model, write3dm } from "opennurbs-ts";
import { expect, test } from "vitest";
import { piped } from "../support/cli";

test("info counts layers, objects, blocks and the objects of each class", async () => {
  const model = new ONX_Model();
  for (const name of ["A", "B"]) model.layers.add({ name });
  for (let i = 0; i < 4; i++) model.objects.add(new ON_Point());
  const member = model.objects.add(new ON_LineCurve(), { mode: "definition-member" });
  const block = model.instanceDefinitions.add({ name: "Post", memberIds: [member.id] });
  for (let i = 0; i < 2; i++) model.objects.add(new ON_InstanceRef({ definitionId: block.id }));
  const text = String((await piped(write3dm(model), ["info", "-"])).stdout);
  expect(text.match(/^(Layers|Objects|Blocks): \d+$/gm)).toEqual(["Layers: 2", "Objects: 7", "Blocks: 1"]);
  const counts = Array.from(text.matchAll(/^ +(ON_\w+) +(\d+) /gm), ([, type, count]) => [type, Number(count)]);
  expect(Object.fromEntries(counts)).toEqual({ ON_Point: 4, ON_LineCurve: 1, ON_InstanceRef: 2 });
});
