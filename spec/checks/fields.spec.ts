import * as on from "opennurbs-ts";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors";
import { everyClassFile, everyClassModel, gridMesh, meshedBox } from "../support/every-class";

const TABLES = ["layers", "linetypes", "materials", "groups", "hatchPatterns", "dimStyles", "instanceDefinitions"];

function valuesOf(model) {
  const objects = [...model.objects, ...model.lights].flatMap(({ geometry, attributes }) => [geometry, attributes]);
  const { modelUnits, render, earthAnchor, annotation, renderMesh, gridDefaults, views } = model.settings;
  const settings = [modelUnits, render, earthAnchor, annotation, renderMesh, gridDefaults, ...views];
  return [...objects, ...TABLES.flatMap((name) => [...model[name]]), ...settings, model.properties.notes];
}

describe("a constructor", () => {
  test.each([
    [() => new on.ON_Point([1, 2, 3]), "fields must be an object such as { location }, not [1, 2, 3]."],
    [() => new on.ON_Point({ location: [Number.NaN, 0, 0] }), "location[0] must be a number, not NaN."],
    [() => new on.ON_Layer("Walls"), 'not "Walls"'],
    [() => new on.ON_Layer({ colour: on.UNSET_COLOR }), 'no field "colour" to set. Use "color".'],
    [() => new on.ON_Layer({ ...new on.ON_Layer(), isVisible: false }), 'Use "visible"'],
    [() => new on.ON_Layer({ color: { r: 1, g: 0.5, b: 0 } }), "from 0 to 255"],
    [() => new on.ON_Layer({ color: { r: 200, g: 0, b: 0, a: 0.5 } }), "from 0 to 255"],
    [() => new on.ON_Light({ type: "point" }), 'no field "type" to set'],
    [() => new on.ON_PointCloud({ colors: Float32Array.of(1, 0.5, 0, 1) }), "from 0 to 255"],
    [() => new on.ON_PhysicallyBasedMaterial({ baseColor: { r: 255, g: 0, b: 0 } }), "from 0 to 1"],
    [() => new on.ON_Mesh({ vertexCount: 3 }), 'no field "vertexCount" to set'],
    [() => new on.ON_PlaneSurface({ domain: [0, 1] }), 'Use "domains"'],
  ])("names the mistake: %#", (make, words) => {
    expect(errorOf(make)).toMatchObject({ code: "invalid-argument", message: expect.stringContaining(words) });
  });

  test.each([5, 8])("takes a spread of anything that was read from a file for Rhino %i", (version) => {
    for (const value of valuesOf(on.read3dm(everyClassFile(version)))) {
      expect(new value.constructor({ ...value }), value.type).toEqual(value);
    }
  });

  // If this fails, name the field among the rules that the constructor gives to assignFields.
  test("knows each field that has no default, which a spread may bring", { tags: "slow" }, async () => {
    const { default: ts } = await import("typescript");
    const { callables, lineOf } = await import("./signatures");
    const unknown = [...callables()].flatMap(({ title, made, parameters, call }) => {
      if (!made || parameters[0]?.name.getText() !== "fields") return [];
      const members = lineOf(made).flatMap((node) => node.members.filter(ts.isPropertyDeclaration));
      const isUnknown = ({ name }) => {
        try {
          return !call(undefined, [{ [name.text]: 1 }]);
        } catch (error) {
          return error.message.includes("no field");
        }
      };
      const bare = members.filter(
        (member) => ts.isIdentifier(member.name) && !/^(abstract|static)|[=]/.test(member.getText()),
      );
      return bare.filter(isUnknown).map(({ name }) => `${title}: ${name.text}`);
    });
    expect(unknown).toEqual([]);
  });

  test("keeps the default for an undefined, which also takes away what a spread brought", () => {
    expect(new on.ON_Layer({ color: undefined, name: undefined })).toEqual(new on.ON_Layer());
    expect(new on.ON_BrepFace({ ...meshedBox().faces[0], renderMesh: undefined }).renderMesh).toBeUndefined();
    const marked = new on.ON_Point({ userStrings: new Map([["a", "b"]]) });
    expect(new on.ON_Point({ ...marked, userStrings: undefined }).userStrings.size).toBe(0);
  });

  test("takes the further fields of a subclass, and of a spread of one", () => {
    class Floor extends on.ON_Layer {}
    class Path extends on.ON_PolyCurve {}
    const floor = new Floor({ name: "A", level: 2 });
    expect([new on.ON_Layer({ ...floor }).level, new Path({ level: 3 }).level]).toEqual([2, 3]);
    expect(errorOf(() => new on.ON_PolyCurve({ level: 3 })).message).toContain("level");
  });

  test("takes what fits from a spread of another class, and keeps its own type", () => {
    const fields = { ...new on.ON_TextDot({ location: [1, 2, 3], text: "a" }) };
    expect(new on.ON_Point(fields)).toEqual(new on.ON_Point({ location: [1, 2, 3] }));
  });

  test("takes a spread in the place of a class that has no methods", () => {
    expect(new on.ON_DimStyle({ font: { ...new on.ON_Font(), weight: "bold" } }).font.weight).toBe("bold");
  });
});

describe("a value set by assignment", () => {
  const save = (model) => on.write3dm(model, { allowLoss: true });

  /** For a value of each class, a small model that holds it, and the value in there. */
  function* holders() {
    const source = everyClassModel();
    for (const sample of new Map([...source.objects].map(({ geometry }) => [geometry.type, geometry])).values()) {
      if (sample.type === "ON_InstanceRef") continue;
      const model = new on.ONX_Model();
      for (let i = 0; i < 3; i++) model.hatchPatterns.add();
      yield [model, model.objects.add(sample).geometry];
    }
    const model = new on.ONX_Model();
    model.objects.add(new on.ON_Point());
    model.lights.add(new on.ON_Light({ style: "world-point" }));
    for (const name of TABLES) model[name].add({ name: "A" });
    for (const value of valuesOf(model)) yield [model, value];
  }

  test("gives no raw error, and NaN is not saved", { tags: "slow" }, () => {
    const faults = [];
    let count = 0;
    for (const [model, value] of holders()) {
      for (const [key, right] of Object.entries(value)) {
        if (key === "type" || right === undefined) continue;
        for (const wrong of [Number.NaN, typeof right === "string" ? 7 : "text", null]) {
          try {
            count++;
            value[key] = wrong;
            save(model);
            // A layout may turn NaN into "not set".
            if (typeof right === "number" && Number.isNaN(value[key])) faults.push(`${value.constructor.name}.${key}`);
          } catch (error) {
            if (!(error instanceof on.OpenNurbsError))
              faults.push(`${value.constructor.name}.${key} = ${wrong}: ${error}`);
          }
        }
        value[key] = right;
      }
    }
    expect([faults, count > 1000]).toEqual([[], true]);
  });

  const first = (model) => model.objects.byIndex(0);
  test.each([
    ["vertices[4]", (model) => first(model).geometry.vertices.fill(Number.NaN, 4, 5)],
    ["vertices[0]", (model) => first(model).geometry.vertices.fill(Infinity, 0, 1)],
    ["plotWeight", (model) => Object.assign(first(model).attributes, { plotWeight: Number.NaN })],
    ["plotWeight", (model) => Object.assign(model.layers.byIndex(0), { plotWeight: Number.NaN })],
    ["layerIndex", (model) => Object.assign(first(model).attributes, { layerIndex: -1 })],
    ["true or false", (model) => Object.assign(model.layers.byIndex(0), { visible: "no" })],
    ["absoluteTolerance", (model) => Object.assign(model.settings.modelUnits, { absoluteTolerance: Number.NaN })],
    [
      "storedRenderMesh.vertices",
      (model) => model.objects.byIndex(1).geometry.faces[0].renderMesh.vertices.fill(Number.NaN),
    ],
    ["wrong kind", (model) => Object.assign(first(model).geometry, { ngons: null })],
  ])("is named: %s", (words, edit) => {
    const made = new on.ONX_Model();
    for (const geometry of [gridMesh(), meshedBox()]) made.objects.add(geometry);
    const model = on.read3dm(save(made));
    edit(model);
    expect(errorOf(() => save(model))).toMatchObject({ code: "invalid-data", message: expect.stringContaining(words) });
  });

  test("may stand beside a NaN that the file held", () => {
    const made = new on.ONX_Model();
    made.objects.add(new on.ON_TextDot({ location: [1234.5, 0, 0] }));
    const bytes = Buffer.from(save(made));
    bytes.writeDoubleLE(Number.NaN, bytes.indexOf(Buffer.from(Float64Array.of(1234.5).buffer)));
    const model = on.read3dm(bytes, { checkCrc: false });
    first(model).geometry.text = "edited";
    expect(first(on.read3dm(save(model))).geometry).toMatchObject({ text: "edited", location: [Number.NaN, 0, 0] });
  });
});

test("a maker takes another object of its class for its fields, but no plane", () => {
  const { ON_DimLinear, ON_Hatch, ON_Plane } = on;
  const dimension = (fields) => ON_DimLinear.fromPoints([0, 0, 0], [3, 0, 0], [0, 1, 0], fields);
  const hatch = (fields) => ON_Hatch.fromCurves([on.ON_ArcCurve.circle([0, 0, 0], 1)], fields);
  expect(dimension(new ON_DimLinear({ flipArrow1: true }))).toMatchObject({ flipArrow1: true, endPoint: [3, 0] });
  expect(hatch(new ON_Hatch({ patternScale: 2 })).patternScale).toBe(2);
  for (const make of [dimension, hatch]) expect(() => make(ON_Plane.worldXY)).toThrow("must be an object such as {");
});
