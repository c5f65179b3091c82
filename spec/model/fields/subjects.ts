import * as on from "opennurbs-ts";
import { OTHER_ID } from "../../support/field-edits";

const id = (number) => `5eed0000-0000-4000-8000-${String(number).padStart(12, "0")}`;
const ID = { id: id(1) };
const materialRefs = () => [{ pluginId: id(2), materialId: id(3), backMaterialId: id(4), source: "object" }];
const viewportSettings = () => [
  { viewportId: id(2), color: { r: 9, g: 8, b: 7 }, plotColor: { r: 6, g: 5, b: 4 }, plotWeight: 1, visible: true },
];

/** Gives edited indices and ids something to refer to. */
function addTargets(model, tables) {
  for (const [i, table] of tables.entries()) {
    const ids = [10, 11, 12, 13].map((number) => id(100 * i + number));
    for (const other of i === 0 ? ids.with(3, OTHER_ID) : ids) model[table].add({ id: other });
  }
}

const TARGETS = { layers: ["layers", "materials", "linetypes"], dimStyles: ["instanceDefinitions"] };

const component = (table, fields = () => ({})) => ({
  make(model) {
    const entry = model[table].add({ ...ID, name: "Entry", ...fields() });
    addTargets(model, TARGETS[table] ?? []);
    return entry;
  },
  find: (model) => model[table].byId(ID.id),
});
const object = (part, geometry, attributes = () => ({})) => ({
  make(model) {
    addTargets(model, ["layers", "materials"]);
    return model.objects.add(geometry(), attributes(), ID)[part];
  },
  find: (model) => model.objects.byIndex(0)[part],
});
const attributes = (fields) => object("attributes", () => new on.ON_Point(), fields);
const geometry = (make) => object("geometry", make);
const setting = (keys, prepare = () => {}, part = "settings") => ({
  keys: keys.split(" "),
  make(model) {
    prepare(model[part]);
    return model[part];
  },
  find: (model) => model[part],
});
const only = (keys, subject) => ({ ...subject, keys: keys.split(" ") });

/** Everything that has a field layout: how to put one in a model, and how to find it there. */
export const SUBJECTS = {
  attributes: attributes(),
  "attributes-parts": only(
    "materialRefs mappingRefs displayMaterials sectionStyle customLinetype objectFrame",
    attributes(() => ({
      materialRefs: materialRefs(),
      mappingRefs: [
        { pluginId: id(5), channels: [{ channelId: 1, mappingId: id(6), objectXform: on.ON_Xform.identity }] },
      ],
      displayMaterials: [{ viewportId: id(7), displayMaterialId: id(8) }],
      sectionStyle: new on.ON_SectionStyle({ hatchPatternIndex: -7 }),
      customLinetype: new on.ON_Linetype(),
      objectFrame: on.ON_Xform.translation([1, 0, 0]),
    })),
  ),
  layer: component("layers", () => ({ plotColor: { r: 9, g: 8, b: 7 } })),
  "layer-parts": only(
    "materialRefs viewportSettings sectionStyle",
    component("layers", () => ({
      materialRefs: materialRefs(),
      viewportSettings: viewportSettings(),
      sectionStyle: new on.ON_SectionStyle(),
    })),
  ),
  linetype: component("linetypes", () => ({ segments: [{ kind: "line", length: 2 }] })),
  material: component("materials"),
  "material-parts": only(
    "textures physicallyBased channels",
    component("materials", () => ({
      textures: [new on.ON_Texture({ id: id(2), imageFile: new on.ON_FileReference({ fullPath: "/a.png" }) })],
      physicallyBased: new on.ON_PhysicallyBasedMaterial({ baseColor: { r: 1, g: 0.5, b: 0, a: 1 } }),
      channels: [{ channel: 1, materialId: id(3) }],
    })),
  ),
  "texture-mapping": component("textureMappings"),
  "hatch-pattern": component("hatchPatterns", () => ({ fill: "lines" })),
  "dim-style": component("dimStyles"),
  block: component("instanceDefinitions"),
  "linked-block": component("instanceDefinitions", () => ({
    updateType: "linked",
    linkedFile: new on.ON_FileReference({ fullPath: "/a.3dm" }),
  })),
  light: {
    make: (model) => model.lights.add(new on.ON_Light(ID), { layerIndex: -1 }).geometry,
    find: (model) => model.lights.byIndex(0).geometry,
  },
  "text-dot": geometry(() => new on.ON_TextDot()),
  "clipping-plane": geometry(() => new on.ON_ClippingPlaneSurface()),
  "render-settings": setting("render"),
  "annotation-settings": setting("annotation"),
  "mesh-settings": setting("renderMesh customRenderMesh analysisMesh"),
  "current-settings": setting(
    "currentMaterialSource currentLinetypeSource currentColor currentColorSource currentPlotColor currentPlotColorSource currentWireDensity",
  ),
  "other-settings": setting(
    "modelUnits pageUnits activeViewId earthAnchor modelBasePoint modelUrl gridDefaults plugins linetypeDisplayScale embedTextures linkedBlockUpdate",
    (settings) => {
      settings.plugins = [new on.ON_PlugInRef(ID)];
      Object.assign(settings.earthAnchor, { latitude: 10, longitude: 20 });
    },
  ),
  views: setting("views namedConstructionPlanes", (settings) => {
    const view = new on.ON_3dmView({ clippingPlanes: [new on.ON_ClippingPlaneInfo()] });
    view.viewport.id = id(2);
    settings.views = [view];
    settings.namedConstructionPlanes = [new on.ON_3dmConstructionPlane()];
  }),
  properties: setting(
    "notes application revisionHistory",
    ({ notes }) => Object.assign(notes, { text: "Notes" }),
    "properties",
  ),
};
