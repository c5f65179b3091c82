import { NodeIO } from "@gltf-transform/core";
import { KHRLightsPunctual, KHRMaterialsUnlit } from "@gltf-transform/extensions";
import { validateBytes } from "gltf-validator";
import { Box3, Vector3 } from "three";
import { writeGlb } from "../../src/display/gltf/index";
import { brepFromBox, ON_InstanceRef, ON_Mesh, ON_Xform, ONX_Model } from "../../src/index";

export const boxBrep = (min = [0, 0, 0], max = [1, 2, 3]) => brepFromBox({ min, max });

export const square = (arrays = {}) =>
  ON_Mesh.fromArrays({ vertices: [0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0], quads: [0, 1, 2, 3], ...arrays });

export function addBlock(model, name, members) {
  const add = ([geometry, attributes]) => model.objects.add(geometry, { ...attributes, mode: "definition-member" }).id;
  return model.instanceDefinitions.add({ name, memberIds: members.map(add) });
}

export const instanceOf = (block, xform = ON_Xform.identity) => new ON_InstanceRef({ definitionId: block.id, xform });

/** A small model whose blocks expand into `10 ** levels` copies of some geometry. */
export function runaway(levels, geometry = square()) {
  const model = new ONX_Model();
  let block = addBlock(model, "0", [[geometry]]);
  for (let level = 1; level <= levels; level++) {
    block = addBlock(
      model,
      `${level}`,
      Array.from({ length: 10 }, () => [instanceOf(block)]),
    );
  }
  model.objects.add(instanceOf(block));
  return model;
}

export async function validationErrors(bytes) {
  const { issues } = await validateBytes(bytes, { maxIssues: 0, writeTimestamp: false });
  return issues.messages.filter(({ severity }) => severity === 0);
}

/** Exports a model, has Khronos's validator pass it, and reads it back. */
export async function exported(model, options = {}) {
  const warnings = [];
  const bytes = await writeGlb(model, { ...options, onWarning: (warning) => warnings.push(warning) });
  const errors = await validationErrors(bytes);
  if (errors.length > 0) throw new Error(JSON.stringify(errors));
  const root = (
    await new NodeIO().registerExtensions([KHRLightsPunctual, KHRMaterialsUnlit]).readBinary(bytes)
  ).getRoot();
  const node = (name) => root.listNodes().find((item) => item.getName() === name);
  return { bytes, root, warnings, node, primitives: (name) => node(name).getMesh().listPrimitives() };
}

/** The box, the signed volume and the normals' agreement of the triangles under a three.js object, as it draws them. */
export function measure(object) {
  const result = { box: new Box3(), volume: 0, triangles: 0, normalsAgree: true };
  object.updateWorldMatrix(true, true);
  object.traverse(({ geometry, matrixWorld, isMesh }) => {
    if (!geometry) return;
    const { index, attributes } = geometry;
    const vertex = (i) => (index ? index.getX(i) : i);
    const local = (name, i) => new Vector3().fromBufferAttribute(attributes[name], vertex(i));
    const count = (index ?? attributes.position).count;
    for (let i = 0; i < count; i++) result.box.expandByPoint(local("position", i).applyMatrix4(matrixWorld));
    for (let i = 0; isMesh && i < count; i += 3, result.triangles++) {
      const [a, b, c] = [0, 1, 2].map((corner) => local("position", i + corner));
      const normal = b.clone().sub(a).cross(c.clone().sub(a));
      if (normal.dot(local("normal", i)) < 0) result.normalsAgree = false;
      for (const corner of [a, b, c]) corner.applyMatrix4(matrixWorld);
      // Renderers turn the triangles of a mirrored node over.
      result.volume += (Math.sign(matrixWorld.determinant()) * a.dot(b.cross(c))) / 6;
    }
  });
  return { ...result, box: [...result.box.min.toArray(), ...result.box.max.toArray()] };
}

/** A BMP file of two by two pixels: red and green above blue and white. */
export function bmpFile(bits = 24) {
  const palette = bits >= 24 ? [] : [0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 0, 255, 255, 255, 0];
  const rows = {
    32: [255, 0, 0, 0, 255, 255, 255, 9, 0, 0, 255, 0, 0, 255, 0, 0],
    24: [255, 0, 0, 255, 255, 255, 0, 0, 0, 0, 255, 0, 255, 0, 0, 0],
    8: [2, 3, 0, 0, 0, 1, 0, 0],
    4: [0x23, 0, 0, 0, 0x01, 0, 0, 0],
  }[bits];
  const bytes = Uint8Array.of(0x42, 0x4d, ...new Array(52).fill(0), ...palette, ...rows);
  Object.assign(bytes, { 2: bytes.length, 10: 54 + palette.length, 14: 40, 18: 2, 22: 2, 26: 1, 28: bits });
  return bytes;
}
