import {
  ON_3dmObjectAttributes,
  ON_Hatch,
  ON_HatchPattern,
  ON_Layer,
  ON_Point,
  ON_PolylineCurve,
  objectFromJson,
  objectToJson,
  read3dm,
  subdFromMesh,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { deepEqual } from "../../src/archive/structural";
import { rgba } from "../../src/math/color";
import { sampleAnnotations } from "../support/annotations";
import { fixture, pattern } from "../support/corpus";
import { errorOf } from "../support/errors";
import { entriesOf, rhino, withRhino } from "../support/rhino3dm";
import { testId } from "../support/tables";

const decodedByRhino = (json) => rhino.CommonObject.decode(JSON.parse(JSON.stringify(json)));
const circle = () => new rhino.Circle(3);
const sphere = () => new rhino.Sphere([1, 2, 3], 4);
const corners = [
  [0, 0, 0],
  [4, 0, 0],
  [4, 3, 0],
  [0, 0, 0],
];
const changed = (handle, change) => {
  change(handle);
  return handle;
};
const named = (handle) => Object.assign(handle, { name: "Tür 図" });
const lineCurve = () => new rhino.LineCurve([3, 0, 0], [4, 0, 5]);
const fromFile = (name, table) => withRhino(fixture(name), (file) => decodedByRhino(file[table]().get(0).encode()));

function mesh() {
  return changed(new rhino.Mesh(), (made) => {
    for (const corner of corners.slice(0, 3)) made.vertices().add(...corner);
    made.faces().addTriFace(0, 1, 2);
  });
}

const MADE_BY_RHINO = {
  ON_Point: () => new rhino.Point([1, 2, 3]),
  ON_PointCloud: () => changed(new rhino.PointCloud(), (cloud) => cloud.add([1, 2, 3])),
  ON_LineCurve: lineCurve,
  ON_ArcCurve: () => rhino.ArcCurve.createFromCircle(circle()),
  ON_PolylineCurve: () => new rhino.PolylineCurve(corners),
  ON_NurbsCurve: () => circle().toNurbsCurve(),
  ON_PolyCurve: () => changed(new rhino.PolyCurve(), (curve) => curve.appendSegment(lineCurve())),
  ON_NurbsSurface: () => sphere().toNurbsSurface(),
  ON_RevSurface: () => sphere().toBrep().surfaces().get(0),
  ON_PlaneSurface: () => new rhino.PlaneSurface(rhino.Plane.worldXY(), [0, 2], [1, 3]),
  ON_Brep: () => sphere().toBrep(),
  ON_Extrusion: () => rhino.Extrusion.create(circle().toNurbsCurve(), 5, true),
  ON_Mesh: mesh,
  ON_TextDot: () => new rhino.TextDot("Tür", [1, 2, 3]),
  ON_InstanceRef: () => new rhino.InstanceReference(testId(1), rhino.Transform.translationXYZ(1, 2, 3)),
  ON_Light: () => named(new rhino.Light()),
  ON_3dmObjectAttributes: () => named(new rhino.ObjectAttributes()),
  ON_Layer: () => named(new rhino.Layer()),
  ON_Material: () => named(new rhino.Material()),
  ON_Linetype: () => fromFile("blocks-library-v8.3dm", "linetypes"),
  ON_Group: () => named(new rhino.Group()),
  ON_DimStyle: () => named(new rhino.DimensionStyle()),
  ON_InstanceDefinition: () => fromFile("blocks-library-v8.3dm", "instanceDefinitions"),
  ON_TextureMapping: () => rhino.TextureMapping.createSphereMapping(sphere()),
  ON_Viewport: () => rhino.ViewportInfo.defaultPerspective(),
};

describe("an object that rhino3dm encodes", () => {
  it.each(Object.keys(MADE_BY_RHINO))("is decoded as an %s, and goes back unchanged", (type) => {
    const theirs = MADE_BY_RHINO[type]();
    theirs.setUserString("Größe", "M8");
    const ours = objectFromJson(JSON.stringify(theirs));
    expect([ours.type, [...ours.userStrings]]).toEqual([type, [["Größe", "M8"]]]);
    const [back, original] = [objectToJson(ours), theirs.encode()].map((json) => decodedByRhino(json).encode());
    // rhino3dm makes up an id for a table entry that has none.
    const withoutId = (json) => Object.assign(objectFromJson(json), { id: "" });
    if (/Layer|Linetype|Group|Definition/.test(type))
      expect(deepEqual(withoutId(back), withoutId(original))).toBe(true);
    else expect(back).toEqual(original);
  });

  it("keeps its values and its plug-in's data", () => {
    const [original] = read3dm(fixture("plugin-data-v8.3dm")).objects;
    const json = withRhino(fixture("plugin-data-v8.3dm"), (file) => entriesOf(file.objects())[0].geometry().encode());
    const point = objectFromJson(json);
    expect(point.location).toEqual(original.geometry.location);
    const contents = point.userData[0].read((reader) =>
      reader.versionedChunk({ major: 1, minor: 2 }, () => [
        reader.string(),
        reader.double(),
        reader.compressedBuffer(),
      ]),
    );
    expect(contents).toEqual(["bolt M8", 12.5, pattern(5000)]);
  });

  it("stays opaque if its class is unknown, and still goes back", () => {
    const json = Object.assign(new rhino.RenderSettings(), { imageDpi: 123 }).encode();
    const opaque = objectFromJson(json);
    expect(opaque.type).toBe("OpaqueObject");
    expect(decodedByRhino(objectToJson(opaque)).imageDpi).toBe(123);
    expect(errorOf(() => objectToJson(opaque, { version: 8 })).code).toBe("invalid-data");
  });
});

const triangle = () => ON_PolylineCurve.fromPoints(corners);
const subd = () => subdFromMesh(objectFromJson(mesh().encode()));

describe("an object that we encode", () => {
  const shapes = [...read3dm(fixture("shapes-v8.3dm")).objects].map(({ geometry }) => geometry);
  const objects = [
    ...shapes,
    ...sampleAnnotations(),
    subd(),
    new ON_Hatch({ loops: [{ kind: "outer", curve: triangle() }] }),
  ];

  it.each(objects)("is a valid $type to rhino3dm, with its user strings and user data", (object) => {
    object.userStrings.set("checked", "yes");
    object.setUserData({ pluginId: testId(1), classId: testId(2) }, (writer) => writer.string("bolt"));
    for (const version of [undefined, 6, 7, 8]) {
      const json = objectToJson(object, { version });
      expect(json).toMatchObject({ version: 10000, archive3dm: 10 * (version ?? 6) });
      const theirs = decodedByRhino(json);
      expect([theirs.isValid, theirs.getUserString("checked")]).toEqual([true, "yes"]);
      const back = objectFromJson(theirs.encode());
      expect([back.type, back.getUserData(testId(2)).read((reader) => reader.string())]).toEqual([object.type, "bolt"]);
    }
  });

  it("keeps its values, in Rhino 5 too", () => {
    for (const version of [5, 8]) {
      const theirs = (object) => decodedByRhino(objectToJson(object, { version }));
      expect(theirs(new ON_Point({ location: [1, 2, 3] })).location).toEqual([1, 2, 3]);
      expect(theirs(new ON_Layer({ name: "Walls", color: rgba(1, 2, 3) })).color).toEqual(rgba(1, 2, 3));
      expect(objectFromJson(theirs(new ON_3dmObjectAttributes({ layerIndex: 4 })).encode()).layerIndex).toBe(4);
      expect(objectFromJson(theirs(new ON_HatchPattern({ name: "Brick" })).encode()).name).toBe("Brick");
    }
  });

  it("takes the first version that holds all of it, and a version that does not is refused", () => {
    const brep = objectFromJson(sphere().toBrep().encode());
    brep.faces[0].color = rgba(1, 2, 3);
    expect(objectToJson(brep).archive3dm).toBe(70);
    expect(errorOf(() => objectToJson(brep, { version: 6 })).message).toMatch(/Rhino 6.*ON_Brep: the colours/s);
    const losses = [];
    objectToJson(brep, { version: 6, allowLoss: true, onLoss: (loss) => losses.push(loss) });
    expect(losses).toHaveLength(1);
    expect(errorOf(() => objectToJson(subd(), { version: 5 })).code).toBe("would-lose-data");
    expect(errorOf(() => objectToJson(brep, { version: 4 })).code).toBe("unsupported-version");
  });

  it("has to be an object of this library", () => {
    const [entry] = read3dm(fixture("shapes-v8.3dm")).objects;
    for (const wrong of [entry, undefined, { type: "ON_Point" }]) {
      expect(errorOf(() => objectToJson(wrong)).code).toBe("invalid-argument");
    }
  });
});

describe("bad JSON", () => {
  const good = objectToJson(new ON_Point({ location: [1, 2, 3] }));
  const bytes = Buffer.from(good.data, "base64");
  const holding = (data) => ({ ...good, data: Buffer.from(data).toString("base64") });

  it.each([
    ["<html>", "invalid-argument", /not JSON/],
    [null, "invalid-argument", /no string "data"/],
    ["[1]", "invalid-argument", /no string "data"/],
    [{ ...good, archive3dm: "60" }, "invalid-argument", /"archive3dm"/],
    [{ ...good, opennurbs: undefined }, "invalid-argument", /"opennurbs"/],
    [{ ...good, archive3dm: 7 }, "unsupported-version", /7 is not an archive version/],
    [{ ...good, data: "not*base64" }, "invalid-argument", /not Base64/],
    [holding([]), "empty", /empty/],
    [holding(fixture("shapes-v8.3dm")), "invalid-argument", /a whole file/],
    [holding(bytes.subarray(0, 50)), "truncated", /cut short/],
    [holding(bytes.with(70, 0x55)), "bad-crc", /CRC/],
  ])("is refused with its cause (%#)", (json, code, message) => {
    expect(errorOf(() => objectFromJson(json))).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});
