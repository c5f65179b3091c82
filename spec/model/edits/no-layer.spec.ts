import { expect, it } from "vitest";
import { importModel, ON_Point, ONX_Model, read3dm, write3dm } from "../../../src/index";

it("lets copies of an object that a file has on no layer stay so", () => {
  const made = new ONX_Model();
  Object.assign(made.objects.add(new ON_Point()).attributes, { layerIndex: -1, storedOnNoLayer: true });
  const model = read3dm(write3dm(made));
  const { geometry, attributes } = model.objects.byIndex(0);
  for (const given of [attributes, attributes.clone(), { ...attributes }]) model.objects.add(geometry, given);
  const target = new ONX_Model();
  importModel(target, model, { onObject() {} });
  expect([...read3dm(write3dm(target)).objects].map((object) => object.attributes.layerIndex)).toEqual([
    -1, -1, -1, -1,
  ]);
});
