import * as zlib from "node:zlib";
import { expect, it } from "vitest";
import { INFLATES_TOO_FAR } from "../../src/bytes/primitives";
import { inflate } from "../../src/node/native-primitives";
import { inflateExactly } from "../../src/node/reused-inflater";
import { pattern } from "../support/corpus";

const bytes = pattern(700);
const stream = zlib.deflateSync(bytes);

function zlibResult(compressed) {
  try {
    return new Uint8Array(zlib.inflateSync(compressed));
  } catch (error) {
    return { fault: error.message };
  }
}

it.skipIf(Number.parseInt(process.versions.node, 10) > 24)("inflates one stream after another", () => {
  for (const size of [1, 64, 65, 700, 100_000, 3]) {
    const output = inflateExactly(zlib, zlib.deflateSync(pattern(size)), size);
    expect([Buffer.compare(output, pattern(size)), output.buffer.byteLength]).toEqual([0, size]);
  }
});

it("takes no stream of another size for a whole one", () => {
  for (const size of [0, 1, 698, 699]) expect(inflate(stream, size)).toEqual({ fault: INFLATES_TOO_FAR });
  expect(inflate(stream, 701)).toEqual(bytes);
});

it("says what zlib says of a stream that is cut anywhere, and goes on to the next", () => {
  for (let end = 0; end < stream.length; end++) {
    expect(inflate(stream.subarray(0, end), 700)).toEqual(zlibResult(stream.subarray(0, end)));
    expect(Buffer.compare(inflate(stream, 700), bytes)).toBe(0);
  }
});

it("refuses a stream with any byte changed", () => {
  for (let at = 0; at < stream.length; at++) {
    const damaged = stream.map((byte, i) => (i === at ? byte ^ 1 : byte));
    expect("fault" in inflate(damaged, 700)).toBe("fault" in zlibResult(damaged));
  }
});
