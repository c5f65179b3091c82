import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { brepFromBox, brepFromSphere, encodeDraco, ONX_Model, write3dm } from "opennurbs-ts";
import { loadDraco } from "opennurbs-ts/node";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { classicScript } from "../../../scripts/build/classic.js";
import { chromiumPath, launchBrowser, needingChromium } from "../../support/browser";
import { corpus, projectRoot } from "../../support/corpus";
import { wavyMesh } from "../../support/draco";
import { openPage, serve } from "../../support/local-site";
import { withRhino } from "../../support/rhino3dm";
import { unexplained } from "./kept-differences";

const installed = (path) => readFileSync(join(projectRoot, "node_modules", path));

function withoutMeshes() {
  const model = new ONX_Model();
  model.objects.add(brepFromBox({ min: [0, 0, 0], max: [1, 2, 3] }));
  model.objects.add(brepFromSphere({ center: [5, 0, 0], radius: 1 }));
  return write3dm(model);
}

async function siteFiles() {
  const source = (path) => join(projectRoot, "src", path);
  const files = {
    dropIn: source("rhino3dm/index.ts"),
    index: source("index.ts"),
    "#primitives": source("bytes/portable-primitives.ts"),
  };
  const entryPoints = [join(projectRoot, "spec/rhino3dm/clients/page.js")];
  const scripts = (...paths) => paths.map((path) => `<script src="${path}"></script>`).join("");
  return {
    "/three.html": scripts("page.js"),
    "/page.js": (await build({ entryPoints, bundle: true, write: false })).outputFiles[0].text,
    "/ours/rhino3dm.js": await classicScript({ files }),
    "/ours/rhino3dm.wasm": "",
    "/meshing/rhino3dm.js": await classicScript({ files, meshing: true }),
    "/meshing/rhino3dm.wasm": "",
    "/theirs/rhino3dm.js": installed("rhino3dm/rhino3dm.js"),
    "/theirs/rhino3dm.wasm": installed("rhino3dm/rhino3dm.wasm"),
    "/viewer.html": scripts("o3dv.js", "meshing/rhino3dm.js"),
    "/o3dv.js": installed("online-3d-viewer/build/engine/o3dv.min.js"),
    "/draco.html": scripts("draco_decoder_nodejs.js", "draco_encoder_nodejs.js", "ours/rhino3dm.js"),
    "/bare.3dm": withoutMeshes(),
  };
}

describe.skipIf(!chromiumPath)(needingChromium("the classic script in Chromium"), { tags: "slow" }, () => {
  const strays = [];
  let site;
  let browser;
  let page;

  beforeAll(async () => {
    const files = await siteFiles();
    site = await serve((path) =>
      /^\/draco_\w+\.(js|wasm)$/.test(path)
        ? installed(`draco3d${path}`)
        : (files[path] ?? corpus.find(({ name }) => path === `/${name}`)?.bytes()),
    );
    browser = await launchBrowser();
    page = await openPage(browser, site, "three.html", strays);
  });

  afterAll(async () => {
    await browser?.close();
    await site?.close();
    expect(strays).toEqual([]);
  });

  describe("under three.js's Rhino3dmLoader", () => {
    let meshes = 0;

    it.each(corpus)("gives rhino3dm's scene for $name", async ({ name }) => {
      const result = await page.evaluate((name) => compareLoaders(`/${name}`), name);
      expect(result.failures?.ours).toBeUndefined();
      expect(unexplained("three", name, result.differences)).toEqual({});
      meshes += result.meshes ?? 0;
    });

    it("has met meshes", () => {
      expect(meshes).toBeGreaterThan(0);
    });

    it("shows breps that were saved without meshes, but only from the meshing folder", async () => {
      const count = (folder) => page.evaluate((folder) => countWith(folder, "/bare.3dm"), folder);
      expect([(await count("/theirs/")).meshes, (await count("/ours/")).meshes]).toEqual([0, 0]);
      const { meshes, triangles } = await count("/meshing/");
      expect(meshes).toBe(2);
      expect(triangles).toBeGreaterThan(100);
    });
  });

  it("serves online-3d-viewer, which then asks no other host for rhino3dm", async () => {
    const viewer = await openPage(browser, site, "viewer.html", strays);
    const saved = await viewer.evaluate(async () => {
      const rhino = await rhino3dm();
      for (const type of [OV.Importer3dm, OV.Exporter3dm])
        Object.defineProperty(type.prototype, "rhino", { get: () => rhino, set() {} });
      const ignore = () => {};
      const { model } = await new Promise((onImportSuccess, onImportError) => {
        const callbacks = {
          onLoadStart: ignore,
          onFileListProgress: ignore,
          onFileLoadProgress: ignore,
          onImportStart: ignore,
        };
        const files = OV.InputFilesFromUrls(["/bare.3dm"]);
        new OV.Importer().ImportFiles(files, new OV.ImportSettings(), { ...callbacks, onImportSuccess, onImportError });
      });
      const [file] = await new Promise((onSuccess, onError) =>
        new OV.Exporter().Export(model, new OV.ExporterSettings(), OV.FileFormat.Binary, "3dm", { onSuccess, onError }),
      );
      return [...file.GetBufferContent()];
    });
    const box = (file) => [file.objects().count, file.objects().get(0).geometry().getBoundingBox().max];
    // createFromThreejsJSON takes y for up, and turns the mesh.
    expect(withRhino(Uint8Array.from(saved), box)).toEqual([2, [1, expect.closeTo(0), 2]]);
  });

  it("does Draco with the modules that the page gives it, and says what it lacks without", async () => {
    const mesh = wavyMesh();
    const packed = Buffer.from(encodeDraco(mesh, loadDraco())).toString("base64");
    const draco = await openPage(browser, site, "draco.html", strays);
    const [message, count] = await draco.evaluate(async (packed) => {
      const { DracoCompression } = await rhino3dm();
      const message = await (async () => DracoCompression.decompressBase64String(packed))().catch(String);
      await rhino3dm({ draco: { decoder: await DracoDecoderModule(), encoder: await DracoEncoderModule() } });
      const again = DracoCompression.compress(DracoCompression.decompressBase64String(packed)).toBase64String();
      return [message, DracoCompression.decompressBase64String(again).faces().count];
    }, packed);
    expect([message, count]).toEqual([expect.stringContaining("npm install draco3d"), 2 * mesh.faceCount]);
  });
});
