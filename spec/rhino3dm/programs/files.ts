// Programs that build and edit files. What they saved is read by rhino3dm, whichever library wrote it.
import { readFileSync } from "node:fs";
import { call, itemsOf, theirs, tried } from "../both";
import { askFile } from "../reading";
import { MAKERS } from "./geometry";
import { mesh } from "./meshes";
import { arc, circle, POINTS, sphere, turn } from "./shapes";

const RED = { r: 200, g: 10, b: 20, a: 255 };
const named = (Type, name, fields = {}) => Object.assign(new Type(), { name }, fields);

function saved(file) {
  const copy = theirs.File3dm.fromByteArray(file.toByteArray());
  const { layers, materials, groups, blocks, views, strings, settings, objects, count } = askFile(theirs, copy);
  return { layers, materials, groups, blocks, views, strings, settings, objects, count };
}

/** Gives each property that can be set another value of its type. */
function changeAll(object, skip = /^$/) {
  for (const key in object) {
    const value = skip.test(key) ? undefined : tried(() => object[key]);
    if (typeof value === "boolean") tried(() => (object[key] = !value));
    else if (typeof value === "number" && !/Index$/.test(key)) tried(() => (object[key] = value === 1 ? 0.5 : 1));
    else if (typeof value === "string" && !/(^id|Id)$/.test(key)) tried(() => (object[key] = `New ${key}`));
    else if (value?.r !== undefined) tried(() => (object[key] = value.a === 1 ? { r: 1, g: 0.5, b: 0, a: 1 } : RED));
  }
  return object;
}

function furnished(rhino) {
  const file = new rhino.File3dm();
  const materialSource = rhino.ObjectMaterialSource.MaterialFromObject;
  for (const name of ["First", "Second", "Third"]) {
    const materialIndex = file.materials().add(named(rhino.Material, name));
    const layerIndex = file.layers().addLayer(name, RED);
    file.groups().add(named(rhino.Group, name));
    const attributes = named(rhino.ObjectAttributes, name, { layerIndex, materialIndex, materialSource });
    attributes.addToGroup(layerIndex);
    attributes.setUserString("key", name);
    file.objects().add(MAKERS.spline(rhino), attributes);
  }
  return file;
}

/** Each is given a furnished file. */
const EDITS = {
  nothing() {},
  everyKind: (file, rhino) => Object.values(MAKERS).map((make) => file.objects().add(make(rhino), null)),
  shortcuts: (file, rhino) =>
    call(file.objects(), {
      addPoint: [[1, 2, 3], null],
      addLine: [POINTS[0], POINTS[1], null],
      addPolyline: [POINTS, null],
      addArc: [arc(rhino), null],
      addCircle: [circle(rhino), null],
      addSphere: [sphere(rhino), null],
      addTextDot: ["Dot", [1, 2, 3], null],
      addMesh: [mesh(rhino), null],
    }),
  addCopies(file, rhino) {
    const [point, attributes] = [new rhino.Point([1, 1, 1]), named(rhino.ObjectAttributes, "Before")];
    file.objects().add(point, attributes);
    [point.location, attributes.name] = [[2, 2, 2], "After"];
    file.objects().add(point, attributes);
  },
  attributes: (file) => changeAll(file.objects().get(1).attributes()),
  layer: (file) => changeAll(file.layers().get(1)),
  material: (file) => changeAll(file.materials().get(1)),
  settings: (file, rhino) => changeAll(Object.assign(file.settings(), { modelUnitSystem: rhino.UnitSystem.Feet })),
  light(file, rhino) {
    const light = named(rhino.Light, "Lamp", { lightStyle: rhino.LightStyle.WorldSpot, direction: [1, 2, -3] });
    file.objects().add(changeAll(light, /^spotExp/), null);
  },
  physicallyBased(file) {
    const material = file.materials().get(0);
    material.toPhysicallyBased();
    material.setBitmapTextureFilename("wood.png");
    return changeAll(material.physicallyBased());
  },
  texture(file, rhino) {
    const fields = { fileName: "a.png", repeat: [2, 3], offset: [0.5, 0.25], rotation: 0.5 };
    file.materials().get(0).setBitmapTexture(Object.assign(new rhino.Texture(), fields));
  },
  geometryInPlace(file, rhino) {
    const [first, second] = itemsOf(file.objects()).map((object) => object.geometry());
    const points = first.points();
    first.transform(turn(rhino));
    points.set(1, [9, 9, 9, 1]);
    return [second.reverse(), second.setUserString("key", "value")];
  },
  deleteObject: (file) => file.objects().delete(file.objects().get(1).attributes().id),
  deleteMaterial: (file) => [file.materials().delete(file.materials().get(0).id), file.materials().count],
  deleteLayer: (file) => [file.layers().delete(file.layers().get(1).id), file.layers().get(2)],
  deleteGroup: (file) => [file.groups().deleteIndex(0), file.groups().count],
  danglingReferences(file, rhino) {
    file.objects().addPoint([0, 0, 0], named(rhino.ObjectAttributes, "Lost", { layerIndex: 9, materialIndex: 9 }));
  },
  childLayer(file, rhino) {
    const index = file.layers().add(named(rhino.Layer, "Child", { parentLayerId: file.layers().get(1).id }));
    return file.layers().get(index).fullPath;
  },
  block(file, rhino) {
    const members = [[MAKERS.line(rhino), mesh(rhino)], ["A", "B"].map((name) => named(rhino.ObjectAttributes, name))];
    const index = file.instanceDefinitions().add("Block", "About", "", "", [1, 0, 0], ...members);
    file.objects().add(new rhino.InstanceReference(file.instanceDefinitions().get(index).id, turn(rhino)), null);
  },
  strings: (file) => [file.strings().set("a", "1"), file.strings().set("b", "2"), file.strings().getvalue("b")],
  view(file, rhino) {
    const [view, viewport] = [named(rhino.ViewInfo, "Mine"), rhino.ViewportInfo.defaultPerspective()];
    viewport.setCameraLocation([10, 20, 30]);
    viewport.setCameraDirection([-1, -2, -3]);
    viewport.camera35mmLensLength = 35;
    view.setViewport(viewport);
    file.namedViews().add(view);
    file.namedViews().get(0).name = "Only a copy";
  },
};

const inFurnished = (edit) => (rhino) => {
  const file = furnished(rhino);
  return [edit(file, rhino), saved(file)];
};

export const files = {
  ...Object.fromEntries(Object.entries(EDITS).map(([name, edit]) => [`file ${name}`, inFurnished(edit)])),
  defaults: (rhino) =>
    "Layer Material ObjectAttributes Group Texture Light ViewInfo ViewportInfo DimensionStyle Mesh Brep Extrusion PolyCurve SubD Hatch ConstructionPlane File3dmWriteOptions Decal"
      .split(" ")
      .map((name) => new rhino[name]()),
  dimensionStyle: (rhino) => changeAll(new rhino.DimensionStyle()),
  renderSettings(rhino) {
    const file = rhino.File3dm.fromByteArray(new theirs.File3dm().toByteArray());
    const settings = changeAll(file.settings().renderSettings(), /^isValid/);
    for (const part of ["groundPlane", "safeFrame", "dithering", "skylight"]) changeAll(settings[part]);
    Object.assign(settings.sun, { enableOn: true, latitude: 40, longitude: 10, year: 2020, month: 6, hours: 11 });
    return theirs.File3dm.fromByteArray(file.toByteArray()).settings().renderSettings();
  },
  meshModifiers(rhino) {
    const file = furnished(rhino);
    const modifiers = file.objects().get(0).attributes().meshModifiers();
    const names = ["Displacement", "EdgeSoftening", "Thickening", "CurvePiping", "ShutLining"];
    return names.map((name) => changeAll(modifiers[`create${name}`]()));
  },
  olderVersion(rhino) {
    const options = Object.assign(new rhino.File3dmWriteOptions(), { version: 6 });
    const copy = theirs.File3dm.fromByteArray(furnished(rhino).toByteArrayOptions(options));
    return [copy.archiveVersion, itemsOf(copy.layers()), copy.objects().count];
  },
  badFiles: (rhino) =>
    [new Uint8Array(), readFileSync("package.json")].map((bytes) => rhino.File3dm.fromByteArray(bytes)),
  newRenderSettings: (rhino) => ({ isSkyOn: new rhino.File3dm().settings().renderSettings().skylight.enabled }),
  arrowheads: (rhino) => [2, 4, 6].map((i) => rhino.Arrowhead.getPoints(rhino.ArrowheadTypes.values[i], 1)),
  sunColors: (rhino) => [-40, -5, 0, 10, 25, 60].map((altitude) => rhino.Sun.sunColorFromAltitude(altitude)),
};
