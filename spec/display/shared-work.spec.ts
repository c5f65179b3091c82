// These count work, which no picture shows.
import { ON_DetailView, ON_Point, ONX_Model } from "opennurbs-ts";
import { expect, test, vi } from "vitest";
import * as shapes from "../../src/display/scene/geometry-shapes";
import { building } from "../../src/display/three/model-to-three";
import { ModelObject } from "../../src/model/objects/model-object";
import { addLayout, rectangle, svgOf, topView } from "./drawing-support";
import { boxBrep } from "./support";

test("the details of a layout share the shapes of a surface, and each makes its own of a curve", () => {
  const model = new ONX_Model();
  const { onPage } = addLayout(model);
  const boundary = rectangle(120, 20, 180, 80).toNurbs();
  model.objects.add(
    new ON_DetailView({ view: topView(10, { kind: "detail" }), boundary, pagePerModelRatio: 2 }),
    onPage,
  );
  model.objects.add(boxBrep());
  model.objects.add(rectangle(1, 1, 9, 9));
  const spy = vi.spyOn(shapes, "geometryShapes");
  svgOf(model, { view: "Sheet" });
  const count = (type) => spy.mock.calls.filter(([geometry]) => geometry.type === type).length;
  expect([count("ON_Brep"), count("ON_PolylineCurve")]).toEqual([1, 2]);
  spy.mockRestore();
});

test.each(["normal", "hidden", "definition-member"])(
  "building can pause between %s objects as it sorts them",
  (mode) => {
    const model = new ONX_Model();
    for (let i = 0; i < 50; i++) model.objects.add(new ON_Point(), { mode });
    const spy = vi.spyOn(ModelObject.prototype, "peekAttributes");
    const counts = [];
    for (const _ of building(model, {}, false)) {
      counts.push(new Set(spy.mock.contexts).size);
      spy.mockClear();
    }
    expect(Math.max(...counts, new Set(spy.mock.contexts).size)).toBe(1);
    spy.mockRestore();
  },
);
