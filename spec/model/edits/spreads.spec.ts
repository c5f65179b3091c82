import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { meshedBox } from "../../support/every-class";
import { furnishedModel, point, saved } from "./support";

describe.each([
  ["made in memory", furnishedModel],
  ["read from a file", () => saved(furnishedModel())],
])("beside the spread of a value in a model %s", (_, make) => {
  it("a new value stays live", () => {
    const model = make();
    const [texture, style, layerStyle] = [new on.ON_Texture(), new on.ON_SectionStyle(), new on.ON_SectionStyle()];
    model.materials.add({ ...model.materials.byName("Used"), name: "Copy", textures: [texture] });
    model.objects.add(point(), { ...model.objects.byName("first").attributes, name: "Copy", sectionStyle: style });
    const layer = model.layers.add({ ...model.layers.byName("Used"), name: "Copy", sectionStyle: layerStyle });
    texture.textureType = "bump";
    style.hatchScale = 3;
    const { materials, objects } = saved(model);
    expect(materials.byName("Copy").textures[0].textureType).toBe("bump");
    expect(objects.byName("Copy").attributes.sectionStyle.hatchScale).toBe(3);
    expect(layer.sectionStyle).toBe(layerStyle);
  });

  it("what was pushed into the source is copied, and stays live there", () => {
    const model = make();
    const [material, pushed, fresh] = [model.materials.byName("Used"), new on.ON_Texture(), new on.ON_Texture()];
    material.textures.push(pushed);
    const { textures } = model.materials.add({ ...material, textures: [pushed, fresh] });
    expect(textures[0]).not.toBe(pushed);
    expect(textures[1]).toBe(fresh);
    expect(material.textures.at(-1)).toBe(pushed);
  });
});

it("copies a decoded point's location, and a brep's short lists of indices", () => {
  const model = new on.ONX_Model();
  for (const geometry of [point([1, 2, 3]), meshedBox()]) model.objects.add(geometry);
  const [{ geometry: dot }, { geometry: brep }] = saved(model).objects;
  expect(new on.ON_Point({ location: dot.location }).location).not.toBe(dot.location);
  const { trimIndices } = brep.edges[0];
  expect(trimIndices).toHaveLength(2);
  expect(new on.ON_3dmObjectAttributes({ groupIndices: trimIndices }).groupIndices).not.toBe(trimIndices);
});
