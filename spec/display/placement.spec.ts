import fc from "fast-check";
import { Group, Matrix4, Mesh, Quaternion, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { describe, expect, it } from "vitest";
import { modelToGltf } from "../../src/display/gltf/index";
import { nodeTransforms } from "../../src/display/gltf/node-transforms";
import { modelToThree } from "../../src/display/three/index";
import { ON_Plane, ON_Xform, ONX_Model, read3dm, tightBoundingBox, writeObj, writeStl } from "../../src/index";
import { fixture } from "../support/corpus";
import { errorOf } from "../support/errors";
import { addBlock, boxBrep, exported, instanceOf, measure, runaway } from "./support";

/** Each format as three.js reads it back, in millimetres with Z up. */
const formats = {
  async glb(model, options) {
    const { scene } = await new GLTFLoader().parseAsync((await exported(model, options)).bytes.buffer, "");
    const group = new Group().add(scene).rotateX(Math.PI / 2);
    group.scale.setScalar(1000);
    return group;
  },
  obj: (model, options) => new OBJLoader().parse(new TextDecoder().decode(writeObj(model, options))),
  stl: (model, options) => new Mesh(new STLLoader().parse(writeStl(model, options).buffer)),
  three: modelToThree,
};

const turn = ON_Xform.rotation(0.7, [1, 2, 3], [5, 0, 0]);
const placements = {
  turned: turn,
  "turned right round": ON_Xform.rotation(Math.PI, [1, 1, 0]),
  mirrored: ON_Xform.mirror(ON_Plane.fromNormal([4, 0, 0], [1, 1, 0])),
  stretched: turn.multiply(ON_Xform.scaleInPlane(ON_Plane.worldXY, 2, 3, 0.5)),
  sheared: ON_Xform.fromAxes([1, 0, 0], [0.8, 1, 0], [0.3, -0.5, 2], [7, 8, 9]),
  "sheared and mirrored": ON_Xform.fromAxes([-1, 0.2, 0], [0.8, 1, 0], [0.3, -0.5, 2], [7, 8, 9]),
};

function expectBox(found, { min, max }, digits = 4) {
  for (const [i, value] of [...min, ...max].entries()) expect(found[i]).toBeCloseTo(value, digits);
}

describe.each(Object.entries(formats))("%s", (_, load) => {
  it.each(Object.entries(placements))("places a nested block that is %s, facing outwards", async (_, xform) => {
    const model = new ONX_Model();
    const inner = addBlock(model, "inner", [[boxBrep([1, 1, 1], [2, 3, 4])]]);
    const placed = model.objects.add(instanceOf(addBlock(model, "outer", [[instanceOf(inner, turn)]]), xform));
    const found = measure(await load(model));
    expectBox(found.box, tightBoundingBox(placed, { model }));
    expect(found.volume).toBeCloseTo(6 * Math.abs(xform.determinant), 3);
    expect(found.normalsAgree).toBe(true);
  });

  it("leaves out what is hidden, on a layout, or only defined", async () => {
    const model = new ONX_Model();
    const far = () => boxBrep([50, 50, 50], [60, 60, 60]);
    const block = addBlock(model, "block", [[boxBrep()], [far(), { visible: false }]]);
    model.objects.add(instanceOf(block));
    model.objects.add(instanceOf(block, ON_Xform.translation([9, 9, 9])), { visible: false });
    model.objects.add(far(), { space: "page" });
    model.objects.add(far(), { layerIndex: model.layers.ensurePath("Off::On").index });
    model.layers.byName("Off").visible = false;
    addBlock(model, "unused", [[far()]]);
    expectBox(measure(await load(model)).box, { min: [0, 0, 0], max: [1, 2, 3] });
  });

  it("takes only the chosen objects", async () => {
    const model = new ONX_Model();
    model.objects.add(boxBrep());
    const chosen = model.objects.add(boxBrep([5, 5, 5], [6, 6, 6]));
    expectBox(measure(await load(model, { objects: [chosen] })).box, { min: [5, 5, 5], max: [6, 6, 6] });
  });
});

describe("far from the origin", () => {
  const [min, max] = [
    [5e8, 4e9, 100],
    [5e8 + 1.25, 4e9 + 2.001, 103],
  ];
  const model = new ONX_Model();
  model.objects.add(boxBrep(min, max));

  it.each(["glb", "three"])("%s keeps a thousandth of a millimetre", async (format) => {
    expectBox(measure(await formats[format](model)).box, { min, max });
  });

  it("OBJ keeps every digit, and STL says that it cannot", () => {
    expect(new TextDecoder().decode(writeObj(model))).toContain(`v ${max.join(" ")}\n`);
    const warnings = [];
    writeStl(model, { onWarning: ({ code }) => warnings.push(code) });
    expect(warnings).toEqual(["precision-lost"]);
  });
});

it("keeps moves of less than ten microns in a GLB", async () => {
  const model = new ONX_Model();
  const placed = model.objects.add(boxBrep([0.002, 0, 0], [0.004, 0.001, 0.001]));
  expectBox(measure(await formats.glb(model)).box, tightBoundingBox(placed), 8);
});

it("puts a real library's blocks where the model has them", async () => {
  const model = read3dm(fixture("blocks-library-v8.3dm"));
  const objects = [...model.objects].filter(
    (o) => o.geometry.type === "ON_InstanceRef" && o.attributes.mode === "normal",
  );
  const box = tightBoundingBox(objects, { model });
  for (const format of ["glb", "three"]) expectBox(measure(await formats[format](model, { objects })).box, box, 0);
});

it("splits any matrix, flat ones included, into nodes whose product it is", () => {
  const entry = fc.oneof(
    fc.integer({ min: -2, max: 2 }),
    fc.integer({ min: -9999, max: 9999 }).map((n) => n / 1000),
  );
  const axis = fc.tuple(entry, entry, entry);
  const property = fc.property(axis, axis, axis, axis, (...axes) => {
    const xform = ON_Xform.fromAxes(...axes);
    const { translation, rotation, scale, innerRotation = [0, 0, 0, 1] } = nodeTransforms(xform);
    const product = new Matrix4()
      .compose(new Vector3(...translation), new Quaternion(...rotation), new Vector3(...scale))
      .multiply(new Matrix4().makeRotationFromQuaternion(new Quaternion(...innerRotation)));
    return xform.equals(new ON_Xform(product.transpose().elements), 1e-9);
  });
  const flat = [
    [1, 1, 0],
    [2, 2, 0],
    [0, 0, 0],
    [0, 0, 0],
  ];
  fc.assert(property, { seed: 1, numRuns: 3000, examples: [flat, flat.map(() => [0, 0, 0])] });
});

describe("runaway blocks", () => {
  const jobs = [modelToGltf, modelToThree, writeObj, writeStl];

  it("are refused when they hold too many objects", () => {
    for (const job of jobs) expect(errorOf(() => job(runaway(12))).code).toBe("limit-exceeded");
  });

  it("are refused when fewer objects would still fill the memory or the disk", () => {
    const model = runaway(6, read3dm(fixture("shapes-v8.3dm")).objects.byName("sphere").geometry);
    for (const job of jobs) expect(errorOf(() => job(model)).message).toMatch(/more than \d+ (nodes|triangles)/);
  });

  it("are refused when they contain themselves", () => {
    const model = runaway(1);
    model.instanceDefinitions.byName("0").memberIds.push(model.instanceDefinitions.byName("1").memberIds[0]);
    for (const job of jobs) expect(errorOf(() => job(model)).code).toBe("cycle");
  });
});
