import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  ON_Centermark,
  ON_DimAngular,
  ON_DimLinear,
  ON_DimOrdinate,
  ON_DimRadial,
  ON_Leader,
  ON_NurbsCurve,
  read3dm,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { UNSET_VALUE } from "../../src/math/vector";
import { pointOnSegment } from "../../src/typesetting/path";
import { describeShared, sharedRoot } from "../support/corpus";
import { cornersOf, inWorld, layOut, linear, rounded } from "./support";

// The default style: text and arrows of 1, a gap of 0.25, and extension lines that start at 0.5 and run 0.5 past.
const strokesOf = (subject) => cornersOf(layOut(subject).strokes);
const arrowsOf = (subject) => cornersOf(layOut(subject).arrowheads).map((corners) => corners.slice(0, 4));
const textOf = (subject) => inWorld(layOut(subject), 0, 0);
/** The left and right of a text that runs along x. */
const spanOf = (layout) => [0, 2].map((side) => inWorld(layout, layout.text.box[side], 0)[0]);

describe("a linear dimension", () => {
  it("has its line, extension lines, arrows, and text above", () => {
    expect(strokesOf(linear(10))).toEqual([
      [0, 3, 10, 3],
      [0, 0.5, 0, 3.5],
      [10, 0.5, 10, 3.5],
    ]);
    expect(arrowsOf(linear(10))).toEqual([
      [0, 3, 1, 2.75],
      [10, 3, 9, 3.25],
    ]);
    expect(textOf(linear(10))).toEqual([5, expect.closeTo(3.75, 1)]);
    expect(textOf(linear(10, { dimTextLocation: "below" }))).toEqual([5, expect.closeTo(2.25, 1)]);
  });

  it("runs backwards and below its points", () => {
    const backwards = linear(-10, {}, { linePoint: [0, -3] });
    expect(strokesOf(backwards)).toEqual([
      [-10, -3, 0, -3],
      [0, -0.5, 0, -3.5],
      [-10, -0.5, -10, -3.5],
    ]);
    expect(arrowsOf(backwards).map((corners) => corners[2])).toEqual([-1, -9]);
  });

  it("obeys the style's lines", () => {
    const overrides = {
      suppressExtension1: true,
      useFixedExtensionLength: true,
      dimLineExtension: 2,
      suppressArrow2: true,
    };
    expect(strokesOf(linear(10, overrides))).toEqual([
      [-2, 3, 12, 3],
      [10, 2, 10, 3.5],
    ]);
    expect(arrowsOf(linear(10, overrides))).toHaveLength(1);
  });

  it("sends first the arrows and then the text outside as room runs out", () => {
    const outside = (subject) => [arrowsOf(subject)[0][2] < 0, textOf(subject)[0] > subject.endPoint[0]];
    expect([6, 4, 2.5, 1].map((length) => outside(linear(length)))).toEqual([
      [false, false],
      [true, false],
      [false, true],
      [true, true],
    ]);
    expect(outside(linear(1, { arrowFit: "inside", textFit: "inside" }))).toEqual([false, false]);
    expect(outside(linear(10, { arrowFit: "outside", textFit: "right" }))).toEqual([true, true]);
    expect(strokesOf(linear(4, { forceDimLine: false })).slice(0, 2)).toEqual([
      [-1.5, 3, 0, 3],
      [4, 3, 5.5, 3],
    ]);
  });

  it("runs its line on under text outside", () => {
    const layout = layOut(linear(10, { textFit: "left" }));
    expect(spanOf(layout)[1]).toBeLessThan(0);
    expect(layout.strokes[0].start[0]).toBeCloseTo(spanOf(layout)[0], 0);
  });

  it("breaks its line a gap from text in it", () => {
    const layout = layOut(linear(10, { dimTextLocation: "in-line" }, { textPoint: [4, 3] }));
    const [left, right] = spanOf(layout);
    expect(cornersOf(layout.strokes).slice(0, 2)).toEqual(
      rounded([
        [0, 3, left - 0.25, 3],
        [right + 0.25, 3, 10, 3],
      ]),
    );
  });

  it("reads from above when its plane is turned round, and can keep its text level", () => {
    const along = (end, overrides = {}) => layOut(ON_DimLinear.fromPoints([0, 0, 0], end, [1, 1, 0], { overrides }));
    expect(rounded([...along([-10, 0, 0]).text.plane.xAxis])).toEqual([1, 0, 0]);
    expect(inWorld(along([-10, 0, 0]), 0, 0)[1]).toBeGreaterThan(1.5);
    expect(rounded([...along([0, -10, 0]).text.plane.xAxis])).toEqual([0, 1, 0]);
    expect(rounded([...along([0, 10, 0], { dimTextAngleStyle: "horizontal" }).text.plane.xAxis])).toEqual([1, 0, 0]);
  });

  it("draws nothing through points that are not set", () => {
    const { strokes, arrowheads, text } = layOut(linear(10, {}, { linePoint: [UNSET_VALUE, UNSET_VALUE] }));
    expect([strokes, arrowheads, text]).toEqual([[], [], undefined]);
  });
});

describe("an arrowhead", () => {
  it.each([
    ["solid-triangle", [8, 10, 2.5, 3.5]],
    ["long-triangle", [8, 10, 2.75, 3.25]],
    ["longer-triangle", [8, 10, 2.833, 3.167]],
    ["short-triangle", [9, 10, 2, 4]],
    ["tick", [8.92, 11.08, 1.92, 4.08]],
    ["open-arrow", [8.446, 10, 1.586, 4.414]],
    ["rectangle", [8, 10, 3, 3.4]],
    ["dot", [10, 10, 2, 4]],
  ])("%s has Rhino's extent", (arrowType2, extent) => {
    const [corners, ...more] = cornersOf(
      layOut(linear(10, { arrowType1: "none", arrowType2, arrowSize: 2 })).arrowheads,
    );
    const range = (axis) => [Math.min, Math.max].map((pick) => pick(...corners.filter((_, i) => i % 2 === axis)));
    expect([[...range(0), ...range(1)], more]).toEqual([extent, []]);
  });

  it("may be a block, with its origin at the tip and its x axis pointing", () => {
    const id = "00000000-0000-0000-0000-000000000001";
    const [{ definitionId, xform }] = layOut(
      linear(10, { arrowType1: "block", arrowBlockId1: id, arrowSize: 2 }),
    ).blocks;
    expect([definitionId, rounded([...xform.applyToPoint([-1, 0, 0])])]).toEqual([id, [2, 3, 0]]);
  });
});

describe("an angular dimension", () => {
  const angular = (overrides = {}, fields = {}) =>
    new ON_DimAngular({ linePoint: [6, 8], startOffset: 2, endOffset: 12, overrides, ...fields });

  it("has a true arc, extension lines from either side, and text along the arc", () => {
    const layout = layOut(angular());
    expect(layout.strokes[0].segments).toMatchObject([{ kind: "arc", center: [0, 0], sweep: Math.PI / 2 }]);
    expect(cornersOf(layout.strokes)).toEqual([
      [10, 0, 0, 10],
      [2.5, 0, 10.5, 0],
      [0, 11.5, 0, 9.5],
    ]);
    expect(Math.hypot(...inWorld(layout, 0, 0))).toBeCloseTo(10.75, 1);
    expect(rounded([...layout.text.plane.xAxis])).toEqual(rounded([Math.SQRT1_2, -Math.SQRT1_2, 0]));
    const [, , x1, y1, x2, y2] = cornersOf(layout.arrowheads)[0];
    expect([Math.hypot(x1 + x2, y1 + y2) / 2, Math.sign(y1)]).toEqual([expect.closeTo(10, 2), 1]);
  });

  it("breaks its arc for text in it, and sends text past the end of a narrow one", () => {
    const arcs = layOut(angular({ dimTextLocation: "in-line" })).strokes.filter(
      ({ segments }) => segments[0].kind === "arc",
    );
    expect(arcs.map(({ segments }) => segments[0].sweep)).toEqual([expect.closeTo(0.55, 1), expect.closeTo(0.55, 1)]);
    const narrow = angular({}, { endDirection: [Math.cos(0.1), Math.sin(0.1)] });
    expect(textOf(narrow)[1]).toBeGreaterThan(4);
    expect(arrowsOf(narrow)[0][3]).toBeLessThan(0);
  });
});

describe("a radial dimension", () => {
  const radial = (linePoint, overrides = {}) => new ON_DimRadial({ radiusPoint: [3, 4], linePoint, overrides });

  it("bends to a level landing, and marks the centre", () => {
    expect(strokesOf(radial([9, 8]))).toEqual([
      [3, 4, 6, 8, 9, 8, 10, 8],
      [-0.5, 0, 0.5, 0],
      [0, -0.5, 0, 0.5],
    ]);
    expect(spanOf(layOut(radial([9, 8])))[0]).toBe(10.25);
    expect(spanOf(layOut(radial([2, 8])))[1]).toBe(0.75);
  });

  it("points at the circle from outside and from inside", () => {
    expect(
      [
        [9, 8],
        [0, 2],
      ].map((point) => Math.sign(arrowsOf(radial(point))[0][3] - 4)),
    ).toEqual([1, -1]);
  });

  it("keeps to the radius for aligned text", () => {
    const aligned = radial([10, 0], { radialTextAngleStyle: "aligned" });
    expect(strokesOf(aligned)[0]).toEqual([3, 4, 6, 8, 6.6, 8.8]);
    expect(rounded([...layOut(aligned).text.plane.xAxis])).toEqual([0.6, 0.8, 0]);
  });
});

it("kinks an ordinate's leader, and runs its text along it", () => {
  const fields = { measuredPoint: [2, 0], leaderPoint: [3, -10], kinkOffset1: 1, kinkOffset2: 2 };
  const layout = layOut(new ON_DimOrdinate({ ...fields, overrides: { dimTextLocation: "in-line" } }));
  expect(cornersOf(layout.strokes)).toEqual([[2, -0.5, 2, -7, 3, -9, 3, -10]]);
  expect(inWorld(layout, layout.text.box[2], 0)).toEqual([3, expect.closeTo(-10.25, 1)]);
});

it("draws a centre mark as its style says", () => {
  const mark = (centermarkStyle) => strokesOf(new ON_Centermark({ radius: 4, overrides: { centermarkStyle } }));
  expect([mark("none").length, mark("mark").length, mark("mark-and-lines").length]).toEqual([0, 2, 6]);
  expect(mark("mark-and-lines")[2]).toEqual([1, 0, 4.5, 0]);
});

describe("a leader", () => {
  const leader = (points, overrides) => new ON_Leader({ richText: "H\nHH", points, overrides });

  it("ends in a landing, with its text beyond on either side", () => {
    const [right, left] = [3, -3].map((x) =>
      layOut(
        leader(
          [
            [0, 0],
            [0, 0],
            [x, 4],
          ],
          { leaderHasLanding: true },
        ),
      ),
    );
    expect(cornersOf(right.strokes)).toEqual([
      [0, 0, 3, 4],
      [3, 4, 4, 4],
    ]);
    expect([spanOf(right)[0], spanOf(left)[1]]).toEqual([4.25, -4.25]);
    expect(cornersOf(right.arrowheads)[0].slice(0, 4)).toEqual([0, 0, 0.8, 0.65]);
  });

  it.each([
    ["top", -1],
    ["middle-of-top", -0.5],
    ["bottom-of-top", 0],
    ["middle", 0.3],
    ["middle-of-bottom", 1.1],
    ["bottom", 1.6],
    ["bottom-of-box", 1.85],
  ])("meets its text at %s", (leaderTextVerticalAlignment, baseline) => {
    const layout = layOut(
      leader(
        [
          [0, 4],
          [3, 0],
        ],
        { leaderTextVerticalAlignment },
      ),
    );
    expect(inWorld(layout, ...layout.text.runs[0].position)[1]).toBe(baseline);
  });

  it("may be the spline of its points", () => {
    const points = [
      [0, 0],
      [0, 3],
      [4, 3],
      [4, 8],
      [9, 8],
    ];
    const [{ start, segments }] = layOut(leader(points, { leaderCurveType: "spline" })).strokes;
    const curve = ON_NurbsCurve.fromControlPoints(points, { knots: [0, 0, 0, 3, 7, 7, 7] });
    const ours = [pointOnSegment(start, segments[0], 0.5), pointOnSegment(segments[0].to, segments[1], 0.5)];
    expect(rounded(ours)).toEqual(rounded([1.5, 5].map((t) => curve.pointAt(t).slice(0, 2))));
  });
});

describeShared("real dimensions", () => {
  // Rhino stores the side that it last drew the arrows on, which follows from the width of the text.
  it.each(["corpus/opennurbs/V6/V6_annotation.3dm", "corpus/rhino/san/node.3dm", "drawings/pcb-traces.3dm"])(
    "of %s have their arrows on the side that Rhino chose",
    (file) => {
      const model = read3dm(readFileSync(join(sharedRoot, file)));
      const objects = [...model.objects].filter((object) => object.peekGeometry().type === "ON_DimLinear");
      expect(objects.length).toBeGreaterThan(0);
      for (const object of objects) {
        const { flipArrow1, endPoint } = object.peekGeometry();
        const [arrow] = cornersOf(layOut(object, {}, model).arrowheads);
        expect(arrow[2] * endPoint[0] < 0).toBe(flipArrow1);
      }
    },
  );
});
