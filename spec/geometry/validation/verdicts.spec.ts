import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { isAnnotation, read3dm, validateGeometry } from "../../../src/index";
import { corpus, hasShared, sharedRoot } from "../../support/corpus";
import { everyClassModel } from "../../support/every-class";
import { mutated, rhinoVerdict } from "../../support/geometry-mutations";
import { entriesOf, withRhino } from "../../support/rhino3dm";
import { seededRandom } from "../../support/shapes";

const MAX_MUTATED_BYTES = 30_000;
const drawings = (hasShared ? readdirSync(join(sharedRoot, "drawings")) : [])
  .filter((name) => name.endsWith(".3dm") && new RegExp(process.env.CORPUS ?? "").test(name))
  .map((name) => ({ name, bytes: () => readFileSync(join(sharedRoot, "drawings", name)) }));

/** Compares the verdicts on changed copies, and returns those of rhino3dm. */
function compareMutations(geometry, count, random) {
  const verdicts = [];
  for (let i = 0; i < count; i++) {
    const { copy, path } = mutated(geometry, random);
    const problems = validateGeometry(copy);
    const [isValid, log] = rhinoVerdict(copy, path) ?? [];
    if (isValid === undefined) continue;
    expect(problems.length === 0, `${geometry.type} ${path}: ${log}${problems[0]?.message}`).toBe(isValid);
    verdicts.push(isValid);
  }
  return verdicts;
}

describe("validateGeometry gives rhino3dm's verdict", () => {
  it.each([...corpus, ...drawings])("on the objects of $name, and on changes to one of each class", (file) => {
    const bytes = file.bytes();
    const verdicts = withRhino(bytes, (model) =>
      entriesOf(model.objects()).map((object) => [object.attributes().id, object.geometry()?.isValid]),
    );
    const expected = new Map(verdicts);
    const random = seededRandom(bytes.length);
    const changed = new Set();
    for (const [i, object] of [...read3dm(bytes).objects].entries()) {
      const geometry = object.peekGeometry();
      if (isAnnotation(geometry)) continue;
      const problems = validateGeometry(geometry);
      // An object that an old file stores without an id gets a random one from rhino3dm.
      expect(problems.length === 0, `${object.id}: ${problems[0]?.message}`).toBe(
        expected.get(object.id) ?? verdicts[i][1],
      );
      const { start, end } = object.sourceRecord;
      if (changed.has(geometry.type) || end - start > MAX_MUTATED_BYTES) continue;
      changed.add(geometry.type);
      compareMutations(geometry, geometry.type === "ON_Brep" ? 20 : 4, random);
    }
  });

  it("on changes to every class", { tags: "slow" }, () => {
    const random = seededRandom(15);
    const verdicts = [...everyClassModel().objects]
      .filter(({ geometry }) => !isAnnotation(geometry))
      .flatMap(({ geometry }) => compareMutations(geometry, geometry.type === "ON_Brep" ? 300 : 50, random));
    expect(verdicts.filter((isValid) => isValid).length).toBeGreaterThan(400);
    expect(verdicts.filter((isValid) => !isValid).length).toBeGreaterThan(400);
  });
});
