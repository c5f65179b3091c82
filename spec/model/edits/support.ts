import * as on from "opennurbs-ts";
import { pattern } from "../../support/corpus";

export const saved = (model) => on.read3dm(on.write3dm(model));
export const point = (location = [1, 2, 3]) => new on.ON_Point({ location });
export const line = (from, to) => on.ON_PolylineCurve.fromPoints([from, to]);
export const triangle = () => on.ON_Mesh.fromArrays({ vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2] });
export const cube = (size = 1) => on.brepFromBox({ min: [0, 0, 0], max: [size, size, size] });

/** Adds a layout with one detail, whose viewport has the id of its object as in Rhino. */
export function addLayout(model) {
  const page = new on.ON_3dmView({ kind: "page", name: "Page" });
  page.viewport.id = on.createUuid();
  model.settings.views.push(page);
  const corners = [
    [0, 0],
    [9, 0],
    [9, 9],
    [0, 0],
  ];
  const geometry = new on.ON_DetailView({ boundary: on.ON_PolylineCurve.fromPoints(corners).toNurbs() });
  const detail = model.objects.add(geometry, { name: "detail", space: "page", viewportId: page.viewport.id });
  geometry.view.viewport.id = detail.id;
  return { page, detail };
}

/** A small model with something in every table, and a reference of every kind. `tag` makes its contents its own. */
export function furnishedModel(tag = 0) {
  const model = new on.ONX_Model();
  for (const table of ["layers", "materials", "linetypes", "groups", "hatchPatterns", "dimStyles", "textureMappings"]) {
    for (const name of ["Spare", "Used", "Other"]) model[table].add({ name });
  }
  const [material, layer] = [model.materials.byName("Used"), model.layers.byName("Used")];
  Object.assign(layer, { materialIndex: 2, linetypeIndex: 2 });
  model.layers.ensurePath("Used::Child");
  model.settings.currentLayerIndex = 2;
  on.embedTexture(model, material, { path: "oak.png", bytes: pattern(300 + tag) });
  on.embedTexture(model, material, {
    path: "bump.png",
    bytes: pattern(90),
    textureType: "bump",
    store: "bitmap-table",
  });
  const used = { layerIndex: 1, groupIndices: [1], materialIndex: 1, materialSource: "object" };
  const add = (name, geometry) => {
    const sectionStyle = new on.ON_SectionStyle({ hatchPatternIndex: 1 });
    const object = model.objects.add(geometry, {
      ...used,
      name,
      sectionStyle,
      linetypeIndex: 1,
      linetypeSource: "object",
    });
    for (const part of [object.attributes, object.geometry]) part.userStrings.set("note", name);
    return object;
  };
  const first = add("first", point());
  const inner = on.defineBlock(model, [add("member", line([0, 0, 0], [1 + tag, 0, 0]))], { name: "Inner" });
  on.defineBlock(model, [inner.instance, add("fellow", point())], { name: "Outer", attributes: { name: "outer" } });
  on.insertBlock(model, "Inner", undefined, { name: "inner" });
  model.objects.remove(on.defineBlock(model, [model.objects.add(point(), used)], { name: "Spare" }).instance);
  add("text", new on.ON_Text({ dimStyleId: model.dimStyles.byName("Used").id, plainText: "A" }));
  add("clip", new on.ON_ClippingPlaneSurface()).geometry.clipping.objectIds = [first.id];
  add("last", point());
  model.lights.add(new on.ON_Light({ style: "world-point" }), { name: "lamp", layerIndex: 1 });
  layer.viewportSettings = [{ viewportId: addLayout(model).detail.id, visible: false }];
  model.settings.namedViews.push(new on.ON_3dmView({ name: "Named" }));
  model.userStrings.set("status", "draft");
  return model;
}
