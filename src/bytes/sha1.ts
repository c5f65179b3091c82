import { createSha1 } from "#primitives";
import { checkBoolean, checkClass, checkList, checkString } from "../checks/values";
import { asBytes } from "./byte-source";
import type { Sha1Hasher } from "./primitives";
import { ON_SHA1_Hash } from "./sha1-hash";
import { type ON_UUID, parseUuid, uuidToBytes } from "./uuid";

/** Computes a SHA-1 hash piece by piece. Values are hashed as openNURBS hashes them, and each method returns `this`. */
export class ON_SHA1 {
  #hasher: Sha1Hasher = createSha1();
  #byteCount = 0;

  /** The number of bytes so far. */
  get byteCount(): number {
    return this.#byteCount;
  }

  /** The hash of the bytes so far. More may follow. */
  hash(): ON_SHA1_Hash {
    return ON_SHA1_Hash.fromDigest(this.#hasher.digest());
  }

  /** Starts again from no bytes. */
  reset(): this {
    this.#hasher = createSha1();
    this.#byteCount = 0;
    return this;
  }

  /** Adds bytes. Integers of any width go in as their typed array, such as `Int32Array.of(7)`. */
  accumulateBytes(input: ArrayBufferView | ArrayBuffer): this {
    const bytes = asBytes(input);
    this.#hasher.update(bytes);
    this.#byteCount += bytes.length;
    return this;
  }

  /** Adds the UTF-8 form of a string. */
  accumulateString(text: string): this {
    checkString(text, "text");
    return this.accumulateBytes(new TextEncoder().encode(text));
  }

  /** Adds one byte, 0 or 1. */
  accumulateBool(value: boolean): this {
    checkBoolean(value, "value");
    return this.accumulateBytes(Uint8Array.of(value ? 1 : 0));
  }

  /** Adds doubles, such as a point or the elements of a transformation. -0 counts as 0. */
  accumulateDoubles(values: ArrayLike<number>): this {
    checkList(values, "values");
    return this.accumulateBytes(Float64Array.from(values).map((value) => value + 0));
  }

  /** Adds single-precision numbers. -0 counts as 0. */
  accumulateFloats(values: ArrayLike<number>): this {
    checkList(values, "values");
    return this.accumulateBytes(Float32Array.from(values).map((value) => value + 0));
  }

  /** Adds the 16 bytes of an id. */
  accumulateId(id: ON_UUID): this {
    const bytes = new Uint8Array(16);
    uuidToBytes(parseUuid(id), bytes, 0);
    return this.accumulateBytes(bytes);
  }

  /** Adds the 20 bytes of another hash. */
  accumulateSubHash(hash: ON_SHA1_Hash): this {
    checkClass(hash, "hash", ON_SHA1_Hash, "an ON_SHA1_Hash");
    return this.accumulateBytes(hash.digest);
  }
}
