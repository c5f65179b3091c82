// What `#primitives` resolves to outside Node. node/native-primitives.ts has the same exports.
export { inflate } from "./inflate";
export { deflate } from "./portable-deflate";
export { freeMemory } from "./portable-memory";
export { createSha1 } from "./portable-sha1";
export { deflateSource, inflateSource } from "./portable-streams";
export { tableCrc32 as crc32Range } from "./table-crc32";

/** Only Node can look for a package. */
export function installedDraco(): Record<string, undefined> {
  return {};
}
