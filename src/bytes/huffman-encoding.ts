/** The length of each symbol's Huffman code, given how often each occurs. An unused symbol has 0. */
export function codeLengths(counts: Uint32Array, maxBits: number): Uint8Array {
  const symbols: number[] = [];
  for (let symbol = 0; symbol < counts.length; symbol++) if (counts[symbol] > 0) symbols.push(symbol);
  // Inflaters want all codes used up, which takes two symbols.
  for (let symbol = 0; symbols.length < 2; symbol++) if (counts[symbol] === 0) symbols.push(symbol);
  symbols.sort((a, b) => counts[a] - counts[b]);
  const leaves = symbols.length;
  const lengths = new Uint8Array(counts.length);
  // Raising the weight of rare symbols flattens a tree that came out too deep.
  for (let least = 1; ; least *= 2) {
    // Leaves and inner nodes each come in order of weight, so the lightest node is at the front of one of the two.
    const weights = symbols.map((symbol) => Math.max(counts[symbol], least));
    const parents = new Uint16Array(2 * leaves - 1);
    for (let node = leaves, leaf = 0, inner = leaves; node < parents.length; node++) {
      let weight = 0;
      for (let i = 0; i < 2; i++) {
        const child = leaf < leaves && (inner === node || weights[leaf] <= weights[inner]) ? leaf++ : inner++;
        parents[child] = node;
        weight += weights[child];
      }
      weights.push(weight);
    }
    const depths = new Uint8Array(parents.length);
    for (let node = parents.length - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
    for (let i = 0; i < leaves; i++) lengths[symbols[i]] = depths[i];
    // The rarest symbol lies deepest.
    if (depths[0] <= maxBits) return lengths;
  }
}

/** The canonical codes of these lengths, with their bits reversed as the stream holds them. */
export function codesOf(lengths: Uint8Array, maxBits: number): Uint16Array {
  const codes = new Uint16Array(lengths.length);
  for (let length = 1, code = 0; length <= maxBits; length++) {
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] !== length) continue;
      codes[symbol] = code;
      const carry = 1 << (31 - Math.clz32(code ^ ((1 << length) - 1)));
      code = (code & (carry - 1)) | carry;
    }
  }
  return codes;
}
