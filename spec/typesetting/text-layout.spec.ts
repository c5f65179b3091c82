import { ON_Font, ON_Plane, ON_TextDot, ONX_Model } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { Typesetter } from "../../src/typesetting/typesetter";
import { cornersOf, DIGIT, inWorld, layOut, rounded, text } from "./support";

const runsOf = (...args) => layOut(text(...args)).text.runs;
const placesOf = (...args) => runsOf(...args).map(({ position }) => rounded([...position]));
const TOP = { right: [1, 0, 0], up: [0, 1, 0] };

describe("lines of text", () => {
  it.each([
    ["top", [-1, -2.6]],
    ["middle", [0.3, -1.3]],
    ["bottom", [1.6, 0]],
    ["bottom-of-top", [0, -1.6]],
  ])("hang from their anchor as %s says", (textVerticalAlignment, baselines) => {
    expect(placesOf("1\n22", { textVerticalAlignment }).map(([, y]) => y)).toEqual(baselines);
  });

  it.each([
    ["left", 0],
    ["center", 0.5],
    ["right", 1],
  ])("are each aligned %s", (textHorizontalAlignment, share) => {
    const starts = placesOf("1\n22", { textHorizontalAlignment }).map(([x]) => x);
    expect(starts).toEqual(rounded([-share * DIGIT, -2 * share * DIGIT]));
  });

  it("wrap after spaces, and inside a word that is too long", () => {
    const lines = (wraps) => runsOf("11 22 3 4444444", {}, { wraps, wrapWidth: 4.6 * DIGIT }).map((run) => run.text);
    expect(lines(true)).toEqual(["11 22", "3", "4444", "444"]);
    expect(lines(false)).toEqual(["11 22 3 4444444"]);
  });

  it("take their format from rich text, and the rest from the style", () => {
    const rich = "{\\rtf1{\\fonttbl{\\f1 Courier New;}}a{\\b0\\i b}{\\f1 c}}";
    const runs = runsOf(rich, { font: new ON_Font({ familyName: "Verdana", weight: "bold" }) });
    expect(runs.map(({ text, font }) => [text, font.name, font.bold, font.italic])).toEqual([
      ["a", "Verdana", true, false],
      ["b", "Verdana", false, true],
      ["c", "Courier New", true, false],
    ]);
  });

  it("are underlined and struck through", () => {
    const rules = cornersOf(layOut(text("{\\ul 1}1{\\strike 1}", { textVerticalAlignment: "bottom" })).text.rules);
    expect(rules.map((corners) => corners.slice(0, 2))).toEqual(
      rounded([
        [0, -0.25],
        [2 * DIGIT, 0.259],
      ]),
    );
    expect(layOut(text("1", { textUnderlined: true })).text.rules).toHaveLength(1);
  });

  it("stack a fraction over a bar, a tolerance without one, and a diagonal fraction beside a slash", () => {
    const stack = (rich, overrides) => {
      const { runs, rules } = layOut(text(rich, { textVerticalAlignment: "bottom", ...overrides })).text;
      return [...runs.map((run) => [run.text, ...rounded([run.position[1], run.size / runs[0].size])]), rules.length];
    };
    expect(stack("5[[1/16]]")).toEqual([["5", 0, 1], ["1", 0.653, 0.7], ["16", -0.353, 0.7], 1]);
    expect(stack("5[[|a/b|c]]", { toleranceHeightScale: 0.5 })).toEqual([
      ["5", 0, 1],
      ["a/b", 0.653, 0.5],
      ["c", -0.153, 0.5],
      0,
    ]);
    expect(stack("5[[1/2]]", { fractionFormat: "diagonal" })).toEqual([
      ["5", 0, 1],
      ["1", 0.65, 0.7],
      ["/", 0, 1],
      ["2", -0.35, 0.7],
      0,
    ]);
    expect(stack("m{\\super 2}[[x]]")).toEqual([["m", 0, 1], ["2", 0.653, 0.7], ["x", 0, 1], 0]);
  });

  it("are kerned and spaced where the style says so", () => {
    const model = new ONX_Model();
    const { id } = model.dimStyles.add({ name: "Tight", useKerning: true, lineSpaceScale: 2 });
    const [first, second] = layOut(text("AV\nA", {}, { dimStyleId: id }), {}, model).text.runs;
    expect(first.advance).toBeLessThan(runsOf("AV")[0].advance - 0.05);
    expect(first.position[1] - second.position[1]).toBeCloseTo(3.2);
  });

  it.each(["", "  \n "])("leave nothing for %j", (rich) => {
    expect(layOut(text(rich, { drawMask: true })).text).toBeUndefined();
  });
});

it("masks and frames a text", () => {
  const maskColor = { r: 1, g: 2, b: 3, a: 255 };
  const overrides = { drawMask: true, maskFill: "color", maskColor, maskBorder: 0.5, maskFrame: "rectangle" };
  const { mask, frame, box } = layOut(text("H", overrides)).text;
  expect(mask).toEqual({ outline: frame, fill: maskColor });
  expect(cornersOf([frame])[0].slice(0, 6)).toEqual(rounded([-0.5, -1.5, -0.5, 0.5, box[2] + 0.5, 0.5]));
  const capsule = layOut(text("H", { maskFrame: "capsule" })).text;
  expect([capsule.mask, capsule.frame.segments.map(({ kind }) => kind)]).toEqual([
    undefined,
    ["line", "arc", "line", "arc"],
  ]);
});

it("scales with the style in model space, with a detail, and not on a page", () => {
  const model = new ONX_Model();
  const advance = (attributes, placement, fields) => {
    const object = model.objects.add(text("1", { dimScale: 10 }, fields), attributes);
    return rounded(layOut(object, placement, model).text.runs[0].advance / DIGIT);
  };
  expect([advance(), advance({ space: "page" }), advance({}, { modelPerPage: 50 })]).toEqual([10, 1, 50]);
  expect(advance({}, {}, { allowTextScaling: false })).toBe(1);
  model.settings.annotation.layoutSpaceScaling = false;
  expect(advance({}, { modelPerPage: 50 })).toBe(10);
  model.settings.annotation.modelSpaceScaling = false;
  expect(advance()).toBe(1);
});

describe("a text in a view", () => {
  const axesOf = ({ text: { plane } }) => rounded([[...plane.xAxis], [...plane.yAxis]]);
  const mirrored = { plane: new ON_Plane([0, 0, 0], [-1, 0, 0], [0, 1, 0]) };

  it("reads forward on the same ground, if its style says so", () => {
    const [asItLies, forward] = [{}, { view: TOP }].map((placement) => layOut(text("12", {}, mirrored), placement));
    expect([axesOf(asItLies)[0], axesOf(forward)[0]]).toEqual([
      [-1, 0, 0],
      [1, 0, 0],
    ]);
    expect(inWorld(forward, forward.text.box[2], 0)).toEqual(inWorld(asItLies, 0, 0));
    expect(axesOf(layOut(text("12", { drawForward: false }, mirrored), { view: TOP }))[0]).toEqual([-1, 0, 0]);
  });

  it.each([
    [95, 95],
    [105, -75],
    [180, 0],
    [-85, 95],
    [-75, -75],
  ])("turned by %d° runs at %d°", (given, shown) => {
    const [x, y] = layOut(text("1", {}, { textRotation: (given * Math.PI) / 180 }), { view: TOP }).text.plane.xAxis;
    expect((Math.atan2(y, x) * 180) / Math.PI).toBeCloseTo(shown);
  });

  it("faces the view about its anchor", () => {
    const view = { right: [0, 1, 0], up: [0, 0, 1] };
    const layout = layOut(text("1", { textOrientation: "in-view" }), { view });
    expect([axesOf(layout), inWorld(layout, 0, 0)]).toEqual([
      [view.right, view.up],
      [0, 0],
    ]);
  });
});

it("centres a dot's text on a capsule, sized in pixels", () => {
  const dot = new ON_TextDot({ text: "{12}", location: [1, 2, 3], heightInPoints: 20, bold: true });
  const { runs, mask, plane } = layOut(dot, { pixelSize: 0.5 }).text;
  expect([runs[0].text, runs[0].font.bold, rounded(runs[0].size), plane.origin]).toEqual(["{12}", true, 10, [1, 2, 3]]);
  expect(runs[0].position[0]).toBeCloseTo(-runs[0].advance / 2);
  expect(mask.fill).toBe("object");
  expect(layOut(new ON_TextDot({ text: "a", transparent: true })).text.mask).toBeUndefined();
});

it.each(["", "\\b "])("measures ASCII and accents without fonts as it does with them: %j", (format) => {
  const ascii = Array.from({ length: 95 }, (_, i) => `\\u${32 + i}?`).join("");
  const subject = text(`${format}${ascii}°±Øø×éÜ`);
  const [bare] = new Typesetter(new ONX_Model()).layOut(subject).text.runs;
  const [drawn] = layOut(subject).text.runs;
  expect(rounded(bare.glyphs.map(({ offset }) => offset))).toEqual(rounded(drawn.glyphs.map(({ offset }) => offset)));
  expect(bare.glyphs.flatMap(({ glyph }) => glyph.outline)).toEqual([]);
});
