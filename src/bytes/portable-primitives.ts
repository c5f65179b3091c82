// What `#primitives` resolves to outside Node. node/native-primitives.ts has the same exports.
import { sha1 } from "js-sha1";
import type { Sha1Hasher } from "./primitives";

export { deflate, deflateSource, inflate, inflateSource } from "./portable-zlib";
export { tableCrc32 as crc32Range } from "./table-crc32";

/** Starts a SHA-1 computation. */
export function createSha1(): Sha1Hasher {
  const hasher = sha1.create();
  // js-sha1 cannot go on after a digest, so a copy of its state is finished instead.
  const copy = (): typeof hasher =>
    Object.setPrototypeOf(structuredClone({ ...hasher }), Object.getPrototypeOf(hasher));
  return { update: (bytes) => hasher.update(bytes), digest: () => copy().digest() };
}
