import { crc32Range } from "#primitives";
import { checkNumber } from "../checks/values";
import { isA } from "../realms";
import { asBytes } from "./byte-source";

/** zlib's CRC32, as `ON_CRC32`. Pass an earlier result as `remainder` to continue it. */
export function crc32(bytes: Uint8Array, remainder = 0): number {
  checkNumber(remainder, "remainder");
  const data = isA(bytes, Uint8Array) ? bytes : asBytes(bytes);
  return crc32Range(remainder, data, 0, data.length);
}

/** The CCITT checksum of Rhino 1 chunks, as `ON_CRC16`. Pass an earlier result as `remainder` to continue it. */
export function crc16(bytes: Uint8Array, remainder = 0): number {
  checkNumber(remainder, "remainder");
  let crc = remainder & 0xffff;
  for (const byte of asBytes(bytes)) {
    for (let bit = 7; bit >= 0; bit--) {
      const carry = crc & 0x8000 ? 0x1021 : 0;
      crc = (((crc << 1) | ((byte >> bit) & 1)) ^ carry) & 0xffff;
    }
  }
  return crc;
}
