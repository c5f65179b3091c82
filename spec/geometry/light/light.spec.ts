import { describe, expect, it } from "vitest";
import { lightCodecs, ON_Light } from "../../../src/geometry/light/light";
import { addLightToBox } from "../../../src/geometry/light/light-box";
import { BoxBuilder } from "../../../src/math/bounding-box";
import { ON_Xform } from "../../../src/math/xform";
import { transformLight } from "../../../src/transforms/geometry/transform-light";
import { throughArchive } from "../../support/tables";

function boxOf(fields, xform) {
  const box = new BoxBuilder();
  addLightToBox(box, new ON_Light(fields), xform, 0.001);
  return box.toBox();
}

const near = (point) => point.map((value) => expect.closeTo(value, 9));

describe("a light", () => {
  it("gets its hot spot from the exponent in version 1.1", () => {
    const [codec] = lightCodecs;
    const { bytes } = throughArchive(
      {},
      (writer) => codec.write(writer, new ON_Light({ spotExponent: 32 })),
      () => {},
    );
    const { value } = throughArchive(
      {},
      (writer) => writer.append(Uint8Array.of(0x11, ...bytes.subarray(1, -8))),
      codec.read,
    );
    expect(value).toMatchObject({ hotSpot: 0.75, spotExponent: 0 });
  });

  it("has the box of its cone, also when turned", () => {
    const spot = { style: "world-spot", location: [0, 0, 2], direction: [0, 0, -2], spotAngleDegrees: 45 };
    expect(boxOf(spot)).toEqual({ min: near([-2, -2, 0]), max: near([2, 2, 2]) });
    expect(boxOf(spot, ON_Xform.rotation(Math.PI / 4, [1, 0, 0]))).toEqual({
      min: near([-2, -Math.SQRT2, -Math.SQRT2]),
      max: near([2, Math.SQRT2, Math.SQRT2]),
    });
  });

  it("has the box of its rectangle and arrow, and none if it is ambient", () => {
    expect(boxOf({ style: "world-rectangular", length: [4, 0, 0], width: [0, 2, 0] })).toEqual({
      min: [0, 0, -1],
      max: [4, 2, 0],
    });
    expect(boxOf({ style: "ambient" })).toBeUndefined();
  });

  it("is transformed into a new light", () => {
    const light = new ON_Light({ location: [1, 0, 0], length: [1, 0, 0], userStrings: new Map([["circuit", "4"]]) });
    const moved = transformLight(light, ON_Xform.scale(2, [-1, 0, 0]));
    expect(moved).toMatchObject({ location: [3, 0, 0], length: [2, 0, 0], direction: near([0, 0, -2]) });
    expect([light.location, moved.userStrings.get("circuit")]).toEqual([[1, 0, 0], "4"]);
  });
});
