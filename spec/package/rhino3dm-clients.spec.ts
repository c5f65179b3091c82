import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { describe, expect, inject, it } from "vitest";
import { run, tool, workFolder } from "./support";

const { bare, full } = inject("places");

describe.each([
  ["classic", false],
  ["classic/meshing", true],
])("the folder %s", (folder, meshes) => {
  const read = (name) => readFileSync(createRequire(join(bare, "user.js")).resolve(`opennurbs-ts/${folder}/${name}`));

  it("has an empty rhino3dm.wasm, and a script that carries its licences", () => {
    expect(read("rhino3dm.wasm")).toHaveLength(0);
    expect(read("rhino3dm.js").toString()).toMatch(/\/\*! opennurbs-ts.*@rgrove\/parse-xml.*Permission/s);
  });

  it(`defines one global, and ${meshes ? "meshes" : "does not mesh"} a brep`, async () => {
    const globals = { TextDecoder, TextEncoder, atob, btoa, crypto };
    const page = { ...globals };
    runInNewContext(read("rhino3dm.js").toString(), page);
    expect(Object.keys(page)).toEqual([...Object.keys(globals), "rhino3dm"]);
    const rhino = { wasmBinary: new ArrayBuffer(0) };
    await new Promise((onRuntimeInitialized) => page.rhino3dm(Object.assign(rhino, { onRuntimeInitialized })));
    const file = new rhino.File3dm();
    file.objects().addBrep(new rhino.Sphere([0, 0, 0], 2).toBrep(), null);
    const brep = rhino.File3dm.fromByteArray(file.toByteArray()).objects().get(0).geometry();
    expect([brep.constructor.name, brep.objectType.constructor.name]).toEqual(["Brep", "ObjectType_Brep"]);
    expect(brep.faces().get(0).getMesh(rhino.MeshType.Any) !== null).toBe(meshes);
  });
});

describe("Draco through the drop-in", () => {
  const PROGRAM = `import rhino3dm from "opennurbs-ts/rhino3dm";
    rhino3dm().then(({ DracoCompression, Mesh }) => {
      const mesh = new Mesh();
      for (const [x, y] of [[0, 0], [4, 0], [0, 3]]) mesh.vertices().add(x, y, 0);
      mesh.faces().addTriFace(0, 1, 2);
      const packed = DracoCompression.compress(mesh).toBase64String();
      console.log(DracoCompression.decompressBase64String(packed).faces().count);
    }).catch(({ message }) => console.log(message));`;

  async function outputIn(project, platform) {
    const folder = workFolder(project);
    writeFileSync(join(folder, "use.mjs"), PROGRAM);
    if (!platform) return run(folder, "node", ["use.mjs"]);
    await run(folder, tool("esbuild"), ["use.mjs", "--bundle", `--platform=${platform}`, "--outfile=bundle.cjs"]);
    expect(readFileSync(join(folder, "bundle.cjs"), "utf8")).not.toContain("_emscripten_bind");
    return run(folder, "node", ["bundle.cjs"]);
  }

  it.each([undefined, "node"])("works where draco3d is installed (bundled for: %s)", async (platform) => {
    expect(await outputIn(full, platform)).toBe("1\n");
  });

  it.each([undefined, "node", "browser"])(
    "says what to install where it is not (bundled for: %s)",
    async (platform) => {
      expect(await outputIn(bare, platform)).toContain('run "npm install draco3d"');
    },
  );

  it("is not loaded by a program that does not use it", async () => {
    const script = `require("opennurbs-ts/rhino3dm")().then(({ File3dm }) => {
      File3dm.fromByteArray(fs.readFileSync("model.3dm")).toByteArray();
      console.log(Object.keys(require.cache).filter((file) => /runInNewContext/.test(fs.readFileSync(file, "utf8"))));
    })`;
    expect(await run(workFolder(full), "node", ["--eval", script])).toBe("[]\n");
  });
});
