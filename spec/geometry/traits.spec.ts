import { describe, expect, it } from "vitest";
import { geometryClasses, traitsOfType } from "../../src/geometry/geometry-classes";
import * as library from "../../src/index";
import { isAnnotation, isCurve, isSurface, ON_Layer, ON_Point } from "../../src/index";
import { tablesIn } from "../../src/model/references/references";

const types = [...new Set(geometryClasses.list().flatMap((codec) => codec.types))];
const make = (type) => new (Reflect.get(library, type))();
const shortNames = (list) => list.map((type) => type.slice(3)).sort();
const ANNOTATIONS = "Text Leader DimLinear DimAngular DimRadial DimOrdinate Centermark";

describe("family guards", () => {
  it.each([
    [isCurve, "LineCurve PolylineCurve ArcCurve NurbsCurve PolyCurve PolyEdgeCurve PolyEdgeSegment CurveOnSurface"],
    [isSurface, "PlaneSurface ClippingPlaneSurface NurbsSurface RevSurface SumSurface"],
    [isAnnotation, ANNOTATIONS],
  ])("%o accepts its family and nothing else", (guard, expected) => {
    expect(shortNames(types.filter((type) => guard(make(type))))).toEqual(expected.split(" ").sort());
    for (const other of [undefined, null, 4, {}, { traits: 1 }, { type: "ON_LineCurve" }, new ON_Layer()])
      expect(guard(other)).toBe(false);
  });
});

describe("traits", () => {
  it.each([
    ["layers", "ClippingPlaneSurface"],
    ["hatchPatterns", "Hatch"],
    ["dimStyles", ANNOTATIONS],
    ["instanceDefinitions", `${ANNOTATIONS} InstanceRef`],
    [
      "objects",
      "PolyEdgeCurve PolyEdgeSegment ClippingPlaneSurface DimLinear DimAngular DimRadial DimOrdinate Centermark MorphControl",
    ],
  ])("tell from a type alone what refers to %s", (table, expected) => {
    expect(shortNames(types.filter((type) => tablesIn(traitsOfType(type).references).includes(table)))).toEqual(
      expected.split(" ").sort(),
    );
  });

  it("are known for every class that a file can hold", () => {
    const stored = types.filter((type) => type !== "ON_PointGrid");
    expect(stored.map(traitsOfType)).toEqual(stored.map((type) => make(type).traits()));
  });

  it("add no field to an object", () => {
    expect(Reflect.ownKeys(new ON_Point())).toEqual(["type", "location"]);
  });
});
