import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { read3dm, verify3dm, write3dm } from "opennurbs-ts";
import { beforeAll, describe, expect, it } from "vitest";
import { fixture, fixturePath, projectRoot } from "./support/corpus";
import { expectedName, isRead, valuesOf } from "./support/release";
import { releaseFiles } from "./support/release-files";
import { entriesOf, withRhino } from "./support/rhino3dm";

const releases = readdirSync(fixturePath("releases"));
const files = releases.flatMap((release) =>
  readdirSync(fixturePath(`releases/${release}`))
    .filter(isRead)
    .map((name) => `releases/${release}/${name}`),
);

/** Evaluated points and boxes may change in their last digits. */
const nearly = (json) => JSON.parse(json, (_, value) => (typeof value === "number" ? expect.closeTo(value, 6) : value));
const expected = (name) => nearly(readFileSync(fixturePath(expectedName(name)), "utf8"));

async function expectUnderstoodWhole(name, bytes, values) {
  expect(verify3dm(bytes)).toMatchObject({ errors: [], warnings: [] });
  const model = read3dm(bytes);
  expect([...model.objects].map(({ geometry }) => geometry.type)).not.toContain("OpaqueObject");
  expect(Buffer.compare(write3dm(model), bytes)).toBe(0);
  expect(await valuesOf(name, write3dm(model, { reencode: true, allowLoss: true }))).toMatchObject(values);
  const ids = withRhino(bytes, (file) => entriesOf(file.objects()).map((object) => object.attributes().id));
  expect(ids).toEqual([...model.objects, ...model.lights].map(({ id }) => id));
}

describe("the files that releases wrote", () => {
  it("include a set from this version, which has its frozen API too", () => {
    const { version } = JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8"));
    expect(releases).toContain(version);
    expect(readdirSync(join(projectRoot, "api/releases"))).toEqual(releases);
  });

  it.each(files)("%s holds its expected values", async (name) => {
    const beside = (other) => fixture(posix.join(name, "..", other));
    expect(await valuesOf(name, fixture(name), beside)).toMatchObject(expected(name));
  });

  it.each(files.filter((name) => name.endsWith(".3dm")))("%s is sound, and is understood whole", (name) =>
    expectUnderstoodWhole(name, fixture(name), expected(name)),
  );
});

// A release's expected values are what it reads back. So they are compared here with what it put in.
describe("the files that this version would add", () => {
  let made;
  const read = (name) => valuesOf(name, made[name], (other) => made[other]);
  const parts = ["parts", "geometry-array", [{ point: [1, 2, 3] }, { class: "ON_LineCurve" }]];
  const [near, far] = [
    [0, 0, 0, 1.5, -2.25, 3, 8, 4, 12.5],
    [0, 0, 0, 1.5, -2.25, 3, 500000.125, 4000000.1, 12.3],
  ];
  const ofLength = (length) => Array(length).fill(expect.any(Number));
  const brass = { materials: [{ name: "Brass", metallic: 1, roughness: 0.25 }], images: [expect.any(String)] };

  beforeAll(async () => {
    made = await releaseFiles();
  });

  it("each have a file of their own for their expected values", () => {
    const names = Object.keys(made).filter(isRead).map(expectedName);
    expect(names).toEqual([...new Set(names)]);
  });

  it.each([4, 5, 6, 7, 8])("hold render content, a list of geometry and a preview for Rhino %i", async (version) => {
    const name = `model-v${version}.3dm`;
    const values = await read(name);
    expect(values.dictionaries.at(-1)).toMatchObject(parts);
    expect(read3dm(made[name]).properties.previewImage).toMatchObject({ width: 16, height: 12 });
    expect(values.render).toMatchObject({
      content: [{ name: "Brass", parameters: { "pbr-roughness": 0.25 } }, { kind: "texture" }, { name: "Sky" }],
      sun: { latitude: 47.5, year: 2020, hours: 15 },
      groundPlane: { enabled: true, altitude: -10 },
      decals: [{ textureId: values.render.content[1].id, origin: [1, 1, 0], transparency: 0.5 }],
      meshModifiers: [{ thickening: { distance: 0.25 }, displacement: { whitePoint: 2 } }],
    });
    await expectUnderstoodWhole(name, made[name], nearly(JSON.stringify(values)));
  });

  it.each([
    ...["cloud-binary.ply", "cloud-ascii.ply", "cloud.csv", "cloud-xyz.xyz", "cloud-pts.pts"].map((name) => [
      name,
      { points: far },
    ]),
    ["cloud-single.ply", { points: near }],
    ["scan-format-6.las", { unit: "feet", clouds: [{ points: near }] }],
    ["scan-format-7.las", { coordinateSystem: "EPSG:2056", clouds: [{ points: near, values: [2, 6, 9] }] }],
    ["scan-format-8.las", { clouds: [{ extraValues: expect.arrayContaining([["near_infrared", [100, 200, 300]]]) }] }],
    ["draco-cloud.drc", { points: near, values: [20.5, 21, -3.25] }],
    ["draco-mesh.drc", { vertices: ofLength(27), faces: ofLength(32), colors: ofLength(36) }],
    ["objects.jsonl", [{ closed: true }, { class: "ON_Brep", solid: true }, { vertices: 9, quads: 4 }]],
    ["dictionary.jsonl", [[["label", "string", "Tür"], parts]]],
    ["scene-obj.obj", { unit: "millimeters", meshes: [{ name: "Plate", faces: ofLength(16) }], ...brass }],
    ["scene-glb.glb", { unit: "meters", meshes: [{ name: "Plate", faces: ofLength(32) }], ...brass }],
    ["scene-stl.stl", { meshes: [{ vertices: ofLength(27), faces: ofLength(32) }] }],
  ])("%s gives what was put in", async (name, values) => {
    expect(await read(name)).toMatchObject(values);
  });
});
