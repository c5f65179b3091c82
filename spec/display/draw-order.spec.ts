import { expect, it } from "vitest";
import { modelToThree } from "../../src/display/three/index";
import { ON_LineCurve, ON_Text, ON_TextDot, ONX_Model } from "../../src/index";
import { loadFonts } from "../../src/typesetting/fonts/index";
import { BLUE, hatch, RED } from "./drawing-support";
import { addBlock, boxBrep, exported, instanceOf } from "./support";
import { drawCalls } from "./three-support";

const fonts = await loadFonts();
const line = () => ON_LineCurve.fromPoints([-5, 0.5, 0], [15, 0.5, 0]);
const masked = () => ON_Text.fromPoint("Mask", [0, 1, 0], { overrides: { drawMask: true, textHeight: 1 } });

/** The height in the model of each primitive of each named node of a GLB file. */
async function heightsIn(model, ...names) {
  const { node, primitives } = await exported(model, { fonts });
  return names.map((name) =>
    primitives(name).map(
      (part) => 1000 * (node(name).getWorldTranslation()[1] + part.getAttribute("POSITION").getMin([])[1]),
    ),
  );
}

function modelOf(entries) {
  const model = new ONX_Model();
  for (const [name, [geometry, attributes]] of Object.entries(entries))
    model.objects.add(geometry, { name, ...attributes });
  return model;
}

it("sinks a hatch under a curve in a GLB without a mode, from inside a block too", async () => {
  const model = modelOf({ curve: [line()], behind: [line(), { displayOrder: -1 }], fill: [hatch()] });
  model.objects.add(instanceOf(addBlock(model, "Tile", [[hatch(), { name: "member" }]])));
  const [[curve], [behind], [fill], [member]] = await heightsIn(model, "curve", "behind", "fill", "member");
  expect(curve).toBeCloseTo(0, 9);
  expect(Math.max(behind - fill, fill, member)).toBeLessThan(-0.002);
});

it("leaves a lone hatch in place, and lifts one that lies on a body", async () => {
  expect((await heightsIn(modelOf({ fill: [hatch()] }), "fill"))[0][0]).toBeCloseTo(0, 9);
  const model = modelOf({ curve: [line()], fill: [hatch()], slab: [boxBrep([0, 0, -1], [10, 10, 0])] });
  model.objects.add(instanceOf(addBlock(model, "Sign", [[hatch(), { name: "member" }]])));
  const [[curve], [fill], [member]] = await heightsIn(model, "curve", "fill", "member");
  expect(Math.min(curve - fill, fill, member)).toBeGreaterThan(0.002);
});

it("lifts a hatch off its own background", async () => {
  const [[background, fill]] = await heightsIn(
    modelOf({ fill: [hatch(), { hatchBackgroundColor: BLUE, color: RED }] }),
    "fill",
  );
  expect(fill - background).toBeGreaterThan(0.002);
});

it("stands a mask between the lines and its letters in a GLB, under what has a higher order", async () => {
  const model = modelOf({ curve: [line()], text: [masked()], over: [line(), { displayOrder: 1 }] });
  const [[curve], [mask, letters], [over]] = await heightsIn(model, "curve", "text", "over");
  expect(curve).toBeCloseTo(0, 9);
  expect(mask).toBeGreaterThan(0.1);
  expect([letters > mask, over > mask]).toEqual([true, true]);
});

it.each([false, true])("draws masks over the lines in three.js, and letters over those (merge: %s)", (merge) => {
  const model = modelOf({ text: [masked()], curve: [line()], dot: [new ON_TextDot({ text: "A" })] });
  const parts = drawCalls(modelToThree(model, { fonts, merge })).sort((a, b) => a.renderOrder - b.renderOrder);
  expect(parts.map(({ material }) => material.polygonOffset && material.polygonOffsetFactor)).toEqual([
    false,
    -1,
    -1,
    -2,
    -2,
  ]);
  expect(parts.map(({ renderOrder }) => renderOrder)).toEqual([0, 0.125, 0.125, 0.25, 0.25]);
  expect(parts.slice(1, 3).map(({ material }) => material.depthWrite)).toEqual([false, true]);
});

it("lets a hatch of a higher order cover curves and other hatches in three.js", () => {
  const model = new ONX_Model();
  for (const displayOrder of [-1, 0, 1]) model.objects.add(hatch(), { displayOrder });
  const fills = drawCalls(modelToThree(model)).filter(({ isMesh }) => isMesh);
  expect(fills.map(({ material }) => [material.polygonOffsetFactor, material.depthWrite])).toEqual([
    [3, true],
    [1, true],
    [-1, false],
  ]);
});
