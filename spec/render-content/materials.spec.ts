import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  addPhysicallyBasedMaterial,
  embedTexture,
  getRenderDocument,
  listEmbeddedFiles,
  NIL_UUID,
  ON_RenderContent,
  ON_RenderEnvironment,
  ON_RenderTexture,
  ON_Xform,
  ONX_Model,
  read3dm,
  write3dm,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { corpus, describeShared, sharedRoot } from "../support/corpus";
import { withRhino } from "../support/rhino3dm";
import { decalled, documentXml, png, saved, withXml } from "./models";
import { ourAnswers, theirAnswers } from "./peer";

const RED = { r: 255, g: 0, b: 0, a: 255 };

function oak() {
  const model = new ONX_Model();
  const textures = [
    { path: "oak.png", bytes: png(1) },
    { path: "rough.png", bytes: png(2), textureType: "roughness" },
  ];
  const material = addPhysicallyBasedMaterial(model, {
    name: "Oak",
    baseColor: { r: 0.5, g: 0.25, b: 0 },
    roughness: 0.75,
    textures,
  });
  return { model, material, content: getRenderDocument(model).contentOf(material) };
}

/** What rhino3dm finds of the first material: in the plain form, the parameters and the simulation. */
const formsOf = (model) =>
  withRhino(write3dm(model), (file) => {
    const plain = file.materials().get(0);
    const content = file.renderContent().findId(plain.renderMaterialInstanceId);
    return {
      roughness: [
        plain.physicallyBased().roughness,
        Number(content.getParameter("pbr-roughness")),
        content.toMaterial().physicallyBased().roughness,
      ],
      image: [
        plain.getBitmapTexture()?.fileName,
        content.findChild("pbr-base-color")?.fileName,
        content.toMaterial().getBitmapTexture()?.fileName,
      ],
    };
  });
const inAll = (roughness, image) => ({ roughness: Array(3).fill(roughness), image: Array(3).fill(image) });

describe("a physically based material", () => {
  it("is stored in both forms, with its images", () => {
    const { model } = oak();
    expect(formsOf(model)).toEqual(inAll(0.75, "oak.png"));
    const read = saved(model);
    expect(theirAnswers(write3dm(model), read)).toEqual(ourAnswers(read));
    expect(listEmbeddedFiles(read).map(({ path }) => path)).toEqual(["oak.png", "rough.png"]);
  });

  it("follows an edit of the plain form", () => {
    const { model, material, content } = oak();
    material.physicallyBased.roughness = 0.25;
    expect(content.getParameter("pbr-roughness")).toBe(0.25);
    embedTexture(model, material, { path: "ash.png", bytes: png(3) });
    material.name = "Ash";
    expect(formsOf(model)).toEqual(inAll(0.25, "ash.png"));
    expect(getRenderDocument(saved(model)).materials.map(({ name }) => name)).toEqual(["Ash"]);
  });

  it("follows an edit of the content", () => {
    const { model, material, content } = oak();
    content.setParameter("pbr-roughness", 0.5);
    content.setParameter("pbr-base-color", { r: 1, g: 0, b: 0 });
    content.getChild("pbr-base-color").filePath = "elm.png";
    content.name = "Elm";
    expect(material).toMatchObject({ name: "Elm", diffuseColor: RED, physicallyBased: { roughness: 0.5 } });
    expect(formsOf(model)).toEqual(inAll(0.5, "elm.png"));
    content.removeChild("pbr-base-color");
    expect(formsOf(model)).toEqual(inAll(0.5, undefined));
    content.setChild("pbr-base-color", ON_RenderTexture.fromTexture("fir.png"));
    expect(formsOf(model)).toEqual(inAll(0.5, "fir.png"));
    content.setSlotAmount("pbr-base-color", 0.5);
    content.setSlotEnabled("pbr-base-color", false);
    expect(material.textures.at(-1)).toMatchObject({ enabled: false, blendAlpha: 0.5 });
  });

  it("carries a texture's placement both ways", () => {
    const { material, content } = oak();
    const uvw = ON_Xform.fromAxes([2, 0, 0], [0, -3, 0], [0, 0, 1], [5, 7, 0]).multiply(
      ON_Xform.rotation(0.5, [0, 0, 1]),
    );
    Object.assign(material.textures[0], { uvw, wrapU: "clamp" });
    const child = content.getChild("pbr-base-color");
    expect(child.toTexture().uvw.equals(uvw, 1e-12)).toBe(true);
    expect(child.getParameter("rdk-texture-wrap-type")).toBe(0);
    content.getChild("pbr-roughness").setParameter("rdk-texture-repeat", [4, 4, 1]);
    expect(material.textures[1].uvw.applyToPoint([1, 2, 0])).toEqual([4, 8, 0]);
  });

  it("gives an edited copy content of its own", () => {
    const { model, material, content } = oak();
    const copy = model.materials.add(material.clone());
    copy.physicallyBased.metallic = 1;
    const own = getRenderDocument(model).contentOf(copy);
    expect([own.name, own.getParameter("pbr-metallic"), content.getParameter("pbr-metallic")]).toEqual([
      "Oak 01",
      1,
      0,
    ]);
    expect(own.children).toHaveLength(2);
  });

  it.each([5, 8])("is untied when edited by a program that never asks for content, in Rhino %i", (version) => {
    const { model: made, content } = oak();
    const model = saved(made, { version, allowLoss: true });
    const [material] = model.materials;
    material.name = "Renamed";
    expect(saved(model).materials.byIndex(0).renderContentId).toBe(content.id);
    material.diffuseColor = RED;
    expect(saved(model).materials.byIndex(0)).toMatchObject({ renderContentId: NIL_UUID, diffuseColor: RED });
    expect(material.renderContentId).toBe(content.id);
  });

  it("follows an edit made before the document was asked for", () => {
    const model = saved(oak().model);
    model.materials.byIndex(0).physicallyBased.roughness = 0.125;
    getRenderDocument(model);
    expect(formsOf(model)).toEqual(inAll(0.125, "oak.png"));
  });

  it("leaves the model alone when it is refused", () => {
    const model = new ONX_Model();
    const good = { path: "a.png", bytes: png(1) };
    for (const options of [
      { roughness: Number.NaN, textures: [good] },
      { textures: [good, { ...good, textureType: "environment" }] },
      { textures: [good, good] },
    ]) {
      expect(() => addPhysicallyBasedMaterial(model, options)).toThrow(
        expect.objectContaining({ code: "invalid-argument" }),
      );
    }
    expect([model.materials.size, model.userTables.size]).toEqual([0, 0]);
  });
});

describe("a document's content", () => {
  it("is added from XML, given a plain material and removed", () => {
    const model = new ONX_Model();
    const document = getRenderDocument(model);
    const content = document.add(ON_RenderContent.fromXml(oak().content.toXml()));
    const material = document.materialFor(content);
    expect(document.materialFor(content)).toBe(material);
    expect(formsOf(model)).toEqual(inAll(0.75, "oak.png"));
    document.remove(content);
    expect([material.renderContentId, document.materials.length]).toEqual([NIL_UUID, 0]);
  });

  it("does not take untied materials for its own when it has no id", () => {
    const model = withXml(documentXml('<material-section><material instance-name="a"/></material-section>'));
    const material = model.materials.add({ name: "plain" });
    getRenderDocument(model).materials[0].name = "b";
    expect(material.name).toBe("plain");
  });

  it("is not removed while a decal or a setting uses it", () => {
    const { model, texture } = decalled();
    const document = getRenderDocument(model);
    const sky = document.add(ON_RenderEnvironment.fromColor(RED, "Sky"));
    sky.setChild("texture", texture);
    document.currentEnvironments.backgroundId = sky.id;
    expect(sky.toEnvironment()).toMatchObject({ backgroundColor: RED, backgroundImagePath: "label.png" });
    for (const content of [texture, sky])
      expect(() => document.remove(content)).toThrow(expect.objectContaining({ code: "in-use" }));
  });
});

describeShared("materials that Rhino made", () => {
  const open = (name) => read3dm(corpus.find((file) => file.name.endsWith(name)).bytes());

  it("are simulated as Rhino's plain materials are", () => {
    for (const model of [
      open("SimpleSampleFile.3dm"),
      read3dm(readFileSync(join(sharedRoot, "drawings/timber-texture.3dm"))),
    ]) {
      const textured = [...model.materials].filter(({ textures }) => textures.length > 0);
      expect(textured).not.toEqual([]);
      for (const material of textured) {
        const content = getRenderDocument(model).contentOf(material);
        const ours = content.children.map((child) => child.toTexture());
        for (const { textureType, wrapU, mappingChannelId, uvw } of material.textures) {
          const texture = ours.find((one) => one.textureType === textureType);
          expect(texture).toMatchObject({ wrapU, mappingChannelId });
          expect(texture.uvw.applyToPoint([1, 1, 0])[1]).toBeCloseTo(uvw.applyToPoint([1, 1, 0])[1], 8);
        }
      }
    }
  });

  it("pass a simple type's colour on, and become a general type for an edit that it cannot hold", () => {
    const model = open("SimpleSampleFile.3dm");
    const document = getRenderDocument(model);
    const plastic = document.materials.find(({ name }) => name === "PinkPlastic");
    const material = document.materialFor(plastic);
    plastic.setParameter("color", { r: 1, g: 0, b: 0 });
    expect([material.diffuseColor, plastic.toMaterial().diffuseColor]).toEqual([RED, RED]);
    material.transparency = 0.5;
    expect(document.contentOf(material)).not.toBe(plastic);
    expect(document.contentOf(material).toMaterial().transparency).toBe(0.5);
  });

  it("are untied in a file of Rhino 5, where user data holds the tie", () => {
    const model = open("Teacup.3dm");
    const material = [...model.materials].find(({ renderContentId }) => renderContentId !== NIL_UUID);
    material.diffuseColor = RED;
    expect(saved(model).materials.byIndex(material.index).renderContentId).toBe(NIL_UUID);
    getRenderDocument(model);
    const read = saved(model);
    expect(
      getRenderDocument(read).contentOf(read.materials.byIndex(material.index)).getParameter("diffuse"),
    ).toMatchObject({ r: 1, g: 0 });
  });
});
