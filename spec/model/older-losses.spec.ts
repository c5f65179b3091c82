import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors";
import { gridMesh } from "../support/every-class";
import { withRhino } from "../support/rhino3dm";
import { testId, writeWithLosses } from "../support/tables";

const text = (plainText, fields) => on.ON_Text.fromPoint(plainText, [0, 0, 0], fields);
const dimension = (fields) => on.ON_DimLinear.fromPoints([0, 0, 0], [9, 0, 0], [0, 5, 0], fields);
const adding = (make, attributes) => (model) => model.objects.add(make(), attributes);
const font = (fields) => ({ overrides: { font: new on.ON_Font({ familyName: "Arial", ...fields }) } });

/** Files of Rhino 2 and 3 are written only by models that came from one. */
function modelFor(version) {
  if (version >= 4) return new on.ONX_Model();
  const writer = new on.ON_BinaryArchiveWriter({ archiveVersion: version });
  writer.startSection();
  for (const table of ["properties", "settings", "bitmap", "material", "layer", "group", "light", "object"])
    writer.chunk(on.Typecode[`${table}Table`], () => writer.shortChunk(on.Typecode.endOfTable, 0));
  writer.endMark();
  return on.read3dm(writer.toBytes());
}

function linked(model, linkedAppearance) {
  const linkedLayerSettings = { fileLayers: [], modelLayers: [], parentLayer: undefined };
  const linkedFile = new on.ON_FileReference({ fullPath: "/a.3dm" });
  model.instanceDefinitions.add({ name: "A", updateType: "linked", linkedFile, linkedAppearance, linkedLayerSettings });
}

function shortEdge() {
  const brep = on.brepFromBox({ min: [0, 0, 0], max: [1, 1, 1] });
  brep.edges[0].domain = [brep.edges[0].domain[0], brep.edges[0].domain[1] - 1e-9];
  return brep;
}

function mapped() {
  const mesh = gridMesh(2);
  mesh.mappingTag = { ...mesh.mappingTag, mappingCrc: 7 };
  return mesh;
}

describe("a version reports what it cannot hold, and a later one does not", () => {
  it.each([
    [5, 6, "its flipped arrows", adding(() => dimension({ flipArrow2: true }))],
    [4, 5, "its distance scale and the side of its arrows", adding(() => dimension({ distanceScale: 2 }))],
    [5, 6, "its text rotation", adding(() => dimension({ textRotation: 1 }))],
    [5, 6, "the wrapping of its text", adding(() => text("one two three", { wraps: true, wrapWidth: 2 }))],
    [
      5,
      6,
      "the vertical alignment of its text",
      adding(() => text("a", { overrides: { textVerticalAlignment: "bottom-of-box" } })),
    ],
    [5, 6, 'the style setting "font lines"', adding(() => text("a", font({ underlined: true })))],
    [5, 6, "its font's windows name", adding(() => text("a", font({ familyName: "F".repeat(70) })))],
    [3, 5, "the alignment of its text", adding(() => text("a", { overrides: { textHorizontalAlignment: "right" } }))],
    [2, 5, "its overrides of the dimension style", adding(() => dimension({ overrides: { arrowSize: 7 } }))],
    [
      2,
      4,
      "the ordinate dimension, which only Rhino 4 and later show",
      adding(() => on.ON_DimOrdinate.fromPoints([0, 0, 0], [7, 3, 0], [7, 9, 0])),
    ],
    [2, 6, "the text dot's secondary text", adding(() => new on.ON_TextDot({ text: "a", secondaryText: "b" }))],
    [
      2,
      4,
      "the text dot's font and display settings",
      adding(() => new on.ON_TextDot({ text: "a", heightInPoints: 20 })),
    ],
    [2, 4, "the domain of an edge or a trim, which differs from that of its curve", adding(shortEdge)],
    [3, 5, "the texture mapping of a mesh", adding(mapped)],
    [4, 8, "its place in the UV or block editor", adding(() => new on.ON_Point(), { space: "uv-editor" })],
    [5, 6, "that only one of latitude and longitude is set", ({ settings }) => (settings.earthAnchor.latitude = 47)],
    [5, 6, "the settings of its linked layers", (model) => linked(model, "reference")],
    [
      3,
      4,
      'the display mode of the view "V"',
      ({ settings }) => (settings.namedViews = [new on.ON_3dmView({ name: "V", displayModeId: testId(1) })]),
    ],
  ])("Rhino %i, but not %i: %s", (older, later, loss, edit) => {
    const [old, modern] = [older, later].map((version) => {
      const model = modelFor(version);
      edit(model);
      return writeWithLosses(model, { version });
    });
    expect(old.losses).toContain(loss);
    expect(modern.losses).not.toContain(loss);
    const countIn = ({ bytes }) => withRhino(bytes, (file) => file.objects().count);
    if (!loss.includes("ordinate")) expect(countIn(old)).toBe(countIn(modern));
  });
});

it("a dot of Rhino 2 keeps its place and its text", () => {
  const model = modelFor(2);
  model.objects.add(new on.ON_TextDot({ text: "Tür", location: [1, 2, 3] }));
  const bytes = on.write3dm(model);
  expect(on.read3dm(bytes).objects.byIndex(0).geometry).toMatchObject({ text: "Tür", location: [1, 2, 3] });
  const seen = withRhino(bytes, (file) => {
    const dot = file.objects().get(0).geometry();
    return [dot.text, dot.point];
  });
  expect(seen).toEqual(["Tür", [1, 2, 3]]);
});

it("no version holds layer settings on a link whose layers are active, or user text on a custom linetype", () => {
  const model = new on.ONX_Model();
  linked(model, "active");
  const customLinetype = new on.ON_Linetype();
  customLinetype.userStrings.set("a", "b");
  model.objects.add(new on.ON_Point(), { customLinetype });
  expect(writeWithLosses(model).losses.sort()).toEqual([
    "the plug-in data and user text of its custom linetype",
    "the settings of its linked layers",
  ]);
});

it("a view's unknown chunks are kept in their own version, and are a loss in Rhino 4", () => {
  const writer = new on.ON_BinaryArchiveWriter();
  writer.chunk(0x2000ff3b, () => writer.int32(77));
  const otherChunks = [{ bytes: writer.toBytes(), archiveVersion: 80 }];
  const model = new on.ONX_Model();
  model.settings.namedViews = [Object.assign(new on.ON_3dmView({ name: "V" }), { otherChunks })];
  const bytes = on.write3dm(model);
  expect(on.read3dm(bytes).settings.namedViews[0].otherChunks).toEqual(otherChunks);
  expect(withRhino(bytes, (file) => file.namedViews().get(0).name)).toBe("V");
  expect(writeWithLosses(model, { version: 4 }).losses).toContain(
    'data of the view "V" that this library does not know',
  );
});

it("a refusal lists twenty losses, and counts the rest", () => {
  const model = modelFor(3);
  const view = (_, i) => new on.ON_3dmView({ name: `V${i}`, displayModeId: testId(1) });
  model.settings.namedViews = Array.from({ length: 23 }, view);
  const lines = errorOf(() => on.write3dm(model)).message.split("\n- ");
  expect([lines.length, lines.at(-1)]).toEqual([22, "and 3 more"]);
});

it("an indexed bitmap without a palette is refused", () => {
  const model = new on.ONX_Model();
  model.properties.previewImage = new on.ON_WindowsBitmap({
    width: 1,
    height: 1,
    bitsPerPixel: 8,
    bits: new Uint8Array(4),
  });
  expect(errorOf(() => on.write3dm(model)).message).toContain("An indexed bitmap needs a palette.");
});

it.each([
  ["the kerning of text", "dimStyles", { useKerning: true }],
  ["the spacing of lines of text", "dimStyles", { lineSpaceScale: 2 }],
  ["the unit of its lines", "hatchPatterns", { fill: "lines", unit: "inches" }],
  ["that its lengths are always model distances", "hatchPatterns", { fill: "lines", alwaysModelDistances: true }],
])("Rhino 8 reports a field of Rhino 9: %s", (loss, table, fields) => {
  const model = new on.ONX_Model();
  model[table].add({ name: "A", ...fields });
  expect(writeWithLosses(model, { version: 8 }).losses).toEqual([loss]);
});
