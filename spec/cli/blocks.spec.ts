import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { write3dm } from "../../src/index";
import { cyclicBytes, names, rhinoView, tower } from "../blocks/support";
import { cli, scratchFolder } from "../support/cli";
import { fixturePath } from "../support/corpus";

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
