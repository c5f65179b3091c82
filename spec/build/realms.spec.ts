import { readdirSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { sameContent } from "../../src/blocks/import/same-content";
import { isA, isLiteral } from "../../src/realms";

it.each([Uint8Array, Float32Array, Map, Set, Date])("knows a $name of another realm, and nothing else", (type) => {
  const values = [runInNewContext(`new ${type.name}()`), new type(), new Float64Array(), {}, "", null, undefined];
  expect(values.map((value) => isA(value, type))).toEqual([true, true, false, false, false, false, false]);
});

it("knows the records and lists of another realm", () => {
  expect([runInNewContext("({})"), new Map(), undefined].map(isLiteral)).toEqual([true, false, false]);
  expect(sameContent(runInNewContext("({ at: [1, 2] })"), { at: [1, 2] })).toBe(true);
});

it("asks a built-in class with instanceof only of values that the library has made", () => {
  const asking = readdirSync("src", { recursive: true })
    .map((name) => name.replaceAll("\\", "/"))
    .filter((name) => name.endsWith(".ts"))
    .filter((name) =>
      /instanceof (\w+Array|ArrayBuffer|Map|Set|Date|Promise|URL)\b/.test(readFileSync(`src/${name}`, "utf8")),
    );
  expect(asking.sort()).toEqual([
    "compare/changes.ts",
    "compare/render.ts",
    "owner.ts",
    "point-clouds/io/cloud-builder.ts",
    // Here a wrong answer only takes a slower way.
    "point-clouds/io/text-rows.ts",
  ]);
});
