import { expect } from "vitest";
import { crc32 } from "../../src/bytes/crc";
import { uuidToBytes } from "../../src/bytes/uuid";
import {
  ON_InstanceRef,
  ON_Plane,
  ON_Point,
  ON_Xform,
  ONX_Model,
  read3dm,
  tightBoundingBox,
  transformGeometry,
  walkScene,
  write3dm,
} from "../../src/index";
import { fixture } from "../support/corpus";
import { entriesOf, withRhino } from "../support/rhino3dm";

export const open = (name) => read3dm(fixture(`blocks-${name}.3dm`));
export const saved = (model, options = {}) => read3dm(write3dm(model, options));
export const names = (table) => Array.from(table, ({ name }) => name);
export const topLevel = (model) =>
  [...model.objects].filter(({ attributes }) => attributes.mode !== "definition-member");
export const tilted = Object.freeze(ON_Plane.fromFrame([100, -50, 30], [1, 2, 0.5], [-1, 0.3, 2]));
export const addPoint = (model, location = [0, 0, 0], attributes = {}) =>
  model.objects.add(new ON_Point({ location }), attributes);

/** Each leaf's world box and look. */
export function leavesOf(model, tolerance = 0.001) {
  return Array.from(walkScene(model), ({ object, xform, layer, color, linetype, material, visible }) => {
    const geometry = object.peekGeometry();
    const box =
      geometry.type === "OpaqueObject"
        ? undefined
        : tightBoundingBox(xform.isIdentity ? geometry : transformGeometry(geometry, xform), { tolerance });
    return {
      box: box ? [...box.min, ...box.max] : [],
      look: {
        name: object.peekAttributes().name,
        layer: layer && model.layers.pathOf(layer),
        color,
        visible,
        linetype: linetype && [linetype.name, linetype.segments],
        material: material && [material.name, material.diffuseColor, material.transparency, material.textures.length],
      },
    };
  });
}

export function expectSameLeaves(actual, expected, tolerance = 0.005) {
  expect(actual.map(({ look }) => look)).toEqual(expected.map(({ look }) => look));
  const gaps = actual.flatMap(({ box }, i) => expected[i].box.map((value, k) => Math.abs(value - box[k])));
  expect(gaps.filter((gap) => !(gap <= tolerance))).toEqual([]);
}

/** Blocks `0` to `depth`. The first holds `leaves` points, each other one `width` of the one before; the last is placed. */
export function tower(depth, width, leaves = 1) {
  const model = new ONX_Model();
  const member = { mode: "definition-member" };
  let memberIds = Array.from({ length: leaves }, () => addPoint(model, [1, 2, 3], member).id);
  for (let level = 0; ; level++) {
    const { id } = model.instanceDefinitions.add({ name: String(level), memberIds });
    const place = (x, attributes) =>
      model.objects.add(new ON_InstanceRef({ definitionId: id, xform: ON_Xform.translation([x, 0, 0]) }), attributes)
        .id;
    if (level === depth) return place(0, {}) && model;
    memberIds = Array.from({ length: width }, (_, i) => place(i, member));
  }
}

/** The library in a file where Leg places Table, as no writer of ours would make it. */
export function cyclicBytes() {
  const model = open("library-v8");
  const [screw, table] = ["Screw", "Table"].map((name) => model.instanceDefinitions.byName(name).id);
  const bytes = fixture("blocks-library-v8.3dm");
  const { start, end } = model.objects.byName("top screw").parts.geometry.excerpt;
  const at = start + Buffer.from(bytes.subarray(start, end)).indexOf(idBytes(screw));
  bytes.set(idBytes(table), at);
  // The id follows the version byte of a chunk that holds a matrix, a box and then its CRC.
  const body = bytes.subarray(at - 1, at + 16 + 128 + 48);
  new DataView(bytes.buffer).setUint32(at - 1 + body.length, crc32(body), true);
  return bytes;
}

function idBytes(id) {
  const bytes = new Uint8Array(16);
  uuidToBytes(id, bytes, 0);
  return bytes;
}

/** What rhino3dm finds in a file. Boxes are those of its own geometry, placed by its own reading of the instances. */
export function rhinoView(bytes) {
  return withRhino(bytes, (file) => {
    const objects = entriesOf(file.objects()).map((object) => {
      const [attributes, geometry] = [object.attributes(), object.geometry()];
      const { xform } = geometry;
      const { min, max } = geometry.getBoundingBox();
      return {
        id: attributes.id,
        name: attributes.name,
        isMember: attributes.isInstanceDefinitionObject,
        layer: file.layers().get(attributes.layerIndex).fullPath,
        linetype: file.linetypes().fromAttributes(attributes)?.name,
        material: file.materials().findIndex(attributes.materialIndex)?.name,
        patternIndex: geometry.patternIndex,
        block: geometry.parentIdefId,
        xform:
          xform && new ON_Xform([0, 1, 2, 3].flatMap((row) => [0, 1, 2, 3].map((column) => xform[`m${row}${column}`]))),
        box: [...min, ...max],
        isValid: geometry.isValid,
      };
    });
    const blocks = entriesOf(file.instanceDefinitions()).map((block) => ({
      id: block.id,
      name: block.name,
      members: block.getObjectIds().map((id) => objects.find((object) => object.id === id)),
    }));
    const expand = (object, xform) => {
      if (object.block)
        return blocks
          .find(({ id }) => id === object.block)
          .members.flatMap((member) => expand(member, xform.multiply(object.xform)));
      return [
        {
          name: object.name,
          corners: [object.box.slice(0, 3), object.box.slice(3)].flatMap((corner) => xform.applyToPoint(corner)),
        },
      ];
    };
    const scene = objects.filter(({ isMember }) => !isMember);
    const layers = entriesOf(file.layers()).map(({ fullPath }) => fullPath);
    return {
      objects,
      blocks,
      scene,
      layers,
      leavesOf: (name) =>
        expand(
          scene.find((object) => object.name === name),
          ON_Xform.identity,
        ),
    };
  });
}
