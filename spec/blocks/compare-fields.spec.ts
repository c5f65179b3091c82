import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { everyClassFile, gridMesh, PLUG_IN } from "../support/every-class";
import { fieldEdits, OTHER_ID, setField } from "../support/field-edits";

function modelWith({ geometry = new on.ON_Point(), attributes = new on.ON_3dmObjectAttributes(), block }) {
  const model = new on.ONX_Model();
  for (const table of ["layers", "hatchPatterns", "materials", "linetypes"]) {
    for (let i = 0; i < 6; i++) model[table].add({ name: `Entry ${i}` });
  }
  const { id } = model.objects.add(geometry, Object.assign(attributes.clone(), { mode: "definition-member" }));
  model.instanceDefinitions.add({ name: "Block", memberIds: [id], ...block });
  return model;
}

function isSame(ours, theirs) {
  const { entries } = on.importBlocks(modelWith(ours), modelWith(theirs), { onConflict: "keep" });
  return entries.find(({ table }) => table === "instanceDefinitions").action === "reused";
}

/** The fields in which a part of a member may differ while its block stays the same, each by its shortest path. */
function ignoredFields(part, value) {
  const [ignored, counted] = [[], []];
  for (const [path, other] of fieldEdits(value)) {
    const edited = setField(value.clone(), path, other);
    (isSame({ [part]: value }, { [part]: edited }) ? ignored : counted).push(path);
  }
  const prefixesOf = (path) => path.map((_, i) => path.slice(0, i + 1).join("."));
  const mixed = new Set(counted.flatMap(prefixesOf));
  return [...new Set(ignored.map((path) => prefixesOf(path).find((prefix) => !mixed.has(prefix))))];
}

describe("comparing blocks of one name", () => {
  it("ignores only the listed fields of each class", { tags: "slow" }, async () => {
    const ignored = new Map();
    for (const { geometry } of on.read3dm(everyClassFile(8)).objects) {
      if (ignored.has(geometry.type) || geometry.type === "ON_InstanceRef") continue;
      if ("dimStyleId" in geometry) geometry.dimStyleId = on.DEFAULT_DIM_STYLE_ID;
      expect(isSame({ geometry }, { geometry: geometry.clone() }), geometry.type).toBe(true);
      ignored.set(geometry.type, ignoredFields("geometry", geometry));
    }
    const parts = { sectionStyle: new on.ON_SectionStyle(), customLinetype: new on.ON_Linetype() };
    ignored.set("ON_3dmObjectAttributes", ignoredFields("attributes", new on.ON_3dmObjectAttributes(parts)));
    const lines = [...ignored].flatMap(([type, paths]) => paths.map((path) => `${type}.${path}\n`));
    await expect(lines.sort().join("")).toMatchFileSnapshot("ignored-fields.txt");
  });

  const box = { min: [0, 0, 0], max: [1, 1, 1] };
  const header = { copyCount: 2, xform: on.ON_Xform.identity };
  const brep = () => on.brepFromBox(box);
  const extrusion = () => on.extrusionFromCurve(on.ON_ArcCurve.circle([0, 0, 0], 1), 1);
  const cloud = () => new on.ON_PointCloud({ points: Float64Array.of(1, 2, 3) });

  it.each([
    ["faces.0.renderMesh", brep, gridMesh(2)],
    ["faces.0.analysisMesh", brep, gridMesh(2)],
    ["regionTopology", brep, { regions: [], faceSides: [] }],
    ["trims.0.legacyTolerance", brep, [1, 2]],
    ["renderMesh", extrusion, gridMesh(2)],
    ["parameters", gridMesh, new on.ON_MeshParameters()],
    ["ngonHeader", gridMesh, header],
    ["unusedPlane", cloud, on.ON_Plane.worldXY],
    ["unsetBox", cloud, box],
    ["gradientOrigin", () => new on.ON_Hatch(), header],
    ["lastAlignment", () => new on.ON_Text(), [1, 2]],
    ["overrideStyle", () => new on.ON_Text(), new on.ON_DimStyle()],
    ["oldForm", () => new on.ON_Text(), {}],
    ["unusedTextPoint", () => new on.ON_DimLinear(), [1, 2]],
  ])("ignores %s, which only one of them has", (path, make, value) => {
    const [plain, edited] = [make(), setField(make(), path.split("."), value)].map((geometry) => ({ geometry }));
    expect([isSame(plain, edited), isSame(edited, plain)]).toEqual([true, true]);
  });

  it.each([
    [{ oddMode: [0x23, 3] }, true],
    [{ obsoleteFields: { 23: 1 } }, true],
    [{ advancedTexturePreview: true }, false],
    [{ objectFrame: on.ON_Xform.translation([1, 0, 0]) }, false],
    [{ sectionStyle: new on.ON_SectionStyle() }, false],
  ])("takes attributes with %o for the same: %s", (fields, expected) => {
    const edited = { attributes: new on.ON_3dmObjectAttributes(fields) };
    expect([isSame({}, edited), isSame(edited, {})]).toEqual([expected, expected]);
  });

  it.each([
    [{ description: "other" }, false],
    [{ url: "other" }, false],
    [{ urlTag: "other" }, false],
    [{ id: PLUG_IN }, true],
    [{ boundingBox: box }, true],
  ])("takes a definition with %o for the same: %s", (block, expected) => {
    expect(isSame({}, { block })).toBe(expected);
  });
});

describe("matching table entries of one name on import", () => {
  const USES = {
    materials: () => [new on.ON_Point(), { materialIndex: 0, materialSource: "object" }],
    linetypes: () => [new on.ON_Point(), { linetypeIndex: 0, linetypeSource: "object" }],
    hatchPatterns: () => [new on.ON_Hatch({ patternIndex: 0 })],
    dimStyles: ({ id }) => [new on.ON_Text({ dimStyleId: id })],
  };

  it("ignores only the listed fields", async () => {
    const lines = Object.entries(USES).flatMap(([table, use]) => {
      const modelOf = (edit) => {
        const model = new on.ONX_Model();
        const entry = model[table].add({
          name: "Entry",
          ...(table === "materials" && {
            textures: [new on.ON_Texture()],
            physicallyBased: new on.ON_PhysicallyBasedMaterial(),
          }),
        });
        if (edit) setField(entry, ...edit);
        model.instanceDefinitions.add({ id: OTHER_ID, name: "Arrow" });
        model.objects.add(...use(entry));
        return model;
      };
      const isReused = (edit) =>
        on.importModel(modelOf(), modelOf(edit)).entries.find((entry) => entry.table === table).action === "reused";
      const edits = [...fieldEdits(modelOf()[table].byIndex(0))].filter(([path]) => path[0] !== "index");
      return edits.filter(isReused).map(([path]) => `${table}.${path.join(".")}\n`);
    });
    await expect(lines.join("")).toMatchFileSnapshot("ignored-entry-fields.txt");
  });
});
