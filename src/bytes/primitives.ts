/** An incremental SHA-1 computation. */
export interface Sha1Hasher {
  update(bytes: Uint8Array): unknown;
  /** The digest so far. More bytes may follow. */
  digest(): ArrayLike<number>;
}

/** The result of inflating a zlib stream, or the reason that it failed. */
export type Inflated = Uint8Array<ArrayBuffer> | { fault: string };

/** Reason given when a stream holds more than its declared size. */
export const INFLATES_TOO_FAR = "it inflates to more than its declared size";

/** Bytes of memory. Typed arrays lie outside the JavaScript heap, and have no limit but the process's. */
export interface Memory {
  heap: number;
  arrays: number;
}
