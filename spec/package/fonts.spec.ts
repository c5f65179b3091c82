import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { run, tool, workFolder } from "./support";

const { bare } = inject("places");

/** Prints how many contours a B has. */
const USE = `loadFonts().then((fonts) => {
  console.log(annotationCurves(new ONX_Model(), ON_Text.fromPoint("B", [0, 0, 0]), { fonts }).length);
});`;
const IMPORTING = `import { annotationCurves, ON_Text, ONX_Model } from "opennurbs-ts";
import { loadFonts } from "opennurbs-ts/fonts";\n${USE}`;
const REQUIRING = `const { annotationCurves, ON_Text, ONX_Model } = require("opennurbs-ts");
const { loadFonts } = require("opennurbs-ts/fonts");\n${USE}`;
/** The first bytes of a WOFF file in Base64, and a word that only opentype.js has. */
const FONT_MARKS = /d09GRg|numberOfHMetrics/;

function folderWith(name, code) {
  const folder = workFolder(bare);
  writeFileSync(join(folder, name), code);
  return folder;
}

describe("the default font", () => {
  it.each([
    ["use.mjs", IMPORTING],
    ["use.cjs", REQUIRING],
  ])("loads in %s", async (name, code) => {
    expect(await run(folderWith(name, code), "node", [name])).toBe("3\n");
  });

  it("is not read until it is asked for", async () => {
    const script = `const isLoaded = () => Object.keys(require.cache).some((file) => file.includes("font-set"));
      require("opennurbs-ts");
      const { loadFonts } = require("opennurbs-ts/fonts");
      const before = isLoaded();
      loadFonts().then(() => console.log(before, isLoaded()));`;
    expect(await run(bare, "node", ["--eval", script])).toBe("false true\n");
  });

  it("is a chunk of its own in a bundle that asks for it, and in no other", async () => {
    const chunksOf = async (code) => {
      const folder = folderWith("use.js", code);
      await run(folder, tool("esbuild"), ["use.js", "--bundle", "--splitting", "--format=esm", "--outdir=out"]);
      const names = readdirSync(join(folder, "out"));
      return [folder, names.filter((name) => FONT_MARKS.test(readFileSync(join(folder, "out", name), "utf8")))];
    };
    const [folder, withFont] = await chunksOf(IMPORTING);
    expect(withFont).toEqual([expect.stringMatching(/^font-set/)]);
    expect(await run(folder, "node", ["out/use.js"])).toBe("3\n");
    expect((await chunksOf('export * from "opennurbs-ts";'))[1]).toEqual([]);
  });

  it("comes with its licence, and with a font library that does not print", () => {
    const inDist = (name) => readFileSync(join(bare, "node_modules/opennurbs-ts/dist", name), "utf8");
    expect(inDist("THIRD-PARTY-NOTICES.txt")).toMatch(/Arimo.*SIL OPEN FONT LICENSE/s);
    expect(inDist("chunk-font-set.cjs")).not.toMatch(/console\.\w+\(/);
  });
});
