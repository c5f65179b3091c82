import {
  annotationCurves,
  defineBlock,
  ON_DimAngular,
  ON_InstanceRef,
  ON_LineCurve,
  ON_Plane,
  ON_TextDot,
  ON_Xform,
  ONX_Model,
  tightBoundingBox,
  write3dm,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";
import { fonts, linear, rounded, text } from "./support";

const sidesOf = ({ min, max }) => rounded([...min, ...max]);

/** A model with a block that holds one line, from (0, 0) to (-1, 5), and the overrides that make it an arrowhead. */
function withArrowBlock() {
  const model = new ONX_Model();
  const line = model.objects.add(ON_LineCurve.fromPoints([0, 0, 0], [-1, 5, 0]));
  const { definition } = defineBlock(model, [line], { name: "Arrow" });
  return [model, { arrowType2: "block", arrowBlockId2: definition.id }];
}

describe("annotationCurves", () => {
  const model = new ONX_Model();

  it("gives each contour as a closed curve that rhino3dm finds valid", () => {
    const plane = ON_Plane.worldYZ.withOrigin([5, 0, 0]);
    const curves = annotationCurves(model, text("B i\\ul Ж", { maskFrame: "capsule" }, { plane }), { fonts });
    expect(curves).toHaveLength(3 + 2 + 1 + 1 + 1);
    const saved = new ONX_Model();
    for (const curve of curves) saved.objects.add(curve);
    const objects = rhino.File3dm.fromByteArray(write3dm(saved)).objects();
    const read = curves.map((_, i) => objects.get(i).geometry());
    expect(read.map((curve) => [curve.isValid, curve.isClosed, curve.pointAtStart[0]])).toEqual(
      curves.map(() => [true, true, 5]),
    );
  });

  it("makes capitals as high as the text", () => {
    const curves = annotationCurves(model, text("HE", { textHeight: 10 }), { fonts });
    const { min, max } = tightBoundingBox(curves);
    expect(rounded([min[1], max[1]])).toEqual([-10, 0]);
  });

  it("gives a dimension's arc as an arc, and the curves of an arrow block", () => {
    const arc = annotationCurves(model, new ON_DimAngular({ linePoint: [6, 8] }), { fonts }).find(
      ({ type }) => type === "ON_ArcCurve",
    );
    expect(rounded([arc.radius, ...arc.startPoint, ...arc.endPoint])).toEqual([10, 10, 0, 0, 0, 10, 0]);
    const [own, overrides] = withArrowBlock();
    expect(rounded([...annotationCurves(own, linear(10, overrides), { fonts }).at(-1).endPoint])).toEqual([9, 8, 0]);
  });

  it("warns of a missing glyph, and refuses a dot and a call without fonts", () => {
    const codes = [];
    annotationCurves(model, text("中文"), { fonts, onWarning: ({ code }) => codes.push(code) });
    expect(codes).toEqual(["missing-glyph"]);
    expect(errorOf(() => annotationCurves(model, new ON_TextDot(), { fonts })).message).toMatch(/size in the model/);
    expect(errorOf(() => annotationCurves(model, text("a"), {})).message).toMatch(/options.fonts must be/);
  });
});

describe("tightBoundingBox with fonts", () => {
  // Arimo's H is inked from 168 to 1312, where a capital is 1466 high.
  const letter = () => text("H", { textHeight: 14.66 });
  const ink = [1.68, -14.66, 0, 13.12, 0, 0];

  it("is the box of the ink, where it is the anchor without them", () => {
    expect(sidesOf(tightBoundingBox(letter(), { fonts }))).toEqual(ink);
    expect(sidesOf(tightBoundingBox(letter()))).toEqual([0, 0, 0, 0, 0, 0]);
    expect(sidesOf(tightBoundingBox(text(""), { fonts }))).toEqual([0, 0, 0, 0, 0, 0]);
    const plane = ON_Plane.worldXY.withOrigin([1, 0, 0]);
    expect(tightBoundingBox([letter()].values(), { fonts, plane }).min[0]).toBeCloseTo(0.68);
  });

  it("follows text into blocks, with each instance's own attributes", () => {
    const model = new ONX_Model();
    const member = model.objects.add(text('%<UserText("block","Tag","","H")>%', { textHeight: 14.66 }));
    const { definition, instance } = defineBlock(model, [member], { name: "Tag" });
    const longer = model.objects.add(
      new ON_InstanceRef({ definitionId: definition.id, xform: ON_Xform.translation([100, 0, 0]) }),
    );
    longer.attributes.userStrings.set("Tag", "HH");
    expect(sidesOf(tightBoundingBox(instance, { model, fonts }))).toEqual(ink);
    expect(sidesOf(tightBoundingBox(new ON_InstanceRef({ definitionId: definition.id }), { model, fonts }))).toEqual(
      ink,
    );
    expect(tightBoundingBox([instance, longer], { model, fonts }).max[0]).toBeCloseTo(100 + 14.79 + 13.12);
  });

  it("holds a dimension's lines and arrow blocks", () => {
    const [model, overrides] = withArrowBlock();
    expect(sidesOf(tightBoundingBox(linear(10, overrides), { model, fonts }))).toEqual([0, 0.5, 0, 10, 8, 0]);
  });

  it("needs the model for a style of its own, and real fonts", () => {
    const { id } = new ONX_Model().dimStyles.add({ name: "Own" });
    expect(errorOf(() => tightBoundingBox(text("a", {}, { dimStyleId: id }), { fonts })).message).toMatch(
      /pass the model/,
    );
    expect(errorOf(() => tightBoundingBox(letter(), { fonts: {} })).message).toMatch(/loadFonts/);
  });
});
