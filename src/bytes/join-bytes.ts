import { OpenNurbsError } from "../errors";

/** Copies pieces into one array that owns exactly their bytes. */
export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  let joined: Uint8Array<ArrayBuffer>;
  try {
    joined = new Uint8Array(length);
  } catch (cause) {
    throw new OpenNurbsError("limit-exceeded", `${length} bytes do not fit in one array: use chunks.`, { cause });
  }
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}
