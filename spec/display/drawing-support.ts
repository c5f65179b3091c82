import { parseXml } from "@rgrove/parse-xml";
import { decode } from "fast-png";
import {
  ON_3dmPageSettings,
  ON_3dmView,
  ON_DetailView,
  ON_Hatch,
  ON_PolylineCurve,
  ON_Viewport,
  writePng,
  writeSvg,
} from "../../src/index";

export const RED = { r: 255, g: 0, b: 0 };
export const BLUE = { r: 0, g: 0, b: 255 };
export const colored = (color, more = {}) => ({ color, colorSource: "object", ...more });

export const rectangle = (left, bottom, right, top) =>
  ON_PolylineCurve.fromPoints([
    [left, bottom, 0],
    [right, bottom, 0],
    [right, top, 0],
    [left, top, 0],
    [left, bottom, 0],
  ]);

export const hatch = (fields = {}, curves = [rectangle(0, 0, 10, 10)]) => ON_Hatch.fromCurves(curves, fields);

/** Looks down on the square from 0 to `side`. */
export function topView(side = 10, fields = {}) {
  const half = side / 2;
  const frustum = { left: -half, right: half, bottom: -half, top: half, near: 1, far: 200 };
  const viewport = new ON_Viewport({ id: crypto.randomUUID(), cameraLocation: [half, half, 100], frustum });
  return new ON_3dmView({ name: "Plan", viewport, ...fields });
}

/** A sheet of 200 by 100 mm, with a detail from 20,20 to 80,80 that shows the point 5,5 in its middle at 2:1. */
export function addLayout(model) {
  const layout = topView(200, {
    name: "Sheet",
    kind: "page",
    page: new ON_3dmPageSettings({ width: 200, height: 100 }),
  });
  model.settings.views = [...model.settings.views, layout];
  const onPage = { space: "page", viewportId: layout.viewport.id };
  const view = topView(10, { kind: "detail" });
  model.objects.add(
    new ON_DetailView({ view, boundary: rectangle(20, 20, 80, 80).toNurbs(), pagePerModelRatio: 2 }),
    onPage,
  );
  return { onPage, detailId: view.viewport.id };
}

/** A PNG file, as an independent decoder reads it. */
export function pixelsOf(bytes) {
  const { width, height, channels, data } = decode(bytes, { checkCrc: true });
  const at = (x, y) => [...data.subarray(channels * (y * width + x), channels * (y * width + x + 1))];
  return { width, height, data, at };
}

/** The top view at ten pixels to the unit, on white. */
export const drawn = (model, options = {}) =>
  pixelsOf(
    writePng(model, { view: topView(), width: 100, height: 100, background: { r: 255, g: 255, b: 255 }, ...options }),
  );

/** An SVG file, as a strict XML parser reads it. */
export function svgOf(model, options = {}) {
  const { root } = parseXml(new TextDecoder().decode(writeSvg(model, options)));
  const under = (element) => (element.children ?? []).flatMap((child) => [child, ...under(child)]);
  const all = (name) => under(root).filter((element) => element.name === name);
  return { root, all, paths: all("path").map(({ attributes }) => attributes) };
}

export function warningsOf(write, model, options = {}) {
  const warnings = [];
  write(model, { ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings;
}
