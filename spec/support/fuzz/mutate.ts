import { encodeTree } from "./chunk-tree";

const INTEGERS = [
  0,
  1,
  2,
  3,
  4,
  -1,
  -2,
  7,
  100,
  255,
  256,
  65535,
  65536,
  1e6,
  2 ** 28,
  2 ** 30,
  2 ** 31 - 1,
  -(2 ** 31),
];
const DOUBLES = [
  0,
  -0,
  1,
  -1,
  NaN,
  Infinity,
  -Infinity,
  1e308,
  -1e308,
  1e150,
  1e15,
  1e-15,
  5e-324,
  -1.23432101234321e308,
];

/** Random choices that depend only on a seed and a case's number, by the Mulberry32 generator. */
export function chooser(seed, number) {
  let state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(number, 0x85ebca6b);
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const spliced = (bytes, at, removed, inserted) =>
  Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);

/** Changes some bytes. Numbers are aimed at places that look as if they held one. */
function mutateBytes(original, { below, pick }) {
  const bytes = Buffer.from(original);
  const aim = (size, looksRight) => {
    let at = below(bytes.length - size + 1);
    for (let tries = 0; tries < 30 && !looksRight(at); tries++) at = below(bytes.length - size + 1);
    return at;
  };
  const kind = below(10);
  const at = below(bytes.length);
  if (kind < 3 && bytes.length >= 4) {
    const place = aim(4, (i) => bytes[i] !== 0 && Math.abs(bytes.readInt32LE(i)) < 300);
    bytes.writeInt32LE((below(3) ? pick(INTEGERS) : bytes.readInt32LE(place) + pick([1, -1])) | 0, place);
  } else if (kind < 6 && bytes.length >= 8) {
    const place = aim(8, (i) => Math.abs(Math.log10(Math.abs(bytes.readDoubleLE(i)))) < 4);
    bytes.writeDoubleLE(below(4) ? pick(DOUBLES) : -bytes.readDoubleLE(place), place);
  } else if (kind < 8) bytes[at] = below(2) ? bytes[at] ^ (1 << below(8)) : pick([0, 1, 2, 127, 255]);
  else if (kind < 9) bytes.fill(pick([0, 255]), at, Math.min(bytes.length, at + 2 ** below(10)));
  else return spliced(bytes, at, pick([0, 1, 4, 8, Infinity]), Buffer.alloc(pick([0, 1, 4, 8]), below(256)));
  return bytes;
}

/** Damage as a disk or a network does it. */
export function mutateRaw({ tree }, choose) {
  let { bytes } = tree;
  for (let left = 1 + choose.below(3); left > 0; left--) bytes = mutateBytes(bytes, choose);
  return bytes;
}

/** Changes fields, or drops, doubles or swaps chunks, and repairs all that would give it away. */
export function mutateRepaired({ tree, leaves, chunks }, choose, donors) {
  const { below, pick } = choose;
  const replacements = new Map();
  for (let left = pick([1, 1, 2, 3]); left > 0; left--) {
    if (below(8) > 0) {
      const leaf = pick(leaves);
      replacements.set(leaf, mutateBytes(replacements.get(leaf) ?? leaf.bytes, choose));
      continue;
    }
    const chunk = pick(chunks);
    const donor = pick(pick(donors).chunks.filter(({ typecode }) => typecode === chunk.typecode)) ?? chunk.parent;
    replacements.set(
      chunk,
      pick([Buffer.alloc(0), Buffer.concat([chunk.bytes, chunk.bytes]), donor.bytes, donor.bytes]),
    );
  }
  return encodeTree(tree, replacements);
}

/** Replaces stretches of a text format by words that mean something in it, or by any bytes. */
export function mutateText(original, words, { below, pick }) {
  let bytes = Buffer.from(original);
  for (let left = 1 + below(4); left > 0; left--) {
    const inserted = below(5) ? Buffer.from(pick(words).repeat(below(20) ? 1 : 2 ** below(14))) : Buffer.of(below(256));
    bytes = spliced(bytes, below(bytes.length + 1), pick([0, 0, 1, 2, 8]), inserted);
  }
  return bytes;
}
