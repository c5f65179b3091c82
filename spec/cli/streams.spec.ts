import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ON_Point, ONX_Model, read3dm, write3dm } from "opennurbs-ts";
import { expect, test } from "vitest";
import { cli, piped, scratchFolder } from "../support/cli";
import { fixture, fixturePath } from "../support/corpus";
import { PLUG_IN } from "../support/every-class";

const [library, bytes] = [fixturePath("blocks-library-v8.3dm"), fixture("blocks-library-v8.3dm")];
const NOTHING = new Uint8Array(0);

test.each(["info", "chunks", "measure", "data list", "blocks list"])("%s reads standard input", async (name) => {
  const { code, stdout } = await piped(bytes, [...name.split(" "), "-"]);
  expect([code, stdout.toString()]).toEqual([0, (await cli(...name.split(" "), library)).stdout]);
});

test.each([
  "convert - -",
  "transform - - --move 1,0,0",
  "recover - -",
  "blocks explode - -",
  `blocks import ${library} - -`,
])("%s writes a model to standard output, and nothing else", async (line) => {
  const { code, stdout } = await piped(bytes, line.split(" "));
  const model = read3dm(stdout);
  expect([code, model.sourceLength, model.warnings]).toEqual([0, stdout.length, []]);
});

test.each(["glb", "stl", "png", "svg"])(".%s on standard output is what a file gets", async (format) => {
  const path = join(scratchFolder(), `out.${format}`);
  await cli("convert", library, path);
  const { stdout } = await piped(bytes, ["convert", "-", "-", "--to", format]);
  expect(stdout.equals(readFileSync(path))).toBe(true);
});

test.each([
  ["obj", "blocks-library-v8.3dm"],
  ["stl", "blocks-library-v8.3dm"],
  ["glb", "blocks-library-v8.3dm"],
  ["ply", "point-clouds-v8.3dm"],
  ["las", "point-clouds-v8.3dm"],
  ["csv", "point-clouds-v8.3dm"],
])(".%s goes through a pipe and back, and is read from a file of any name", async (format, name) => {
  const { stdout } = await piped(fixture(name), ["convert", "-", "-", "--to", format]);
  const path = join(scratchFolder(), "data.bin");
  writeFileSync(path, stdout);
  const sizes = [];
  for (const input of ["-", path])
    sizes.push(read3dm((await piped(stdout, ["convert", input, "-", "--from", format])).stdout).objects.size);
  expect(sizes[0]).toBeGreaterThan(0);
  expect(sizes[1]).toBe(sizes[0]);
});

test("a plug-in's table comes from standard input and goes to standard output", async () => {
  const payload = Uint8Array.from({ length: 256 }, (_, i) => i);
  const put = await piped(payload, ["data", "put", library, "-", PLUG_IN, "-"]);
  expect([...(await piped(put.stdout, ["data", "get", "-", PLUG_IN, "-"])).stdout]).toEqual([...payload]);
});

test("a terminal gets text, but no binary data", async () => {
  for (const words of [
    ["convert", library, "-"],
    ["convert", library, "-", "--to", "png"],
    ["recover", library, "-"],
  ]) {
    const { code, stdout, stderr } = await piped(NOTHING, words, { isTTY: true });
    expect([code, stdout.length, stderr]).toEqual([2, 0, expect.stringMatching(/not written to a terminal/)]);
  }
  const model = new ONX_Model();
  model.objects.add(new ON_Point(), { name: "a\u202eb" });
  const { code, stdout } = await piped(write3dm(model), ["convert", "-", "-", "--to", "obj"], { isTTY: true });
  expect([code, stdout.toString()]).toEqual([0, expect.stringMatching(/^[^\u202e]*\nv 0 0 0\n/)]);
});

test.each([
  [["verify", "-", "-"], /Only one input/],
  [["data", "put", "-", "out.3dm", PLUG_IN, "-"], /Only one input/],
  [["data", "extract", library, "-"], /DIR is a folder/],
  [["convert", library, library, "-"], /OUT is a folder/],
  [["info", "-"], /pipe or redirect/],
])("%j is bad usage", async (words, message) => {
  expect(await cli(...words)).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("a fault in standard input is named, and a refused write leaves standard output empty", async () => {
  expect((await piped(bytes.subarray(0, 900), ["info", "-"])).stderr).toMatch(/standard input: .*\[truncated\]/);
  const { code, stdout } = await piped(fixture("plugin-data-v8.3dm"), ["convert", "-", "-", "--rhino", "4"]);
  expect([code, stdout.length]).toEqual([1, 0]);
});

test("verify --json lists what its text sums up in one line", async () => {
  const model = read3dm(bytes);
  for (const digit of "123") model.userTables.set(PLUG_IN.replace(/.$/, digit), Uint8Array.of(1, 2));
  const file = write3dm(model);
  expect((await piped(file, ["verify", "-"])).stdout.toString()).toBe(
    "standard input: ok, 4 parts not checked\n  not checked: 4 plug-in tables\n",
  );
  const report = JSON.parse((await piped(file, ["verify", "-", "--json"])).stdout);
  expect(report).toMatchObject({
    file: "-",
    ok: true,
    errors: [],
    unchecked: Array(4).fill({ code: "plug-in-table" }),
  });
});
