import { describe, expect, it } from "vitest";
import { fieldRun } from "../../src/archive/fields";
import { ON_BinaryArchiveWriter } from "../../src/archive/writer";
import { Enumeration } from "../../src/math/enumeration";

const SIDES = new Enumeration<"left" | "right">({ left: 1, right: 2 });

class Sample {
  low = 3;
  high = 4;
  side: "left" | "right" = "right";
}

describe("a row of fields", () => {
  it("is written in order, and leaves its owner alone", () => {
    const writer = new ON_BinaryArchiveWriter({ archiveVersion: 80 });
    const sample: Sample = Object.freeze(new Sample());
    fieldRun(writer, sample, "uint8", "high", "low");
    fieldRun(writer, sample, SIDES, "side");
    expect([...writer.toBytes()]).toEqual([4, 3, 2, 0, 0, 0]);
  });
});
