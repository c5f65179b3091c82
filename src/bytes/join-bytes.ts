import { OpenNurbsError } from "../errors";

/** The array for a whole file, or our own error if the runtime has none so long. */
export function allocateBytes(length: number, advice = "stream them"): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(length);
  } catch (cause) {
    throw new OpenNurbsError("limit-exceeded", `${length} bytes do not fit in one array: ${advice}.`, { cause });
  }
}

/** Copies pieces into one array that owns exactly their bytes. */
export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = allocateBytes(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}
