import { describe, expect, it } from "vitest";
import * as on from "../../src/index";
import { expectSamePoint } from "../support/shapes";
import { addPoint, expectSameLeaves, leavesOf, open, rhinoView, saved, tilted, topLevel } from "./support";

const { ON_Xform, ON_Plane } = on;
const onTilted = ON_Xform.planeToPlane(ON_Plane.worldXY, tilted);
const FRAMES = [
  ["mirrored", ON_Xform.rotation(Math.PI / 2, [0, 0, 1]).multiply(ON_Xform.mirror(ON_Plane.worldYZ))],
  ["stretched", onTilted.multiply(ON_Xform.scaleInPlane(ON_Plane.worldXY, 3, 1, 0.5))],
  ["mirrored and sheared", ON_Xform.fromAxes([-2, 1, 0], [0.5, 1, 0], [0, 0.3, 1], [40, 5, 6])],
];
const code = (expected) => expect.objectContaining({ code: expected });

/** A block of several classes, with an instance in this frame and two others. */
function doors(xform) {
  const model = new on.ONX_Model();
  const knob = on.defineBlock(model, [addPoint(model, [1, 1, 1])], { name: "Knob" }).instance;
  const parts = [
    on.ON_ArcCurve.circle([5, 5, 0], 2),
    on.extrusionFromCurve(on.ON_ArcCurve.circle([0, 0, 0], 1), 8),
    on.brepFromBox({ min: [0, 0, 0], max: [9, 1, 20] }),
    on.ON_DimLinear.fromPoints([0, 0, 0], [6, 8, 0], [0, 9, 0]),
    on.ON_Text.fromPoint("D1", [2, 3, 0]),
  ].map((geometry) => model.objects.add(geometry, { colorSource: "parent" }));
  const pin = addPoint(model, [1, 2, 3], { name: "pin" });
  const { definition } = on.defineBlock(model, [...parts, knob, pin], { name: "Door", attributes: { name: "plain" } });
  on.insertBlock(model, "Door", tilted, { name: "other", colorSource: "object", color: { r: 0, g: 0, b: 255 } });
  const edited = on.insertBlock(model, "Door", xform, {
    name: "edited",
    colorSource: "object",
    color: { r: 255, g: 0, b: 0 },
  });
  return { model, definition, edited };
}

const typesOf = (model, { memberIds }) => memberIds.map((id) => model.objects.byId(id).geometry.type);

describe.each(FRAMES)("redefining a block in a %s instance's frame", (_, xform) => {
  it("changes nothing if no piece was edited", () => {
    const { model, definition, edited } = doors(xform);
    const [before, types] = [leavesOf(saved(model)), typesOf(model, definition)];
    const dimension = model.objects.byId(definition.memberIds[3]).geometry.clone();
    const pieces = on.explodeInstances(model, edited, { forEditing: true });
    on.redefineBlock(model, "Door", pieces, { frame: edited.geometry.xform });
    expectSameLeaves(leavesOf(saved(model)), before, 1e-9);
    expect(typesOf(model, definition)).toEqual(types);
    expect(pieces[3].geometry).toEqual(dimension);
    expect(topLevel(model)).toHaveLength(3);
  });

  it("shows an edit in every instance, as rhino3dm reads it", () => {
    const { model, edited } = doors(xform);
    const pieces = on.explodeInstances(model, edited);
    const [box, text, pin] = [2, 4, 6].map((i) => pieces[i]);
    on.transformObjects(model, [box, text, pin], ON_Xform.translation(xform.applyToVector([0, 0, 7])));
    const seenAt = pin.geometry.location;
    on.redefineBlock(model, "Door", pieces, { frame: edited.geometry.xform });
    on.insertBlock(model, "Door", edited.geometry.xform, edited.attributes);
    expectSamePoint(text.geometry.plane.xAxis, [1, 0, 0]);
    expectSamePoint(text.geometry.plane.zAxis, [0, 0, 1]);
    expect(on.measureGeometry(box.geometry).volume).toBeCloseTo(180, 6);
    const view = rhinoView(on.write3dm(model));
    const pinIn = (name) => view.leavesOf(name).at(-1).corners.slice(0, 3);
    expectSamePoint(pinIn("plain"), [1, 2, 10]);
    expectSamePoint(pinIn("other"), tilted.pointAt(1, 2, 10));
    expectSamePoint(pinIn("edited"), seenAt);
    expect(view.objects.filter(({ isValid }) => !isValid)).toEqual([]);
  });

  it("leaves the block's own members where they are", () => {
    const { model, definition } = doors(xform);
    const members = definition.memberIds.map((id) => model.objects.byId(id));
    const extra = addPoint(model, xform.applyToPoint([4, 4, 4]));
    on.redefineBlock(model, "Door", [...members, extra], { frame: xform });
    expect(members.at(-1).geometry.location).toEqual([1, 2, 3]);
    expectSamePoint(extra.geometry.location, [4, 4, 4]);
  });
});

it("refuses a frame beside a plane, a flat one, and editing several levels", () => {
  const { model, edited } = doors(onTilted);
  const [point, before] = [addPoint(model), on.write3dm(model)];
  const redefine = (options) => () => on.redefineBlock(model, "Door", [point], options);
  expect(redefine({ plane: tilted, frame: onTilted })).toThrow(code("invalid-argument"));
  expect(redefine({ frame: ON_Xform.projection(tilted) })).toThrow(code("invalid-argument"));
  expect(() => on.explodeInstances(model, edited, { forEditing: true, recursive: true })).toThrow(
    code("invalid-argument"),
  );
  expect(saved(model).objects.size).toBe(on.read3dm(before).objects.size);
  expect(point.attributes.mode).toBe("normal");
});

it("takes options that an import shares, and passes over their placement", () => {
  const { model } = doors(onTilted);
  for (const shared of [{ placement: onTilted }, { placement: onTilted, plane: ON_Plane.worldXY }]) {
    expect(on.redefineBlock(model, "Door", [addPoint(model, [1, 2, 3])], shared).boundingBox.min).toEqual([1, 2, 3]);
  }
});

it("defines a block without an instance", () => {
  const model = new on.ONX_Model();
  const made = on.defineBlock(model, [addPoint(model, tilted.pointAt(1, 2))], {
    name: "Pin",
    plane: tilted,
    instance: false,
  });
  const { scene, blocks } = rhinoView(on.write3dm(model));
  expect([made.instance, scene, blocks[0].id]).toEqual([undefined, [], made.definition.id]);
  expectSamePoint(blocks[0].members[0].box.slice(0, 3), [1, 2, 0]);
});

describe("the name of a construction plane", () => {
  const cloud = new on.ON_PointCloud({ points: Float64Array.of(...tilted.pointAt(1, 1, 1), 1, 1, 1) });
  const placed = ({ objects }) => objects.map(({ geometry }) => geometry.xform);
  const jobs = {
    defineBlock: (m, plane) => on.defineBlock(m, [addPoint(m)], { name: "New", plane }).instance.geometry.xform,
    insertBlock: (m, plane) => on.insertBlock(m, "Leg", plane).geometry.xform,
    redefineBlock: (m, plane) => on.redefineBlock(m, "Leg", [addPoint(m)], { plane }).boundingBox,
    "a redefinition's frame": (m, placement) =>
      on.redefineBlock(m, "Leg", [addPoint(m)], { frame: placement }).boundingBox,
    setBlockPlane: (m, plane) => [on.setBlockPlane(m, "Leg", plane), m.instanceDefinitions.byName("Leg").boundingBox],
    exportObjects: (m, plane) => leavesOf(on.exportObjects(m, addPoint(m), { plane })),
    exportBlock: (m, plane) => leavesOf(on.exportBlock(m, "Screw", { plane })),
    importBlocks: (m, placement) => placed(on.importBlocks(m, open("library-v8"), { place: true, placement })),
    importModel: (m, placement) => placed(on.importModel(m, open("library-v8"), { asBlock: "All", placement })),
    tightBoundingBox: (model, plane) => on.tightBoundingBox(cloud, { model, plane }),
    cropPointCloud: (model, plane) =>
      on.cropPointCloud(cloud, { min: [0, 0, 0], max: [2, 2, 2] }, { model, plane }).points,
    ScaleBox: (m, plane) => new on.ScaleBox(m, addPoint(m), { plane }).bounds,
  };
  function withRoof() {
    const model = open("library-v8");
    model.settings.namedConstructionPlanes.push(new on.ON_3dmConstructionPlane({ name: "Roof", plane: tilted }));
    return model;
  }

  it.each(Object.entries(jobs))("does for %s", (_, job) => {
    expect(job(withRoof(), "roof")).toEqual(job(withRoof(), tilted));
    expect(job(withRoof(), "roof")).not.toEqual(job(withRoof(), ON_Plane.worldXY));
    expect(() => job(withRoof(), "Wall")).toThrow(/no construction plane named "Wall". It has .*"Roof"/);
  });

  it("is looked up for functions that have no model", () => {
    expect(on.namedPlane(withRoof(), "ROOF")).toBe(tilted);
    expect(() => on.tightBoundingBox(cloud, { plane: "Roof" })).toThrow(/needs the option model/);
  });
});

it("brings edited text back upright from any frame that is mirrored and turned by a right angle", () => {
  for (let degrees = 0; degrees < 360; degrees += 5) {
    const angle = (degrees * Math.PI) / 180;
    const text = on.transformGeometry(on.ON_Text.fromPoint("D1", [2, 3, 0]), ON_Xform.rotation(angle, [0, 0, 1]));
    const normal = [Math.cos(angle + Math.PI / 4), Math.sin(angle + Math.PI / 4), 0];
    const xform = ON_Xform.mirror(ON_Plane.fromNormal([0, 0, 0], normal));
    const back = on.transformGeometry(on.transformGeometry(text, xform), xform.inverse());
    expectSamePoint(back.plane.xAxis, text.plane.xAxis);
  }
});
