import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { preview } from "vite";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { chromiumPath, launchBrowser, needingChromium } from "../support/browser";
import { entriesOf, rhino, withRhino } from "../support/rhino3dm";
import { run, tool, workFolder } from "./support";

const VERTEX_COUNT = 5000;

/** A file whose mesh takes far fewer bytes than its vertices, and so is compressed. */
function meshFile() {
  const [file, mesh] = [new rhino.File3dm(), new rhino.Mesh()];
  for (let i = 0; i < VERTEX_COUNT; i++) mesh.vertices().add(i % 50, i % 2, 7);
  mesh.faces().addTriFace(0, 1, 2);
  file.objects().addMesh(mesh, null);
  return file.toByteArray();
}

describe.skipIf(!chromiumPath)(needingChromium("a Vite build without configuration"), () => {
  let server;
  let browser;
  let page;
  let buildLog;

  beforeAll(async () => {
    const root = join(workFolder(inject("places").bare, "app"), "app");
    buildLog = await run(root, "sh", ["-c", '"$0" build 2>&1', tool("vite")]);
    writeFileSync(join(root, "dist/model.3dm"), meshFile());
    const headers = { "Content-Security-Policy": "default-src 'self'" };
    server = await preview({ root, configFile: false, preview: { host: "127.0.0.1", port: 0, headers } });
    browser = await launchBrowser();
    page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0], { timeout: 280_000 });
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  it("meets no Node module", () => {
    expect(buildLog).not.toMatch(/externalized/);
  });

  it.each(["page", "worker"])("reads, edits and writes on a %s, without eval or WebAssembly", async (place) => {
    const result = await page.evaluate((place) => globalThis.results[place], place);
    const bytes = Uint8Array.from(result.bytes);
    expect(result.refused).toEqual({ eval: true, webAssembly: true });
    expect(result.sha1.toLowerCase()).toBe(createHash("sha1").update(bytes).digest("hex"));
    expect(bytes.length).toBeLessThan(VERTEX_COUNT * 12);
    withRhino(bytes, (file) => {
      const [first, added] = entriesOf(file.objects());
      expect(first.attributes().name).toBe("Edited");
      const vertices = added.geometry().vertices();
      expect([vertices.count, vertices.get(VERTEX_COUNT - 1)]).toEqual([VERTEX_COUNT, [50, 2, 8]]);
    });
  });
});
