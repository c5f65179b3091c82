import { describe, expect, it } from "vitest";
import {
  changeUnits,
  modelSpaceObjects,
  ON_3dmConstructionPlane,
  ON_3dmView,
  ON_ArcCurve,
  ON_DetailView,
  ON_DimLinear,
  ON_Hatch,
  ON_InstanceRef,
  ON_Light,
  ON_Plane,
  ON_Text,
  ONX_Model,
  read3dm,
  tightBoundingBox,
  write3dm,
} from "../../src/index";
import { addPoint, open, saved } from "../blocks/support";
import { errorOf } from "../support/errors";
import { withUnknownPointClass } from "../support/opaque";
import { rhino, withRhino } from "../support/rhino3dm";
import { expectSamePoint } from "../support/shapes";

const boxOf = (model, objects = modelSpaceObjects(model)) => tightBoundingBox(objects, { model });
const inTenths = (model) => {
  changeUnits(model, "centimeters");
  return saved(model);
};

describe("changeUnits", () => {
  it.each([4, 5, 8])("keeps the real size of blocks in a Rhino %i file, and leaves no instance scaled", (version) => {
    const [before, model] = [open(`library-v${version}`), open(`library-v${version}`)];
    expect(changeUnits(model, "meters")).toBe(0.001);
    const after = saved(model);
    for (const side of ["min", "max"])
      expectSamePoint(
        boxOf(after)[side].map((x) => 1000 * x),
        boxOf(before)[side],
        1e-6,
      );
    for (const { id, geometry } of before.objects) {
      if (geometry.type === "ON_InstanceRef")
        expect(after.objects.byId(id).geometry.xform.axes).toEqual(geometry.xform.axes);
    }
    for (const { id, boundingBox } of before.instanceDefinitions) {
      if (boundingBox.min[0] > boundingBox.max[0]) continue;
      expectSamePoint(
        after.instanceDefinitions.byId(id).boundingBox.max.map((x) => 1000 * x),
        boundingBox.max,
      );
    }
    withRhino(write3dm(model), (file) => {
      expect(file.settings().modelUnitSystem).toBe(rhino.UnitSystem.Meters);
      expect(file.settings().modelAbsoluteTolerance).toBeCloseTo(
        before.settings.modelUnits.absoluteTolerance / 1000,
        12,
      );
    });
  });

  it("scales lights, views, planes, the grid and the earth anchor", () => {
    const model = new ONX_Model();
    const { settings } = model;
    model.lights.add(new ON_Light({ style: "world-point", location: [10, 0, 0] }));
    settings.views = [new ON_3dmView(), new ON_3dmView({ kind: "page" })];
    settings.namedConstructionPlanes = [
      new ON_3dmConstructionPlane({ name: "Wall", plane: ON_Plane.worldYZ.withOrigin([50, 0, 0]) }),
    ];
    settings.earthAnchor.modelPoint = [20, 0, 0];
    const after = inTenths(model);
    const { views, namedConstructionPlanes, gridDefaults, earthAnchor, pageUnits } = after.settings;
    expect(after.lights.byIndex(0).geometry.location).toEqual([1, 0, 0]);
    expect(views.map(({ viewport }) => [viewport.cameraLocation[2], viewport.frustum.right])).toEqual([
      [10, 2],
      [100, 20],
    ]);
    expect(namedConstructionPlanes[0]).toMatchObject({ gridSpacing: 0.1, plane: { origin: [5, 0, 0] } });
    expect([gridDefaults.snapSpacing, earthAnchor.modelPoint, pageUnits.unit]).toEqual([0.1, [2, 0, 0], "millimeters"]);
  });

  it("keeps the real size of hatches, and of text in stored and built-in styles", () => {
    const model = new ONX_Model();
    const style = model.dimStyles.add({ name: "Shop", textHeight: 30 });
    const objects = [
      ON_DimLinear.fromPoints([0, 0, 0], [100, 0, 0], [0, 10, 0], { dimStyleId: style.id }),
      ON_Text.fromPoint("own", [0, 0, 0], { dimStyleId: style.id, overrides: { textHeight: 50 } }),
      ON_Text.fromPoint("built in", [0, 0, 0]),
      ON_Hatch.fromCurves([ON_ArcCurve.circle([0, 0, 0], 10)], { patternScale: 20 }),
    ].map((geometry) => model.objects.add(geometry));
    const after = inTenths(model);
    const [dimension, own, builtIn, hatch] = objects.map(({ id }) => after.objects.byId(id).geometry);
    expect([after.dimStyles.byId(style.id).textHeight, dimension.measurement, dimension.overrides]).toEqual([
      3,
      10,
      {},
    ]);
    expect([own.overrides.textHeight, builtIn.overrides.textHeight, hatch.patternScale]).toEqual([5, 0.1, 2]);
  });

  it("keeps a layout looking as it did", () => {
    const model = open("library-v8");
    const style = model.dimStyles.add({ name: "Sheet", textHeight: 30 });
    const onPage = (geometry) => model.objects.add(geometry, { space: "page" });
    const boundary = ON_ArcCurve.circle([100, 100, 0], 50).toNurbs();
    const detail = onPage(new ON_DetailView({ boundary, pagePerModelRatio: 0.05 }));
    const fields = { dimStyleId: style.id, detailId: detail.id, distanceScale: 20 };
    const dimension = onPage(ON_DimLinear.fromPoints([0, 0, 0], [10, 0, 0], [0, 5, 0], fields));
    const logo = onPage(new ON_InstanceRef({ definitionId: model.instanceDefinitions.byName("Leg").id }));
    const logoBox = boxOf(model, [logo]);
    const after = inTenths(model);
    const find = ({ id }) => after.objects.byId(id);
    expect(find(detail).geometry).toMatchObject({
      pagePerModelRatio: 0.05,
      boundary: { controlPoints: boundary.controlPoints },
      view: { viewport: { cameraLocation: [0, 0, 10] } },
    });
    expect(find(dimension).geometry).toMatchObject({
      endPoint: [10, 0],
      measurement: 20,
      overrides: { textHeight: 30 },
    });
    expectSamePoint(boxOf(after, [find(logo)]).max, logoBox.max);
  });

  it("only renames the unit on request, or if the model had none", () => {
    const model = new ONX_Model();
    const point = addPoint(model, [1, 2, 3]);
    expect([
      changeUnits(model, "inches", { scale: false }),
      changeUnits(model, "none"),
      changeUnits(model, "feet"),
    ]).toEqual([1, 1, 1]);
    expect([point.geometry.location, saved(model).settings.modelUnits.unit]).toEqual([[1, 2, 3], "feet"]);
    expect(changeUnits(model, { unit: "custom", metersPerUnit: 0.1524, customName: "half feet" })).toBe(2);
    expect(saved(model).settings.modelUnits).toMatchObject({ unit: "custom", customName: "half feet" });
  });

  it("refuses an unknown unit or an opaque object, and changes nothing", () => {
    const made = open("library-v8");
    addPoint(made);
    const bytes = new Uint8Array(withUnknownPointClass(write3dm(made)));
    const model = read3dm(bytes);
    const codes = ["furlongs", "custom", "meters"].map((unit) => errorOf(() => changeUnits(model, unit)).code);
    expect(codes).toEqual(["invalid-argument", "invalid-argument", "opaque-geometry"]);
    expect(changeUnits(model, "millimeters")).toBe(1);
    expect(write3dm(model)).toEqual(bytes);
  });
});
