import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { entriesOf, withRhino } from "../support/rhino3dm";
import { examplesIn, newProject, run, tool, workFolder } from "./support";

const { root, repository, tarball, bare } = inject("places");
const objectCount = (...path) => withRhino(readFileSync(join(...path)), (file) => file.objects().count);

describe.each([
  ["npm pack", () => bare],
  ["a git URL", () => newProject(join(root, "from-git"), [`git+${pathToFileURL(repository)}`])],
])("installed from %s", (_, install) => {
  let project;
  beforeAll(async () => {
    project = await install();
  });

  it("runs the README's first example", async () => {
    const folder = workFolder(project);
    writeFileSync(join(folder, "example.js"), transformSync(examplesIn("README.md")[0].code, { loader: "ts" }).code);
    await run(folder, "node", ["example.js"]);
    expect(objectCount(folder, "edited.3dm")).toBe(objectCount(folder, "model.3dm"));
    const layers = withRhino(readFileSync(join(folder, "edited.3dm")), (file) =>
      entriesOf(file.layers()).map(({ fullPath }) => fullPath),
    );
    expect(layers).toContain("Review::Notes");
  });

  it("runs the 3dm command", async () => {
    const folder = workFolder(project);
    const command = (...words) => run(folder, join(project, "node_modules/.bin/3dm"), words);
    expect(JSON.parse(await command("info", "model.3dm", "--json"))).toMatchObject({ archiveVersion: 80 });
    await command("convert", "model.3dm", "model.glb");
    // Worker processes do these.
    expect(await command("convert", "model.3dm", "many/", "--to", "glb")).toContain(join("many", "model.glb"));
    expect(JSON.parse(await command("verify", "model.3dm", "model.3dm", "--json"))).toMatchObject([
      { ok: true },
      { ok: true },
    ]);
    expect(readFileSync(join(folder, "model.glb")).toString("latin1", 0, 4)).toBe("glTF");
  });

  it("brings no tools, no three.js and no rhino3dm along", () => {
    const installed = readdirSync(join(project, "node_modules"));
    expect(installed.filter((name) => /^(three|rhino3dm|tsup|esbuild|typescript)$/.test(name))).toEqual([]);
  });
});

describe("the tarball", () => {
  it("holds the build, the manual and the licences, and no test data", async () => {
    const names = (await run(root, "tar", ["-tzf", tarball])).trim().split("\n");
    expect(names.filter((name) => !/^package\/dist\/[\w/-]+\.([cm]?js(\.map)?|d\.c?ts)$/.test(name)).sort()).toEqual(
      [
        "CONTRIBUTING.md",
        "LICENSE",
        "README.md",
        "SECURITY.md",
        "dist/THIRD-PARTY-NOTICES.txt",
        "dist/classic/meshing/rhino3dm.wasm",
        "dist/classic/rhino3dm.wasm",
        "dist/short-names.json",
        "dist/viewer/icon.svg",
        "dist/viewer/index.html",
        "dist/viewer/style.css",
        ...readdirSync(join(repository, "docs"))
          .sort()
          .map((name) => `docs/${name}`),
        "package.json",
      ].map((name) => `package/${name}`),
    );
  });

  it("holds only ASCII code, which works on a page that declares no charset", () => {
    const dist = join(bare, "node_modules/opennurbs-ts/dist");
    const scripts = readdirSync(dist, { recursive: true }).filter((name) => /\.[cm]?js$/.test(name));
    expect(scripts).toContain("index.js");
    expect(scripts.filter((name) => readFileSync(join(dist, name)).some((byte) => byte > 127))).toEqual([]);
  });

  it("holds no bare imports, which a bundler would warn about", () => {
    const modules = join(bare, "node_modules/opennurbs-ts/dist/modules");
    const scripts = readdirSync(modules, { recursive: true }).filter((name) => name.endsWith(".js"));
    expect(scripts.filter((name) => /^import "/m.test(readFileSync(join(modules, name), "utf8")))).toEqual([]);
  });

  it("satisfies publint", async () => {
    expect(await run(root, tool("publint"), ["run", tarball, "--strict"])).toContain("All good!");
  });

  it("satisfies are-the-types-wrong", async () => {
    expect(await run(root, tool("attw"), [tarball, "--no-definitely-typed"])).toContain("No problems found");
  });
});
