import {
  ON_BinaryArchiveReader,
  ON_InstanceRef,
  ON_Mesh,
  ON_Point,
  ONX_Model,
  read3dm,
  Typecode,
  verify3dm,
  write3dm,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { chunkLengthSize } from "../../../src/archive/setup";
import { Block } from "../../../src/bytes/byte-source";
import { crc32 } from "../../../src/bytes/crc";
import { uuidToBytes } from "../../../src/bytes/uuid";
import { OpenNurbsError } from "../../../src/errors";
import { ChunkWalker } from "../../../src/model/verify/chunk-tree";
import { corpus, fixture } from "../../support/corpus";
import { errorOf } from "../../support/errors";

const codesOf = (findings) => findings.map(({ code }) => code);
const id = (n) => `5eed0000-0000-4000-8000-${String(n).padStart(12, "0")}`;

/** Every chunk of a sound file, each with its children. */
function chunksOf(bytes) {
  const reader = new ON_BinaryArchiveReader(bytes);
  const { archiveVersion } = reader.startSection();
  const span = {
    start: reader.position,
    end: bytes.length,
    lengthSize: chunkLengthSize(archiveVersion),
    path: undefined,
  };
  const byPath = new Map();
  for (const node of new ChunkWalker(new Block(bytes), reader.setup).walk(span)) {
    if (node instanceof OpenNurbsError) throw node;
    byPath.set(node.path, { ...node, children: [] });
    byPath.get(node.path.parent)?.children.push(node);
  }
  return [...byPath.values()];
}

/** The offsets of the bytes that a chunk's CRC covers, and of that CRC. */
function ownOffsets({ bodyStart, end, children }) {
  const offsets = [];
  let at = bodyStart;
  for (const child of [...children, { start: end, end }]) {
    while (at < child.start) offsets.push(at++);
    at = child.end;
  }
  return offsets;
}

function isInside({ path }, ...typecodes) {
  for (let step = path; step; step = step.parent) if (typecodes.includes(step.typecode)) return true;
  return false;
}

/** Swaps one id for another where it stands for the nth time, and mends the CRCs, as a faulty writer would. */
function withIdReplaced(bytes, from, to, nth = 0) {
  const wanted = new Uint8Array(16);
  uuidToBytes(from, wanted, 0);
  let at = -1;
  for (let i = 0; i <= nth; i++) at = Buffer.from(bytes).indexOf(wanted, at + 1);
  const chunk = chunksOf(bytes).findLast(({ start, end }) => start <= at && at < end);
  const result = bytes.slice();
  uuidToBytes(to, result, at);
  const own = Uint8Array.from(ownOffsets(chunk).slice(0, -4), (offset) => result[offset]);
  new DataView(result.buffer).setUint32(chunk.bodyEnd, crc32(own), true);
  return result;
}

describe("verify3dm", () => {
  it.each(corpus)("finds no error, unread bytes or dangling reference in $name", (file) => {
    const { errors, warnings, unchecked } = verify3dm(file.bytes());
    expect(errors).toEqual([]);
    // rhino3dm calls the same objects invalid.
    const count = /(PlateModels1|Rhino_Logo_Mesh7)\.3dm$/.test(file.name) ? 1 : /v2_Camera/.test(file.name) ? 2 : 0;
    const invalid = Array(count).fill("invalid-geometry");
    expect(codesOf(warnings).filter((code) => code !== "invalid-mesh")).toEqual(invalid);
    expect(codesOf(unchecked)).not.toContain("opaque-object");
  });

  it.each(["blocks-library-v4.3dm", "blocks-library-v8.3dm", "plugin-data-v5.3dm", "shapes-v8.3dm"])(
    "finds a flipped byte under any CRC of %s",
    { tags: "slow" },
    (name) => {
      const bytes = fixture(name);
      const sound = verify3dm(bytes);
      const missed = [];
      for (const chunk of chunksOf(bytes).filter(({ crcProven }) => crcProven)) {
        const offsets = ownOffsets(chunk);
        const isOpaque =
          isInside(chunk, Typecode.userRecord, Typecode.classUserData) &&
          chunk.typecode !== Typecode.classUserDataHeader;
        // The first byte is mostly a version, and the other one varies with the chunk.
        for (const at of process.env.EVERY_BYTE ? offsets : [offsets[0], offsets[chunk.start % offsets.length]]) {
          const mask = 1 << (at % 8);
          bytes[at] ^= mask;
          const { errors, unchecked } = verify3dm(bytes);
          bytes[at] ^= mask;
          if (errors.length === 0 && !(isOpaque && unchecked.length > sound.unchecked.length)) missed.push(at);
        }
      }
      expect(missed).toEqual([]);
    },
  );

  it("says where a fault is, and goes on to the next record", () => {
    const bytes = fixture("blocks-library-v8.3dm");
    const damaged = chunksOf(bytes).filter(
      (chunk) => chunk.typecode === Typecode.layerRecord || chunk.typecode === Typecode.objectRecord,
    );
    for (const { bodyEnd } of damaged) bytes[bodyEnd] ^= 1;
    const { errors } = verify3dm(bytes);
    expect(errors.map(({ code, offset }) => [code, offset])).toEqual(damaged.map(({ start }) => ["bad-crc", start]));
    expect(errors[0].chunkPath).toEqual(["layerTable", "layerRecord"]);
    expect(verify3dm(bytes, { maxFindings: 2 }).omitted.errors).toBe(damaged.length - 2);
  });

  it("does not count plug-in tables as checked", () => {
    const { errors, unchecked } = verify3dm(fixture("plugin-data-v8.3dm"));
    expect(errors).toEqual([]);
    expect(unchecked).toContainEqual(
      expect.objectContaining({ code: "plug-in-table", message: expect.stringContaining("00000000abcd") }),
    );
  });

  it("returns, and does not throw, what stops a file from opening", () => {
    const inputs = [new Uint8Array(0), new TextEncoder().encode("<html>"), fixture("shapes-v8.3dm").subarray(0, 5000)];
    expect(inputs.flatMap((input) => codesOf(verify3dm(input).errors))).toEqual(["empty", "not-3dm", "truncated"]);
  });

  it("warns of a wrong length in the end mark", () => {
    const bytes = fixture("shapes-v8.3dm");
    bytes[bytes.length - 8] ^= 1;
    expect(verify3dm(bytes)).toMatchObject({ errors: [], warnings: [{ code: "wrong-length" }] });
  });

  describe("references", () => {
    function makeFile() {
      const model = new ONX_Model();
      const top = model.layers.add({ name: "Top", id: id(1) });
      const middle = model.layers.add({ name: "Middle", id: id(2), parentId: top.id });
      model.layers.add({ name: "Bottom", id: id(3), parentId: middle.id });
      model.objects.add(new ON_Point(), { mode: "definition-member" }, { id: id(11) });
      model.instanceDefinitions.add({ name: "Inner", id: id(21), memberIds: [id(11)] });
      model.objects.add(new ON_InstanceRef({ definitionId: id(21) }), { mode: "definition-member" }, { id: id(12) });
      model.instanceDefinitions.add({ name: "Outer", id: id(22), memberIds: [id(12)] });
      model.objects.add(new ON_Point(), {}, { id: id(13) });
      return write3dm(model);
    }

    it("passes a sound model", () => {
      expect(verify3dm(makeFile())).toMatchObject({ errors: [], warnings: [], unchecked: [] });
    });

    it.each([
      ["a ring of layers", [id(1), id(3), 1], ["cycle"], []],
      ["a missing parent layer", [id(1), id(99), 1], [], ["dangling-reference"]],
      ["a block inside itself", [id(21), id(22), 1], ["cycle"], []],
      ["a missing block", [id(21), id(99), 1], ["dangling-reference"], []],
      ["a missing member", [id(11), id(99)], ["missing-member"], ["orphan-member"]],
      ["two layers with one id", [id(3), id(1)], ["cycle"], ["duplicate-id"]],
      ["two objects with one id", [id(13), id(11)], [], ["duplicate-id"]],
    ])("finds %s", (_, swap, errors, warnings) => {
      const report = verify3dm(withIdReplaced(makeFile(), ...swap));
      expect([codesOf(report.errors), codesOf(report.warnings)]).toEqual([errors, warnings]);
    });
  });

  it("reads a source piece by piece, reports progress and can be aborted", () => {
    const model = new ONX_Model();
    const vertices = Float64Array.from({ length: 900 }, (_, i) => Math.sin(i));
    for (let i = 0; i < 100; i++) model.objects.add(ON_Mesh.fromArrays({ vertices, triangles: [0, 1, 2] }));
    const bytes = write3dm(model);
    let longest = 0;
    const slice = (start, end) => {
      longest = Math.max(longest, end - start);
      return bytes.slice(start, end);
    };
    const steps = [];
    expect(verify3dm({ length: bytes.length, slice }, { onProgress: ({ done }) => steps.push(done) }).errors).toEqual(
      [],
    );
    expect(longest).toBeLessThan(bytes.length / 10);
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
    expect(steps.at(-1)).toBe(read3dm(bytes).sourceLength);
    expect(errorOf(() => verify3dm(bytes, { signal: AbortSignal.abort() })).code).toBe("aborted");
  });
});
