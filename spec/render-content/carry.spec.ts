import {
  addPhysicallyBasedMaterial,
  defineBlock,
  embedFile,
  embedLinkedBlocks,
  exportBlock,
  exportObjects,
  findEmbeddedFile,
  getDecals,
  getMeshModifiers,
  getRenderDocument,
  importModel,
  linkBlock,
  listEmbeddedFiles,
  memoryFileSystem,
  ON_RenderEnvironment,
  ONX_Model,
  purgeUnused,
  read3dm,
  setMeshModifiers,
  write3dm,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { corpus, describeShared } from "../support/corpus";
import { decalled, LABEL, png, RENDERER, saved, square, withXml } from "./models";
import { ourAnswers, theirAnswers } from "./peer";

const paths = (model) => listEmbeddedFiles(model).map(({ path }) => path);
const names = (contents) => contents.map(({ name }) => name);

function wooden(red = 1, more = () => {}) {
  const model = new ONX_Model();
  const material = addPhysicallyBasedMaterial(model, { name: "Oak", textures: [{ path: "oak.png", bytes: png(red) }] });
  addPhysicallyBasedMaterial(model, { name: "Unused", textures: [{ path: "unused.png", bytes: png(9) }] });
  more(getRenderDocument(model).contentOf(material));
  model.objects.add(square(), { materialIndex: material.index, materialSource: "object" });
  return saved(model);
}

/** The image that each object's first decal shows. */
const decalImages = (model) =>
  Array.from(model.objects, ({ attributes }) =>
    findEmbeddedFile(model, getRenderDocument(model).byId(getDecals(attributes)[0].textureId).filePath).toBytes(),
  );

describe("importing render content", () => {
  it("brings what is needed, once", () => {
    const [model, source] = [new ONX_Model(), wooden()];
    const before = write3dm(source);
    for (const from of [source, source, wooden()]) importModel(model, from);
    const read = saved(model);
    expect([names(getRenderDocument(read).materials), paths(read), read.materials.size]).toEqual([
      ["Oak"],
      ["oak.png"],
      1,
    ]);
    expect(getRenderDocument(read).contentOf(read.materials.byIndex(0)).name).toBe("Oak");
    expect(write3dm(source)).toEqual(before);
  });

  it("steps around another image at the same path, in both forms", () => {
    const model = wooden(1);
    importModel(model, wooden(2));
    const read = saved(model);
    const material = read.materials.byName("Oak 01");
    const content = getRenderDocument(read).contentOf(material);
    expect([material.textures[0].imageFile.fullPath, content.children[0].filePath]).toEqual([
      "oak (2).png",
      "oak (2).png",
    ]);
    expect(names(getRenderDocument(read).materials)).toEqual(["Oak", "Unused", "Oak 01"]);
  });

  it("tells apart materials that differ only in their content, under the same ids", () => {
    const model = wooden();
    const source = saved(model);
    getRenderDocument(source).materials[0].setParameter("pbr-displacement", 2);
    for (const _ of [1, 2]) importModel(model, source);
    const { materials } = getRenderDocument(saved(model));
    expect(materials.map((content) => content.getParameter("pbr-displacement"))).toEqual([undefined, undefined, 2]);
    expect(new Set(materials.flatMap((content) => [content.id, content.children[0].id])).size).toBe(6);
  });

  it("does not reuse content whose material has been edited since an earlier import", () => {
    const [model, source] = [new ONX_Model(), wooden()];
    importModel(model, source);
    model.materials.byIndex(0).physicallyBased.roughness = 0.125;
    importModel(model, source);
    const read = saved(model);
    const roughnessOf = (material) =>
      getRenderDocument(read).contentOf(material).toMaterial().physicallyBased.roughness;
    expect(Array.from(read.materials, roughnessOf)).toEqual([
      0.125,
      source.materials.byIndex(0).physicallyBased.roughness,
    ]);
  });

  it("carries an edit by onMaterial into the content", () => {
    const model = new ONX_Model();
    importModel(model, wooden(), {
      onMaterial: (material) => Object.assign(material.physicallyBased, { metallic: 1 }),
    });
    expect(getRenderDocument(saved(model)).materials.map((content) => content.getParameter("pbr-metallic"))).toEqual([
      1,
    ]);
  });

  it("points decals at their own textures, and reuses a block that has one", () => {
    const model = new ONX_Model();
    for (const red of [1, 2, 1]) importModel(model, decalled(LABEL, { red }).model);
    expect(decalImages(saved(model))).toEqual([png(1), png(2), png(1)]);
    expect(getRenderDocument(model).textures).toHaveLength(2);
    for (const _ of [1, 2]) importModel(model, decalled().model, { asBlock: "Sign" });
    expect(model.instanceDefinitions.size).toBe(1);
  });

  it("goes with exported objects and blocks", () => {
    const { model, object } = decalled();
    expect(decalImages(saved(exportObjects(model, object)))).toEqual([png(1)]);
    defineBlock(model, [object], { name: "Sign" });
    expect(decalImages(saved(exportBlock(model, "Sign")))).toEqual([png(1)]);
  });

  it("comes with a link that is embedded", () => {
    const model = new ONX_Model();
    const options = {
      fileSystem: memoryFileSystem([{ path: "/a/sign.3dm", bytes: write3dm(decalled().model) }]),
      basePath: "/a/shop.3dm",
    };
    linkBlock(model, "/a/sign.3dm", options);
    embedLinkedBlocks(model, options);
    expect(decalImages(saved(model))).toEqual([png(1)]);
  });

  it("points shut lining at the copies of its curves", () => {
    const source = new ONX_Model();
    const curve = source.objects.add(square());
    setMeshModifiers(source.objects.add(square()).attributes, { shutLining: { curves: [{ curveId: curve.id }] } });
    const model = saved(source);
    const { objects } = importModel(model, source);
    expect(objects[0].id).not.toBe(curve.id);
    expect(getMeshModifiers(objects[1].attributes).shutLining.curves[0].curveId).toBe(objects[0].id);
  });

  it("follows the material that an older file names on an object", () => {
    const model = wooden();
    const source = saved(model);
    const [content] = getRenderDocument(source).materials;
    content.setParameter("pbr-displacement", 2);
    const ids = {
      pluginId: RENDERER,
      classId: "afa82772-1525-43dd-a63c-c84ac5806911",
      id: "b63ed079-cf67-416c-800d-22023ae1be21",
    };
    source.objects.add(square()).attributes.setUserData(ids, (writer) => {
      writer.int32(1);
      writer.string(
        `<xml><render-content-manager-data><material instance-id="${content.id}"/></render-content-manager-data></xml>`,
      );
    });
    const { attributes } = importModel(model, source).objects[1];
    expect(Buffer.from(attributes.userData[0].toBytes()).toString().toLowerCase()).toContain(
      getRenderDocument(model).materials[2].id,
    );
  });

  it("warns when the XML is damaged", () => {
    const { warnings, objects } = importModel(new ONX_Model(), withXml("<xml>", wooden()));
    expect([warnings.map(({ code }) => code), objects.length]).toEqual([["render-content"], 1]);
  });
});

describeShared("importing real files", () => {
  it("brings every material's content and every decal's texture, which rhino3dm reads back", () => {
    let count = 0;
    for (const file of corpus) {
      const source = read3dm(file.bytes());
      const from = getRenderDocument(source);
      if (from.materials.length + from.textures.length === 0) continue;
      const model = new ONX_Model();
      const { entries, ids } = importModel(model, source);
      const bytes = write3dm(model, { allowLoss: true });
      const read = read3dm(bytes);
      const to = getRenderDocument(read);
      for (const entry of entries.filter(({ table, source }) => table === "materials" && from.contentOf(source))) {
        expect(to.contentOf(read.materials.byId(ids.get(entry.source.id)))?.typeId, file.name).toBe(
          from.contentOf(entry.source).typeId,
        );
        count++;
      }
      for (const { textureId } of [...read.objects].flatMap(({ attributes }) => getDecals(attributes))) {
        expect(findEmbeddedFile(read, to.byId(textureId).filePath)).toBeDefined();
      }
      expect(theirAnswers(bytes, read).contents, file.name).toEqual(ourAnswers(read).contents);
      const again = importModel(read, source).entries.filter(
        ({ table, action }) => table === "materials" && action !== "reused",
      );
      expect(again, file.name).toEqual([]);
    }
    expect(count).toBeGreaterThan(10);
  }, 120_000);
});

describe("purging render content", () => {
  it("removes what nothing leads to, and only when asked", () => {
    const model = wooden();
    importModel(model, decalled().model);
    embedFile(model, "stray.png", png(4), { store: "bitmap-table" });
    const document = getRenderDocument(model);
    document.currentEnvironments.skylightId = document.add(
      ON_RenderEnvironment.fromColor({ r: 0, g: 0, b: 0 }, "Sky"),
    ).id;
    expect(getRenderDocument(model).purge({ embeddedFiles: false })).toEqual({ content: [], embeddedFiles: [] });
    purgeUnused(model);
    expect(document.materials).toHaveLength(2);
    const { content, embeddedFiles } = getRenderDocument(model).purge();
    expect([names(content), embeddedFiles.map(({ path }) => path)]).toEqual([["Unused"], ["unused.png", "stray.png"]]);
    const read = getRenderDocument(saved(model));
    expect(names([...read.materials, ...read.environments, ...read.textures])).toEqual(["Oak", "Sky", "label"]);
    expect(paths(saved(model))).toEqual(["oak.png", "label.png"]);
  });

  it.each([
    [{}, ["Oak", "Unused"], ["oak.png", "unused.png", "stray.png"]],
    [{ renderContent: true }, ["Oak"], ["oak.png", "unused.png", "stray.png"]],
    [{ embeddedFiles: true }, ["Oak", "Unused"], ["oak.png", "unused.png"]],
    [{ renderContent: true, embeddedFiles: true }, ["Oak"], ["oak.png"]],
  ])("is a step of purgeUnused with %j", (options, materials, files) => {
    const model = wooden();
    embedFile(model, "stray.png", png(5));
    expect(names(purgeUnused(model, options))).toContain("Unused");
    const read = saved(model);
    expect([names(getRenderDocument(read).materials), paths(read)]).toEqual([materials, files]);
  });

  it("leaves the tables alone if the XML is damaged", () => {
    const model = withXml("<xml><open></xml>");
    model.materials.add({ name: "Unused" });
    expect(() => purgeUnused(model, { renderContent: true })).toThrow(expect.objectContaining({ code: "corrupt" }));
    expect(names([...model.materials])).toEqual(["Unused"]);
  });

  it("keeps a file that a plug-in's text or the background names", () => {
    const model = wooden(1, (content) => content.setParameter("data", "<map file='Bark.PNG'/>"));
    for (const path of ["bark.png", "back.png"]) embedFile(model, path, png(5));
    model.settings.render.backgroundImagePath = "back.png";
    expect(getRenderDocument(model).purge().embeddedFiles).toEqual([]);
  });
});

it("warns that an import leaves the content of a material that was edited without it", () => {
  const source = wooden();
  source.materials.byName("Oak").physicallyBased.roughness = 0.125;
  expect(importModel(new ONX_Model(), source).warnings).toEqual([
    { code: "render-content", message: expect.stringContaining('"Oak" was edited') },
  ]);
  getRenderDocument(source);
  expect(importModel(new ONX_Model(), source).warnings).toEqual([]);
});
