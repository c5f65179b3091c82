import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ON_3dmConstructionPlane, ONX_Model, write3dm } from "../../src/index";
import { addPoint, cyclicBytes, names, rhinoView, tilted, tower } from "../blocks/support";
import { cli, scratchFolder } from "../support/cli";
import { fixturePath } from "../support/corpus";
import { expectSamePoint } from "../support/shapes";

const [library, project, linked] = ["library", "project-mm", "linked"].map((name) =>
  fixturePath(`blocks-${name}-v8.3dm`),
);
const scratch = () => join(scratchFolder(), "out.3dm");
const viewOf = (path) => rhinoView(readFileSync(path));

describe("3dm blocks", () => {
  it("lists a tree with counts", async () => {
    expect((await cli("blocks", "list", library)).stdout.split("\n")).toEqual([
      "Table  (3 members, 3 at the top level, 3 in all)",
      "  2 x Leg  (4 members, 0 at the top level, 6 in all)",
      "    2 x Screw  (2 members, 0 at the top level, 15 in all)",
      "  1 x Screw  (see above)",
      "",
    ]);
    const { links } = JSON.parse((await cli("blocks", "list", linked, "--links", "--json")).stdout);
    expect(links).toMatchObject([{ name: "Furniture", status: "current" }]);
  });

  it("lists a cycle and a trillion leaves without expanding them", async () => {
    const path = scratch();
    writeFileSync(path, cyclicBytes());
    expect(await cli("blocks", "list", path)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("contains itself"),
      stderr: expect.stringContaining("[cycle]"),
    });
    writeFileSync(path, write3dm(tower(12, 10)));
    expect((await cli("blocks", "list", path)).stdout).toContain("1000000000000 in all");
  });

  it("imports, and adds no definitions the second time", async () => {
    const out = scratch();
    expect((await cli("blocks", "import", library, project, out, "--place")).stdout).toBe(
      "renamed Screw as Screw 01\nadded Leg\nadded Table\n",
    );
    const once = readFileSync(out);
    expect(viewOf(out).scene.filter(({ block }) => block)).toHaveLength(4);
    expect((await cli("blocks", "import", library, out, out)).stdout).toBe(
      "reused Screw as Screw 01\nreused Leg\nreused Table\n",
    );
    expect(Buffer.compare(readFileSync(out), once)).toBe(0);
  });

  it("imports chosen blocks, and writes nothing on a conflict", async () => {
    const out = scratch();
    expect((await cli("blocks", "import", library, project, out, "--on-conflict", "fail")).code).toBe(1);
    expect((await cli("blocks", "import", library, project, out, "--on-conflict", "merge")).code).toBe(2);
    expect(existsSync(out)).toBe(false);
    await cli("blocks", "import", library, project, out, "--block", "Leg", "--on-conflict", "keep");
    expect(names(viewOf(out).blocks)).toEqual(["Screw", "Leg"]);
  });

  it("defines and explodes", async () => {
    const out = scratch();
    expect((await cli("blocks", "define", project, out)).code).toBe(2);
    await cli("blocks", "define", project, out, "--block", "Wall", "--name", "wall", "--plane", "50,0,0");
    expect(viewOf(out).blocks[1]).toMatchObject({ name: "Wall", members: [{ box: [-50, 0, 0, 0, 0, 0] }] });
    await cli("blocks", "explode", out, out, "--block", "Wall");
    expect(viewOf(out).scene).toMatchObject([{ name: "existing screw" }, { name: "wall", box: [0, 0, 0, 50, 0, 0] }]);
    await cli("blocks", "explode", library, out, "--recursive");
    expect(viewOf(out).scene).toHaveLength(42);
    expect((await cli("blocks", "explode", out, out)).code).toBe(1);
  });

  it("embeds linked files, and fails without them", async () => {
    const out = scratch();
    copyFileSync(linked, out);
    expect(await cli("blocks", "embed", out, out)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("was not found"),
    });
    expect((await cli("blocks", "embed", linked, out)).code).toBe(0);
    expect(viewOf(out).leavesOf("upstairs")).toHaveLength(42);
  });
});

describe("3dm blocks insert and redefine", () => {
  async function withPin() {
    const [model, path] = [new ONX_Model(), scratch()];
    model.settings.namedConstructionPlanes.push(new ON_3dmConstructionPlane({ name: "Roof", plane: tilted }));
    addPoint(model, [1, 2, 3]);
    writeFileSync(path, write3dm(model));
    await cli("blocks", "define", path, path, "--block", "Pin", "--no-instance");
    return [path, (command, ...flags) => cli("blocks", command, path, path, "--block", "Pin", ...flags)];
  }
  const pinIn = (path, name) => viewOf(path).leavesOf(name)[0].corners.slice(0, 3);

  it("inserts on a named plane, scaled and turned", async () => {
    const [path, run] = await withPin();
    const { stdout } = await run(
      "insert",
      ..."--plane roof --scale -2,1,1 --rotate 90 --name A --layer B::C".split(" "),
    );
    expect(viewOf(path).scene).toMatchObject([{ id: stdout.trim(), layer: "B::C" }]);
    expectSamePoint(pinIn(path, "A"), tilted.pointAt(-2, -2, 3));
    await run("insert", "--at", "10,0,0", "--name", "D");
    expectSamePoint(pinIn(path, "D"), [11, 2, 3]);
  });

  it("edits a block through a mirrored and stretched instance", async () => {
    const [path, run] = await withPin();
    await run("insert", "--name", "plain");
    await run("insert", "--name", "odd", "--scale", "-2,1,1", "--at", "50,0,0");
    const [, piece] = /piece (.*)/.exec((await run("explode", "--name", "odd", "--for-editing")).stdout);
    await cli("transform", path, path, "--id", piece, "--move", "-8,0,0");
    expect(await run("redefine", "--layer", "Default", "--frame", "odd")).toMatchObject({ code: 0 });
    expect(names(viewOf(path).scene)).toEqual(["plain", "odd"]);
    expectSamePoint(pinIn(path, "plain"), [5, 2, 3]);
    expectSamePoint(pinIn(path, "odd"), [40, 2, 3]);
  });

  it("puts an instance back where the objects were", async () => {
    const [path, run] = await withPin();
    await run("insert", "--plane", "Roof");
    await run("explode");
    await run("redefine", "--layer", "Default", "--plane", "Roof", "--instance");
    expectSamePoint(pinIn(path, ""), tilted.pointAt(1, 2, 3));
    expectSamePoint(viewOf(path).blocks[0].members[0].box.slice(0, 3), [1, 2, 3]);
  });

  it.each([
    ["insert --scale 0", "--scale cannot be zero"],
    ["insert --plane Wall", 'It has "Roof"'],
    ["insert --frame A --at 1,2,3", "leave out --at"],
    ["insert --frame A", "No top-level instance"],
    ["redefine", "Choose the block's new objects"],
    ["explode --for-editing --recursive", "one level"],
  ])("refuses %s", async (words, message) => {
    const [path, run] = await withPin();
    const before = readFileSync(path);
    expect((await run(...words.split(" "))).stderr).toContain(message);
    expect(Buffer.compare(readFileSync(path), before)).toBe(0);
  });
});
