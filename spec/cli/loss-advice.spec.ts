import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ON_Point, ONX_Model, read3dm, write3dm } from "opennurbs-ts";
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

test("--allow-loss takes kinds, and losses are grouped", async () => {
  const model = new ONX_Model();
  for (const name of ["Glass", "Water"]) model.materials.add({ name, fresnelReflections: true });
  const [input, output] = ["in.3dm", "out.3dm"].map((name) => join(scratchFolder(), name));
  writeFileSync(input, write3dm(model));
  const convert = (flag) => cli("convert", "--rhino", "4", flag, input, output);
  const line = 'material "Glass" and 1 more: its Fresnel reflections (appearance)\n';
  const refusal = await convert("--allow-loss=drafting");
  expect(refusal).toMatchObject({ code: 1, stderr: expect.stringMatching(/Rhino 6 is the lowest.*=appearance /) });
  expect(refusal.stderr).toContain(`\n- ${line}`);
  for (const flag of ["--allow-loss=looks", "--allow-loss="]) expect((await convert(flag)).code).toBe(2);
  for (const flag of ["--allow-loss=drafting,appearance", "--allow-loss"]) {
    expect(await convert(flag)).toMatchObject({ code: 0, stderr: `lost: ${line}` });
  }
  expect(read3dm(readFileSync(output)).archiveVersion).toBe(4);
});
