import { ON_DetailView, ON_NurbsCurve, ON_Xform, ONX_Model, read3dm, tightBoundingBox, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { transformDetail } from "../../../src/transforms/geometry/transform-detail";
import { errorOf } from "../../support/errors";
import { rhino, withRhino } from "../../support/rhino3dm";

function makeDetail() {
  const corners = [
    [10, 20],
    [110, 20],
    [110, 70],
    [10, 70],
    [10, 20],
  ];
  const detail = new ON_DetailView({
    boundary: ON_NurbsCurve.fromControlPoints(corners, { degree: 1 }),
    pagePerModelRatio: 0.02,
  });
  detail.view.name = "Plan";
  detail.view.viewport.cameraLocation = [5, 6, 700];
  return detail;
}

describe("ON_DetailView", () => {
  it.each([5, 6, 7, 8])("made from nothing comes back from rhino3dm, for Rhino %i", (version) => {
    const model = new ONX_Model();
    model.objects.add(makeDetail(), { space: "page" });
    const saved = withRhino(write3dm(model, { version }), (file) => {
      const geometry = file.objects().get(0).geometry();
      expect(geometry.objectType).toBe(rhino.ObjectType.Detail);
      expect(geometry.getBoundingBox()).toMatchObject({ min: [10, 20, 0], max: [110, 70, 0] });
      return file.toByteArray();
    });
    const view = { name: "Plan", kind: "detail", viewport: { cameraLocation: [5, 6, 700] } };
    expect(read3dm(saved).objects.byIndex(0).geometry).toMatchObject({ pagePerModelRatio: 0.02, view });
  });

  it("moves its outline and not its camera", () => {
    const detail = makeDetail();
    const moved = transformDetail(detail, ON_Xform.translation([1, 2, 0]));
    expect(tightBoundingBox(moved)).toEqual({ min: [11, 22, 0], max: [111, 72, 0] });
    expect(moved.view).toEqual(detail.view);
    expect(detail).toEqual(makeDetail());
  });

  it("is refused without a boundary", () => {
    const model = new ONX_Model();
    model.objects.add(new ON_DetailView());
    expect(errorOf(() => write3dm(model)).code).toBe("invalid-data");
  });
});
