import { crc32 } from "../../src/bytes/crc";

/** Changes the class id of a file's first point, in place, so that it reads as a plug-in's object. */
export function withUnknownPointClass(bytes) {
  const at = Buffer.from(bytes).indexOf(Buffer.from("1d1a10c357f1d311bfe70010830122f0", "hex"));
  bytes[at] ^= 1;
  new DataView(bytes.buffer).setUint32(at + 16, crc32(bytes.subarray(at, at + 16)), true);
  return bytes;
}
