import { ONX_Model } from "opennurbs-ts";
import { expect, test } from "vitest";
import { colored, drawn, hatch, rectangle } from "./drawing-support";

// Samples are held multiplied by their opacity, which a PNG file is not.
test.each([
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
])("a see-through background of %i, %i, %i keeps its colour, beside an opaque fill", (r, g, b) => {
  const model = new ONX_Model();
  model.objects.add(hatch({}, [rectangle(0, 0, 5, 10)]), colored({ r: 10, g: 20, b: 30 }));
  for (const a of [1, 128, 254, 255]) {
    const { at } = drawn(model, { background: { r, g, b, a }, width: 10, height: 10 });
    const withAlpha = ([red, green, blue, alpha = 255]) => [red, green, blue, alpha];
    expect([at(2, 5), at(8, 5)].map(withAlpha)).toEqual([
      [10, 20, 30, 255],
      [r, g, b, a],
    ]);
  }
});
