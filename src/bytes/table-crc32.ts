let crc32Table: Int32Array | undefined;

/** The tables of a 32-bit CRC for up to eight bytes a step. */
export function crcTables(polynomial: number): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? polynomial ^ (value >>> 1) : value >>> 1;
    table[byte] = value;
  }
  for (let i = 256; i < table.length; i++) table[i] = (table[i - 256] >>> 8) ^ table[table[i - 256] & 255];
  return table;
}

/** zlib's CRC32 of `bytes[start, end)` in JavaScript, eight bytes a step. */
export function tableCrc32(remainder: number, bytes: Uint8Array, start: number, end: number): number {
  crc32Table ??= crcTables(0xedb88320);
  const table = crc32Table;
  let crc = ~remainder;
  let i = start;
  // The odd bytes come first: V8 would drop out of the long loop's code each time that it met a loop after it.
  for (; (end - i) & 7; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  for (; i < end; i += 8) {
    const low = crc ^ (bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24));
    crc =
      table[1792 + (low & 255)] ^
      table[1536 + ((low >>> 8) & 255)] ^
      table[1280 + ((low >>> 16) & 255)] ^
      table[1024 + (low >>> 24)] ^
      table[768 + bytes[i + 4]] ^
      table[512 + bytes[i + 5]] ^
      table[256 + bytes[i + 6]] ^
      table[bytes[i + 7]];
  }
  return ~crc >>> 0;
}
