import { describe, expect, it } from "vitest";
import {
  copyEmbeddedFile,
  embedFile,
  embedTexture,
  findEmbeddedFile,
  listEmbeddedFiles,
  ON_BinaryArchiveReader,
  ON_WindowsBitmap,
  ONX_Model,
  read3dm,
  removeEmbeddedFile,
  write3dm,
} from "../../../src/index";
import { RENDERER_ID } from "../../../src/model/plug-in-data/renderer-table";
import { corpus, describeShared, fixture, pattern } from "../../support/corpus";
import { errorOf } from "../../support/errors";
import { resavedByRhino } from "../../support/plug-in-data";
import { rhino, withRhino } from "../../support/rhino3dm";
import { toHex } from "../../support/vectors";

const base64 = (bytes) => Buffer.from(bytes).toString("base64");
const filesOf = (model) => listEmbeddedFiles(model).map((file) => [file.path, file.toBytes()]);
const rhinoFiles = (bytes) =>
  withRhino(bytes, (file) => file.embeddedFilePaths().map((path) => [path, file.getEmbeddedFileAsBase64(path)]));

describe("embedded files", () => {
  it.each([4, 5, 6, 8])("embeds a texture that rhino3dm sees and keeps, in a Rhino %i file", (version) => {
    for (const store of [undefined, "renderer", "bitmap-table"]) {
      const model = read3dm(fixture(`plugin-data-v${version}.3dm`));
      const material = model.materials.add({ name: "Oak" });
      embedTexture(model, material, { path: "oak.jpg", bytes: pattern(3000), store });
      embedTexture(model, material, { path: "bump.png", bytes: pattern(40), store, textureType: "bump" });
      const saved = write3dm(model);
      const names = withRhino(saved, (file) => {
        const theirs = file.materials().findId(material.id) ?? file.materials().get(file.materials().count - 1);
        return [rhino.TextureType.Diffuse, rhino.TextureType.Bump].map((type) => theirs.getTexture(type).fileName);
      });
      expect(names).toEqual(["oak.jpg", "bump.png"]);
      const expected = [
        ["oak.jpg", pattern(3000)],
        ["bump.png", pattern(40)],
      ];
      expect(filesOf(read3dm(resavedByRhino(saved, version)))).toEqual(expected);
      if (listEmbeddedFiles(model)[0].store === "renderer") {
        expect(rhinoFiles(saved)).toEqual(expected.map(([path, bytes]) => [path, base64(bytes)]));
      }
    }
  });

  it("makes the renderer's table for a new model", () => {
    const model = new ONX_Model();
    embedFile(model, "C:\\maps\\oak.jpg", pattern(500));
    for (const version of [5, 8]) {
      expect(rhinoFiles(write3dm(model, { version }))).toEqual([["C:\\maps\\oak.jpg", base64(pattern(500))]]);
    }
  });

  it("leaves the rest of the renderer's table as it was", () => {
    const model = read3dm(fixture("plugin-data-v8.3dm"));
    const before = model.userTables.get(RENDERER_ID).toBytes();
    embedFile(model, "a.png", pattern(500));
    embedFile(model, "A.PNG", pattern(7));
    expect(filesOf(model)).toEqual([["A.PNG", pattern(7)]]);
    expect([removeEmbeddedFile(model, "a.png"), removeEmbeddedFile(model, "a.png")]).toEqual([true, false]);
    expect(toHex(model.userTables.get(RENDERER_ID).toBytes())).toBe(toHex(before));
  });

  it("upgrades the renderer's older tables, and leaves a newer one alone", () => {
    const model = new ONX_Model();
    const xml = new TextEncoder().encode("<xml>ü</xml>");
    for (const fill of [
      (w) => [w.int32(1), w.string("<xml>ü</xml>")],
      (w) => [w.int32(3), w.numberArray(Uint8Array, 1, xml)],
    ]) {
      model.userTables.set(RENDERER_ID, fill);
      embedFile(model, "a.png", pattern(0));
      const reader = new ON_BinaryArchiveReader(model.userTables.get(RENDERER_ID).toBytes());
      expect([reader.int32(), reader.numberArray(Uint8Array), reader.int32()]).toEqual([4, xml, 1]);
    }
    model.userTables.set(RENDERER_ID, (writer) => writer.int32(5));
    expect(listEmbeddedFiles(model)).toEqual([]);
    expect(errorOf(() => embedFile(model, "a.png", pattern(1))).code).toBe("unsupported-version");
  });

  it("finds a file by any spelling of its path, or by a name that only it has", () => {
    const model = new ONX_Model();
    for (const path of ["C:\\Maps\\Oak.jpg", "/a/twin.png", "/b/twin.png"]) embedFile(model, path, pattern(3));
    const find = (path) => findEmbeddedFile(model, path)?.path;
    expect(["c:/maps/oak.JPG", "/Maps/Oak.jpg", "/elsewhere/oak.jpg"].map(find)).toEqual(
      Array(3).fill("C:\\Maps\\Oak.jpg"),
    );
    expect(["\\b\\twin.png", "twin.png", ""].map(find)).toEqual(["/b/twin.png", undefined, undefined]);
  });

  it("copies a texture's file to another model once, and never over another file", () => {
    const [source, target] = [new ONX_Model(), new ONX_Model()];
    const texture = embedTexture(source, source.materials.add(), { path: "oak.jpg", bytes: pattern(200) });
    embedFile(target, "oak.jpg", pattern(5));
    for (const { imageFile } of [texture.clone(), texture.clone()]) {
      expect(copyEmbeddedFile(source, target, imageFile).path).toBe("oak (2).jpg");
      expect(findEmbeddedFile(target, imageFile).toBytes()).toEqual(pattern(200));
    }
    expect(filesOf(target)).toEqual([
      ["oak.jpg", pattern(5)],
      ["oak (2).jpg", pattern(200)],
    ]);
    expect(copyEmbeddedFile(source, target, "absent.png")).toBeUndefined();
  });

  it("keeps Windows bitmaps through rhino3dm, and gives them as BMP files", () => {
    const model = new ONX_Model();
    const fields = { width: 2, height: 1, bitsPerPixel: 1, palette: pattern(8), bits: Uint8Array.of(128, 0, 0, 0) };
    for (const filePath of ["", "dots.bmp"]) model.bitmaps.add(new ON_WindowsBitmap({ ...fields, filePath }));
    expect([...read3dm(write3dm(model)).bitmaps]).toMatchObject([
      { ...fields, filePath: "" },
      { ...fields, filePath: "dots.bmp" },
    ]);
    // openNURBS keeps only the bitmap that has a path.
    const saved = read3dm(resavedByRhino(write3dm(model)));
    const header = "424d42000000000000003e000000280000000200000001000000010001000000000004000000";
    expect(toHex(findEmbeddedFile(saved, "dots.bmp").toBytes())).toBe(
      `${header}${"00".repeat(16)}${toHex(pattern(8))}80000000`,
    );
  });
});

describeShared("embedded files in real models", () => {
  it("are the ones that rhino3dm extracts, also after another was added", () => {
    let count = 0;
    for (const { name, bytes } of corpus) {
      const model = read3dm(bytes());
      const files = listEmbeddedFiles(model);
      for (const file of files) expect(file.toBytes().length, name).toBe(file.byteLength);
      const ours = files.filter(({ store }) => store === "renderer").map((file) => [file.path, base64(file.toBytes())]);
      if (ours.length === 0) continue;
      count += ours.length;
      embedFile(model, "added.png", pattern(300), { store: "renderer" });
      expect(rhinoFiles(write3dm(model)), name).toEqual([...ours, ["added.png", base64(pattern(300))]]);
    }
    if (!process.env.CORPUS) expect(count).toBeGreaterThan(0);
  });
});
