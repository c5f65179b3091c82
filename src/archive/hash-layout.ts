import { ON_SHA1_Hash } from "../bytes/sha1-hash";
import type { Archive } from "./archive";

export function sha1HashLayout(archive: Archive, hash: ON_SHA1_Hash): ON_SHA1_Hash {
  if (archive.reading) return ON_SHA1_Hash.read(archive);
  hash.write(archive);
  return hash;
}
