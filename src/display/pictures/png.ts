import { checkOptions, type Rules } from "../../checks/options";
import { checkBoolean, checkColor, checkInteger } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_3dmView } from "../../geometry/views/view";
import { type ON_Color, WHITE } from "../../math/color";
import { ON_Plane } from "../../math/plane";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import { MAX_PIXELS, type Pixels, pngFile } from "../images/png-file";
import { cameraOfView } from "../scene/lights-and-cameras";
import { cameraOnAll, projectionOf, sceneBox } from "./projection";
import { rasterize } from "./rasterize";
import { layoutSheet, metersOf, modeOfView, Scenes, type Sheet } from "./sheet";
import { activeSubject, chosenSubject, type PictureOptions, pictureRules, type Subject, standardView } from "./subject";

/** Options of {@link writePng} and {@link storePreview}. */
export interface PngWriteOptions extends PictureOptions {
  /** In pixels. If only one side is given, the other follows the view or the paper. */
  width?: number;
  /** In pixels. */
  height?: number;
  /** Shows everything from the view's direction, in a parallel projection. */
  fit?: boolean;
  /** Uses the colours and line widths of print, on white. A view is taken to have 96 pixels to the inch. */
  print?: boolean;
  /** An `a` below 255 makes it transparent. Default: white paper, the render settings' colour if rendered, or Rhino's grey. */
  background?: ON_Color;
}

const DEFAULT_SIDE = 1200;
const MAX_SIDE = 2 ** 15;
const VIEWPORT_GREY: ON_Color = { r: 157, g: 163, b: 170 };

export function pngRules(): Rules<PngWriteOptions> {
  const checkSide = (value: unknown, what: string): void => checkInteger(value, what, 1, MAX_SIDE);
  return {
    ...pictureRules(),
    width: checkSide,
    height: checkSide,
    fit: checkBoolean,
    print: checkBoolean,
    background: checkColor,
  };
}

function sizeOf(
  { view, hasExtent }: Subject,
  options: PngWriteOptions,
  longerSide: number,
): [width: number, height: number] {
  const { left, right, bottom, top } = view.viewport.frustum;
  const own = view.kind === "page" ? view.page.width / view.page.height : (right - left) / (top - bottom);
  const aspect = hasExtent ? Math.min(16, Math.max(1 / 16, own)) : 4 / 3;
  const width = options.width ?? (options.height ? options.height * aspect : longerSide * Math.min(1, aspect));
  const [across, down] = [width, options.height ?? width / aspect].map((side) => Math.max(1, Math.round(side)));
  if (across * down <= MAX_PIXELS) return [across, down];
  throw new OpenNurbsError("limit-exceeded", `A picture of ${across} by ${down} has more than ${MAX_PIXELS} pixels.`);
}

function backgroundOf(
  { settings }: ONX_Model,
  view: ON_3dmView,
  { background, mode, print }: PngWriteOptions,
): ON_Color {
  if (background || print || view.kind === "page") return background ?? WHITE;
  return (mode ?? modeOfView(view)) === "rendered" ? { ...settings.render.backgroundColor, a: 255 } : VIEWPORT_GREY;
}

/** A layout in the middle of a picture of any shape. */
function paperSheet(scenes: Scenes, layout: ON_3dmView, width: number, height: number): Sheet {
  const sheet = layoutSheet(scenes, layout, Math.min(width / layout.page.width, height / layout.page.height));
  const shift = ([x, y]: readonly number[]): [number, number] => [
    x + (width - sheet.width) / 2,
    y + (height - sheet.height) / 2,
  ];
  const panes = sheet.panes.map(({ projection, detail, bounds, ...pane }) => ({
    ...pane,
    bounds: bounds?.map(shift),
    projection: { ...projection, center: shift(projection.center) },
    detail: detail && { ...detail, boundary: detail.boundary.map(shift) },
  }));
  return { ...sheet, width, height, panes };
}

/** Draws a model. Without a choice that is its active view, or else everything. */
export function renderPixels(model: ONX_Model, options: PngWriteOptions, longerSide: number = DEFAULT_SIDE): Pixels {
  const scenes = new Scenes(model, options, { background: WHITE, isPrint: options.print === true, keepsText: false });
  const draw = (subject: Subject, mayZoom: boolean): ReturnType<typeof rasterize> & { sheet: Sheet } => {
    const { view, hasExtent } = subject;
    const [width, height] = sizeOf(subject, options, longerSide);
    const background = backgroundOf(model, view, options);
    const paint = (sheet: Sheet): ReturnType<typeof draw> => ({
      ...rasterize(sheet, background, scenes.options),
      sheet,
    });
    if (view.kind === "page") return paint(paperSheet(scenes, view, width, height));
    const nodes = scenes.of(view, { picture: { ...scenes.picture, background: { ...background, a: 255 } } });
    const through = (camera = cameraOnAll(nodes, view.viewport.cameraFrame)): ReturnType<typeof draw> => {
      const projection = projectionOf(camera, [0, 0, width, height]);
      return paint({
        width,
        height,
        millimeter: options.print ? 96 / 25.4 : undefined,
        panes: [{ nodes, projection, metersPerUnit: metersOf(model, view), isGhosted: scenes.isGhosted(view) }],
      });
    };
    if (hasExtent && !options.fit) {
      const picture = through(cameraOfView(view));
      return picture.isBlank && mayZoom && nodes.length > 0 ? through() : picture;
    }
    const { min, max } = sceneBox(mayZoom && !hasExtent ? nodes : [], ON_Plane.worldXY);
    const isFlat =
      view.name !== "Top" && max[2] - min[2] >= 0 && max[2] - min[2] < 1e-6 * (max[0] - min[0] + max[1] - min[1]);
    return isFlat ? draw(standardView("Top"), false) : through();
  };
  const chosen = chosenSubject(model, options);
  const active = chosen ? undefined : activeSubject(model);
  let picture = draw(chosen ?? active ?? standardView("Isometric"), !chosen);
  if (picture.isBlank && active) picture = draw(standardView("Isometric"), true);
  if (picture.isBlank) options.onWarning?.(scenes.whyBlank(picture.sheet));
  return picture;
}

/**
 * Draws a view or a layout as an antialiased PNG file, without a GPU. The default is the active view in its own display
 * mode, or a view of everything if that shows nothing. Text needs `fonts`.
 */
export function writePng(model: ONX_Model, options: PngWriteOptions = {}): Uint8Array<ArrayBuffer> {
  checkModel(model);
  checkOptions(options, pngRules());
  return pngFile(renderPixels(model, options));
}
