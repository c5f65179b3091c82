// In Jest, what Node's own modules make has other classes than the test's globals. So has all that v8 deserializes.
const { readFileSync, statSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { deserialize, serialize } = require("node:v8");
const on = require("opennurbs-ts");
const { read3dmFile } = require("opennurbs-ts/node");

const foreign = (value) => deserialize(serialize(value));
const saved = (model) => on.read3dm(on.write3dm(model));

test("the values here are of another realm", () => {
  expect(foreign(new Float32Array(1))).not.toBeInstanceOf(Float32Array);
});

test("a Buffer, its ArrayBuffer and a URL are read", async () => {
  const bytes = readFileSync("model.3dm");
  const buffer = bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length);
  const models = [on.read3dm(bytes), on.read3dm(buffer), await read3dmFile(pathToFileURL("model.3dm"))];
  for (const model of models) expect(bytes.equals(on.write3dm(model))).toBe(true);
});

test("vertices keep their precision, and a date and user strings are saved", () => {
  const model = new on.ONX_Model();
  const userStrings = foreign(new Map([["key", "value"]]));
  for (const type of [Float32Array, Float64Array])
    model.objects.add(on.ON_Mesh.fromArrays({ vertices: foreign(type.of(0, 0, 0, 0.1, 0, 0, 0, 1, 0)) }), {
      userStrings,
    });
  const { mtime } = statSync("model.3dm");
  model.properties.revisionHistory.createdAt = mtime;
  const { objects, properties } = saved(model);
  expect([...objects].map(({ geometry }) => geometry.vertices.BYTES_PER_ELEMENT)).toEqual([4, 8]);
  expect([...objects][0].attributes.userStrings.get("key")).toBe("value");
  expect(Math.abs(properties.revisionHistory.createdAt - mtime)).toBeLessThan(1000);
});

test("the bytes that it gives are of the test's own realm", async () => {
  const model = on.read3dm(readFileSync("model.3dm"));
  const { writeGlb } = require("opennurbs-ts/gltf");
  for (const bytes of [on.write3dm(model), await writeGlb(model)]) expect(bytes).toBeInstanceOf(Uint8Array);
});
