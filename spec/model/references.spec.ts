import { describe, expect, it } from "vitest";
import { NIL_UUID } from "../../src/bytes/uuid";
import { ON_DimStyle } from "../../src/geometry/annotations/dim-style";
import { ON_DimLinear } from "../../src/geometry/annotations/dimensions";
import { ON_Text } from "../../src/geometry/annotations/text";
import { ON_Hatch } from "../../src/geometry/hatch/hatch";
import {
  ON_3dmObjectAttributes,
  ON_ClippingPlane,
  ON_ClippingPlaneSurface,
  ON_FileReference,
  ON_InstanceDefinition,
  ON_InstanceRef,
  ON_Layer,
  ON_Material,
  ON_MorphControl,
  ON_Point,
  ON_PolyEdgeCurve,
  ON_PolyEdgeSegment,
  ON_SectionStyle,
  ON_Texture,
  ON_Xform,
  read3dm,
  write3dm,
} from "../../src/index";
import { visitReferences } from "../../src/model/references/references";
import { fixture } from "../support/corpus";
import { testId } from "../support/tables";

/** Each reference as its table and number, with a question mark if it is weak. */
function referencesOf(holder) {
  const found = [];
  visitReferences(holder, (table, target, _field, weak) => {
    found.push(`${table} ${typeof target === "number" ? target : Number(target.slice(-12))}${weak ? "?" : ""}`);
  });
  return found.join(", ");
}

const appearance = () => ({
  linetypeIndex: 1,
  materialIndex: 2,
  sectionStyle: new ON_SectionStyle({ hatchPatternIndex: 5 }),
  materialRefs: [{ pluginId: testId(99), materialId: testId(3), backMaterialId: testId(4), source: "object" }],
});
const mappingRefs = [
  { pluginId: testId(99), channels: [{ channelId: 1, mappingId: testId(8), objectXform: ON_Xform.identity }] },
];

describe("visitReferences", () => {
  it.each([
    [
      new ON_3dmObjectAttributes({ ...appearance(), groupIndices: [6, 7], materialSource: "object", mappingRefs }),
      "layers 0, groups 6, groups 7, linetypes 1?, materials 2, materials 3, materials 4, hatchPatterns 5, textureMappings 8",
    ],
    [
      new ON_Layer({ ...appearance(), parentId: testId(6) }),
      "layers 6, linetypes 1, materials 2, materials 3, materials 4, hatchPatterns 5",
    ],
    [
      new ON_Material({
        channels: [{ channel: 1, materialId: testId(1) }],
        textures: [new ON_Texture({ imageFile: new ON_FileReference({ embeddedFileId: testId(2) }) })],
      }),
      "materials 1, bitmaps 2?",
    ],
    [new ON_InstanceDefinition({ memberIds: [testId(1), testId(2)] }), "objects 1, objects 2"],
    [new ON_DimStyle({ parentId: testId(1), leaderArrowBlockId: testId(2) }), "dimStyles 1, instanceDefinitions 2"],
    [
      new ON_DimLinear({ dimStyleId: testId(1), overrides: { arrowBlockId2: testId(2) }, detailId: testId(3) }),
      "dimStyles 1, instanceDefinitions 2, objects 3?",
    ],
    [new ON_Hatch({ patternIndex: 1 }), "hatchPatterns 1"],
    [new ON_InstanceRef({ definitionId: testId(1) }), "instanceDefinitions 1"],
    [
      new ON_ClippingPlaneSurface({ clipping: new ON_ClippingPlane({ objectIds: [testId(1)], layerIndices: [2] }) }),
      "objects 1?, layers 2?",
    ],
    [new ON_MorphControl({ captiveIds: [testId(1)] }), "objects 1?"],
    [new ON_PolyEdgeCurve({ segments: [new ON_PolyEdgeSegment({ objectId: testId(1) })] }), "objects 1?"],
  ])("finds and replaces those of $type", (original, expected) => {
    expect(referencesOf(original)).toBe(expected);
    const holder = original.clone();
    visitReferences(holder, (_, target) => (typeof target === "number" ? 42 : testId(42)));
    expect(new Set(referencesOf(holder).match(/\d+/g))).toEqual(new Set(["42"]));
  });

  it("passes over defaults and built-in entries", () => {
    expect([new ON_Layer(), new ON_Text(), new ON_Point(), new ON_Hatch()].map(referencesOf).join("")).toBe("");
  });

  it("clears references, without making a section's hatch solid", () => {
    const attributes = new ON_3dmObjectAttributes({ ...appearance(), groupIndices: [6, 7] });
    visitReferences(attributes, (_, target) =>
      typeof target !== "number" ? NIL_UUID : [0, 7].includes(target) ? undefined : -1,
    );
    expect(referencesOf(attributes)).toBe("layers 0, groups 7");
    expect([attributes.groupIndices, attributes.sectionStyle.hatchPatternIndex]).toEqual([[7], undefined]);
  });

  it("reaches the settings, and changes nothing by looking", () => {
    const bytes = fixture("blocks-library-v5.3dm");
    const model = read3dm(bytes);
    referencesOf(model.settings);
    expect(Buffer.compare(write3dm(model), bytes)).toBe(0);
    model.settings.currentLayerIndex = 1;
    visitReferences(model.settings, (table) => (table === "layers" ? 2 : undefined));
    expect(model.settings.currentLayerIndex).toBe(2);
  });
});
