import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { cli, piped, scratchFolder } from "../support/cli";
import { fixture, fixturePath } from "../support/corpus";
import { bundledProgram } from "../support/program";

const [library, bytes] = [fixturePath("blocks-library-v8.3dm"), fixture("blocks-library-v8.3dm")];

function edited() {
  const model = on.read3dm(bytes);
  const [first, second] = [...model.objects].filter(({ attributes }) => attributes.mode === "normal");
  on.transformObjects(model, [first], on.ON_Xform.translation([10, 0, 0.1]));
  on.transformObjects(model, [second], on.ON_Xform.rotation(Math.PI / 2, [0, 0, 1]));
  second.attributes.userStrings.set("note", "red\u001b[31m\u009b\nadded layer");
  model.layers.byName("Wood").name = "Oak";
  model.settings.modelUnits.absoluteTolerance = 0.5;
  return on.write3dm(model);
}

describe("3dm diff", () => {
  it("prints nothing and exits with 0 for another version of a model", async () => {
    const { code, stdout } = await piped(on.write3dm(on.read3dm(bytes), { version: 6 }), ["diff", library, "-"]);
    expect([code, stdout.length]).toEqual([0, 0]);
  });

  it("says what changed and how, and exits with 1", async () => {
    const { code, stdout } = await piped(edited(), ["diff", library, "-"]);
    expect(code).toBe(1);
    expect(
      stdout
        .toString()
        .replace(/^(changed object) .*/gm, "$1")
        .split("\n"),
    ).toEqual([
      "changed setting modelUnits",
      "  absoluteTolerance: 0.001 -> 0.5",
      'changed layer "Oak"',
      '  renamed: "Wood" -> "Oak"',
      "changed object",
      "  moved by 10, 0, 0.1",
      "changed object",
      "  moved: turned by 90 degrees",
      '  user text "note": none -> "red\\u001b[31m\\u009b\\nadded layer"',
      "0 added, 0 removed, 4 changed.",
      "",
    ]);
  });

  it("prints the library's result as JSON", async () => {
    const { code, stdout } = await piped(edited(), ["diff", library, "-", "--json"]);
    const differences = JSON.parse(JSON.stringify(on.diffModels(on.read3dm(bytes), on.read3dm(edited()))));
    expect([code, JSON.parse(stdout)]).toEqual([1, { equal: false, differences }]);
  });

  it("exits with 2 for a missing, foreign or damaged file, and for bad usage", async () => {
    const damaged = bytes.slice();
    damaged[Buffer.from(bytes).indexOf(Buffer.from("shank", "utf16le"))] ^= 1;
    for (const files of [
      [library, "-"],
      ["-", library],
    ])
      expect(await piped(damaged, ["diff", ...files])).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(/standard input: .*bad-crc/),
      });
    for (const rest of [["missing.3dm"], [fixturePath("vectors.json")], [], [library, library]])
      expect(await cli("diff", library, ...rest)).toMatchObject({ code: 2, stdout: "" });
  });
});

describe.skipIf(spawnSync("git", ["--version"]).error)("as git's diff driver", { tags: "slow" }, () => {
  const { path: program } = bundledProgram();

  it("shows changed, added, deleted, renamed and bad files, with the recipe of the help", async () => {
    const cwd = scratchFolder();
    const env = { PATH: process.env.PATH, HOME: cwd, GIT_CONFIG_NOSYSTEM: "1" };
    const git = (...words) => {
      const { status, stdout, stderr } = spawnSync("git", words, { cwd, env, encoding: "utf8" });
      expect(status, stderr).toBe(0);
      return stdout;
    };
    const put = (files) => {
      for (const [name, contents] of Object.entries(files))
        contents ? writeFileSync(join(cwd, name), contents) : rmSync(join(cwd, name));
      git("add", "-A");
      git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-m", "Save");
    };
    const help = (await cli("diff", "--help")).stdout;
    const [, attributes, key, flags] = /echo "(.*)" >>.*\n.*git config (\S+) "3dm (.*)"/.exec(help);
    git("init");
    git("config", key, `"${process.execPath}" "${program()}" ${flags}`);
    const [project, shapes] = [fixture("blocks-project-m-v8.3dm"), fixture("shapes-v8.3dm")];
    put({ ".gitattributes": attributes, "--a b.3dm": bytes, "bad.3dm": "x", "gone.3dm": project, "old.3dm": shapes });
    const added = on.write3dm(new on.ONX_Model());
    put({
      "--a b.3dm": edited(),
      "bad.3dm": "y",
      "gone.3dm": "",
      "new.3dm": added,
      "old.3dm": "",
      "renamed.3dm": shapes,
    });
    const parts = git("diff", "-M", "HEAD~").split(/^(?=3dm diff )/m);
    expect(parts).toEqual([
      expect.stringMatching(/^3dm diff a\/--a b\.3dm .*moved by 10, 0, 0\.1/s),
      expect.stringMatching(/^3dm diff a\/bad\.3dm .*Cannot be compared/s),
      expect.stringMatching(/^3dm diff a\/gone\.3dm .*\nremoved the model\n.*removed object/s),
      expect.stringMatching(/^3dm diff a\/new\.3dm .*\nadded the model\n/s),
      "3dm diff a/old.3dm b/renamed.3dm\nThe models are equal.\n",
    ]);
    expect(git("log", "-1", "-p", "--ext-diff", "--", "./--a b.3dm")).toContain("moved by");
  });
});
