import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { getRenderDocument, read3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { seedModel } from "../scripts/fixtures/seed";
import { classFixtures, fixture, projectRoot } from "./support/corpus";
import { differences } from "./support/differences";
import { reportOf } from "./support/real-files/rhino3dm-report.js";
import { rhino } from "./support/rhino3dm";

const TABLES = "layers linetypes materials groups textureMappings bitmaps dimStyles textStyles hatchPatterns".split(
  " ",
);

/** Every class that the sources give a `type`. */
function declaredTypes() {
  const root = join(projectRoot, "src");
  const sources = readdirSync(root, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const text = sources.map((name) => readFileSync(join(root, name), "utf8")).join("");
  return new Set(text.match(/(?<=readonly type\b.*")ON_\w+/g));
}

function addTypes(value, types) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
  types.add(value.type);
  for (const part of Object.values(value)) addTypes(part, types);
}

function typesIn(model) {
  const types = new Set(model.userStrings.size > 0 ? ["ON_DocumentUserStringList"] : []);
  for (const { geometry, attributes } of [...model.objects, ...model.lights]) addTypes([geometry, attributes], types);
  for (const table of [...TABLES, "instanceDefinitions"]) addTypes([...model[table]], types);
  const { materials, textures, environments } = getRenderDocument(model);
  return [...types, ...[...materials, ...textures, ...environments].map(({ type }) => type)];
}

describe("the fixtures that rhino3dm wrote", () => {
  it("hold every class but the point grid, which openNURBS can neither write nor read", () => {
    const held = new Set(classFixtures.flatMap((file) => typesIn(read3dm(file.bytes()))));
    expect([...declaredTypes()].filter((type) => !held.has(type))).toEqual(["ON_PointGrid"]);
  });

  it("hold each form of mesh, and breps and extrusions with and without stored meshes", () => {
    const objects = classFixtures.flatMap((file) => file.expected().objects);
    const forms = [
      { class: "ON_Mesh", doubles: true },
      { class: "ON_Mesh", doubles: false, colors: 5, quads: 1 },
      { class: "ON_Brep", meshedFaces: 0, solid: true },
      { class: "ON_Brep", meshedFaces: 6 },
      { class: "ON_Extrusion", meshedFaces: 0, profiles: 2 },
      { class: "ON_Extrusion", meshedFaces: 1 },
    ];
    for (const form of forms) expect(objects).toContainEqual(expect.objectContaining(form));
  });

  it.each(classFixtures)("$name has the values that rhino3dm reports beside it", (file) => {
    expect(file.expected()).toEqual(JSON.parse(reportOf(rhino, file.bytes())));
  });

  it("hold a poly-edge that refers to its curve", () => {
    const [circle, edge] = read3dm(fixture("classes/poly-edge-v8.3dm")).objects;
    expect(edge.geometry).toMatchObject({ type: "ON_PolyEdgeCurve", segments: [{ objectId: circle.id }] });
  });

  it.each([2, 3, 4, 5, 6, 7, 8])("for Rhino %i hold the angle of the seed's dimension", (version) => {
    const { objects } = read3dm(fixture(`classes/seeded-v${version}.3dm`));
    const { geometry } = [...objects].find(({ storedType }) => storedType === "ON_DimAngular");
    expect(geometry.measurement).toBeCloseTo(0.75 * Math.PI, 9);
  });

  // rhino3dm reports little of these classes, so their other values are held against what it was given.
  it.each([5, 6, 7, 8])("for Rhino %i hold the values of the seed", (version) => {
    const PARTS = {
      ON_Mesh: ({ ngons }) => (version > 5 ? ngons : []),
      ON_Hatch: ({ loops }) => loops,
      ON_NurbsCage: (cage) => cage,
      ON_MorphControl: ({ control }) => control,
      ON_DetailView: ({ boundary }) => boundary,
      ON_ClippingPlaneSurface: ({ plane }) => plane,
    };
    const valuesOf = (model) => {
      const parts = Array.from(model.objects, ({ geometry }) => PARTS[geometry.type]?.(geometry) ?? geometry.type);
      return JSON.parse(JSON.stringify({ parts, patterns: Array.from(model.hatchPatterns, ({ name }) => name) }));
    };
    expect(
      differences(valuesOf(seedModel(version)), valuesOf(read3dm(fixture(`classes/seeded-v${version}.3dm`)))),
    ).toEqual([]);
  });
});
