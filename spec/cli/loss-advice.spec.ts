import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ON_Point, ONX_Model, write3dm } from "opennurbs-ts";
import { expect, test } from "vitest";
import { cli, scratchFolder } from "../support/cli";

test("a command that would lose data offers another version, which then works", async () => {
  const model = Object.assign(new ONX_Model(), { archiveVersion: 2, openNurbsVersion: 200111190 });
  model.objects.add(new ON_Point());
  const [input, output] = ["in.3dm", "out.3dm"].map((name) => join(scratchFolder(), name));
  writeFileSync(input, write3dm(model, { allowLoss: true }));
  const define = (...flags) => cli("blocks", "define", input, output, "--block", "A", ...flags);
  expect((await define()).stderr).toMatch(/with --rhino, or pass --allow-loss/);
  expect(await define("--rhino", "5")).toMatchObject({ code: 0 });
});
