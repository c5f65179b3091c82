import { expect, test } from "vitest";
import { createSha1 } from "../../src/node/native-primitives";

test(
  "2 GiB, which Node refuses in one call, are hashed",
  { tags: "slow" },
  () => {
    const hasher = createSha1();
    hasher.update(new Uint8Array(2 ** 31));
    expect(Buffer.from(hasher.digest()).toString("hex")).toBe("91d50642dd930e9542c39d36f0516d45f4e1af0d");
  },
  120_000,
);
