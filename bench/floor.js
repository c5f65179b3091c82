import zlib from "node:zlib";
import { crc32 } from "opennurbs-ts";

const ANONYMOUS_CHUNK = Buffer.from([1, 0x00, 0x80, 0x00, 0x40]);

/**
 * Finds a file's deflated buffers. Each is a size, a CRC, the method 1 and an anonymous chunk, and a match counts only
 * if it inflates to that CRC.
 */
function findBuffers(bytes) {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const headerLength = Number(file.toString("latin1", 24, 32)) < 50 ? 9 : 13;
  const buffers = [];
  for (let at = file.indexOf(ANONYMOUS_CHUNK, 8); at >= 0; at = file.indexOf(ANONYMOUS_CHUNK, at + 1)) {
    const start = at + headerLength;
    if (file[start] !== 0x78) continue;
    const deflated = file.subarray(start, start + file.readUInt32LE(at + 5) - 4);
    const size = file.readUInt32LE(at - 8);
    try {
      if (crc32(zlib.inflateSync(deflated)) === file.readUInt32LE(at - 4)) buffers.push({ deflated, size });
    } catch {
      // Other data that happens to look like a buffer.
    }
  }
  return buffers;
}

/** What no reader can avoid: the CRC32 of each file, and inflating each buffer and taking its CRC32. */
export const floor = {
  async load(files, { portable }) {
    const { inflate: portableInflate } = await import("../dist/primitives-portable.js");
    const inflate = portable
      ? (deflated, { chunkSize }) => portableInflate(deflated, chunkSize)
      : (deflated, { chunkSize }) => zlib.inflateSync(deflated, { chunkSize: chunkSize + 1 });
    return { inflate, buffers: files.flatMap(findBuffers) };
  },
  run({ inflate, buffers }, files) {
    for (const bytes of files) crc32(bytes);
    for (const { deflated, size } of buffers) crc32(inflate(deflated, { chunkSize: size }));
  },
};
