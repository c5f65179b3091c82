import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { corpus, describeShared } from "../support/corpus";
import { errorOf } from "../support/errors";
import { writeWithLosses } from "../support/tables";

const { ONX_Model, read3dm, write3dm } = on;

function lossyModel() {
  const model = new ONX_Model();
  for (const name of ["Glass", "Glass", "Water"]) model.materials.add({ name, fresnelReflections: true });
  model.objects.add(new on.ON_TextDot({ text: "a", secondaryText: "b" }));
  return model;
}
const texture = (fullPath, fields) =>
  new on.ON_Texture({ imageFile: new on.ON_FileReference({ fullPath, relativePath: "./a" }), ...fields });

describe("a refusal", () => {
  it("groups and counts the losses, and names the lowest version", () => {
    const error = errorOf(() => write3dm(lossyModel(), { version: 4 }));
    expect(error.lowestVersion).toBe(6);
    expect(error.message.split("\n")).toEqual([
      expect.stringMatching(/Rhino 6 is the lowest .* allowLoss: \["drafting","appearance"\]/),
      expect.stringMatching(/^- object .*: the text dot's secondary text \(drafting\)$/),
      '- material "Glass" and 2 more: its Fresnel reflections (appearance)',
    ]);
  });

  it("passes over a version that loses something else, also when streaming", async () => {
    const model = lossyModel();
    model.materials.add({ textures: [texture("/a.png", { treatAsLinear: true })] });
    const writing = on.write3dmTo(read3dm(write3dm(model)), { write() {} }, { version: 5 });
    await expect(writing).rejects.toMatchObject({ code: "would-lose-data", lowestVersion: 7 });
  });

  it("says so if no version holds everything", () => {
    const model = new ONX_Model();
    model.layers.add({ name: "Notes", description: "Needs Rhino 9" });
    const { lowestVersion, message } = errorOf(() => write3dm(model, { version: 7 }));
    expect([lowestVersion, message]).toEqual([undefined, expect.stringContaining("No version")]);
  });

  it("names the lowest version for a single object", () => {
    const dot = new on.ON_TextDot({ secondaryText: "b" });
    expect(errorOf(() => on.objectToJson(dot, { version: 5, allowLoss: ["geometry"] })).lowestVersion).toBe(6);
    expect(on.objectToJson(dot, { version: 5, allowLoss: ["drafting"] }).archive3dm).toBe(50);
  });
});

describe("allowLoss", () => {
  it("allows the kinds that it lists and no others", () => {
    const heard = [];
    const write = (allowLoss) =>
      write3dm(lossyModel(), { version: 5, allowLoss, onLoss: ({ kind }) => heard.push(kind) });
    expect(errorOf(() => write([])).losses).toHaveLength(4);
    expect(errorOf(() => write(["appearance"])).losses).toMatchObject([{ kind: "drafting" }]);
    expect(heard).toEqual([]);
    write(["appearance", "drafting"]);
    expect(heard).toEqual(["drafting", "appearance", "appearance", "appearance"]);
  });

  it.each([[["looks"]], ["appearance"], [1]])("refuses %j", (allowLoss) => {
    expect(errorOf(() => write3dm(new ONX_Model(), { allowLoss })).code).toBe("invalid-argument");
  });
});

it.each([
  ["/a.JPG", []],
  ["/a.png", ["its use of a texture's alpha as transparency"]],
])("the alpha of %s is a loss only if there can be one, and its relative path never", (path, expected) => {
  const model = new ONX_Model();
  model.materials.add({ useColorTextureAlpha: true, textures: [texture(path)] });
  expect(writeWithLosses(model, { version: 5 }).losses).toEqual(expected);
});

describeShared("a material with render content", () => {
  const ball = () => read3dm(corpus.find(({ name }) => name.endsWith("ball.3dm")).bytes());
  const lossesIn = (model, version) => writeWithLosses(model, { version }).losses;

  it("loses nothing in Rhino 5, unless it was edited away from its content", () => {
    const model = ball();
    expect(lossesIn(model, 5)).toEqual([]);
    for (const material of model.materials) material.shine = 17;
    expect(lossesIn(model, 5)).toContain("its Fresnel reflections");
  });

  it("loses its later fields where the content is left out", () => {
    const model = ball();
    expect(lossesIn(model, 4)).toContain("its Fresnel reflections");
    model.userTables.remove("16592d58-4a2f-401d-bf5e-3b87741c1b1b");
    expect(lossesIn(model, 5)).toContain("its Fresnel reflections");
  });
});
