import { expect, it } from "vitest";
import { readGltf } from "../../src/display/gltf";
import { OpenNurbsError, readObj, readPlyMesh, readStl, validateGeometry } from "../../src/index";
import { boxGltf } from "./gltf-box";
import { BOX_OBJ, BOX_STL, binaryStl, boxPly, geometries, judged, utf8 } from "./support";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 300);
const WORDS = ["-1", "0", "7", "1e39", "99999999999", "nan", "/", "\\\n", "\n", " ", "#", "null", "[]", ".5"];
const OBJ = utf8(`mtllib m\nusemtl A\n${BOX_OBJ}vt 0 1\nvn 0 0 1\nf 1/1/1 2/1/1 4//1 8 7 5\nl 1 2 3\np 4\n`);
const MTL = utf8("newmtl A\nKd 1 0 0\nNs 10\nNi 1\nPr 1\nd 1\nmap_Kd -s 1 2 -clamp on a.png\n");
const glb = (json) => {
  const head = Uint32Array.of(0x46546c67, 2, 20 + json.length, json.length, 0x4e4f534a);
  return Buffer.concat([new Uint8Array(head.buffer), json]);
};

it.each([
  ["OBJ", OBJ, readObj],
  ["MTL", MTL, (bytes) => readObj(OBJ, { readFile: () => bytes })],
  ["text STL", utf8(BOX_STL), readStl],
  ["binary STL", binaryStl(), readStl],
  ["text PLY", boxPly(), readPlyMesh],
  ["binary PLY", boxPly("binary_little_endian"), readPlyMesh],
  ["glTF", utf8(JSON.stringify(boxGltf())), readGltf],
  ["GLB", glb(utf8(JSON.stringify(boxGltf()))), readGltf],
])(
  "damaged %s gives valid geometry or an error of ours",
  { tags: "slow", timeout: 120_000 },
  async (_, sample, read) => {
    let seed = 1;
    const below = (limit) => {
      seed = (seed * 48271) % 2147483647;
      return seed % limit;
    };
    let accepted = 0;
    for (let round = 0; round < ROUNDS; round++) {
      let text = Buffer.from(sample).toString("latin1");
      for (let edits = 1 + below(2); edits > 0; edits--) {
        const at = below(text.length + 1);
        const [head, tail] = [text.slice(0, at), text.slice(at)];
        text = [
          head,
          head + String.fromCharCode(below(256)) + tail.slice(1),
          head + tail.replace(/\d+/, WORDS[below(WORDS.length)]),
          head + tail.replace(/\d/, `${below(9)}`),
        ][below(4)];
      }
      const result = await (async () => read(Buffer.from(text, "latin1")))().catch((error) => error);
      if (result instanceof Error) {
        expect(result, text).toBeInstanceOf(OpenNurbsError);
        expect(result.code, `${result.message}\n${text}`).not.toBe("invalid-argument");
        continue;
      }
      expect(
        geometries(result).flatMap((geometry) => validateGeometry(geometry)),
        text,
      ).toEqual([]);
      if (accepted++ % 10 === 0) judged(result);
    }
    expect(accepted).toBeGreaterThan(0);
    expect(accepted).toBeLessThan(ROUNDS);
  },
);
