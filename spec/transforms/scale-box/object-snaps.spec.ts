import { describe, expect, it } from "vitest";
import {
  brepFromBox,
  extrusionFromCurve,
  ON_ArcCurve,
  ON_InstanceRef,
  ON_Mesh,
  ON_NurbsCurve,
  ON_PlaneSurface,
  ON_PolylineCurve,
  ON_Xform,
  ScaleBox,
} from "../../../src/index";
import { addPoint } from "../../blocks/support";
import { expectSamePoint } from "../../support/shapes";
import { boxAmong } from "./support";

const polyline = ON_PolylineCurve.fromPoints([
  [0, 0],
  [10, 0],
  [10, 6],
  [0, 6],
  [0, 0],
]);
const arc = ON_ArcCurve.fromPoints([15, 0, 0], [10, 5, 0], [5, 0, 0]);
const uneven = new ON_NurbsCurve({
  order: 3,
  knots: Float64Array.of(0, 0, 1, 1),
  controlPoints: Float64Array.of(0, 0, 0, 1, 0, 0, 10, 0, 0),
});
const solid = brepFromBox({ min: [0, 0, 0], max: [10, 6, 4] });
const post = extrusionFromCurve(ON_ArcCurve.circle([3, 3, 0], 2), 8);
const mesh = ON_Mesh.fromArrays({ vertices: [0, 0, 0, 9, 1, 0, 0, 7, 2], faces: [[0, 1, 2]] });

describe("snapping a drag", () => {
  it.each([
    ["end", "a polyline", polyline, [8, 5, 0], [10, 6, 0]],
    ["middle", "a polyline", polyline, [8, 4, 0], [10, 3, 0]],
    ["center", "a closed polyline", polyline, [9, 9, 9], [5, 3, 0]],
    ["middle", "an arc", arc, [0, 0, 0], [10, 5, 0]],
    ["center", "an arc", arc, [0, 0, 0], [10, 0, 0]],
    ["center", "an arc in NURBS form", arc.toNurbs(), [0, 0, 0], [10, 0, 0]],
    ["middle", "an unevenly parametrised curve", uneven, [0, 0, 0], [5, 0, 0]],
    ["vertex", "a brep", solid, [9, 5, 3], [10, 6, 4]],
    ["middle", "a brep's edge", solid, [6, 7, 5], [5, 6, 4]],
    ["center", "a brep's face", solid, [11, 3, 3], [10, 3, 2]],
    ["center", "an extrusion's rim", post, [4, 4, 7], [3, 3, 8]],
    [
      "end",
      "a surface",
      new ON_PlaneSurface({
        extents: [
          [0, 4],
          [0, 5],
        ],
      }),
      [9, 9, 0],
      [4, 5, 0],
    ],
    ["vertex", "a mesh", mesh, [7, 0, 0], [9, 1, 0]],
  ])("finds the %s of %s", (kind, _, geometry, near, expected) => {
    const { snap, target, bounds } = boxAmong(geometry).drag({ x: "max" }, near, { snap: { kinds: [kind] } });
    expect(snap.kind).toBe(kind);
    expectSamePoint(target, expected, 1e-8);
    expect(bounds.max[0]).toBeCloseTo(expected[0], 7);
  });

  it("reaches into nested instances", () => {
    const box = boxAmong();
    const { objects, instanceDefinitions } = box.model;
    const blockOf = (name, geometry) =>
      instanceDefinitions.add({ name, memberIds: [objects.add(geometry, { mode: "definition-member" }).id] });
    const inner = blockOf("Inner", arc);
    const outer = blockOf("Outer", new ON_InstanceRef({ definitionId: inner.id, xform: ON_Xform.scale(2) }));
    objects.add(new ON_InstanceRef({ definitionId: outer.id, xform: ON_Xform.translation([100, 0, 0]) }));
    const { snap } = box.drag({ x: "max" }, [119, 1, 0], { snap: true });
    expect([snap.kind, snap.object.id]).toEqual(["center", inner.memberIds[0]]);
    expectSamePoint(snap.point, [120, 0, 0]);
  });

  it("passes over its own objects, hidden ones and layouts, and sees new ones after a refresh", () => {
    const box = boxAmong();
    addPoint(box.model, [1, 0, 0], { visible: false });
    addPoint(box.model, [2, 0, 0], { space: "page" });
    expect(box.drag({ x: "max" }, [0, 0, 0], { snap: true }).snap).toBeUndefined();
    addPoint(box.model, [3, 0, 0]);
    box.refresh();
    expect(box.drag({ x: "max" }, [0, 0, 0], { snap: true }).target).toEqual([3, 0, 0]);
  });

  it("falls back on the grid out of reach, and can be limited to some objects", () => {
    const box = boxAmong(solid);
    const options = { snap: { radius: 1 }, grid: 4 };
    expect(box.drag({ x: "max" }, [10.5, 0, 0], options).target).toEqual([10, 0, 0]);
    expect(box.drag({ x: "max" }, [11.5, 0, 0], options)).toMatchObject({ target: [12, 0, 0], snap: undefined });
    const limited = new ScaleBox(box.model, box.objects, { snapObjects: [addPoint(box.model, [50, 0, 0])] });
    expect(limited.drag({ x: "max" }, [10, 0, 0], { snap: true }).target).toEqual([50, 0, 0]);
  });
});
