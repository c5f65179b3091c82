import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors";
import { addLayout, BLUE, colored, drawn, hatch, RED, svgOf, topView, warningsOf } from "./drawing-support";
import { square } from "./support";

const [red, blue, white] = [
  [255, 0, 0],
  [0, 0, 255],
  [255, 255, 255],
];
const colorsAt = (model, places, options) => {
  const { at } = drawn(model, options);
  return places.map(([x, y]) => at(x, y).slice(0, 3));
};

function modelOf(geometry, attributes = colored(RED)) {
  const model = new on.ONX_Model();
  model.objects.add(geometry, attributes);
  return model;
}

/** A red line, 20 pixels wide, that runs right from the pixel 20,70 to 70,70, and then up to 70,20. */
function corner(fields) {
  const model = new on.ONX_Model();
  const linetype = model.linetypes.add({ name: "Wide", width: 2, widthUnit: "unset", ...fields });
  const points = Float64Array.of(2, 3, 0, 7, 3, 0, 7, 8, 0);
  const curve = on.ON_PolylineCurve.fromPoints([0, 3, 6].map((at) => [...points.subarray(at, at + 3)]));
  model.objects.add(curve, colored(RED, { linetypeSource: "object", linetypeIndex: linetype.index }));
  return model;
}

const cloud = (fields) => new on.ON_PointCloud({ points: Float64Array.of(2, 2, 0, 8, 6, 0), ...fields });
const COLORS = Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255);

describe("a wide line", () => {
  it.each([
    ["bevel", [red, white, white], "bevel"],
    ["round", [red, red, white], undefined],
    ["miter", [red, red, red], "miter"],
  ])("has %s corners", (joinStyle, colors, svg) => {
    const model = corner({ joinStyle });
    const outwards = [72, 75.5, 78].map((at) => [Math.floor(at), Math.ceil(at)]);
    expect(colorsAt(model, outwards)).toEqual(colors);
    expect(svgOf(model).paths[0]["stroke-linejoin"]).toBe(svg);
  });

  it.each([
    ["flat", [white, white], "butt"],
    ["round", [red, white], undefined],
    ["square", [red, red], "square"],
  ])("has %s ends, and its width in the model", (capStyle, colors, svg) => {
    const model = corner({ capStyle });
    expect(
      colorsAt(model, [
        [13, 70],
        [11, 78],
        [40, 61],
        [40, 58],
      ]),
    ).toEqual([...colors, red, white]);
    const [path] = svgOf(model).paths;
    expect([path["stroke-linecap"], path["stroke-width"]]).toEqual([svg, "2"]);
  });

  it("gets an even number of dashes and gaps in SVG", () => {
    const segments = ["line", "space", "line"].map((kind, i) => ({ kind, length: i + 1 }));
    expect(svgOf(corner({ segments })).paths[0]["stroke-dasharray"]).toBe("1 2 3 0");
  });
});

describe("points", () => {
  it("are hollow squares in PNG, and a cloud's are dots of their own colours", () => {
    const point = modelOf(new on.ON_Point({ location: [5, 5, 0] }));
    expect(
      colorsAt(point, [
        [50, 50],
        [52, 50],
        [47, 47],
        [54, 50],
      ]),
    ).toEqual([white, red, red, white]);
    expect(
      colorsAt(modelOf(cloud({ colors: COLORS })), [
        [20, 80],
        [80, 40],
        [82, 40],
      ]),
    ).toEqual([red, blue, white]);
  });

  it("are strokes of no length in SVG", () => {
    const strokes = (fields) => svgOf(modelOf(cloud(fields))).paths.map(({ d, stroke }) => [d, stroke]);
    expect(strokes()).toEqual([["M5 9h0M11 5h0", "#ff0000"]]);
    expect(strokes({ colors: COLORS })).toEqual([
      ["M5 9h0", "#ff0000"],
      ["M11 5h0", "#0000ff"],
    ]);
  });
});

it("PNG blends glass from the back to the front, in whatever order it was added", () => {
  for (const heights of [
    [1, 2],
    [2, 1],
  ]) {
    const model = new on.ONX_Model();
    for (const z of heights) {
      const diffuseColor = z === 2 ? RED : BLUE;
      const { index } = model.materials.add({
        name: `At ${z}`,
        diffuseColor,
        transparency: 0.5,
        disableLighting: true,
      });
      const vertices = [0, 0, z, 20, 0, z, 0, 20, z];
      model.objects.add(on.ON_Mesh.fromArrays({ vertices, triangles: [0, 1, 2] }), {
        materialSource: "object",
        materialIndex: index,
      });
    }
    const [color] = colorsAt(model, [[50, 50]], { mode: "rendered" });
    for (const [i, exact] of [191.25, 63.75, 127.5].entries()) expect(Math.abs(color[i] - exact)).toBeLessThan(1.5);
  }
});

it.each([
  ["linear", 1, { x2: "1", spreadMethod: "pad" }],
  ["linear", 2, { x2: "0.5", spreadMethod: "reflect" }],
  ["radial", -4, { r: "0.25", spreadMethod: "repeat" }],
])("SVG fills a hatch with a %s gradient that repeats %i times", (kind, repeat, expected) => {
  const stops = [
    { color: RED, position: 0 },
    { color: { ...BLUE, a: 51 }, position: 0.75 },
  ];
  const { all, paths } = svgOf(
    modelOf(hatch({ gradient: { kind, start: [0, 0, 0], end: [10, 0, 0], repeat, stops } })),
  );
  const [{ attributes }] = all(`${kind}Gradient`);
  expect(attributes).toMatchObject({ ...expected, gradientTransform: "matrix(10 0 0 -10 5 15)" });
  expect(all("stop").map((stop) => Object.values(stop.attributes).join())).toEqual(["0,#ff0000,1", "0.75,#0000ff,0.2"]);
  expect(paths[0].fill).toBe(`url(#${attributes.id})`);
});

it("a perspective is 297 mm wide in SVG, takes no scale, and shows what is nearer larger", () => {
  const frustum = { left: -1, right: 1, bottom: -0.5, top: 0.5, near: 1, far: 99 };
  const viewport = new on.ON_Viewport({ projection: "perspective", cameraLocation: [0, 0, 10], frustum });
  const view = new on.ON_3dmView({ viewport });
  const model = modelOf(
    on.ON_PolylineCurve.fromPoints([
      [1, 0, 0],
      [1, 1, 5],
    ]),
  );
  const { root, paths } = svgOf(model, { view });
  expect([root.attributes.viewBox, paths[0].d]).toEqual(["0 0 297 148.5", "M163.35 74.25L178.2 44.55"]);
  expect(errorOf(() => on.writeSvg(model, { view, scale: 1 })).message).toContain("is a perspective");
});

it("SVG warns of a model without a unit", () => {
  const model = modelOf(square());
  model.settings.modelUnits = { ...model.settings.modelUnits, unit: "none" };
  expect(warningsOf(on.writeSvg, model).map(({ code }) => code)).toEqual(["no-unit"]);
});

it.each([on.writeSvg, on.writePng])("writer %# refuses what it cannot be a picture of", (write) => {
  const refusal = (options) => errorOf(() => write(new on.ONX_Model(), options)).message;
  expect(refusal({ view: "Top", layout: "Sheet" })).toContain("not both");
  expect(refusal({ view: topView(10, { kind: "page" }) })).toBe('The view "Plan" has no paper size.');
  const blind = topView();
  blind.viewport.cameraDirection = [0, 0, 0];
  expect(refusal({ view: blind })).toBe('The view "Plan" has no valid camera.');
});

it("a layout leaves out a hidden detail, and warns of one without a camera", () => {
  const model = modelOf(hatch());
  addLayout(model);
  const detail = model.objects.byIndex(1);
  const look = () => {
    const warnings = [];
    const { all } = svgOf(model, { layout: "Sheet", onWarning: ({ code }) => warnings.push(code) });
    return [all("clipPath").length, warnings.includes("not-shown")];
  };
  expect(look()).toEqual([1, false]);
  detail.attributes.visible = false;
  expect(look()).toEqual([0, false]);
  detail.attributes.visible = true;
  detail.geometry.view.viewport.cameraDirection = [0, 0, 0];
  expect(look()).toEqual([0, true]);
});

it("a preview that is cut short is refused", () => {
  const model = new on.ONX_Model();
  model.properties.previewImage = new on.ON_WindowsBitmap({
    width: 9,
    height: 9,
    bitsPerPixel: 24,
    bits: new Uint8Array(4),
  });
  expect(errorOf(() => on.storedPreviewPng(model)).code).toBe("unsupported-format");
});
