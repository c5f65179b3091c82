import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import { ON_LineCurve, ONX_Model, read3dm, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { cli, scratchFolder } from "../support/cli";
import { fixturePath } from "../support/corpus";
import { bundledProgram } from "../support/program";
import { canLink, isWindows, NO_LINKS } from "../support/system";

function lineFile(length) {
  const model = new ONX_Model();
  model.objects.add(new ON_LineCurve({ from: [0, 0, 0], to: [length, 0, 0] }), { name: `L${length}` });
  return write3dm(model);
}

/** A folder with a file for each name. A number stands for a model with a line so long. */
function folderWith(files) {
  const root = scratchFolder();
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), typeof contents === "number" ? lineFile(contents) : contents);
  }
  return root;
}

const nameIn = (path) => [...read3dm(readFileSync(path)).objects][0].attributes.name;
const MIXED = { "a.3dm": 1, "bad.3dm": "junk", "sub/c.3DM": 2, "notes.txt": "", "._a.3dm": "", ".git/x.3dm": "" };

describe("many files", () => {
  it("verify walks a folder in order, goes on after a bad file, and ends with a summary", async () => {
    const root = folderWith(MIXED);
    symlinkSync(root, join(root, "loop"), "junction");
    const { code, stdout, stderr } = await cli("verify", root);
    expect(code).toBe(1);
    expect(stdout.replaceAll(root, "").match(/^\S.*?: \w+/gm)).toEqual(
      ["/a.3dm: ok", "/bad.3dm: 1", "/sub/c.3DM: ok"].map(normalize),
    );
    expect(stderr).toMatch(/failed: .*bad\.3dm\n3 files: 2 ok, 1 failed\.\n$/);
  });

  it.each(["info", "verify", "measure"])("%s --json gives an item for each file, as for one alone", async (name) => {
    const root = folderWith(MIXED);
    const items = JSON.parse((await cli(name, root, "missing.3dm", "--json")).stdout);
    const alone = JSON.parse((await cli(name, join(root, "a.3dm"), "--json")).stdout);
    expect(items.map(({ ok }) => ok === false)).toEqual([false, true, false, true]);
    expect(items[0]).toEqual({ file: join(root, "a.3dm"), ...alone });
    expect(items[3]).toMatchObject({ file: "missing.3dm", error: { code: "not-found" } });
  });

  it("info heads each file's text with its name", async () => {
    const path = fixturePath("shapes-v8.3dm");
    const { stdout } = await cli("info", path);
    expect((await cli("info", path, path)).stdout).toBe(`==> ${path} <==\n${stdout}\n==> ${path} <==\n${stdout}`);
  });

  it("measure gives one CSV table whose file names stay text, and adds up the files", async () => {
    const root = folderWith({ "a.3dm": 1, "b;=1.3dm": 2 });
    const { code, stdout, stderr } = await cli("measure", root, "--csv");
    expect(code).toBe(0);
    expect(stdout.match(/^file,id,/gm)).toHaveLength(1);
    expect(stdout).toContain(`"${join(root, "b;'=1.3dm")}",total,,,,,2,`);
    expect(stderr).toBe("2 files: 2 ok, 0 failed. Total in millimeters: length 3, area 0, volume 0.\n");
  });

  it("fails for a folder without models, and for a wrong number of jobs", async () => {
    expect(await cli("info", scratchFolder())).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/no \.3dm files/),
    });
    expect((await cli("info", scratchFolder(), "--jobs", "0")).code).toBe(2);
  });
});

describe("converting into a folder", () => {
  it("keeps the tree, and does not take its own outputs for inputs", async () => {
    const root = folderWith(MIXED);
    for (const _ of [1, 2]) {
      const { code, stderr } = await cli("convert", root, join(root, "out"), "--rhino", "6");
      expect([code, stderr]).toEqual([1, expect.stringMatching(/3 files: 2 ok, 1 failed/)]);
    }
    expect(readdirSync(join(root, "out"), { recursive: true }).sort()).toEqual([
      "a.3dm",
      "sub",
      normalize("sub/c.3DM"),
    ]);
    expect(read3dm(readFileSync(join(root, "out/a.3dm"))).archiveVersion).toBe(60);
  });

  it("takes the formats from --from and --to", async () => {
    const root = folderWith({ "a.xyz": "1 2 3\n", "b.3dm": 1 });
    expect((await cli("convert", root, root, "--from", "xyz", "--to", "csv")).code).toBe(0);
    expect(readdirSync(root)).toEqual(["a.csv", "a.xyz", "b.3dm"]);
  });

  it.each([
    ["a name", "one/a.3dm", "two/a.3dm"],
    ["a name in another case", "one/a.3dm", "two/A.3dm"],
    ["a name with its accent composed otherwise", "one/\u00e9.3dm", "two/e\u0301.3dm"],
    ["a stem", "one/a.3dm", "one/a.3dmbak"],
  ])("never gives two inputs that share %s one output", async (_, first, second) => {
    const root = folderWith({ [first]: 1, [second]: 2 });
    const { code, stderr } = await cli("convert", join(root, first), join(root, second), join(root, "out"));
    expect([code, stderr]).toEqual([1, expect.stringMatching(/would replace the output of .*one.*\[conflict\]/)]);
    expect(readdirSync(join(root, "out")).map((name) => nameIn(join(root, "out", name)))).toEqual(["L1"]);
  });

  it("never replaces another input, also through a link, but converts in place", async ({ skip }) => {
    skip(!canLink, NO_LINKS);
    const root = folderWith({ "new/a.3dm": 1, "old/a.3dm": 2, "new/b.3dm": 3, "old/c.3dm": 4 });
    symlinkSync("c.3dm", join(root, "old/b.3dm"));
    const inputs = ["new", "old/a.3dm", "old/c.3dm", "old/a.3dm"].map((name) => join(root, name));
    const { stderr } = await cli("convert", ...inputs, join(root, "old"), "--rhino", "7");
    expect(stderr.match(/would replace the input/g)).toHaveLength(2);
    expect(stderr).toContain("4 files: 2 ok, 2 failed.");
    expect(inputs.slice(1, 3).map(nameIn)).toEqual(["L2", "L4"]);
    expect(read3dm(readFileSync(inputs[1])).archiveVersion).toBe(70);
  });

  it.each([[["--rhino", "3"]], [["--to", "glb", "--rhino", "7"]], [["--to", "docx"]]])(
    "refuses %j once, before any work",
    async (flags) => {
      const root = folderWith(MIXED);
      const { code, stderr } = await cli("convert", root, join(root, "out"), ...flags);
      expect([code, stderr.split("\n").length, existsSync(join(root, "out"))]).toEqual([2, 3, false]);
    },
  );
});

describe("in worker processes", () => {
  const { run } = bundledProgram();

  it("prints in the order of the inputs, takes standard input among them, and replaces a worker that dies", () => {
    const root = folderWith({
      "in/1-slow.3dm": 1,
      "in/2-fatal.3dm": 2,
      "in/3.3dm": 3,
      "in/4.3dm": 4,
      // The first file waits for the last, which only another worker can reach.
      "hook.cjs": `
        const fs = require("node:fs");
        const { openSync } = fs;
        fs.openSync = (path, ...rest) => {
          if (/fatal/.test(path)) process.kill(process.pid, "SIGKILL");
          if (/4\\.3dm/.test(path)) fs.writeFileSync(__dirname + "/reached", "");
          for (let left = 3000; /slow/.test(path) && !fs.existsSync(__dirname + "/reached"); left--) {
            if (left === 0) throw new Error("The files were not worked on at once.");
            Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
          }
          return openSync(path, ...rest);
        };`,
    });
    const { status, stdout, stderr } = run(["measure", "in", "-", "--json", "--jobs", "2", "--units", "cm"], {
      cwd: root,
      input: lineFile(5),
      nodeFlags: ["--require", join(root, "hook.cjs")],
    });
    const results = JSON.parse(stdout).map(({ totals, error }) => error?.code ?? Math.round(100 * totals.length));
    expect([status, results]).toEqual([1, [10, "crashed", 30, 40, 50]]);
    const end = isWindows ? "the code 1" : "SIGKILL";
    expect(stderr).toMatch(new RegExp(`2-fatal\\.3dm: The process .* ${end}.*\n.*\n5 files: 4 ok, 1 failed`));
  });
});
