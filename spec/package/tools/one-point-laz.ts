/** A LAZ file of the one point [1, 2, 3]. The first point of a chunk is stored as it is, so no encoder is needed. */
export function onePointLaz() {
  const [RECORD, POINTS, CHUNK] = [375, 469, 477];
  /** The point, the count, and the sizes of nine empty layers. */
  const CHUNK_SIZE = 30 + 4 + 36;
  const TABLE = CHUNK + CHUNK_SIZE;
  const file = Buffer.alloc(TABLE + 16);

  file.write("LASF");
  file.set([1, 4], 24);
  file.writeUInt16LE(RECORD, 94);
  file.writeUInt32LE(POINTS, 96);
  file.writeUInt32LE(1, 100);
  file.set([0x80 | 6, 30], 104);
  for (let axis = 0; axis < 3; axis++) file.writeDoubleLE(1, 131 + 8 * axis);
  file.writeUInt32LE(1, 247);

  file.write("laszip encoded", RECORD + 2);
  file.writeUInt16LE(22204, RECORD + 18);
  file.writeUInt16LE(40, RECORD + 20);
  file.writeUInt16LE(3, RECORD + 54);
  file.writeUInt32LE(50_000, RECORD + 66);
  // One item: of type 10, with 30 bytes, in version 3.
  file.set([1, 0, 10, 0, 30, 0, 3, 0], RECORD + 86);

  file.writeUInt32LE(TABLE, POINTS);
  for (let axis = 0; axis < 3; axis++) file.writeInt32LE(axis + 1, CHUNK + 4 * axis);
  file.writeUInt32LE(1, CHUNK + 30);
  file.writeUInt32LE(1, TABLE + 4);
  // The arithmetic code of the chunk's size: its 7 bits as one of 33 widths, and then one of 128 values.
  file.writeUInt32BE(Math.round((2 ** 32 * (7 + (CHUNK_SIZE - 0.5) / 128)) / 33), TABLE + 8);
  return file;
}
