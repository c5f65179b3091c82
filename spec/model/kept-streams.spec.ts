import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { meshedBox } from "../support/every-class";

const numbers = (step) => Float32Array.from({ length: 300 }, (_, i) => (i * step) % 7);
const mesh = (step) =>
  new on.ON_Mesh({ vertices: numbers(step), normals: numbers(step + 1), faces: Uint32Array.of(0, 1, 2, 2) });
const holds = (file, values) => Buffer.from(file).includes(Buffer.from(values.buffer));

/** At level 0 a stream holds its bytes as they are, which shows whether it was copied. */
function storedFile() {
  const model = new on.ONX_Model();
  model.objects.add(mesh(1));
  model.objects.add(meshedBox()).geometry.faces[0].renderMesh = mesh(3);
  model.properties.previewImage = new on.ON_WindowsBitmap({
    width: 20,
    height: 15,
    bitsPerPixel: 32,
    bits: new Uint8Array(numbers(5).buffer),
  });
  return on.write3dm(model, { version: 7, compressionLevel: 0 });
}

const STORED = storedFile();
const source = () => on.read3dm(STORED);

const meshesOf = ({ objects }) => [objects.byIndex(0).geometry, objects.byIndex(1).geometry.faces[0].renderMesh];
const copied = (file) => [1, 2, 3, 4, 5].filter((step) => holds(file, numbers(step)));

describe("a conversion", () => {
  it("copies the streams of buffers that have not changed", () => {
    const file = on.write3dm(source(), { version: 8 });
    expect(copied(file)).toEqual([1, 2, 3, 4, 5]);
    expect(meshesOf(on.read3dm(file)).map(({ vertices }) => vertices)).toEqual([numbers(1), numbers(3)]);
  });

  it.each([{ compressionLevel: 4 }, { reencode: true }])("deflates them anew with %j", (options) => {
    expect(copied(on.write3dm(source(), { version: 8, ...options }))).toEqual([]);
  });

  it("is the same after looking", () => {
    const model = source();
    void [meshesOf(model), model.properties.previewImage];
    expect(on.write3dm(model, { version: 8 })).toEqual(on.write3dm(source(), { version: 8 }));
  });
});

it.each([7, 8])("saves edited buffers for Rhino %i, and copies the streams beside them", (version) => {
  const model = source();
  for (const { vertices } of meshesOf(model)) vertices[299] = 9;
  model.properties.previewImage.bits[0] = 9;
  const file = on.write3dm(model, { version });
  const saved = on.read3dm(file);
  expect([...meshesOf(saved).map(({ vertices }) => vertices[299]), saved.properties.previewImage.bits[0]]).toEqual([
    9, 9, 9,
  ]);
  expect(copied(file)).toEqual([2, 4]);
});

it("saves an edit that leaves a buffer's CRC as it was", () => {
  const model = source();
  const { bits } = model.properties.previewImage;
  const before = on.crc32(bits);
  // The polynomial itself.
  for (const [i, byte] of [0x41, 0x06, 0x71, 0xdb, 0x01].entries()) bits[i] ^= byte;
  expect(on.crc32(bits)).toBe(before);
  expect(on.read3dm(on.write3dm(model, { version: 8 })).properties.previewImage.bits).toEqual(bits);
});
