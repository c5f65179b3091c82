/** The high bit of a typecode marks a chunk that holds a value in place of a length. */
const SHORT = 2 ** 31;
const HEADER_BYTES = 12;
const SIGNATURE_BYTES = 32;

/** The chunks in a file for Rhino 5 or later, or in one of its chunks, found without our reader. */
export function rawChunks(bytes, { body = SIGNATURE_BYTES, end = bytes.length } = {}) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = [];
  for (let start = body; start < end; start = chunks.at(-1).end) {
    const [typecode, value] = [0, 4].map((offset) => view.getUint32(start + offset, true));
    const body = start + HEADER_BYTES;
    chunks.push({ typecode, value, start, body, end: body + (typecode >= SHORT ? 0 : value) });
  }
  return chunks;
}

/** The records of one table, without its end mark. */
export function rawRecords(bytes, typecode) {
  const table = rawChunks(bytes).find((chunk) => chunk.typecode === typecode);
  return rawChunks(bytes, table).slice(0, -1);
}
