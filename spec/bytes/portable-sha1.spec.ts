import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { createSha1 } from "../../src/bytes/portable-sha1";

const bytes = Uint8Array.from({ length: 300 }, (_, i) => i * i + 200);
const expected = (length) => createHash("sha1").update(bytes.subarray(0, length)).digest("hex");

it.each([1, 7, 63, 64, 65, 130, 300])("gives Node's digest at every length, in pieces of %i", (step) => {
  for (let length = 0; length <= bytes.length; length++) {
    const hasher = createSha1();
    for (let at = 0; at < length; at += step) {
      hasher.update(bytes.subarray(at, Math.min(length, at + step)));
      if (at === 0) hasher.digest();
    }
    expect(Buffer.from(hasher.digest()).toString("hex")).toBe(expected(length));
  }
});
