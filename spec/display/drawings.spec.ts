import { expect, it } from "vitest";
import { modelToGltf } from "../../src/display/gltf/index";
import { decodeImage } from "../../src/display/images/decode-image";
import { displayScene } from "../../src/display/scene/display-scene";
import { patternSegments } from "../../src/display/scene/hatch-lines";
import { sharedWork } from "../../src/display/scene/shared-work";
import {
  embedTexture,
  ON_DetailView,
  ON_DimLinear,
  ON_LineCurve,
  ON_Text,
  ONX_Model,
  writeObjFiles,
  writePng,
  writeSvg,
} from "../../src/index";
import { loadFonts } from "../../src/typesetting/fonts/index";
import { errorOf } from "../support/errors";
import { addLayout, colored, drawn, hatch, pixelsOf, RED, rectangle, svgOf, topView } from "./drawing-support";
import { addBlock, bmpFile, boxBrep, square } from "./support";

const line = () => ON_LineCurve.fromPoints([0, 5, 0], [10, 5, 0]);

function addDetails(model, count) {
  const { onPage } = addLayout(model);
  const { geometry } = [...model.objects].at(-1);
  for (let i = 1; i < count; i++) model.objects.add(geometry.clone(), onPage);
  return onPage;
}

/** The ids of what a scene draws with a small budget, and its warnings. */
function within(budget, model, options = {}) {
  const warnings = [];
  const work = sharedWork(model, {});
  Object.assign(work.budget, budget);
  const nodes = displayScene(
    model,
    { ...options, onWarning: ({ code }) => warnings.push(code) },
    { form: "flat", work },
  );
  return { nodes, warnings };
}

it("draws what lies on a layout over the borders of its details", () => {
  const model = new ONX_Model();
  const onPage = addDetails(model, 1);
  model.objects.add(hatch({}, [rectangle(10, 40, 30, 60)]), colored(RED, { ...onPage, displayOrder: -1 }));
  expect(pixelsOf(writePng(model, { layout: "Sheet", width: 200 })).at(20, 50)).toEqual([255, 0, 0]);
});

it("draws a later detail over the border of an earlier one", () => {
  const model = new ONX_Model();
  const onPage = addDetails(model, 1);
  const borderAt = () => pixelsOf(writePng(model, { layout: "Sheet", width: 200 })).at(19, 50);
  expect(borderAt()[0]).toBeLessThan(128);
  const boundary = rectangle(0, 0, 100, 100).toNurbs();
  model.objects.add(
    new ON_DetailView({ view: topView(10, { kind: "detail" }), boundary, pagePerModelRatio: 10 }),
    onPage,
  );
  model.objects.add(hatch(), colored(RED));
  expect(borderAt()).toEqual([255, 0, 0]);
});

it("spends nothing on the text and hatches that a detail does not show", () => {
  const model = new ONX_Model();
  addDetails(model, 1);
  model.objects.add(ON_Text.fromPoint("near", [-11, 5, 0]));
  model.objects.add(ON_Text.fromPoint("far", [500, 5, 0]));
  model.objects.add(hatch({}, [rectangle(500, 0, 510, 10)]), colored(RED));
  const warnings = [];
  const { all, paths } = svgOf(model, { layout: "Sheet", onWarning: (warning) => warnings.push(warning) });
  expect([all("text").map(({ text }) => text), warnings]).toEqual([["near"], []]);
  expect(paths.map(({ fill }) => fill)).not.toContain("#ff0000");
});

it("embeds an image once, however many details show it", () => {
  const model = new ONX_Model();
  addDetails(model, 3);
  const material = model.materials.add({ name: "Photo", disableLighting: true });
  embedTexture(model, material, { path: "photo.bmp", bytes: bmpFile() });
  model.objects.add(square({ textureCoordinates: [0, 0, 1, 0, 1, 1, 0, 1] }), {
    materialSource: "object",
    materialIndex: material.index,
  });
  const { all } = svgOf(model, { layout: "Sheet" });
  expect([all("image").length, all("use").length]).toEqual([1, 3]);
});

it("refuses a layout whose details repeat too much", () => {
  const model = new ONX_Model();
  addDetails(model, 1001);
  expect(errorOf(() => writeSvg(model, { layout: "Sheet" })).message).toMatch(
    /1001 details .* more than 1000000 objects/,
  );
});

it("tapers a curve as its linetype says", () => {
  const model = new ONX_Model();
  const { index } = model.linetypes.add({
    name: "Brush",
    width: 2,
    capStyle: "flat",
    taperPoints: [
      [0, 0],
      [0.5, 20],
      [1, 4],
    ],
  });
  model.objects.add(line(), colored(RED, { linetypeSource: "object", linetypeIndex: index }));
  const { at } = drawn(model);
  const widthAt = (x) => Array.from({ length: 100 }, (_, y) => 1 - at(x, y)[1] / 255).reduce((sum, ink) => sum + ink);
  for (const [x, width] of [
    [26, 10.6],
    [51, 19.5],
    [92, 6.5],
  ])
    expect(widthAt(x)).toBeCloseTo(width, 0);
  expect(new Set(svgOf(model).paths.map((path) => path["stroke-width"])).size).toBeGreaterThan(20);
});

it("stacks hatches under and over curves in glTF, which stay in place", () => {
  const model = new ONX_Model();
  model.objects.add(rectangle(0, 0, 10, 10), { name: "outline" });
  model.objects.add(hatch(), { name: "fill" });
  model.objects.add(hatch(), { name: "cover", displayOrder: 1 });
  model.objects.add(boxBrep([0, 0, -1], [1, 1, 1]), { name: "box" });
  const steps = (options) => {
    const nodes = modelToGltf(model, options)
      .getRoot()
      .listNodes()
      .filter((node) => node.getMesh());
    return nodes.map((node) => Math.round(node.getTranslation()[1] / (0.001 * 2e-4 * Math.hypot(10, 10))) + 0);
  };
  expect(steps({ mode: "shaded" })).toEqual([0, -1, 1, 0]);
  expect(steps({})).toEqual([0, -1, 1, 0]);
});

it("gives exports of different names different material files", () => {
  const model = new ONX_Model();
  model.objects.add(square());
  const names = ["a_b.obj", "a b.obj", "a+b.obj"].map((name) => writeObjFiles(model, name)[1].name);
  expect([names[0], new Set(names).size]).toEqual(["a_b.mtl", 3]);
});

it("counts the work of a pattern that draws nothing", () => {
  const ring = [
    [0, 0],
    [10, 0],
    [10, 10],
    [0, 10],
  ];
  const gaps = [{ angle: 0, base: [0, 0], offset: [0, 1], dashes: [-0.1] }];
  const budget = { steps: 400 };
  const fill = () => patternSegments([ring], gaps, { origin: [0, 0], rotation: 0, scale: 1 }, 1000, budget);
  expect([fill(), fill()]).toEqual([[], undefined]);
});

it("leaves out the texts past a scene's letters, and says so", async () => {
  const model = new ONX_Model();
  for (let i = 0; i < 3; i++) model.objects.add(ON_Text.fromPoint("four", [0, i, 0]));
  const { nodes, warnings } = within({ letters: 10 }, model, { fonts: await loadFonts() });
  expect([nodes.length, warnings]).toEqual([2, ["text-not-shown"]]);
});

it("counts the blocks of arrowheads among a scene's segments", () => {
  const model = new ONX_Model();
  const { id } = addBlock(model, "Tick", [[rectangle(0, 0, 1, 1)]]);
  const overrides = { arrowType1: "block", arrowBlockId1: id };
  model.objects.add(ON_DimLinear.fromPoints([0, 0, 0], [50, 0, 0], [0, 5, 0], { overrides }));
  expect(within({ segments: 100 }, model).warnings).not.toContain("not-shown");
  expect(within({ segments: 5 }, model).warnings).toContain("not-shown");
});

it("decodes no image that has more pixels than are left", () => {
  const png = writePng(new ONX_Model(), { width: 4, height: 4 });
  expect([decodeImage(png, 16)?.width, decodeImage(png, 15)]).toEqual([4, undefined]);
});
