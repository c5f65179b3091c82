// SHA-1 from FIPS 180-4. Web Crypto has it only asynchronously, and the libraries add five times this to every bundle.
import type { Sha1Hasher } from "./primitives";

const BLOCK_BYTES = 64;

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** Mixes all whole blocks of `bytes` into `state`. `words` is room to work in. */
function compress(state: Int32Array, words: Int32Array, bytes: Uint8Array): void {
  for (let at = 0; at + BLOCK_BYTES <= bytes.length; ) {
    let t = 0;
    for (; t < 16; t++) words[t] = (bytes[at++] << 24) | (bytes[at++] << 16) | (bytes[at++] << 8) | bytes[at++];
    for (; t < 80; t++) words[t] = rotate(words[t - 3] ^ words[t - 8] ^ words[t - 14] ^ words[t - 16], 1);
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    let e = state[4];
    for (t = 0; t < 80; t++) {
      let mixed: number;
      if (t < 20) mixed = ((d ^ (b & (c ^ d))) + 0x5a827999) | 0;
      else if (t < 40) mixed = ((b ^ c ^ d) + 0x6ed9eba1) | 0;
      else if (t < 60) mixed = (((b & c) | (d & (b | c))) + (0x8f1bbcdc | 0)) | 0;
      else mixed = ((b ^ c ^ d) + (0xca62c1d6 | 0)) | 0;
      const next = (rotate(a, 5) + mixed + e + words[t]) | 0;
      e = d;
      d = c;
      c = rotate(b, 30);
      b = a;
      a = next;
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
    state[4] += e;
  }
}

/** Starts a SHA-1 computation. */
export function createSha1(): Sha1Hasher {
  const state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0);
  const words = new Int32Array(80);
  /** Starts with the bytes that follow the last whole block. */
  const pending = new Uint8Array(BLOCK_BYTES);
  let length = 0;
  return {
    update(bytes) {
      const held = length % BLOCK_BYTES;
      length += bytes.length;
      pending.set(bytes.subarray(0, BLOCK_BYTES - held), held);
      if (held + bytes.length < BLOCK_BYTES) return;
      compress(state, words, pending);
      compress(state, words, bytes.subarray(BLOCK_BYTES - held));
      pending.set(bytes.subarray(bytes.length - (length % BLOCK_BYTES)));
    },
    digest() {
      const held = length % BLOCK_BYTES;
      const padded = new Uint8Array(held < BLOCK_BYTES - 8 ? BLOCK_BYTES : 2 * BLOCK_BYTES);
      padded.set(pending.subarray(0, held));
      padded[held] = 0x80;
      new DataView(padded.buffer).setBigUint64(padded.length - 8, 8n * BigInt(length));
      const last = state.slice();
      compress(last, words, padded);
      return Uint8Array.from({ length: 20 }, (_, i) => last[i >> 2] >> (24 - 8 * (i & 3)));
    },
  };
}
