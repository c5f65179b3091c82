import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { read3dm } from "opennurbs-ts";
import { expect, test } from "vitest";
import { Arguments } from "../../src/cli/arguments";
import { loadAllCommands } from "../../src/cli/commands/index";
import { printable } from "../../src/cli/terminal";
import { cli, scratchFolder } from "../support/cli";
import { fixture, fixturePath } from "../support/corpus";

const commands = await loadAllCommands();
const library = fixturePath("blocks-library-v8.3dm");

test.each(["", ...commands.map(({ name }) => name)])("3dm %s --help shows an example", async (name) => {
  const { code, stdout, stderr } = await cli(...name.split(" ").filter(Boolean), "--help");
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(new RegExp(`Examples?:\\n  3dm ${name}`));
});

test.each([
  [[], /Commands:/],
  [["frobnicate"], /Unknown command "frobnicate"/],
  [["constructor"], /Unknown command "constructor"/],
  [["convert", library], /Missing OUT/],
  [["convert", library, "a.3dm", "b.3dm"], /Unexpected argument/],
  [["convert", library, "a.3dm", "--nope"], /Unknown option --nope/],
  [["convert", library, "a.3dm", "--rhino"], /needs a value/],
  [["convert", library, "a.3dm", "--rhino", "3"], /must be one of/],
  [["convert", library, "a.docx"], /OUT may end in/],
])("bad usage %j exits with 2", async (words, message) => {
  expect(await cli(...words)).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("negative numbers are values", () => {
  const args = new Arguments({ operands: ["N"], flags: { to: { value: "X,Y,Z" }, by: { value: "N" } } }, [
    "--to",
    "-1,-2.5,3",
    "-4",
    "--by=-.5",
  ]);
  expect([args.numbers("to", 3), args.number("by"), args.operands]).toEqual([[-1, -2.5, 3], -0.5, ["-4"]]);
});

test("text from a file cannot drive the terminal", () => {
  expect(printable("a\u001b[2J\nb\u202e 図面")).toBe("a\\u001b[2J\\u000ab\\u202e 図面");
});

test("convert copies a model exactly, and converts it in place", async () => {
  const path = join(scratchFolder(), "copy.3DM");
  expect(await cli("convert", library, path)).toEqual({ code: 0, stdout: "", stderr: "" });
  expect(Buffer.compare(readFileSync(path), fixture("blocks-library-v8.3dm"))).toBe(0);
  expect((await cli("convert", path, path, "--rhino", "70")).code).toBe(0);
  expect(read3dm(readFileSync(path)).archiveVersion).toBe(70);
});

test("a bad or missing file exits with 1, naming the cause without a stack trace", async () => {
  const folder = scratchFolder();
  const [input, output] = [join(folder, "in.3dm"), join(folder, "out.3dm")];
  expect(await cli("convert", input, output)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^.*no such file.*\n$/),
  });
  writeFileSync(input, "<html>Sign in</html>");
  expect(await cli("convert", input, output)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^.*in\.3dm.*HTML.*\[not-3dm\]\n$/),
  });
  expect(existsSync(output)).toBe(false);
});

test("a loss refuses the write with a list, unless it is allowed", async () => {
  const folder = scratchFolder();
  const [input, output] = [join(folder, "in.3dm"), join(folder, "out.3dm")];
  const bytes = fixture("blocks-library-v8.3dm");
  const unknownTable = Uint8Array.of(0x77, 0, 0, 0x10, 0, 0, 0, 0, 0, 0, 0, 0);
  writeFileSync(input, Buffer.concat([bytes.subarray(0, -20), unknownTable, bytes.subarray(-20)]));
  expect(await cli("convert", input, output, "--rhino", "7")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/--allow-loss.*\n- .*0x10000077/),
  });
  expect(existsSync(output)).toBe(false);
  expect(await cli("convert", input, output, "--rhino", "7", "--allow-loss")).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^lost: .*0x10000077/),
  });
});
