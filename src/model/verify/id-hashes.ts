import type { ON_UUID } from "../../bytes/uuid";

/** Two FNV-1a hashes with different primes, joined into 53 bits. */
function hashOf(id: ON_UUID): number {
  let low = 0x811c9dc5;
  let high = low;
  for (let i = 0; i < id.length; i++) {
    low = Math.imul(low ^ id.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ id.charCodeAt(i), 0x5bd1e995);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** Finds the ids that may be repeated among many millions, at 8 bytes each. */
export class IdHashes {
  readonly #hashes: Float64Array;
  #count = 0;

  constructor(capacity: number) {
    this.#hashes = new Float64Array(capacity);
  }

  add(id: ON_UUID): void {
    this.#hashes[this.#count++] = hashOf(id);
  }

  /** A test that every repeated id passes, and hardly any other. Undefined if none is repeated. */
  suspects(): ((id: ON_UUID) => boolean) | undefined {
    const sorted = this.#hashes.subarray(0, this.#count).sort();
    const repeated = new Set<number>();
    for (let i = 1; i < sorted.length; i++) if (sorted[i] === sorted[i - 1]) repeated.add(sorted[i]);
    return repeated.size > 0 ? (id) => repeated.has(hashOf(id)) : undefined;
  }
}
