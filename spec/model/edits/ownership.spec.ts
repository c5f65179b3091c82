import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { Stored } from "../../../src/archive/stored";
import { ATTACHMENTS } from "../../../src/owner";
import { everyClassFile, meshedBox, PLUG_IN } from "../../support/every-class";
import { furnishedModel, line, point, saved, triangle } from "./support";

/** Every array, map and object in a value that an edit could change. */
function partsOf(value, found = new Set()) {
  if (typeof value !== "object" || !value || Object.isFrozen(value) || found.has(value)) return found;
  // A payload and an empty typed array have nothing to change.
  if (value.excerpt && !(value instanceof Stored)) return found;
  if (ArrayBuffer.isView(value)) return value.length > 0 ? found.add(value) : found;
  found.add(value);
  const inner = value instanceof Stored ? [value.value] : value instanceof Map ? value.values() : Object.values(value);
  for (const part of [...inner, value[ATTACHMENTS]]) partsOf(part, found);
  return found;
}

function expectApart(first, second) {
  const parts = partsOf(first);
  expect([...partsOf(second)].filter((part) => parts.has(part))).toEqual([]);
}

describe.each([
  ["made in memory", furnishedModel],
  ["read from a file", () => saved(furnishedModel())],
])("a value that an object %s owns", (_, make) => {
  it.each([
    ["add", (model, { geometry, attributes }) => model.objects.add(geometry, attributes)],
    [
      "spreads",
      (model, { geometry, attributes }) => model.objects.add(new on.ON_Point({ ...geometry }), { ...attributes }),
    ],
    [
      "setters",
      (model, { geometry, attributes }) => Object.assign(model.objects.add(triangle()), { geometry, attributes }),
    ],
  ])("is copied by %s, in its own model and in another", (_, copy) => {
    const model = make();
    const original = model.objects.byName("first");
    original.attributes.setUserData({ pluginId: PLUG_IN, classId: PLUG_IN }, (writer) => writer.int32(1));
    original.attributes.customLinetype = new on.ON_Linetype();
    for (const target of [model, make()]) {
      const { geometry, attributes } = copy(target, original);
      expectApart([original.geometry, original.attributes], [geometry, attributes]);
      expect(attributes).toMatchObject({ name: "first", groupIndices: [1], sectionStyle: { hatchPatternIndex: 1 } });
      expect([attributes.userStrings.get("note"), attributes.userData.length]).toEqual(["first", 1]);
    }
  });

  it("is copied when it comes as one field", () => {
    const model = make();
    const { attributes } = model.objects.byName("first");
    attributes.setUserData({ pluginId: PLUG_IN, classId: PLUG_IN }, (writer) => writer.int32(1));
    const { groupIndices, sectionStyle, userData, userStrings } = attributes;
    const customLinetype = model.linetypes.byName("Used");
    const copy = model.objects.add(point(), { groupIndices, sectionStyle, userData, userStrings, customLinetype });
    expectApart([attributes, customLinetype], copy.attributes);
    expectApart(attributes, model.layers.add({ name: "New", sectionStyle }));
    expectApart(copy.attributes, model.linetypes.add(Object.assign(copy.attributes.customLinetype, { name: "Own" })));
  });

  it("is copied with the spread of a component", () => {
    const model = make();
    model.materials.byName("Used").physicallyBased = new on.ON_PhysicallyBasedMaterial();
    for (const table of [
      "materials",
      "layers",
      "linetypes",
      "dimStyles",
      "hatchPatterns",
      "textureMappings",
      "groups",
    ]) {
      const original = model[table].byName("Used");
      original.userStrings.set("note", "original");
      expectApart(original, model[table].add({ ...original, name: "Copy" }));
    }
    const { textures } = model.materials.byName("Used");
    expectApart(textures, new on.ON_Material({ textures }));
    expectApart(textures, new on.ON_Material({ textures: [textures[0]] }));
  });

  it("is copied by the setters of the settings and properties", () => {
    const [{ settings, properties }, source] = [make(), make()];
    for (const key of [
      "modelUnits",
      "pageUnits",
      "views",
      "namedViews",
      "earthAnchor",
      "renderMesh",
      "annotation",
      "render",
    ]) {
      settings[key] = source.settings[key];
      expectApart(settings[key], source.settings[key]);
    }
    properties.notes = source.properties.notes;
    settings.pageUnits = settings.modelUnits;
    settings.namedViews = [settings.views[0]];
    expectApart(
      [properties.notes, settings.pageUnits, settings.namedViews],
      [source.properties.notes, settings.modelUnits, settings.views],
    );
  });
});

it("copies geometry of every class, and its spread", () => {
  const model = on.read3dm(everyClassFile(8));
  for (const { geometry } of [...model.objects]) {
    for (const given of [geometry, new geometry.constructor({ ...geometry })]) {
      const copy = model.objects.add(given).geometry;
      expectApart(geometry, copy);
      expect(copy.type).toBe(geometry.type);
    }
  }
});

it("copies parts of geometry", () => {
  const model = new on.ONX_Model();
  const segments = [line([0, 0, 0], [1, 0, 0]), line([1, 0, 0], [1, 1, 0])];
  model.objects.add(new on.ON_PolyCurve({ segments }));
  model.objects.add(meshedBox());
  for (const { objects } of [model, saved(model)]) {
    const [{ geometry: curve }, { geometry: brep }] = objects;
    const { renderMesh } = brep.faces[0];
    for (const part of [curve.segments[0], brep.surfaces[0], renderMesh]) expectApart(part, objects.add(part).geometry);
    expectApart(curve, new on.ON_PolyCurve({ segments: [...curve.segments] }));
    expectApart(renderMesh, new on.ON_Mesh({ vertices: renderMesh.vertices, faces: renderMesh.faces }));
    brep.faces[1].renderMesh = renderMesh;
    expectApart(renderMesh, brep.faces[1].renderMesh);
  }
});

it("gives each of two objects its own, of a value that neither had when it was made", () => {
  const model = new on.ONX_Model();
  const sectionStyle = new on.ON_SectionStyle();
  const both = [1, 2].map(() => new on.ON_3dmObjectAttributes({ sectionStyle }));
  const [first, second] = both.map((attributes) => model.objects.add(point(), attributes).attributes);
  expect(first.sectionStyle).toBe(sectionStyle);
  expectApart(first, second);
});

it("leaves a template as it is", () => {
  const template = new on.ON_3dmObjectAttributes({ groupIndices: [] });
  template.userStrings.set("part", "A");
  expectApart(template, new on.ONX_Model().objects.add(point(), { ...template }).attributes);
});

it("gives a second light or clipping plane an id of its own", () => {
  const model = new on.ONX_Model();
  const light = model.lights.add(new on.ON_Light({ style: "world-point" }));
  const plane = model.objects.add(new on.ON_ClippingPlaneSurface());
  plane.geometry.clipping.planeId = plane.id;
  const lights = [light, model.lights.add(light.geometry)];
  const planes = [plane, model.objects.add(plane.geometry)];
  for (const { id, geometry } of lights) expect(geometry.id).toBe(id);
  for (const { id, geometry } of planes) expect(geometry.clipping.planeId).toBe(id);
});

describe("a value without an owner", () => {
  it("stays live, with all that is in it", () => {
    const model = new on.ONX_Model();
    const [mesh, groupIndices, texture] = [triangle(), [], new on.ON_Texture()];
    const { vertices } = mesh;
    const attributes = new on.ON_3dmObjectAttributes({ groupIndices });
    model.objects.add(mesh, attributes);
    model.materials.add({ textures: [texture] });
    vertices[2] = 7;
    groupIndices.push(model.groups.add().index);
    attributes.name = "late";
    texture.textureType = "bump";
    const { objects, materials } = saved(model);
    expect(objects.byName("late").geometry.vertices[2]).toBe(7);
    expect([objects.byIndex(0).attributes.groupIndices, materials.byIndex(0).textures[0].textureType]).toEqual([
      [0],
      "bump",
    ]);
  });

  it("is one that was removed or replaced", () => {
    const [model, other] = [saved(furnishedModel()), furnishedModel()];
    const [untouched, touched, changed] = ["first", "last", "text"].map((name) => model.objects.byName(name));
    const held = [touched.geometry, touched.attributes, changed.geometry, changed.attributes];
    model.objects.remove([untouched, touched]);
    Object.assign(changed, { geometry: point(), attributes: new on.ON_3dmObjectAttributes() });
    for (const [geometry, attributes] of [
      held.slice(0, 2),
      held.slice(2),
      [untouched.geometry, untouched.attributes],
    ]) {
      const moved = other.objects.add(geometry, attributes);
      expect(moved.geometry).toBe(geometry);
      expect(moved.attributes).toBe(attributes);
    }
    // The removed object has no more say over it.
    const [geometry] = held;
    touched.geometry = point();
    expect(other.objects.add(geometry).geometry).not.toBe(geometry);

    const material = model.materials.byName("Used");
    const { textures } = material;
    model.materials.remove(material, { replacement: model.materials.byName("Other") });
    expect(other.materials.add(material).textures).toBe(textures);
  });

  it("is one that goes back where it was", () => {
    const model = saved(furnishedModel());
    const object = model.objects.byName("first");
    const [{ geometry, attributes }, [view], face] = [object, model.settings.views, meshedBox().faces[0]];
    const { renderMesh } = face;
    Object.assign(object, { geometry, attributes });
    model.settings.views = [...model.settings.views, new on.ON_3dmView()];
    face.renderMesh = renderMesh;
    const now = [object.geometry, object.attributes, model.settings.views[0], face.renderMesh];
    for (const [i, value] of [geometry, attributes, view, renderMesh].entries()) expect(now[i]).toBe(value);
  });

  it("may have properties of the user's that lead in a ring", () => {
    const geometry = point();
    geometry.extra = { parent: geometry };
    expect(new on.ONX_Model().objects.add(geometry).geometry.extra.parent).toBe(geometry);
  });
});

describe("a part that plain assignment has shared", () => {
  function sharing() {
    const [model, other] = [furnishedModel(), furnishedModel()];
    const { attributes } = other.objects.byName("first");
    const fresh = new on.ON_SectionStyle({ hatchPatternIndex: 2 });
    const holders = [
      model.objects.byName("first").attributes,
      model.objects.byName("last").attributes,
      model.layers.byIndex(0),
    ];
    for (const [i, style] of [attributes.sectionStyle, fresh, fresh].entries()) holders[i].sectionStyle = style;
    return { model, styles: () => [attributes, ...holders].map(({ sectionStyle }) => sectionStyle) };
  }

  it("is renumbered once, and not in the other model", () => {
    const { model, styles } = sharing();
    model.hatchPatterns.remove(model.hatchPatterns.byName("Spare"));
    expect(styles().map(({ hatchPatternIndex }) => hatchPatternIndex)).toEqual([1, 0, 1, 1]);
  });

  it("is scaled once, and not in the other model", () => {
    const { model, styles } = sharing();
    const view = new on.ON_3dmView();
    view.viewport.cameraLocation = [0, 0, 100];
    for (const views of [model.settings.views, model.settings.namedViews]) views.push(view);
    on.changeUnits(model, "centimeters");
    expect(styles().map(({ hatchScale }) => hatchScale)).toEqual([1, 0.1, 0.1, 0.1]);
    for (const views of [model.settings.views, model.settings.namedViews])
      expect(views.at(-1).viewport.cameraLocation[2]).toBe(10);
  });

  it("moves only with the object that moves", () => {
    const model = new on.ONX_Model();
    const still = model.objects.add(point());
    const item = still.attributes.setUserData({ pluginId: PLUG_IN, classId: PLUG_IN }, (writer) => writer.int32(1));
    const reread = saved(model);
    const [source, moving] = [reread.objects.byIndex(0), reread.objects.add(point())];
    moving.attributes.userData.push(source.attributes.userData[0]);
    const second = model.objects.add(point());
    second.attributes.userData.push(item);
    on.transformObjects(reread, moving, on.ON_Xform.scale(2));
    on.transformObjects(model, second, on.ON_Xform.scale(2));
    expect([source, moving, still, second].map(({ attributes }) => attributes.userData[0].xform.elements[0])).toEqual([
      1, 2, 1, 2,
    ]);
  });
});

it.each([
  ["texture", ({ textures }) => [...textures]],
  ["list of textures", ({ textures }) => textures],
])("embedding a texture leaves alone a material that was assigned the same %s", (_, texturesOf) => {
  const model = new on.ONX_Model();
  const [edited, other] = [model.materials.add({ textures: [new on.ON_Texture()] }), model.materials.add()];
  other.textures = texturesOf(edited);
  on.embedTexture(model, edited, { path: "oak.png", bytes: new Uint8Array(4) });
  expect([edited, other].map(({ textures }) => textures[0].imageFile.fullPath)).toEqual(["oak.png", ""]);
});

it.each([
  ["another object's", (model) => model.objects.add(new on.ON_Point()).attributes],
  ["new", () => new on.ON_3dmObjectAttributes()],
])("user strings that Object.assign has given to %s attributes are edited there alone", (_, target) => {
  const model = new on.ONX_Model();
  const { attributes } = model.objects.add(new on.ON_Point());
  attributes.userStrings.set("part", "first");
  const copy = Object.assign(target(model), attributes);
  copy.userStrings.set("part", "second");
  expect([attributes, copy].map(({ userStrings }) => userStrings.get("part"))).toEqual(["first", "second"]);
});
