import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compareMembers, leftOutPage, PAGE } from "../../scripts/rhino3dm-members";
import { describeShared, projectRoot, sharedRoot } from "../support/corpus";
import { ours, theirs } from "./both";

const members = compareMembers(theirs, ours);
const nameOf = ({ owner, key }) => `${owner}.${key}`;

describe("the members of rhino3dm", () => {
  it("are all there, if only as stubs", () => {
    expect(members.filter(({ state }) => state === "absent").map(nameOf)).toEqual([]);
  });

  it("throw an error that names them if they are left out", () => {
    expect(() => new ours.Mesh().createPartitions()).toThrow("Mesh.createPartitions is left out");
    expect(() => ours.Brep.createFromCone()).toThrow("Brep.createFromCone is left out");
    expect(() => new ours.Font("Arial").isSymbolFont).toThrow("Font.isSymbolFont is left out");
    expect(() => new ours.SubDFace()).toThrow("SubDFace is left out");
  });

  it("have the same numbers and names in enumerations", () => {
    const read = (rhino, { owner, key }) => [rhino[owner][key].value, rhino[owner][key].constructor.name];
    const values = members.filter(({ kind }) => kind === "value");
    expect(values.map((member) => read(ours, member))).toEqual(values.map((member) => read(theirs, member)));
  });

  it("belong to classes with the same names and ancestors", () => {
    const names = [
      ...new Set(
        members.filter(({ kind, state }) => kind !== "value" && state === "covered").map(({ owner }) => owner),
      ),
    ];
    const read = (rhino, name) => [
      rhino[name].name,
      ...names.filter((base) => rhino[name].prototype instanceof rhino[base]),
    ];
    expect(names.map((name) => read(ours, name))).toEqual(names.map((name) => read(theirs, name)));
  });

  it(`are as ${PAGE} says (npm run docs:rhino3dm)`, () => {
    expect(readFileSync(join(projectRoot, PAGE), "utf8")).toBe(leftOutPage(theirs, ours));
  });
});

describeShared("the members that public programs use", () => {
  it("are not left out", () => {
    const rows = readFileSync(join(sharedRoot, "rhino3dm-usage.tsv"), "utf8").trim().split("\n").slice(2);
    const used = new Set(rows.map((row) => row.split("\t", 2).join(".")));
    const found = members.filter((member) => used.has(nameOf(member)));
    expect(found.length).toBeGreaterThan(0.8 * used.size);
    expect(found.filter(({ state }) => state !== "covered").map(nameOf)).toEqual([]);
  });
});
