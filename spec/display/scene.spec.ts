import { Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { modelToThree, OpenNurbsLoader } from "../../src/display/three/index";
import {
  embedTexture,
  ON_ClippingPlane,
  ON_ClippingPlaneSurface,
  ON_Light,
  ON_LineCurve,
  ON_Mesh,
  ON_Plane,
  ON_Text,
  ON_Xform,
  ONX_Model,
  write3dm,
  writeObj,
  writeObjFiles,
  writeStl,
} from "../../src/index";
import { loadFonts } from "../../src/typesetting/fonts/index";
import { hatch, rectangle, topView, warningsOf } from "./drawing-support";
import { addBlock, bmpFile, boxBrep, exported, instanceOf, measure, square } from "./support";

const fonts = await loadFonts();
const textOf = (chunks) => new TextDecoder().decode(Buffer.concat([...chunks]));

function lengthOf({ geometry: { index, attributes } }) {
  const at = (i) => new Vector3().fromBufferAttribute(attributes.position, index.getX(i));
  return Array.from({ length: index.count / 2 }, (_, i) => at(2 * i).distanceTo(at(2 * i + 1))).reduce((a, b) => a + b);
}

describe("hatch patterns", () => {
  function hatched(fields, dashes = []) {
    const model = new ONX_Model();
    const { index } = model.hatchPatterns.add({
      name: "Rows",
      lines: [{ angle: 0, base: [0, 0.5], offset: [0, 1], dashes }],
    });
    model.objects.add(hatch({ patternIndex: index, ...fields }, [rectangle(0, 0, 10, 10), rectangle(2, 2, 6, 4)]));
    return model;
  }

  it.each([
    [{}, [], 92],
    [{ patternScale: 0.5, patternRotation: Math.PI / 2 }, [], 184],
    [{}, [1, -1], 46],
  ])("fill the region but for its holes: %j %j", (fields, dashes, length) => {
    expect(lengthOf(modelToThree(hatched(fields, dashes), { mode: "shaded" }).children[0])).toBeCloseTo(length, 4);
  });

  it.each([
    [{ patternScale: 1e-9 }, []],
    [{}, [1e-9, -1e-9]],
  ])("become a tint if they need millions of lines", (fields, dashes) => {
    const { children, userData } = modelToThree(hatched(fields, dashes), { mode: "shaded" });
    expect(userData.warnings).toMatchObject([{ code: "pattern-not-shown" }]);
    expect(children[0].material).toMatchObject({ type: "MeshBasicMaterial", opacity: 0.35 });
  });
});

it("fills a block attribute anew in each instance", () => {
  const model = new ONX_Model();
  const block = addBlock(model, "Tag", [[ON_Text.fromPoint('%<UserText("block","No","","")>%', [0, 0, 0])]]);
  for (const value of ["I", "III", "I"]) model.objects.add(instanceOf(block)).attributes.userStrings.set("No", value);
  expect(modelToThree(model, { fonts }).children.map((child) => measure(child).triangles)).toEqual([2, 6, 2]);
});

it("has three.js draw a hatch before the curves on its boundary", () => {
  const model = new ONX_Model();
  model.objects.add(rectangle(0, 0, 10, 10));
  model.objects.add(hatch());
  const [curve, { children }] = modelToThree(model).children;
  expect(children.map(({ renderOrder }) => renderOrder < curve.renderOrder)).toEqual([true, true]);
});

it("adds edges only in a mode", () => {
  const model = new ONX_Model();
  model.objects.add(boxBrep(), { wireDensity: -1 });
  expect(modelToThree(model).children[0].isMesh).toBe(true);
  expect(lengthOf(modelToThree(model, { mode: "shaded" }).getObjectByName("edge"))).toBeCloseTo(24);
  expect(new OpenNurbsLoader().setOptions({ mode: "wireframe" }).parse(write3dm(model)).children[0].isLine).toBe(true);
});

it("closes a clipped solid, also in a block that is turned and scaled", () => {
  const model = new ONX_Model();
  const xform = ON_Xform.rotation(1, [0, 0, 1]).multiply(ON_Xform.scale(2));
  model.objects.add(instanceOf(addBlock(model, "Box", [[boxBrep()]]), xform));
  const view = topView();
  const plane = ON_Plane.fromNormal([0, 0, 4], [0, 0, -1]);
  const clipping = new ON_ClippingPlane({ plane, viewportIds: [view.viewport.id], depth: 3, depthEnabled: true });
  model.objects.add(new ON_ClippingPlaneSurface({ plane, clipping }));
  expect(measure(modelToThree(model, { view })).volume).toBeCloseTo(2 * 4 * 3, 4);
});

describe("cameras, lights, groups and texture coordinates", () => {
  const model = new ONX_Model();
  const groupIndices = [model.groups.add({ name: "Tiles" }).index];
  model.objects.add(square({ textureCoordinates: [0, 0, 1, 0, 1, 1, 0, 1] }), { name: "tile", groupIndices });
  model.lights.add(
    new ON_Light({
      name: "Lamp",
      style: "world-spot",
      location: [0, 0, 2000],
      direction: [0, 0, -2000],
      spotAngleDegrees: 30,
    }),
  );
  model.settings.namedViews = [topView()];

  it("are in GLB", async () => {
    const { root, node, primitives, warnings } = await exported(model);
    expect([warnings, node("tile").getExtras().groups]).toEqual([[], ["Tiles"]]);
    expect([...primitives("tile")[0].getAttribute("TEXCOORD_0").getArray()]).toEqual([0, 1, 1, 1, 1, 0, 0, 0]);
    expect([node("Plan").getTranslation(), root.listCameras()[0].getXMag()]).toEqual([[0.005, 0.1, -0.005], 0.005]);
    expect(new Vector3(0, 0, -1).transformDirection({ elements: node("Lamp").getMatrix() }).y).toBeCloseTo(-1);
    expect(node("Lamp").getExtension("KHR_lights_punctual").getOuterConeAngle()).toBeCloseTo(Math.PI / 6);
  });

  it("are in three.js, the first two if they are asked for", () => {
    expect(modelToThree(model).children).toHaveLength(1);
    const [tile, lamp, camera] = modelToThree(model, { cameras: true, lights: true }).children;
    expect([tile.userData.groups, [...tile.geometry.attributes.uv.array]]).toEqual([
      ["Tiles"],
      [0, 0, 1, 0, 1, 1, 0, 1],
    ]);
    expect(lamp.target.getWorldPosition(new Vector3()).z).toBeCloseTo(1999);
    const { x, y } = new Vector3(10, 0, 0).project(camera);
    expect([x, y]).toEqual([expect.closeTo(1), expect.closeTo(-1)]);
  });
});

describe("OBJ", () => {
  it("keeps an n-gon, and turns it over in a mirror", () => {
    const model = new ONX_Model();
    const mesh = ON_Mesh.fromArrays({
      vertices: [0, 0, 0, 2, 0, 0, 2, 2, 0, 1, 3, 0, 0, 2, 0],
      triangles: [0, 1, 2, 0, 2, 3, 0, 3, 4],
    });
    mesh.ngons = [{ vertexIndices: [0, 1, 2, 3, 4], faceIndices: [0, 1, 2] }];
    model.objects.add(instanceOf(addBlock(model, "Gable", [[mesh]]), ON_Xform.scale(-1)));
    expect(textOf([writeObj(model)]).match(/^f .*/gm)).toEqual(["f 5//5 4//4 3//3 2//2 1//1"]);
  });

  it("has its materials and their images in files beside it", () => {
    const model = new ONX_Model();
    const material = model.materials.add({ name: "Old oak", transparency: 0.5 });
    embedTexture(model, material, { path: "oak.bmp", bytes: bmpFile() });
    model.objects.add(boxBrep(), { materialSource: "object", materialIndex: material.index });
    const files = writeObjFiles(model, "my shed.obj");
    expect(files.map(({ name }) => name)).toEqual([
      "my shed.obj",
      "my_shed-f7fa2e1f.mtl",
      "my_shed-f7fa2e1f-texture-1.png",
    ]);
    expect(textOf(files[0].chunks)).toMatch(/^mtllib my_shed-f7fa2e1f.mtl\n.*\nusemtl Old_oak\n/m);
    expect(textOf(files[1].chunks)).toMatch(/^newmtl Old_oak\n.*\nd 0.5\n.*\nmap_Kd my_shed-f7fa2e1f-texture-1.png\n/s);
  });
});

it("advises fonts only where they would show the text", () => {
  const model = new ONX_Model();
  model.objects.add(ON_Text.fromPoint("A", [0, 0, 0]));
  expect([writeObj, writeStl].map((write) => /fonts/.test(warningsOf(write, model)[0].message))).toEqual([true, false]);
});

it("says that an STL file of curves is empty", () => {
  const model = new ONX_Model();
  model.objects.add(ON_LineCurve.fromPoints([0, 0, 0], [1, 0, 0]));
  expect(warningsOf(writeStl, model).map(({ code }) => code)).toEqual(["not-a-surface", "empty-scene"]);
});

it("climbs a deep chain of layers once, and bounds the paths that it writes", async () => {
  const model = new ONX_Model();
  const depth = 600;
  for (let i = 0, parent; i < depth; i++) {
    parent = model.layers.add({ name: `Level ${i}`, ...(parent && { parentId: parent.id }) });
    model.objects.add(square(), { layerIndex: parent.index });
  }
  let steps = 0;
  const byId = model.layers.byId.bind(model.layers);
  model.layers.byId = (id) => {
    steps++;
    return byId(id);
  };
  const { layer } = modelToThree(model).children.at(-1).userData;
  expect(steps).toBeLessThan(10 * depth);
  expect([layer.length < 1100, layer]).toEqual([true, expect.stringMatching(/^….*::Level 598::Level 599$/)]);
});
