import * as on from "opennurbs-ts";
import { expect, test } from "vitest";
import { checkOptions } from "../../src/checks/options";
import { errorOf } from "../support/errors";

const model = new on.ONX_Model();

test.each([
  [() => on.write3dm(model, 5), "options must be an object such as { version, allowLoss, onLoss }, not 5."],
  [() => on.purgeUnused(model, { table: ["groups"] }), 'There is no "table" in options. Use "tables".'],
  [() => on.write3dm(model, { verison: 7 }), 'Use "version"'],
  [() => on.write3dm(model, { allowLosses: true }), 'Use "allowLoss"'],
  [() => on.read3dm(new Uint8Array(1), { limits: { maxBlockdepth: 1 } }), 'options.limits. Use "maxBlockDepth"'],
  [() => on.read3dm(new Blob([])), "(await its arrayBuffer()), not a Blob."],
  [() => on.read3dm(Promise.resolve()), "not a Promise. Await it first."],
  [() => on.transformObjects(model, model.objects.byName("typo"), on.ON_Xform.scale(2)), "not undefined"],
  [() => on.tightBoundingBox([], on.ON_Plane.worldXY), "{ model, plane, tolerance }, not an ON_Plane."],
])("the message gives the right form: %#", (call, words) => {
  expect(errorOf(call)).toMatchObject({ code: "invalid-argument", message: expect.stringContaining(words) });
});

test("a user's own names, undefined values and classes pass as options", () => {
  class Settings {
    get version() {
      return 7;
    }
  }
  const given = [
    { version: 7, versions: [7, 8], output: "a", allowloss: undefined, onLoss: undefined },
    new Settings(),
  ];
  for (const options of given) expect(on.read3dm(on.write3dm(model, options), options).archiveVersion).toBe(70);
  expect(on.write3dm(model, new AbortController()).length).toBeGreaterThan(0);
});

// If this fails, add the two names to LOOKALIKES in src/checks/options.ts, or rename the new one.
test("no function takes another function's option for a slip", { tags: "slow" }, async () => {
  const { default: ts } = await import("typescript");
  const { shapeFor } = await import("./shapes");
  const { callables } = await import("./signatures");
  const lists = [...callables()]
    .flatMap(({ parameters }) => parameters.filter(({ name }) => ts.isIdentifier(name) && name.text === "options"))
    .map((parameter) => shapeFor(parameter).members?.map(({ name }) => name.getText()) ?? []);
  const names = new Set(lists.flat());
  expect(names.size).toBeGreaterThan(80);
  const refused = new Set();
  for (const list of new Set(lists.map(String))) {
    const rules = Object.fromEntries(list.split(",").map((name) => [name, () => {}]));
    for (const name of names) {
      try {
        checkOptions({ [name]: 1 }, rules);
      } catch (error) {
        refused.add(error.message);
      }
    }
  }
  expect([...refused]).toEqual([]);
});
