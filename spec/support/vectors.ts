import { readFileSync } from "node:fs";
import { fixturePath } from "./corpus";

/** Values that C++ openNURBS 8.12 produced. */
export const vectors = JSON.parse(readFileSync(fixturePath("vectors.json"), "utf8"));

export const toHex = (bytes) => Buffer.from(bytes).toString("hex");
export const fromHex = (hex) => new Uint8Array(Buffer.from(hex, "hex"));

/** The archive vectors whose description starts like this, one for each archive version. */
export function archiveVectors(start) {
  const found = vectors.archive.filter(({ write }) => write.startsWith(start));
  if (found.length === 0) throw new Error(`No vector starts with "${start}"`);
  return found;
}
