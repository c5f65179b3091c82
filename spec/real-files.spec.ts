import { mkdirSync, mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, describe, expect, it, vi } from "vitest";
import { fixture, fixturePath } from "./support/corpus";
import { chosenFolder } from "./support/real-files/folder.js";
import { survey } from "./support/real-files/survey.js";

const folder = mkdtempSync(join(tmpdir(), "real-files-"));
mkdirSync(join(folder, "a folder.3dm"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

describe("a contributor's folder", () => {
  it("is sorted by what rhino3dm makes of each file", () => {
    const sound = fixture("classes/built-v5.3dm");
    const files = {
      "Tür (1).3DM": sound,
      "cut.3dm": sound.subarray(0, 9000),
      "empty.3dm": "",
      "huge.3dm": "",
      "notes.txt": "",
      "old.3dm": `3D Geometry File Format ${"1".padStart(8)}`,
    };
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
    truncateSync(join(folder, "huge.3dm"), 201e6);
    const found = survey(folder);
    expect(found.map(({ kind }) => kind)).toEqual(["sound", "refused", "refused", "huge", "Rhino 1"]);
    const [reported, expected] = [found[0].reportPath, fixturePath("classes/built-v5.json")];
    expect(JSON.parse(readFileSync(reported, "utf8"))).toEqual(JSON.parse(readFileSync(expected, "utf8")));
  });

  it.each([
    [join(folder, "absent"), "is not a folder"],
    [fixturePath("vectors.json"), "is not a folder"],
    [join(folder, "a folder.3dm"), "holds no 3dm file"],
  ])("is refused if it is wrong, with word of where to get files: %#", (path, fault) => {
    vi.stubEnv("CORPUS_DIR", path);
    expect(chosenFolder).toThrow(new RegExp(`${fault}.*github.com/mcneel/opennurbs`));
  });
});
