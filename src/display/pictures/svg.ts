import { joinBytes } from "../../bytes/join-bytes";
import { checkOptions } from "../../checks/options";
import { checkPositive, oneOf } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { WHITE } from "../../math/color";
import { metersPerUnit } from "../../math/units";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import { checkAborted } from "../../progress";
import { cameraOfView } from "../scene/lights-and-cameras";
import { type Mark, marksOf, Tier } from "./marks";
import { cameraOnAll, projectionOf, sceneBox } from "./projection";
import { layoutSheet, metersOf, type Pane, Scenes, type Sheet } from "./sheet";
import { activeSubject, chosenSubject, type PictureOptions, pictureRules, type Subject, standardView } from "./subject";
import { SvgMarks } from "./svg-marks";
import { escaped, pair, short } from "./svg-paths";

/** Options of {@link writeSvg}. */
export interface SvgWriteOptions extends Omit<PictureOptions, "mode"> {
  /** A length on paper divided by the length that it shows, such as `1 / 50`. Only for a parallel view. Default 1. */
  scale?: number;
  /** Whether text stays text, or becomes the outlines of its letters, which needs `fonts`. Default `"text"`. */
  text?: "text" | "outlines";
}

/** In millimetres: the room around a drawing, and the width of a perspective, which has no true size. */
const MARGIN = 5;
const PERSPECTIVE_WIDTH = 297;
const NAMESPACES =
  'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"';

function sheetOf(scenes: Scenes, { view }: Subject, ratio: number | undefined): Sheet {
  const camera = view.kind === "page" ? undefined : cameraOfView(view);
  if (ratio !== undefined && (!camera || camera.isPerspective)) {
    const kind = camera ? "a perspective" : "a layout, whose details have their own";
    throw new OpenNurbsError("invalid-argument", `A scale needs a parallel view, and "${view.name}" is ${kind}.`);
  }
  if (!camera) return layoutSheet(scenes, view, 1);
  const { model, options } = scenes;
  const shown = { nodes: scenes.of(view), metersPerUnit: metersOf(model, view) };
  if (camera.isPerspective) {
    const { left, right, bottom, top } = camera.frustum;
    const [width, height] = [PERSPECTIVE_WIDTH, (PERSPECTIVE_WIDTH * (top - bottom)) / (right - left)];
    return { width, height, panes: [{ ...shown, projection: projectionOf(camera, [0, 0, width, height]) }] };
  }
  if (metersPerUnit(model.settings.modelUnits) === undefined) {
    options.onWarning?.({
      code: "no-unit",
      message: "The model has no unit, so its lengths are taken as millimetres.",
    });
  }
  const scale = 1000 * shown.metersPerUnit * (ratio ?? 1);
  const { min, max } = sceneBox(shown.nodes, camera.frame);
  // Curves bulge past the polylines that were measured, by a thousandth of their size.
  const sides = [0, 1].map((axis) => Math.max(0, max[axis] - min[axis]) * scale);
  const [width, height] = sides.map((side) => side + 2 * Math.max(MARGIN, 0.002 * Math.max(...sides)));
  const projection = projectionOf(cameraOnAll(shown.nodes, camera.frame), [0, 0, width, height], scale);
  return { width, height, panes: [{ ...shown, projection }] };
}

/**
 * Sorts marks into runs of one layer. Fills must lie under the lines of every layer, so a layer that has both may need
 * two runs, and one more for each draw order.
 */
function layerRuns(marks: readonly Mark[]): { layer: string; marks: Mark[] }[] {
  const passes = new Map<string, Map<string, Mark[]>>();
  const hasFills = marks.some(({ shape, tier }) => shape.kind === "triangles" && tier <= Tier.hatch);
  const masking = new Set(
    marks.filter(({ shape, tier }) => tier === Tier.annotation && shape.ink).map(({ node }) => node),
  );
  for (const mark of marks) {
    const level = mark.tier === Tier.hatch && hasFills ? "under" : masking.has(mark.node) ? "over" : "";
    const key = `${mark.order} ${level}`;
    const pass = passes.get(key) ?? new Map<string, Mark[]>();
    passes.set(key, pass);
    const { layer } = mark.node.info;
    if (!pass.get(layer)?.push(mark)) pass.set(layer, [mark]);
  }
  const runs: { layer: string; marks: Mark[] }[] = [];
  for (const pass of passes.values()) {
    const last = runs.at(-1);
    if (last) for (const mark of pass.get(last.layer) ?? []) last.marks.push(mark);
    for (const [layer, own] of pass) if (layer !== last?.layer) runs.push({ layer, marks: own });
  }
  return runs;
}

function* paneLines(pane: Pane, elements: SvgMarks, idOf: (name: string) => string): Generator<string> {
  const { detail } = pane;
  if (detail) {
    const clip = elements.define("clipPath", "", `<path d="M${detail.boundary.map(pair).join("L")}Z"/>`);
    yield `<g id="${idOf(detail.name || "detail")}" inkscape:label="${escaped(detail.name)}" clip-path="url(#${clip})">`;
  }
  for (const { layer, marks } of layerRuns(marksOf(pane))) {
    yield `<g id="${idOf(layer)}" inkscape:groupmode="layer" inkscape:label="${escaped(layer)}">`;
    for (const mark of marks) yield elements.element(mark, pane);
    yield "</g>";
  }
  if (detail) yield "</g>";
}

/** Makes the function that gives a name an id which no other element has. Those of definitions have a hyphen. */
function uniqueIds(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    const id = name.replace(/[^\p{L}\d_]+/gu, "_").replace(/^(?=\d|$)/, "_");
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    return count > 1 ? `${id}.${count}` : id;
  };
}

/**
 * Draws a view or a layout as an SVG file in millimetres, in the colours and widths of print, with a group for each
 * layer. Surfaces are wireframes. The default is the active view if it is parallel or a layout, and else the top.
 */
export function writeSvg(model: ONX_Model, options: SvgWriteOptions = {}): Uint8Array<ArrayBuffer> {
  checkModel(model);
  const rules = { ...pictureRules(), scale: checkPositive, text: oneOf("text", "outlines") };
  checkOptions(options, rules, options?.text === "outlines" ? ["fonts"] : []);
  const picture = { background: WHITE, isPrint: true, isVector: true, keepsText: options.text !== "outlines" };
  const scenes = new Scenes(model, { ...options, mode: "wireframe" }, picture);
  const active = activeSubject(model);
  const suits =
    active?.view.kind === "page" ? options.scale === undefined : active?.view.viewport.projection === "parallel";
  const sheet = sheetOf(
    scenes,
    chosenSubject(model, options) ?? (suits && active ? active : standardView("Top")),
    options.scale,
  );
  if (sheet.panes.every(({ nodes }) => nodes.length === 0)) options.onWarning?.(scenes.whyBlank(sheet));
  const [elements, idOf, encoder] = [new SvgMarks(sheet), uniqueIds(), new TextEncoder()];
  const body: Uint8Array[] = [];
  for (const pane of sheet.panes) {
    for (const line of paneLines(pane, elements, idOf)) {
      checkAborted(options);
      body.push(encoder.encode(`${line}\n`));
    }
  }
  const [width, height] = [short(sheet.width), short(sheet.height)];
  const head = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg ${NAMESPACES} width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}" fill="none" stroke-linecap="round" stroke-linejoin="round">`,
    ...(elements.definitions.length > 0 ? ["<defs>", ...elements.definitions, "</defs>"] : []),
  ];
  return joinBytes([...head.map((line) => encoder.encode(`${line}\n`)), ...body, encoder.encode("</svg>\n")]);
}
