import { deflateSync, inflateSync } from "node:zlib";
import { typecodeHasCrc } from "../../../src/archive/typecodes";
import { crc32, read3dm, Typecode } from "../../../src/index";
import { ChunkWalker } from "../../../src/model/verify/chunk-tree";

// A file as a tree of parts. Each has its `bytes` and `parent`, and all but leaves have `parts` and `encode(parts)`.

const joined = (parts) => Buffer.concat(parts.map(({ bytes }) => bytes));

function branch(bytes, parts, encode, fields = {}) {
  const node = { bytes, parts, encode, ...fields };
  for (const part of parts) part.parent = node;
  return node;
}

function encodeChunk(header, parts) {
  const body = [joined(parts)];
  if (typecodeHasCrc(header.readUInt32LE(0))) {
    const crc = parts.reduce((sum, part) => crc32(part.summed ?? part.bytes, sum), 0);
    body.push(Buffer.from(Uint32Array.of(crc).buffer));
  }
  const bytes = Buffer.concat([header, ...body]);
  bytes.writeUInt32LE(bytes.length - header.length, 4);
  return { bytes, summed: Buffer.alloc(0) };
}

/** A compressed buffer is a size, a CRC and a method, and then the bytes themselves or a chunk of deflated ones. */
function bufferOf(bytes, contents, chunkHeader) {
  const encode = (parts) => {
    const inflated = joined(parts);
    const prefix = Buffer.from([...new Uint8Array(Uint32Array.of(inflated.length, crc32(inflated)).buffer), bytes[8]]);
    if (!chunkHeader) return { bytes: Buffer.concat([prefix, inflated]) };
    return {
      bytes: Buffer.concat([prefix, encodeChunk(chunkHeader, [{ bytes: deflateSync(inflated) }]).bytes]),
      summed: prefix,
    };
  };
  return branch(bytes, [{ bytes: contents }], encode, { summed: chunkHeader && bytes.subarray(0, 9) });
}

/** Splits a chunk's own bytes around the small buffers that are stored in them. */
function ownParts(bytes) {
  for (let at = 0; at + 9 < bytes.length; at++) {
    const end = at + 9 + bytes.readUInt32LE(at);
    if (end === at + 9 || end > Math.min(bytes.length, at + 137) || bytes[at + 8] !== 0) continue;
    if (crc32(bytes.subarray(at + 9, end)) !== bytes.readUInt32LE(at + 4)) continue;
    const stored = bufferOf(bytes.subarray(at, end), bytes.subarray(at + 9, end));
    return [...ownParts(bytes.subarray(0, at)), stored, ...ownParts(bytes.subarray(end))];
  }
  return bytes.length > 0 ? [{ bytes }] : [];
}

export function chunkTreeOf(input) {
  const bytes = Buffer.from(input);
  const { source, setup } = read3dm(bytes).file;
  const span = { start: 32, end: bytes.length, lengthSize: setup.archiveVersion < 50 ? 4 : 8, path: undefined };
  const chunks = [...new ChunkWalker(source, setup).walk(span)];
  let next = 0;
  const partsBetween = (from, to) => {
    const parts = [];
    let at = from;
    while (chunks[next]?.start < to) {
      const { typecode, start, bodyStart, bodyEnd, end } = chunks[next++];
      const header = bytes.subarray(start, bodyStart);
      const isDeflated =
        typecode === Typecode.anonymous && start - at >= 9 && bytes[start - 1] === 1 && bytes[bodyStart] === 0x78;
      parts.push(...ownParts(bytes.subarray(at, isDeflated ? start - 9 : start)));
      const fields = { typecode, summed: Buffer.alloc(0) };
      const whole = bytes.subarray(start, end);
      if (isDeflated)
        parts.push(bufferOf(bytes.subarray(start - 9, end), inflateSync(bytes.subarray(bodyStart, bodyEnd)), header));
      else if (end === bodyStart) parts.push({ bytes: whole, ...fields });
      else parts.push(branch(whole, partsBetween(bodyStart, bodyEnd), (inner) => encodeChunk(header, inner), fields));
      at = end;
    }
    return [...parts, ...ownParts(bytes.subarray(at, to))];
  };
  return branch(bytes, partsBetween(0, bytes.length), (parts) => ({ bytes: joined(parts) }));
}

export const descendantsOf = (node) => (node.parts ?? []).flatMap((part) => [part, ...descendantsOf(part)]);

/** The file with other bytes for some parts, and with every length, CRC and compressed buffer around them repaired. */
export function encodeTree(root, replacements) {
  const stale = new Set();
  for (const part of replacements.keys()) for (let node = part.parent; node; node = node.parent) stale.add(node);
  const encode = (node) => {
    if (replacements.has(node)) return { bytes: replacements.get(node), summed: node.summed };
    return stale.has(node) ? node.encode(node.parts.map(encode)) : node;
  };
  return encode(root).bytes;
}
