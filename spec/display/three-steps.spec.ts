// These count the work between two pauses.
import { afterEach, expect, it, vi } from "vitest";
import { ON_BinaryArchiveReader } from "../../src/archive/reader";
import { Stored } from "../../src/archive/stored";
import { withoutUnsetPoints } from "../../src/display/scene/shape";
import { STEP_LENGTH } from "../../src/display/scene/slices";
import { modelToThreeAsync } from "../../src/display/three/index";
import { building } from "../../src/display/three/model-to-three";
import * as facePlans from "../../src/geometry/brep/face-plans";
import { embedTexture, extrusionFromCurve, ON_PolylineCurve, ONX_Model, read3dm, write3dm } from "../../src/index";
import { bmpFile, square } from "./support";
import { reread } from "./three-support";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** The most that one step of building a model does, by a measure of a spy's calls. */
async function mostInOneStep(model, spy, measure) {
  const work = building(model, {}, true);
  for (let most = 0; ; ) {
    spy.mockClear();
    const { done, value } = work.next();
    most = Math.max(most, measure(spy.mock));
    await (done ? value[1] : value);
    if (done) return most;
  }
}

function textured(bytes, store) {
  const model = new ONX_Model();
  const material = model.materials.add({ name: "Oak" });
  embedTexture(model, material, { path: "oak.jpg", bytes, store });
  model.objects.add(square(), { materialSource: "object", materialIndex: material.index });
  return model;
}

/** Stands in for the browser's decoder, and gives the list of what it is sent. */
function decodedBlobs() {
  const blobs = [];
  vi.stubGlobal("createImageBitmap", async (blob) => ({ width: blobs.push(blob) }));
  return blobs;
}

const jpeg = new Uint8Array(2_200_000).map((_, i) => [0xff, 0xd8][i] ?? i % 251);

it("decodes long tables a few records at a time", async () => {
  const model = new ONX_Model();
  for (let i = 0; i < 200; i++) {
    const [layer, material, group] = [model.layers, model.materials, model.groups].map((t) => t.add({ name: `N${i}` }));
    if (i === 0)
      model.objects.add(square(), {
        layerIndex: layer.index,
        materialSource: "object",
        materialIndex: material.index,
        groupIndices: [group.index],
      });
  }
  const decode = vi.spyOn(Stored.prototype, "decodeSource");
  expect(await mostInOneStep(reread(model), decode, ({ calls }) => calls.length)).toBeLessThan(20);
});

it("leaves out the unset points of a big cloud a stretch at a time", { tags: "slow" }, () => {
  const positions = new Float64Array(3 * 4 * STEP_LENGTH).map((_, i) => (i === 4 ? Infinity : i));
  let [reads, most] = [0, 0];
  const counted = new Proxy(positions, {
    get(target, key) {
      reads++;
      return target[key];
    },
  });
  const work = withoutUnsetPoints({ kind: "points", positions: counted });
  let step;
  do {
    reads = 0;
    step = work.next();
    most = Math.max(most, reads);
  } while (!step.done);
  expect(most).toBeLessThan(5 * STEP_LENGTH);
  expect([step.value.positions.length, ...step.value.positions.slice(0, 4)]).toEqual([
    positions.length - 3,
    0,
    1,
    2,
    6,
  ]);
});

it("makes the walls of an extrusion one at a time", async () => {
  const corners = Array.from({ length: 41 }, (_, i) => [
    Math.cos(((i % 40) * Math.PI) / 20),
    Math.sin(((i % 40) * Math.PI) / 20),
    0,
  ]);
  const model = new ONX_Model();
  model.objects.add(extrusionFromCurve(ON_PolylineCurve.fromPoints(corners), 1));
  const walls = vi.spyOn(facePlans, "untrimmedFace");
  expect(await mostInOneStep(model, walls, ({ calls }) => calls.length)).toBe(1);
});

it.each([
  ["renderer", 8],
  ["bitmap-table", 8],
  ["bitmap-table", 5],
])(
  "inflates a large image of the %s store of Rhino %d in pieces, and leaves the model as it was",
  async (store, version) => {
    const blobs = decodedBlobs();
    const file = write3dm(textured(jpeg, store), { version, allowLoss: true });
    const model = read3dm(file);
    const inflate = vi.spyOn(ON_BinaryArchiveReader.prototype, "compressedBuffer");
    const bytesOf = ({ results }) => results.reduce((sum, { value }) => sum + value.length, 0);
    expect(await mostInOneStep(model, inflate, bytesOf)).toBeLessThan(1000);
    expect(Buffer.from(await blobs[0].arrayBuffer()).equals(jpeg)).toBe(true);
    const fieldsOf = ({ bitmaps }) => [...bitmaps].map(({ id, index, name, filePath }) => [id, index, name, filePath]);
    expect(fieldsOf(model)).toEqual(fieldsOf(read3dm(file)));
    expect(Buffer.from(write3dm(model)).equals(file)).toBe(true);
  },
);

it.each(["renderer", "bitmap-table"])("warns of a large image with a wrong CRC in the %s store", async (store) => {
  const blobs = decodedBlobs();
  const file = Buffer.from(write3dm(textured(jpeg, store)));
  file[file.indexOf(Buffer.from(Uint32Array.of(jpeg.length).buffer)) + 4] ^= 1;
  const { userData } = await modelToThreeAsync(read3dm(file));
  expect([blobs, userData.warnings.map(({ code }) => code)]).toEqual([[], ["texture-not-shown"]]);
});

it.each([8, 24, 32])(
  "gives a browser a BMP file of %d bits, opaque and with the true size of its palette",
  async (bits) => {
    const blobs = decodedBlobs();
    const bmp = bmpFile(bits);
    await modelToThreeAsync(reread(textured(bmp, "renderer")));
    const opaque = [...bmp].map((byte, i) => (bits === 32 && i >= 54 && (i - 54) % 4 === 3 ? 255 : byte));
    if (bits === 8) opaque[46] = 4;
    expect([blobs[0].type, ...new Uint8Array(await blobs[0].arrayBuffer())]).toEqual(["image/bmp", ...opaque]);
  },
);
