import { describe, expect, it } from "vitest";
import { readPlyMesh, readStl } from "../../src/index";
import { errorOf } from "../support/errors";
import { BOX_STL, binaryStl, boxPly, geometries, judged, messages, signedVolume, utf8 } from "./support";

describe("readStl", () => {
  it.each([
    ["text", utf8(BOX_STL)],
    ["capitals on one line", utf8(BOX_STL.toUpperCase().replaceAll("\n", " "))],
    ["UTF-16", Buffer.from(`\ufeff${BOX_STL}`, "utf16le")],
    ["UTF-16 without a mark", Buffer.from(BOX_STL, "utf16le").swap16()],
    ["binary that starts with solid", binaryStl()],
    ["binary with a byte more", Buffer.concat([binaryStl({ title: "" }), Uint8Array.of(10)])],
  ])("reads a closed box from %s", (_, bytes) => {
    for (const weld of [true, false]) {
      const result = readStl(bytes, { weld });
      const [mesh] = geometries(result);
      expect([mesh.vertexCount, signedVolume(mesh), judged(result)]).toEqual([weld ? 8 : 36, 6, [true]]);
    }
  });

  it("refuses a file of comments", () => {
    expect(errorOf(() => readStl(utf8("# \n".repeat(150)))).code).toBe("not-found");
  });

  it("gives each solid its name", () => {
    const { model } = readStl(utf8(BOX_STL + BOX_STL.replaceAll("Box", "Lid 2")));
    expect(Array.from(model.objects, ({ attributes }) => attributes.name)).toEqual(["Box", "Lid 2"]);
  });

  it("reads every solid of a file that is one line", () => {
    const { model } = readStl(utf8((BOX_STL + BOX_STL.replaceAll("Box", "Lid 2")).replaceAll("\n", " ")));
    expect(Array.from(model.objects, ({ attributes }) => attributes.name)).toEqual(["Box", "Lid 2"]);
  });

  it("leaves no vertex of a collapsed facet behind", () => {
    const facet = `facet outer loop ${"vertex 9 9 9 ".repeat(3)} endloop endfacet\n`;
    expect(geometries(readStl(utf8(BOX_STL.replace("endsolid", `${facet}endsolid`))))[0].vertexCount).toBe(8);
  });

  it("finds a colour that only the last of many facets has, and welds by colour", () => {
    const bytes = Buffer.from(binaryStl({ title: "", facets: Array(3000).fill([0, 0, 0, 1, 0, 0, 0, 1, 0]) }));
    bytes.writeUInt16LE(0x801f, bytes.length - 2);
    const [{ vertexCount, colors, faces }] = geometries(readStl(bytes));
    expect([vertexCount, ...faces.subarray(-8)]).toEqual([6, 0, 1, 2, 2, 3, 4, 5, 5]);
    expect([...colors.subarray(8, 16)]).toEqual([255, 255, 255, 255, 0, 0, 255, 255]);
  });

  it("welds the two zeros, drops collapsed facets, and grows for loose ones", () => {
    const loose = Array.from({ length: 10_000 }, (_, i) => [0, 0, i, 1, 0, i, 0, 1, i]);
    const facets = [...loose, ...loose.map(([, ...rest]) => [-0, ...rest]), Array(9).fill(7)];
    const result = readStl(binaryStl({ facets }));
    expect(geometries(result).map((mesh) => [mesh.vertexCount, mesh.faceCount])).toEqual([[30_000, 20_000]]);
    expect(messages(result)).toContain("1 face whose corners coincide");
  });

  it.each([
    ["", 0x801f, [0, 0, 255, 255]],
    ["COLOR=abcd", 0x001f, [255, 0, 0, 255]],
    ["COLOR=abcd", 0x8000, [97, 98, 99, 255]],
  ])("reads the colour of title %j and word %i", (title, word, color) => {
    expect([...geometries(readStl(binaryStl({ title, word })))[0].colors.subarray(0, 4)]).toEqual(color);
  });

  it("names the place of a fault", () => {
    expect(errorOf(() => readStl(binaryStl().subarray(0, 300)))).toMatchObject({ code: "truncated", offset: 300 });
    expect(errorOf(() => readStl(binaryStl({ facets: [[0, Number.NaN]] })))).toMatchObject({ offset: 100 });
    expect(errorOf(() => readStl(utf8(BOX_STL.replace("0 2 0", "0 x 0"))))).toMatchObject({ code: "corrupt", line: 5 });
    expect(errorOf(() => readStl(utf8(BOX_STL.slice(0, -23)))).code).toBe("truncated");
  });
});

describe("readPlyMesh", () => {
  it.each(["ascii", "binary_little_endian", "binary_big_endian"])("reads a closed box of quads in %s", (format) => {
    const result = readPlyMesh(boxPly(format), { up: "y" });
    const [mesh] = geometries(result);
    expect([mesh.faceCount, signedVolume(mesh), judged(result)]).toEqual([6, 6, [true]]);
    expect([...mesh.vertices.subarray(21)]).toEqual([1, -3, 2]);
  });

  it("keeps the colours, texture coordinates and images of faces", () => {
    const text = `ply\nformat ascii 1.0\ncomment TextureFile a.png\ncomment TextureFile b.png\nelement vertex 3
property float x\nproperty float y\nproperty float z\nproperty float quality\nelement face 2
property list uchar int vertex_indices\nproperty list uchar float texcoord\nproperty int texnumber
property uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n0 0 0 9\n1 0 0 9\n0 1 0 9
3 0 1 2 6 0 0 1 0 0 1 0 255 0 0\n3 2 1 0 6 .5 .5 1 1 0 0 1 0 9 0\n`;
    const result = readPlyMesh(utf8(text), { readFile: utf8 });
    const mesh = geometries(result)[1];
    expect([...mesh.textureCoordinates, ...mesh.colors.subarray(0, 4)]).toEqual([0, 0, 1, 1, 0.5, 0.5, 0, 9, 0, 255]);
    expect(Array.from(result.model.materials, ({ name }) => name)).toEqual(["a.png", "b.png"]);
    expect(messages(result)).toContain('the property "quality"');
  });

  it("names the place of a fault", () => {
    const text = boxPly().toString();
    expect(errorOf(() => readPlyMesh(utf8(text.replace("4 0 2 3 1", "4 0 2 3 8")))).line).toBe(18);
    expect(() => readPlyMesh(utf8(text.replace("vertex_indices", "corners")))).toThrow('only: "corners"');
    const binary = boxPly("binary_big_endian");
    expect(errorOf(() => readPlyMesh(binary.subarray(0, -1)))).toMatchObject({ offset: binary.length - 1 });
    expect(errorOf(() => readPlyMesh(binary.fill(8, binary.length - 1))).offset).toBe(binary.length - 5);
    expect(errorOf(() => readPlyMesh(utf8(text.replace("face 6", "face 99999999999")))).code).toBe("truncated");
  });
});
