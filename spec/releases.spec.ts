import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { read3dm, verify3dm, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { fixture, fixturePath, projectRoot } from "./support/corpus";
import { valuesOf } from "./support/release";
import { entriesOf, withRhino } from "./support/rhino3dm";

const releases = readdirSync(fixturePath("releases"));
const files = releases.flatMap((release) =>
  readdirSync(fixturePath(`releases/${release}`))
    .filter((name) => !name.endsWith(".json"))
    .map((name) => `releases/${release}/${name}`),
);

/** Evaluated points and boxes may change in their last digits. */
const expected = (name) =>
  JSON.parse(readFileSync(fixturePath(name.replace(/\w+$/, "json")), "utf8"), (_, value) =>
    typeof value === "number" ? expect.closeTo(value, 6) : value,
  );

describe("the files that releases wrote", () => {
  it("include a set from this version", () => {
    expect(releases).toContain(JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8")).version);
  });

  it.each(files)("%s holds its expected values", (name) => {
    expect(valuesOf(name, fixture(name))).toMatchObject(expected(name));
  });

  it.each(files.filter((name) => name.endsWith(".3dm")))("%s is sound, and is understood whole", (name) => {
    const bytes = fixture(name);
    expect(verify3dm(bytes)).toMatchObject({ errors: [], warnings: [] });
    const model = read3dm(bytes);
    expect([...model.objects].map(({ geometry }) => geometry.type)).not.toContain("OpaqueObject");
    expect(Buffer.compare(write3dm(model), bytes)).toBe(0);
    expect(valuesOf(name, write3dm(model, { reencode: true, allowLoss: true }))).toMatchObject(expected(name));
    const ids = withRhino(bytes, (file) => entriesOf(file.objects()).map((object) => object.attributes().id));
    expect(ids).toEqual([...model.objects, ...model.lights].map(({ id }) => id));
  });
});
