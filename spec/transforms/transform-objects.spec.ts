import { describe, expect, it } from "vitest";
import {
  modelSpaceObjects,
  ON_3dmObjectAttributes,
  ON_Light,
  ON_Plane,
  ON_Point,
  ON_Text,
  ON_Xform,
  ONX_Model,
  read3dm,
  transformAttributes,
  transformGeometry,
  transformObjects,
  write3dm,
} from "../../src/index";
import { addPoint, saved } from "../blocks/support";
import { fixture } from "../support/corpus";
import { errorOf } from "../support/errors";
import { withUnknownPointClass } from "../support/opaque";
import { CLASS_ID } from "../support/plug-in-data";
import { sampleXforms } from "../support/shapes";
import { testId } from "../support/tables";

const move = ON_Xform.translation([1, 2, 3]);

describe("transformGeometry", () => {
  it.each([
    ["a projection", ON_Xform.projection(ON_Plane.worldXY)],
    ["a perspective", new ON_Xform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1])],
    ["a move by NaN", new ON_Xform(ON_Xform.identity.elements.with(3, Number.NaN))],
  ])("refuses %s", (_, xform) => {
    expect(errorOf(() => transformGeometry(new ON_Point(), xform)).code).toBe("invalid-argument");
  });

  it("keeps user data and strings through a change of class, and leaves its input alone", () => {
    const { geometry } = read3dm(fixture("shapes-v8.3dm")).objects.byName("tilted circle");
    geometry.userStrings.set("part", "A");
    geometry.setUserData({ pluginId: testId(1), classId: testId(2) }, (writer) => writer.int32(7));
    const result = transformGeometry(geometry, sampleXforms["oblique stretch"]);
    expect(result.type).not.toBe(geometry.type);
    expect(result.userStrings.get("part")).toBe("A");
    expect(result.userData[0].xform.equals(sampleXforms["oblique stretch"])).toBe(true);
    expect(geometry.userData[0].xform.isIdentity).toBe(true);
  });
});

describe("transformAttributes", () => {
  it("composes the transformations of texture mappings and of the frame, in a copy", () => {
    const channels = [{ channelId: 1, mappingId: testId(1), objectXform: move }];
    const source = new ON_3dmObjectAttributes({ mappingRefs: [{ pluginId: testId(2), channels }], objectFrame: move });
    const { mappingRefs, objectFrame } = transformAttributes(source, ON_Xform.scale(2));
    for (const xform of [mappingRefs[0].channels[0].objectXform, objectFrame])
      expect(xform.applyToPoint([0, 0, 0])).toEqual([2, 4, 6]);
    expect([channels[0].objectXform, source.objectFrame]).toEqual([move, move]);
  });
});

describe("transformObjects", () => {
  it.each([4, 8])("keeps ids, attributes and plug-in data in a Rhino %i file", (version) => {
    const model = read3dm(fixture(`plugin-data-v${version}.3dm`));
    const before = saved(model).objects.byIndex(0);
    transformObjects(model, model.objects, move);
    const after = saved(model).objects.byIndex(0);
    expect([after.id, after.attributes.name, after.geometry.location]).toEqual([
      before.id,
      before.attributes.name,
      [2, 4, 6],
    ]);
    for (const part of ["geometry", "attributes"]) {
      expect(after[part].getUserData(CLASS_ID).toBytes()).toEqual(before[part].getUserData(CLASS_ID).toBytes());
      expect(after[part].getUserData(CLASS_ID).xform.equals(move)).toBe(true);
      expect(after[part].userStrings).toEqual(before[part].userStrings);
    }
  });

  it("leaves the file byte for byte under the identity", () => {
    const bytes = fixture("blocks-library-v8.3dm");
    const model = read3dm(bytes);
    transformObjects(model, modelSpaceObjects(model), ON_Xform.identity);
    expect(write3dm(model)).toEqual(bytes);
  });

  it("moves lights, and an object that is listed twice only once", () => {
    const model = new ONX_Model();
    const [point, light] = [addPoint(model), model.lights.add(new ON_Light({ style: "world-point" }))];
    transformObjects(model, [point, light, point], move);
    const { objects, lights } = saved(model);
    expect([objects.byId(point.id).geometry.location, lights.byId(light.id).geometry.location]).toEqual([
      [1, 2, 3],
      [1, 2, 3],
    ]);
  });

  it("grows a text from the height that its style gives it", () => {
    const model = new ONX_Model();
    const style = model.dimStyles.add({ name: "Notes", textHeight: 4 });
    const text = model.objects.add(ON_Text.fromPoint("A", [0, 0, 0], { dimStyleId: style.id }));
    transformObjects(model, text, ON_Xform.scale(3));
    expect(text.geometry.overrides.textHeight).toBe(12);
  });

  it("refuses an opaque object by name before it changes anything", () => {
    const made = read3dm(fixture("shapes-v8.3dm"));
    addPoint(made, [0, 0, 0], { name: "Gadget" });
    const bytes = withUnknownPointClass(write3dm(made));
    const model = read3dm(bytes);
    expect(errorOf(() => transformObjects(model, model.objects, move))).toMatchObject({
      code: "opaque-geometry",
      message: expect.stringContaining('"Gadget"'),
    });
    expect(write3dm(model)).toEqual(new Uint8Array(bytes));
  });

  it("changes nothing if it is aborted, or given another model's object", () => {
    const bytes = fixture("shapes-v8.3dm");
    const model = read3dm(bytes);
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: ({ done }) => done === 3 && controller.abort() };
    expect(errorOf(() => transformObjects(model, model.objects, move, options)).code).toBe("aborted");
    const mixed = [...model.objects, addPoint(new ONX_Model())];
    expect(errorOf(() => transformObjects(model, mixed, move)).code).toBe("not-found");
    expect(write3dm(model)).toEqual(bytes);
  });
});
