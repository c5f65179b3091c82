import { describe, expect, it } from "vitest";
import { listEmbeddedFiles, meshArea, read3dm, readObj, write3dm, writeObj } from "../../src/index";
import { errorOf } from "../support/errors";
import { BOX_OBJ, geometries, judged, messages, signedVolume, utf8 } from "./support";

const read = (text, options?) => readObj(utf8(text), options);
const TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

describe("readObj", () => {
  it("keeps names and quads, and a closed box closed", () => {
    const result = read(BOX_OBJ);
    const [mesh] = geometries(result);
    expect([result.model.objects.byIndex(0).attributes.name, mesh.vertexCount, mesh.faceCount]).toEqual(["Box", 8, 6]);
    expect([judged(result), signedVolume(mesh)]).toEqual([[true], 6]);
  });

  it.each([
    ["CRLF and a byte-order mark", utf8(`\ufeff${BOX_OBJ.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\ufeff${BOX_OBJ}`, "utf16le")],
    ["decimal commas", utf8(BOX_OBJ.replaceAll(".", ","))],
    ["continued lines and comments", utf8(BOX_OBJ.replace(/^f (\d) (.*)/gm, "f $1 \\\n $2 # side"))],
    ["relative indices", utf8(BOX_OBJ.replace(/^f.*/gm, (line) => line.replace(/\d/g, (i) => `${i - 9}`)))],
  ])("reads %s", (_, bytes) => {
    expect(geometries(readObj(bytes))[0].faces).toEqual(geometries(read(BOX_OBJ))[0].faces);
    expect(signedVolume(geometries(readObj(bytes))[0])).toBe(6);
  });

  it.each([1, -1])("fills a concave n-gon with corners on its sides, running %i", (way) => {
    const ring = ["0 0", "1 0", "2 0", "3 0", "3 1", "1 1", "1 2", "3 2", "3 3", "0 3", "0 1.5"];
    if (way < 0) ring.reverse();
    const layer = (z) => ring.map((xy) => `v ${xy} ${z}\n`).join("");
    const top = ring.map((_, i) => i + 12);
    const sides = ring.map((_, i) => `f ${i + 1} ${((i + 1) % 11) + 1} ${top[(i + 1) % 11]} ${top[i]}\n`).join("");
    const result = read(`${layer(0)}${layer(1)}f ${top.join(" ")}\nf ${top.map((i) => 23 - i).join(" ")}\n${sides}`);
    const [mesh] = geometries(result);
    expect(mesh.ngons.flatMap((ngon) => [ngon.vertexIndices.length, ngon.faceIndices.length])).toEqual([11, 9, 11, 9]);
    expect([judged(result), meshArea(mesh)]).toEqual([[true], 30]);
    expect(signedVolume(mesh)).toBeCloseTo(7 * way);
  });

  it("starts a dented quad at the dent", () => {
    const [mesh] = geometries(read("v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 4 0\nf 1 2 3 4"));
    expect([...mesh.faces]).toEqual([1, 2, 3, 0]);
  });

  it("parts vertices only at seams, and keeps colours", () => {
    const points = "v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 1\nv 1 1 0\nvt 0 0\nvt .5 1\nvn 0 0 2\n";
    const result = read(`${points}f 1/1/1 2/1/1 3/1/1\nf 2/2/1 4/1 3/1/1`);
    const [mesh] = geometries(result);
    expect([...mesh.textureCoordinates]).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 0.5, 1]);
    expect([...mesh.colors.subarray(8)]).toEqual([0, 0, 255, 255, 255, 255, 255, 255, 0, 255, 0, 255]);
    expect([...mesh.normals]).toEqual(Array(5).fill([0, 0, 1]).flat());
    expect(judged(result)).toEqual([false]);
  });

  it("stays valid far from the origin", () => {
    const result = read("v 5000000.001 0 0\nv 5000000.002 0 0\nv 5000000.001 .001 0\nf 1 2 3");
    expect([geometries(result)[0].vertices[3], judged(result)]).toEqual([5000000.002, [false]]);
  });

  it("takes the unit and the up axis from the options, or else from a comment", () => {
    const text = `# Units: inches. Y is up.\n${TRIANGLE}f 1 2 3`;
    const facts = (result) => [result.model.settings.modelUnits.unit, ...geometries(result)[0].vertices.subarray(6)];
    expect(facts(read(text))).toEqual(["inches", 0, 0, 1]);
    expect(facts(read(text, { unit: "meters", up: "z" }))).toEqual(["meters", 0, 1, 0]);
    const again = readObj(writeObj(read(text).model));
    expect([again.model.settings.modelUnits.unit, meshArea(geometries(again)[0])]).toEqual(["inches", 0.5]);
  });

  it.each([
    ["Units: m", "meters", [0, 1, 0]],
    ["units = cm, Y-up", "centimeters", [0, 0, 1]],
    ["Units: in meters", "meters", [0, 1, 0]],
    ["Converted from Y up to Z up", "millimeters", [0, 1, 0]],
  ])("understands the comment %j", (comment, unit, corner) => {
    const result = read(`# ${comment}\n${TRIANGLE}f 1 2 3`);
    expect([result.model.settings.modelUnits.unit, ...geometries(result)[0].vertices.slice(6)]).toEqual([
      unit,
      ...corner,
    ]);
  });

  it("does not pass over a vertex behind a stray byte-order mark", () => {
    expect(errorOf(() => read(`${TRIANGLE}\ufeffv 5 5 5\n${TRIANGLE}f 4 5 6`)).line).toBe(4);
  });

  it("names a normal map so that exports take it for one", () => {
    const readFile = () => utf8("newmtl a\nnorm n.png");
    const { model } = read(`mtllib a.mtl\nusemtl a\n${TRIANGLE}f 1 2 3`, { readFile });
    expect(listEmbeddedFiles(model).map(({ path }) => path)).toEqual(["n-normal.png"]);
  });

  it("reads lines and points, and reports what it leaves out", () => {
    const result = read(`${TRIANGLE}l 1 2 3\np 1 2\nf 1 1 2\ncstype bezier`);
    expect(geometries(result).map(({ type }) => type)).toEqual(["ON_PolylineCurve", "ON_PointCloud"]);
    expect(messages(result)).toMatch(/free-form.*1 face whose corners coincide/s);
    judged(result);
  });

  it("reads materials, and asks only for files in its own folder", () => {
    const files = {
      "m/a b.mtl": utf8(
        "newmtl Oak\nKd 1 .2 0\nd .75\nmap_Kd -s 2 3 1 -clamp on ..\\oak 1.png\nmap_d ../../secret.png\nbump /secret.png\nnewmtl Steel\nPm 1\nPr .25\nmap_Kd -o .5 0 ../oak 1.png",
      ),
      "oak 1.png": Uint8Array.of(1, 2, 3),
    };
    const asked = new Set();
    const readFile = (path) => asked.add(path) && files[path];
    const result = read(`mtllib m/a b.mtl\n${TRIANGLE}usemtl Oak\nf 1 2 3\nusemtl Steel\nf 3 2 1`, { readFile });
    const model = read3dm(write3dm(result.model));
    const [oak, steel] = Array.from(model.objects, ({ attributes }) =>
      model.materials.byIndex(attributes.materialIndex),
    );
    expect(oak).toMatchObject({ name: "Oak", diffuseColor: { r: 255, g: 51, b: 0 }, transparency: 0.25 });
    expect([oak.textures[0].uvw.applyToPoint([1, 1, 0]), oak.textures[0].wrapU]).toEqual([[2, 3, 0], "clamp"]);
    expect(steel.physicallyBased).toMatchObject({ metallic: 1, roughness: 0.25 });
    expect(steel.textures[0].uvw.applyToPoint([0, 0, 0])).toEqual([0.5, 0, 0]);
    expect(listEmbeddedFiles(model).map((file) => [...file.toBytes()])).toEqual([[1, 2, 3]]);
    expect([...asked]).toEqual(Object.keys(files));
    expect(messages(result).match(/outside the file's own folder/g)).toHaveLength(2);
  });

  it.each(["f 1 2 4", "f 1 2 0", "f 1 2 -4", "f 1 2", "f 1 2 3x", "f 1/1 2/1 3/1", "v 1 2", "v 1 2 nan", "v1 2 3"])(
    "refuses %s with its line",
    (line) => expect(errorOf(() => read(`${TRIANGLE}${line}\nf 1 2 3`))).toMatchObject({ code: "corrupt", line: 4 }),
  );
});
