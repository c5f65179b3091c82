import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ON_Point, ONX_Model } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { writtenUnchecked } from "../model/rules/support";
import { cli, scratchFolder } from "../support/cli";
import { fixture, fixturePath } from "../support/corpus";

const library = fixturePath("blocks-library-v8.3dm");

function scratchFile(bytes) {
  const path = join(scratchFolder(), "model.3dm");
  writeFileSync(path, bytes);
  return path;
}

const rowsOf = (stdout) =>
  stdout
    .trimEnd()
    .split("\n")
    .slice(1)
    .map((line) => {
      const [, offset, size, indent, name] = /^ *(\d+) +(\d+) {2}( *)(.*)$/.exec(line);
      return { offset: Number(offset), size: Number(size), depth: indent.length / 2, name };
    });

describe("3dm info", () => {
  it("shows version, units, the layer tree, objects and blocks", async () => {
    const { code, stdout, stderr } = await cli("info", library);
    expect([code, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/Rhino 8[\s\S]*millimeters/);
    expect(stdout).toContain("  Hardware (3 objects)\n    Parts (2 objects)\n  Wood");
    expect(stdout).toMatch(/ON_InstanceRef +8 /);
    expect(stdout).toContain("Table (3 members, 3 instances)");
  });

  it("prints JSON whose sizes add up", async () => {
    const facts = JSON.parse((await cli("info", fixturePath("plugin-data-v8.3dm"), "--json")).stdout);
    const sum = (items) => items.reduce((total, { byteLength }) => total + byteLength, 0);
    expect(facts).toMatchObject({ archiveVersion: 80, byteLength: fixture("plugin-data-v8.3dm").length });
    expect(facts.plugins).toContainEqual(
      expect.objectContaining({ id: "5eed0000-0000-4000-8000-00000000abcd", userDataCount: 2 }),
    );
    // A table adds its header and its end mark to its records.
    expect(facts.tables.find(({ name }) => name === "objects").byteLength).toBe(sum(facts.objectTypes) + 24);
    expect(facts.byteLength - sum(facts.tables)).toBeLessThan(400);
  });

  it("escapes control characters in names", async () => {
    const model = new ONX_Model();
    model.layers.add().watch.values.name = "red\u001b[31m\nline";
    model.objects.add(new ON_Point()).attributes.name = "\u009bbell\u0007";
    const path = scratchFile(writtenUnchecked(model));
    const [text, json] = [await cli("info", path), await cli("info", path, "--json")];
    expect(text.stdout + json.stdout).not.toMatch(/[^\n\P{Cc}]/u);
    expect(JSON.parse(json.stdout).largestObjects[0].name).toBe("\u009bbell\u0007");
  });
});

describe("3dm verify", () => {
  it("passes a sound file and says what it could not check", async () => {
    const { code, stdout } = await cli("verify", library);
    expect(code).toBe(0);
    expect(stdout).toMatch(/: ok, 1 part not checked\n {2}not checked: 1 plug-in table\n$/);
  });

  it("goes on after a damaged or missing file, and exits with 1", async () => {
    const bytes = fixture("blocks-library-v8.3dm");
    bytes[Buffer.from(bytes).indexOf(Buffer.from("shank", "utf16le"))] ^= 1;
    const { code, stdout, stderr } = await cli("verify", scratchFile(bytes), "missing.3dm", library);
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /1 error[\s\S]*at byte \d+, in objectTable > objectRecord > objectAttributes\) \[bad-crc\][\s\S]*: ok/,
    );
    expect(stderr).toContain("missing.3dm");
  });
});

describe("3dm chunks", () => {
  it.each(["blocks-library-v4.3dm", "blocks-library-v8.3dm"])(
    "covers %s without a gap, down into class data",
    async (name) => {
      const { code, stdout } = await cli("chunks", fixturePath(name));
      const rows = rowsOf(stdout);
      const top = rows.filter(({ depth }) => depth === 0);
      expect(code).toBe(0);
      expect(top.map(({ offset, size }) => offset + size)).toEqual([
        ...top.slice(1).map(({ offset }) => offset),
        fixture(name).length,
      ]);
      expect(rows.some((row, i) => row.name === "classData" && rows[i + 1].depth > row.depth)).toBe(true);
      expect(stdout).not.toContain("not confirmed");
    },
  );

  it("shows what is left of a file that is cut short, and then the fault", async () => {
    const whole = rowsOf((await cli("chunks", library)).stdout);
    const cut = whole.findLast(({ name }) => name === "objectAttributes").offset + 20;
    const { code, stdout, stderr } = await cli(
      "chunks",
      scratchFile(fixture("blocks-library-v8.3dm").subarray(0, cut)),
    );
    expect(code).toBe(1);
    expect(rowsOf(stdout)).toEqual(whole.filter(({ offset }) => offset < cut - 20));
    expect(stderr).toMatch(/objectTable.*cut short.*\[truncated\]/);
  });

  it("goes on with the next table after a broken one", async () => {
    const { offset } = rowsOf((await cli("chunks", library)).stdout).find(({ name }) => name === "layerRecord");
    const { code, stdout, stderr } = await cli(
      "chunks",
      scratchFile(fixture("blocks-library-v8.3dm").fill(0, offset, offset + 12)),
    );
    expect(code).toBe(1);
    expect(stdout).toMatch(/objectRecord[\s\S]*endOfFile/);
    expect(stderr).toContain(`at byte ${offset}, in layerTable`);
  });

  it("names the cause for a file of another kind", async () => {
    expect(await cli("chunks", fixturePath("vectors.json"))).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("not a 3dm file"),
    });
  });
});
