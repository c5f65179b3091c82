import { ON_Font, ONX_Model } from "opennurbs-ts";
import { loadFonts } from "opennurbs-ts/fonts";
import { Font, Glyph, Path } from "opentype.js/dist/opentype.mjs";
import { describe, expect, it } from "vitest";
import { Typesetter } from "../../src/typesetting/typesetter";
import { errorOf } from "../support/errors";
import { fonts, rounded, text } from "./support";

/** An OpenType file whose H and 中 are shapes half an em high. */
function fontFile(advanceWidth, isBold = false) {
  const glyphs = [0, 0x48, 0x4e2d].map((unicode) => {
    const path = new Path();
    path.moveTo(0, 0);
    path.lineTo(400, 0);
    path.curveTo(400, 200, 300, 500, 0, 500);
    path.close();
    return new Glyph({ name: unicode ? `u${unicode}` : ".notdef", unicode, advanceWidth, path });
  });
  const style = isBold ? { styleName: "Bold", weightClass: 700 } : { styleName: "Regular", weightClass: 400 };
  return new Font({
    familyName: "Made",
    ...style,
    unitsPerEm: 1000,
    ascender: 800,
    descender: -200,
    glyphs,
  }).toArrayBuffer();
}

const runOf = (someFonts, ...args) =>
  new Typesetter(new ONX_Model(), { fonts: someFonts }).layOut(text(...args)).text.runs[0];

describe("the default font", () => {
  it("has Latin, Greek and Cyrillic in four different styles", () => {
    const styles = ["", "\\b ", "\\i ", "\\b\\i "].map((format) => runOf(fonts, `${format}RłệΩᾶЖқ⌀`).glyphs);
    expect(styles.flat().filter(({ glyph }) => glyph.isMissing || glyph.outline.length === 0)).toEqual([]);
    expect(new Set(styles.flat().map(({ glyph }) => JSON.stringify(glyph.outline))).size).toBe(32);
  });

  it("has capitals as high as the text, and Arial's widths", () => {
    const { glyphs, size, advance } = runOf(fonts, "H", { textHeight: 1466 });
    expect(rounded([glyphs[0].glyph.box[3] * size, advance])).toEqual([1466, 1479]);
  });

  it("draws boxes for what it lacks, with one warning for the job", () => {
    const warnings = [];
    const typesetter = new Typesetter(new ONX_Model(), { fonts, onWarning: (warning) => warnings.push(warning) });
    const runs = ["a\u200d\u2003", "中😀中", "文"].map((rich) => typesetter.layOut(text(rich)).text.runs[0]);
    expect(runs[1].glyphs.map(({ glyph }) => [glyph.isMissing, glyph.outline.length])).toEqual(
      Array(3).fill([true, 2]),
    );
    expect(warnings).toEqual([{ code: "missing-glyph", message: expect.stringContaining("U+4E2D, U+1F600,") }]);
  });
});

describe("fonts of one's own", async () => {
  const own = await loadFonts({ families: { "My Font": [fontFile(900, true), new Uint8Array(fontFile(600))] } });
  const font = new ON_Font({ familyName: "my font" });

  it("are found by name and style, and sized by their capitals", () => {
    expect(own.names).toEqual(["My Font", "Arimo"]);
    const advances = ["H", "\\b H", "\\i H"].map((rich) => runOf(own, rich, { font }).advance);
    expect(rounded(advances)).toEqual([1.2, 1.8, 1.2]);
    expect(runOf(own, "{\\rtf1{\\fonttbl{\\f0 MY FONT;}}\\f0 H}").advance).toBeCloseTo(1.2);
    expect(runOf(own, "H", { font }).glyphs[0].glyph.outline[0].segments[1].controls).toHaveLength(2);
  });

  it("lend and borrow the characters that one font lacks", () => {
    expect(runOf(own, "中").advance).toBeCloseTo(1.2);
    expect(runOf(own, "e", { font }).advance).toBeCloseTo(runOf(fonts, "e").advance);
  });

  it.each([
    [{ families: { A: new Uint8Array(40) } }, "corrupt", /"A" is damaged/],
    [{ families: { A: fontFile(600).slice(0, 300) } }, "corrupt", /"A" is damaged/],
    [{ families: { A: new TextEncoder().encode("wOF2....") } }, "unsupported-format", /WOFF2/],
    [{ families: { A: "a.ttf" } }, "invalid-argument", /families\["A"\] must be a Uint8Array/],
    [{ families: { A: [] } }, "invalid-argument", /at least one/],
    [{ families: [] }, "invalid-argument", /options.families/],
    [{ Verdana: fontFile(600) }, "invalid-argument", /families/],
  ])("are refused if they are not fonts: %#", async (options, code, message) => {
    await expect(loadFonts(options)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });

  it("must be awaited", () => {
    expect(errorOf(() => runOf(loadFonts(), "a")).message).toMatch(/Await it first/);
  });
});
