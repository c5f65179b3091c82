import {
  copyFileSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ON_EmbeddedBitmap, ONX_Model } from "../../src/index";
import { writtenUnchecked } from "../model/rules/support";
import { cli, scratchFolder } from "../support/cli";
import { fixturePath, pattern } from "../support/corpus";
import { CLASS_ID, NEW_ID, PLUGIN_ID, resavedByRhino } from "../support/plug-in-data";
import { canLink, NO_LINKS } from "../support/system";

const SAMPLE = fixturePath("plugin-data-v8.3dm");

/** Saves a model whose embedded files have these stored names, and hold their own numbers. */
function modelWithNames(folder, names) {
  const model = new ONX_Model();
  for (const [i, filePath] of names.entries())
    model.bitmaps.add(new ON_EmbeddedBitmap({ bytes: Uint8Array.of(i) })).filePath = filePath;
  writeFileSync(join(folder, "model.3dm"), writtenUnchecked(model));
  return join(folder, "model.3dm");
}

describe("3dm data", () => {
  it("lists tables, user data and embedded files", async () => {
    const { code, stdout } = await cli("data", "list", SAMPLE);
    expect(code).toBe(0);
    expect(stdout).toMatch(
      new RegExp(`Plug-in tables:.*${PLUGIN_ID}  \\d+ bytes.*User data:.*${CLASS_ID}.*Embedded files: none`, "s"),
    );
    const { userData } = JSON.parse((await cli("data", "list", SAMPLE, "--json")).stdout);
    expect(userData).toContainEqual(expect.objectContaining({ id: CLASS_ID, count: 2 }));
  });

  it.each([4, 8])("gets back what it put into a Rhino %i file, after rhino3dm saved it", async (version) => {
    const folder = scratchFolder();
    const [model, payload, output] = ["model.3dm", "photo.jpg", "out.jpg"].map((name) => join(folder, name));
    copyFileSync(fixturePath(`plugin-data-v${version}.3dm`), model);
    for (const length of [10, 1_500_000]) {
      writeFileSync(payload, pattern(length));
      expect(await cli("data", "put", model, model, `{${NEW_ID.toUpperCase()}}`, payload)).toMatchObject({
        code: 0,
        stdout: "",
      });
    }
    writeFileSync(model, resavedByRhino(readFileSync(model)));
    expect((await cli("data", "get", model, NEW_ID, output)).code).toBe(0);
    expect(readFileSync(output).equals(readFileSync(payload))).toBe(true);
  });

  it("names a user's mistake and writes nothing", async () => {
    const folder = scratchFolder();
    const output = join(folder, "out");
    expect(await cli("data", "get", SAMPLE, "mine", output)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("PLUGIN_ID"),
    });
    expect(await cli("data", "get", SAMPLE, NEW_ID, output)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("no table"),
    });
    for (const payload of [join(folder, "absent"), folder]) {
      expect(await cli("data", "put", SAMPLE, output, NEW_ID, payload)).toMatchObject({
        code: 1,
        stderr: expect.stringContaining("Cannot read"),
      });
    }
    expect(readdirSync(folder)).toEqual([]);
  });

  it("extracts every file into DIR, whatever the stored names say", async () => {
    const folder = scratchFolder();
    const names = {
      "../up.png": "up.png",
      "..\\..\\UP.png": "UP (2).png",
      "up (2).png": "up (2) (2).png",
      [join(folder, "absolute.png")]: "absolute.png",
      "C:drive.png": "C_drive.png",
      "a.png:stream": "a.png_stream",
      "..": "unnamed",
      "": "unnamed (2)",
      "folder/": "unnamed (3)",
      ".bashrc": "bashrc",
      "-rf": "rf",
      "NUL.png": "_NUL.png",
      "a\0b\n\u001b[2J.png. ": "a_b__[2J.png",
      [`${"語".repeat(300)}.png`]: `${"語".repeat(64)}.png`,
    };
    const target = join(folder, "deep", "dir");
    const { code, stdout } = await cli("data", "extract", modelWithNames(folder, Object.keys(names)), target);
    expect(code).toBe(0);
    const paths = Object.values(names).map((name) => join(target, name));
    expect(stdout.trimEnd().split("\n")).toEqual(paths);
    expect(paths.map((path) => readFileSync(path)[0])).toEqual(paths.map((_, i) => i));
    expect(readdirSync(folder, { recursive: true })).toHaveLength(paths.length + 3);
  });

  it("never writes through a link inside DIR", async ({ skip }) => {
    skip(!canLink, NO_LINKS);
    const folder = scratchFolder();
    const [target, outside] = ["dir", "outside"].map((name) => join(folder, name));
    for (const path of [target, outside]) mkdirSync(path);
    writeFileSync(join(outside, "precious"), "precious");
    symlinkSync(join(outside, "precious"), join(target, "soft.png"));
    symlinkSync(join(outside, "absent"), join(target, "dangling.png"));
    symlinkSync(outside, join(target, "sub"));
    linkSync(join(outside, "precious"), join(target, "hard.png"));
    const model = modelWithNames(folder, ["new.png", "soft.png", "dangling.png", "hard.png", "sub/inner.png"]);

    expect(await cli("data", "extract", model, target)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("exists"),
    });
    expect(readdirSync(target)).toHaveLength(4);
    expect((await cli("data", "extract", model, target, "--overwrite")).code).toBe(0);
    expect(lstatSync(join(target, "soft.png")).isFile()).toBe(true);
    expect(readdirSync(outside)).toEqual(["precious"]);
    expect(readFileSync(join(outside, "precious"), "utf8")).toBe("precious");
  });
});
