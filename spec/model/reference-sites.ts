import * as on from "opennurbs-ts";
import { sampleAnnotations } from "../support/annotations";
import { PLUG_IN } from "../support/every-class";

const materialRefs = () => [
  { pluginId: PLUG_IN, materialId: on.NIL_UUID, backMaterialId: on.NIL_UUID, source: "object" },
];
const appearance = () => ({ materialRefs: materialRefs(), sectionStyle: new on.ON_SectionStyle() });
const mappingRefs = () => [
  { pluginId: PLUG_IN, channels: [{ channelId: 1, mappingId: on.NIL_UUID, objectXform: on.ON_Xform.identity }] },
];
const HOLDER = { name: "Holder" };
const objectOf = (model) => model.objects.byName(HOLDER.name) ?? model.lights.byName(HOLDER.name);

// A holder is put in a model, where the scene leads to it, and is found again by its name.
const attributes = (sources, table = "objects") => ({
  add(model) {
    const geometry = table === "lights" ? new on.ON_Light(HOLDER) : new on.ON_Point();
    model[table].add(geometry, { ...HOLDER, ...appearance(), mappingRefs: mappingRefs(), ...sources });
  },
  find: (model) => objectOf(model).attributes,
});
const geometry = (make) => ({
  add: (model) => model.objects.add(make(), HOLDER),
  find: (model) => objectOf(model).geometry,
});
const entry = (table, fields, use) => ({
  add: (model) => model.objects.add(...use(model[table].add({ ...HOLDER, ...fields() }))),
  find: (model) => [...model[table]].find(({ name }) => name === HOLDER.name),
});
const layer = entry("layers", appearance, ({ index }) => [new on.ON_Point(), { layerIndex: index }]);
const material = entry(
  "materials",
  () => ({ channels: [{ channel: 1, materialId: on.NIL_UUID }] }),
  ({ index }) => [new on.ON_Point(), { materialIndex: index, materialSource: "object" }],
);
const style = entry("dimStyles", Object, ({ id }) => [new on.ON_Text({ dimStyleId: id })]);
const settings = { add() {}, find: (model) => model.settings };

const APPEARANCE = [
  ["linetypeIndex", "linetypes"],
  ["materialIndex", "materials"],
  ["materialRefs.0.materialId", "materials"],
  ["materialRefs.0.backMaterialId", "materials"],
  ["sectionStyle.hatchPatternIndex", "hatchPatterns"],
];
const ATTRIBUTES = [
  ...APPEARANCE,
  ["layerIndex", "layers"],
  ["groupIndices.0", "groups"],
  ["mappingRefs.0.channels.0.mappingId", "textureMappings"],
];
const ARROWS = ["arrowBlockId1", "arrowBlockId2", "leaderArrowBlockId"].map((field) => [field, "instanceDefinitions"]);
const OWN = { linetypeSource: "object", materialSource: "object" };

const sites = (owner, holder, fields, strength = "strong") =>
  fields.map(([field, table]) => ({
    ...holder,
    label: `${owner}.${field}`,
    path: field.split("."),
    key: /Id\d?$/.test(field) ? "id" : "index",
    table,
    strength,
  }));

/** A text or centre mark draws no arrowheads. */
const annotationSites = (sample) =>
  sites(
    sample.type,
    geometry(() => sample.clone()),
    [
      ["dimStyleId", "dimStyles"],
      ...(["ON_Text", "ON_Centermark"].includes(sample.type) ? [] : ARROWS).map(([field, table]) => [
        `overrides.${field}`,
        table,
      ]),
    ],
  );

/**
 * Every field that refers to a table entry. A strong one keeps its entry from being removed. A weak one follows its
 * entry, but is cleared with it. A setting is weak, except that purging counts it as a use.
 */
export const REFERENCE_SITES = [
  ...sites("attributes", attributes(OWN), ATTRIBUTES),
  ...sites("a light's attributes", attributes(OWN, "lights"), ATTRIBUTES),
  ...sites("attributes by layer", attributes(), APPEARANCE.slice(0, 2), "weak"),
  ...sites("ON_Layer", layer, [...APPEARANCE, ["parentId", "layers"]]),
  ...sites("ON_Material", material, [["channels.0.materialId", "materials"]]),
  ...sites("ON_DimStyle", style, [...ARROWS, ["parentId", "dimStyles"]]),
  ...[...new Map(sampleAnnotations().map((sample) => [sample.type, sample])).values()].flatMap(annotationSites),
  ...sites(
    "ON_Hatch",
    geometry(() => on.ON_Hatch.fromCurves([on.ON_ArcCurve.circle([0, 0, 0], 1)])),
    [["patternIndex", "hatchPatterns"]],
  ),
  ...sites(
    "ON_InstanceRef",
    geometry(() => new on.ON_InstanceRef()),
    [["definitionId", "instanceDefinitions"]],
  ),
  ...sites(
    "ON_ClippingPlaneSurface",
    geometry(() => new on.ON_ClippingPlaneSurface()),
    [["clipping.layerIndices.0", "layers"]],
    "weak",
  ),
  ...sites(
    "settings",
    settings,
    [
      ["currentLayerIndex", "layers"],
      ["currentMaterialIndex", "materials"],
      ["currentLinetypeIndex", "linetypes"],
      ["currentDimStyleIndex", "dimStyles"],
      ["annotation.dimensionLayerId", "layers"],
    ],
    "setting",
  ),
];
