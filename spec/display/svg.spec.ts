import { expect, it } from "vitest";
import { ON_ArcCurve, ON_LineCurve, ON_NurbsCurve, ON_Text, ON_Xform, ONX_Model, writeSvg } from "../../src/index";
import { loadFonts } from "../../src/typesetting/fonts/index";
import { errorOf } from "../support/errors";
import { addLayout, colored, hatch, RED, rectangle, svgOf, warningsOf } from "./drawing-support";
import { addBlock, boxBrep, instanceOf } from "./support";

const fonts = await loadFonts();
const line = () => ON_LineCurve.fromPoints([0, 0, 0], [10, 0, 0]);

it("is at true size, in any unit and at any scale", () => {
  const model = new ONX_Model();
  model.settings.modelUnits.unit = "meters";
  model.objects.add(rectangle(100, 100, 105, 102));
  const { root, paths } = svgOf(model, { scale: 1 / 50 });
  expect(root.attributes).toMatchObject({ width: "110mm", height: "50mm", viewBox: "0 0 110 50" });
  expect(paths[0].d).toBe("M5 45L105 45L105 5L5 5L5 45Z");
});

it("has true arcs and Béziers, also where a block stretches or mirrors them", () => {
  const model = new ONX_Model();
  const arc = () => new ON_ArcCurve({ radius: 10, angles: [0, Math.PI / 2] });
  model.objects.add(arc());
  model.objects.add(
    ON_NurbsCurve.fromControlPoints([
      [0, 0, 0],
      [1, 4, 0],
      [5, 4, 0],
      [6, 0, 0],
    ]),
  );
  model.objects.add(instanceOf(addBlock(model, "Arc", [[arc()]]), ON_Xform.fromAxes([-2, 0, 0], [0, 1, 0], [0, 0, 1])));
  expect(svgOf(model).paths.map(({ d }) => d)).toEqual([
    "M35 15A10 10 0 0 0 25 5",
    "M25 15C26 11 30 11 31 15",
    expect.stringMatching(/^M5 15A20 10 (0|-?180) 0 1 25 5$/),
  ]);
});

it("has a group for each layer, with its pen, and leaves out what does not print", () => {
  const model = new ONX_Model();
  const segments = [
    { kind: "line", length: 3 },
    { kind: "space", length: 1 },
  ];
  const linetypeIndex = model.linetypes.add({ name: "Hidden", segments }).index;
  const cut = Object.assign(model.layers.ensurePath("Plan::Cut"), { plotWeight: 0.5, plotColor: RED, linetypeIndex });
  const [guides, plain] = [-1, 0].map((plotWeight) => model.layers.add({ name: `Weight ${plotWeight}`, plotWeight }));
  for (const { index } of [cut, guides, plain, cut]) model.objects.add(line(), { layerIndex: index });
  const { all, paths } = svgOf(model);
  expect(all("g").map(({ attributes }) => attributes["inkscape:label"])).toEqual(["Plan::Cut", "Weight 0"]);
  expect(paths[1]).toMatchObject({ stroke: "#ff0000", "stroke-width": "0.5", "stroke-dasharray": "3 1" });
});

it("knows the built-in linetypes, and keeps lines visible on a sheet larger than any paper", () => {
  const model = new ONX_Model();
  model.objects.add(line(), { linetypeSource: "object", linetypeIndex: -6 });
  expect(svgOf(model).paths[0]).toMatchObject({ "stroke-dasharray": "4 1 0 1", "stroke-width": "0.13" });
  expect(Number(svgOf(model, { scale: 1189 }).paths[0]["stroke-width"])).toBeCloseTo(1.3, 1);
});

it("paints fills before the curves of any layer", () => {
  const model = new ONX_Model();
  const [lines, fills] = ["Lines", "Fills"].map((name) => model.layers.add({ name }).index);
  model.objects.add(line(), { layerIndex: lines });
  model.objects.add(hatch(), colored(RED, { layerIndex: fills }));
  expect(svgOf(model).paths.map(({ fill }) => fill)).toEqual(["#ff0000", undefined]);
});

it("keeps users' text as text, or makes outlines of it", () => {
  const model = new ONX_Model();
  const nasty = '</text><script>alert("&")</script>';
  const layerIndex = model.layers.add({ name: 'a"><script/>' }).index;
  model.objects.add(ON_Text.fromPoint(nasty, [0, 0, 0]), { layerIndex });
  const { all } = svgOf(model);
  expect([all("text").map(({ text }) => text), all("script")]).toEqual([[nasty], []]);
  const outlined = svgOf(model, { fonts, text: "outlines" });
  expect([outlined.all("text"), outlined.paths[0].d]).toEqual([[], expect.stringContaining("Q")]);
  expect(errorOf(() => writeSvg(model, { text: "outlines" })).message).toMatch(/fonts/);
});

it("draws a solid as its edges and isocurves, hidden or not", () => {
  const model = new ONX_Model();
  model.objects.add(boxBrep());
  expect(svgOf(model, { view: "Isometric" }).paths.map(({ d }) => d.match(/M/g).length)).toEqual([12, 12]);
});

it("draws a layout on its paper, with details cut to their outlines", () => {
  const model = new ONX_Model();
  addLayout(model);
  model.objects.add(line());
  const { root, all, paths } = svgOf(model, { layout: "Sheet" });
  expect([root.attributes.width, root.attributes.height, all("clipPath").length]).toEqual(["200mm", "100mm", 1]);
  expect(paths.map(({ d }) => d)).toContain("M40 60L60 60");
  expect(errorOf(() => writeSvg(model, { layout: "Sheet", scale: 2 })).code).toBe("invalid-argument");
});

it("says why it is empty", () => {
  const model = new ONX_Model();
  model.objects.add(line(), { visible: false });
  expect(warningsOf(writeSvg, model)).toMatchObject([
    { code: "empty-scene", message: expect.stringContaining("1 object hidden") },
  ]);
});
