import * as on from "opennurbs-ts";
import { afterEach, expect, it, vi } from "vitest";
import { XmlElement } from "../../src/render-content/xml/element";
import { square } from "./models";

afterEach(() => vi.restoreAllMocks());

function painted(count) {
  const model = new on.ONX_Model();
  for (let i = 0; i < count; i++) {
    const { index } = on.addPhysicallyBasedMaterial(model, { name: `Paint${i}` });
    model.objects.add(square(), { materialIndex: index, materialSource: "object" });
  }
  return model;
}

it.each(["millimeters", "meters"])(
  "imports objects one at a time into %s with work in proportion",
  { tags: "slow" },
  (unit) => {
    const [few, many] = [10, 40].map((count) => {
      const [source, target] = [painted(count), new on.ONX_Model()];
      on.changeUnits(target, unit);
      const spies = [vi.spyOn(XmlElement.prototype, "children", "get"), vi.spyOn(on.ON_Material.prototype, "toJSON")];
      for (const object of source.objects) on.importObjects(target, source, object);
      const calls = spies.map(({ mock }) => mock.calls.length);
      vi.restoreAllMocks();
      expect(on.getRenderDocument(target).materials).toHaveLength(count);
      return calls;
    });
    for (const i of [0, 1]) expect(many[i]).toBeLessThan(4.5 * few[i]);
  },
);

it.each(["millimeters", "meters"])("sees edits to the source between imports into %s", (unit) => {
  const [source, target] = [painted(3), new on.ONX_Model()];
  on.changeUnits(target, unit);
  const [first, second, third] = source.objects;
  on.importObjects(target, source, first);
  on.getRenderDocument(source).materials[1].name = "Content";
  on.importObjects(target, source, second);
  source.materials.byIndex(2).name = "Plain";
  on.importObjects(target, source, third);
  expect(on.getRenderDocument(target).materials.map(({ name }) => name)).toEqual(["Paint0", "Content", "Plain"]);
});
