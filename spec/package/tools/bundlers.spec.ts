import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { chromiumPath, needingChromium } from "../../support/browser";
import { run, tool } from "../support";
import { outcomeAt, serve } from "./browser";
import { bare, expected, full, logOf, PROJECTS, programFolder } from "./support";

/** Bundles into dist/, with no error or warning. */
async function webpack(folder, entry, ...words) {
  // The bundle is CommonJS.
  writeFileSync(join(folder, "package.json"), "{}");
  expect((await logOf(folder, "node", ["webpack.cjs", `./${entry}`, ...words])).trim()).toBe(
    "webpack compiled successfully",
  );
}

async function vite(folder, ...words) {
  const log = await logOf(folder, tool("vite"), ["build", "--logLevel=warn", ...words]);
  // Vite advises on the size of chunks, and notes the Node modules of glTF-Transform's NodeIO, which we do not use.
  const others = log.replace(
    /.*externalized.*@gltf-transform\/core.*|.*vite-reporter.*|\(!\) Some chunks.*(\n- .*)+/g,
    "",
  );
  expect(others.trim()).toBe("");
}

describe.each(PROJECTS)("with the optional peers $peers", ({ project }) => {
  const onServer = async (folder, file) =>
    expect(JSON.parse(await run(folder, "node", [file]))).toEqual(expected(project, { hasFiles: true }));

  it.each(["server.js", "server.cjs"])("webpack bundles %s for Node", async (entry) => {
    const folder = programFolder(project);
    await webpack(folder, entry, "node");
    await onServer(folder, "dist/main.js");
  });

  it("Vite bundles for Node", async () => {
    const folder = programFolder(project);
    await vite(folder, "--ssr", "server.js");
    await onServer(folder, "dist/server.js");
  });

  describe.skipIf(!chromiumPath)(needingChromium("a page that declares no charset"), () => {
    const onPage = async (folder, tag) =>
      expect(await outcomeAt(await serve(folder, tag))).toEqual({
        encoding: "windows-1252",
        outcome: expected(project),
      });

    it.each(["page.js", "page.cjs"])("runs %s, bundled by webpack", async (entry) => {
      const folder = programFolder(project);
      await webpack(folder, entry, "web");
      // The CommonJS file of three.js itself calls this, whoever requires it.
      const forThree =
        entry === "page.cjs" && project === full ? "<script>process = { emitWarning() {} }</script>" : "";
      await onPage(join(folder, "dist"), `${forThree}<script src="main.js"></script>`);
    });

    it("runs page.js, bundled by Vite", async () => {
      const folder = programFolder(project);
      writeFileSync(join(folder, "index.html"), '<script type="module" src="./page.js"></script>');
      await vite(folder, "--assetsDir=.");
      await onPage(join(folder, "dist"), readFileSync(join(folder, "dist/index.html"), "utf8"));
    });
  });
});

describe("webpack for the web", () => {
  it("bundles /gltf again from its cache", async () => {
    const folder = programFolder(bare);
    writeFileSync(
      join(folder, "use.js"),
      'import { writeGlb } from "opennurbs-ts/gltf"; console.log(writeGlb.length);',
    );
    for (let i = 0; i < 2; i++) await webpack(folder, "use.js", "web", "cached");
    expect(await run(folder, "node", ["dist/main.js"])).toBe("1\n");
  });

  it("shares glTF-Transform with a program that imports it, and has set webpack up for that", async () => {
    const folder = programFolder(bare);
    await webpack(folder, "own-gltf.js", "web", "ignoring");
    expect(await run(folder, "node", ["dist/main.js"])).toBe("true\n");
  });
});

it("finds the optional peers beside a webpack bundle that was built without them", async () => {
  const [built, deployed] = [programFolder(bare), programFolder(full)];
  await webpack(built, "server.js", "node");
  cpSync(built, deployed, { recursive: true });
  const { node } = JSON.parse(await run(deployed, "node", ["dist/main.js"]));
  expect(node).toEqual(expected(full, { hasFiles: true }).node);
});
