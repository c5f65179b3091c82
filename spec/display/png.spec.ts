import { encode } from "fast-png";
import { describe, expect, it } from "vitest";
import {
  embedTexture,
  joinMeshes,
  ON_ClippingPlane,
  ON_ClippingPlaneSurface,
  ON_LineCurve,
  ON_Plane,
  ON_PolylineCurve,
  ON_Text,
  ON_TextDot,
  ONX_Model,
  read3dm,
  storedPreviewPng,
  storePreview,
  write3dm,
  writePng,
} from "../../src/index";
import { loadFonts } from "../../src/typesetting/fonts/index";
import { fixture } from "../support/corpus";
import { errorOf } from "../support/errors";
import {
  addLayout,
  BLUE,
  colored,
  drawn,
  hatch,
  pixelsOf,
  RED,
  rectangle,
  topView,
  warningsOf,
} from "./drawing-support";
import { boxBrep, runaway, square } from "./support";

const fonts = await loadFonts();
const [red, blue, white, black] = [
  [255, 0, 0],
  [0, 0, 255],
  [255, 255, 255],
  [0, 0, 0],
];
/** Along the middle of the pixel row 49. */
const level = (z = 0) => ON_LineCurve.fromPoints([0, 5.05, z], [10, 5.05, z]);

function modelOf(...objects) {
  const model = new ONX_Model();
  for (const [geometry, attributes] of objects) model.objects.add(geometry, attributes);
  return model;
}

describe("ink", () => {
  it("fills a hatch with its own colour, but for its holes, and smooths its edges", () => {
    const { at } = drawn(modelOf([hatch({}, [rectangle(1.05, 1, 9, 9), rectangle(4, 4, 6, 6)]), colored(RED)]));
    expect([at(20, 20), at(50, 50), at(5, 50), at(10, 50)]).toEqual([red, white, white, [255, 128, 128]]);
  });

  it("fills an outline that crosses itself", () => {
    const bow = ON_PolylineCurve.fromPoints([
      [0, 0, 0],
      [10, 10, 0],
      [10, 0, 0],
      [0, 10, 0],
      [0, 0, 0],
    ]);
    const { at } = drawn(modelOf([hatch({}, [bow]), colored(RED)]));
    expect([at(10, 50), at(90, 50), at(50, 10), at(50, 90)]).toEqual([red, red, white, white]);
  });

  it("puts curves over hatches, unless the draw order says otherwise", () => {
    const scene = (displayOrder) => modelOf([level(), colored(BLUE)], [hatch(), colored(RED, { displayOrder })]);
    expect([0, 1].map((order) => drawn(scene(order)).at(50, 49))).toEqual([blue, red]);
  });

  it("blends a gradient", () => {
    const stops = [
      { color: RED, position: 0 },
      { color: BLUE, position: 1 },
    ];
    const gradient = { kind: "linear", start: [2, 0, 0], end: [8, 0, 0], repeat: 0, stops };
    const { at } = drawn(modelOf([hatch({ gradient })]));
    expect([at(10, 50), at(90, 50)]).toEqual([red, blue]);
    expect(Math.abs(at(50, 50)[0] - 126)).toBeLessThan(3);
  });

  it("dashes and widens a curve as its linetype says", () => {
    const model = new ONX_Model();
    const segments = [
      { kind: "line", length: 2 },
      { kind: "space", length: 1 },
    ];
    const { index } = model.linetypes.add({ name: "Wide", segments, width: 7, capStyle: "flat" });
    model.objects.add(level(), { linetypeSource: "object", linetypeIndex: index });
    const { at } = drawn(model);
    expect([at(19, 49), at(20, 49), at(30, 49), at(10, 46), at(10, 45)]).toEqual([black, white, black, black, white]);
  });

  it("has the widths and colours of print only when asked", () => {
    const model = modelOf([
      level(),
      { plotWeightSource: "object", plotWeight: 2, plotColorSource: "object", plotColor: RED },
    ]);
    expect([drawn(model).at(50, 47), drawn(model, { print: true }).at(50, 47)]).toEqual([white, red]);
  });

  it("writes text, and keeps a text dot's size in pixels", () => {
    const text = ON_Text.fromPoint("I", [1, 9, 0], { overrides: { textHeight: 8 } });
    expect(drawn(modelOf([text]), { fonts }).at(25, 50)).toEqual(black);
    const dot = modelOf([new ON_TextDot({ text: "-", location: [5, 5, 0] }), colored(RED)]);
    for (const width of [100, 200]) {
      const { at } = drawn(dot, { fonts, width, height: width });
      expect([at(width / 2, width / 2 - 7), at(width / 2, width / 2 - 12)]).toEqual([red, white]);
    }
  });
});

describe("bodies", () => {
  const scene = () => modelOf([boxBrep([2.05, 2, 1], [8, 8, 5]), { wireDensity: -1 }], [level(), colored(BLUE)]);

  it("have edges and hide what is behind them, as the mode says", () => {
    const [wireframe, shaded, rendered] = ["wireframe", "shaded", "rendered"].map((mode) => drawn(scene(), { mode }));
    expect([wireframe.at(50, 49), wireframe.at(20, 30), shaded.at(20, 30)]).toEqual([blue, black, black]);
    expect(shaded.at(50, 49)).toEqual(shaded.at(50, 30));
    expect(rendered.at(20, 30)[0]).toBeGreaterThan(200);
  });

  it("lose the wires of a mesh only where these would blacken it", () => {
    const tiles = Array.from({ length: 400 }, (_, i) => {
      const [x, y] = [(i % 20) / 2, Math.floor(i / 20) / 2];
      return square({ vertices: [x, y, 0, x + 0.5, y, 0, x + 0.5, y + 0.5, 0, x, y + 0.5, 0] });
    });
    const model = modelOf([joinMeshes(tiles)]);
    const darkest = (width) => Math.min(...drawn(model, { mode: "shaded", width, height: width }).data);
    expect([darkest(100) < 150, darkest(40) < 150]).toEqual([true, false]);
  });

  it("are cut and capped by the clipping planes of the view", () => {
    const model = modelOf([boxBrep([2, 2, 0], [8, 8, 5]), colored(RED)], [level(4), colored(BLUE)], [level(1)]);
    const view = topView();
    const plane = ON_Plane.fromNormal([0, 0, 3], [0, 0, -1]);
    const clipping = new ON_ClippingPlane({ plane, viewportIds: [view.viewport.id] });
    model.objects.add(new ON_ClippingPlaneSurface({ plane, clipping }));
    const { at } = drawn(model, { view, mode: "shaded" });
    // The upper line is gone, and the cap hides the lower one.
    expect([at(5, 49), at(40, 49), drawn(model).at(5, 49)]).toEqual([black, at(40, 30), blue]);
  });

  it("show a picture upright and unlit, even in a wireframe", () => {
    const model = new ONX_Model();
    const material = model.materials.add({ name: "Picture", disableLighting: true });
    const data = Uint8Array.from({ length: 3 * 64 }, (_, i) => (i < 96 ? red : blue)[i % 3]);
    embedTexture(model, material, { path: "flag.png", bytes: encode({ width: 8, height: 8, channels: 3, data }) });
    const attributes = { materialSource: "object", materialIndex: material.index };
    model.objects.add(square({ textureCoordinates: [0, 0, 1, 0, 1, 1, 0, 1] }), attributes);
    const { at } = drawn(model, { mode: "wireframe" });
    expect([at(10, 85), at(10, 95)]).toEqual([red, blue]);
  });
});

describe("the view", () => {
  it("of a layout has each detail at its scale, cut to its outline, with its layer settings", () => {
    const model = new ONX_Model();
    const { onPage, detailId } = addLayout(model);
    const [tinted, off] = [{ color: BLUE }, { visible: false }].map((settings, i) =>
      model.layers.add({ name: `${i}`, color: RED, viewportSettings: [{ viewportId: detailId, ...settings }] }),
    );
    model.objects.add(hatch({}, [rectangle(0, 0, 100, 10)]), { layerIndex: tinted.index });
    model.objects.add(hatch({}, [rectangle(0, 12, 10, 15)]), { layerIndex: off.index });
    model.objects.add(hatch({}, [rectangle(150, 80, 160, 90)]), colored(RED, onPage));
    const { at, height } = pixelsOf(writePng(model, { layout: "sheet", width: 200 }));
    expect([height, at(39, 50), at(40, 50), at(75, 50), at(85, 50)]).toEqual([100, white, blue, blue, white]);
    expect([at(50, 33), at(155, 15)]).toEqual([white, red]);
  });

  it("is the active one, or everything if that shows nothing", () => {
    const middleOf = (left) => {
      const model = modelOf([hatch({}, [rectangle(left, 0, left + 2, 2)]), colored(RED)]);
      model.settings.views = [topView()];
      return pixelsOf(writePng(model, { width: 20 })).at(10, 10);
    };
    expect([middleOf(0), middleOf(500)]).toEqual([[157, 163, 170], red]);
  });

  it("says why it is empty, and refuses what it cannot draw", () => {
    const model = modelOf([hatch({}, [rectangle(50, 0, 52, 2)])]);
    expect(warningsOf(writePng, model, { view: topView(), width: 8 })[0].message).toMatch(/outside the view/);
    expect(errorOf(() => writePng(model, { view: "Attic" })).message).toMatch(/no view "Attic".*"Top"/);
    expect(errorOf(() => writePng(model, { width: 0 })).code).toBe("invalid-argument");
    expect(errorOf(() => writePng(model, { width: 30_000, height: 30_000 })).code).toBe("limit-exceeded");
  });

  it("refuses blocks that expand too far, or that paint it over without end", { tags: "slow" }, () => {
    expect(errorOf(() => drawn(runaway(6))).message).toMatch(/more than 250000 nodes/);
    expect(errorOf(() => drawn(runaway(4, hatch()))).message).toMatch(/painted over/);
  });

  it("may have a transparent background", () => {
    const { at } = drawn(modelOf([hatch({}, [rectangle(1.05, 1, 9, 9)]), colored(RED)]), {
      background: { ...BLUE, a: 0 },
    });
    expect([at(0, 0)[3], at(10, 50), at(50, 50)]).toEqual([0, [...red, 128], [...red, 255]]);
  });
});

it("stores a fresh preview, which comes back from the saved file", () => {
  const model = modelOf([hatch({}, [rectangle(0, 5, 4, 10)]), colored(RED)]);
  expect(storedPreviewPng(model)).toBeUndefined();
  const options = { view: topView(), width: 21 };
  storePreview(model, options);
  expect(pixelsOf(storedPreviewPng(read3dm(write3dm(model)))).data).toEqual(pixelsOf(writePng(model, options)).data);
});

it.each(["shapes-v8", "blocks-library-v8"])("draws %s as its kept picture shows it", (name) => {
  const bytes = fixture(`${name}.3dm`);
  const model = read3dm(bytes);
  const { data } = pixelsOf(writePng(model, { fonts, view: "Isometric", mode: "shaded", width: 320, height: 240 }));
  const kept = pixelsOf(fixture(`pictures/${name}.png`)).data;
  expect(data.filter((value, i) => Math.abs(value - kept[i]) > 48).length / data.length).toBeLessThan(0.002);
  expect(write3dm(model)).toEqual(bytes);
});
