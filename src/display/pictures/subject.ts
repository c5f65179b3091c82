import type { Rules } from "../../checks/options";
import { OpenNurbsError } from "../../errors";
import { ON_3dmView } from "../../geometry/views/view";
import { ON_Viewport } from "../../geometry/views/viewport";
import type { ON_3dVector } from "../../math/vector";
import type { ONX_Model } from "../../model/model";
import { checkView, type DisplayOptions, displayRules } from "../scene/display-options";
import { cameraOfView } from "../scene/lights-and-cameras";
import { activeView, viewNamed } from "../scene/scene-view";

/** Options of both kinds of picture. */
export interface PictureOptions extends DisplayOptions {
  /** A layout, or its name, in the place of `view`. */
  layout?: string | ON_3dmView;
}

export function pictureRules(): Rules<PictureOptions> {
  return { ...displayRules(), layout: checkView };
}

/** What a picture is of. */
export interface Subject {
  readonly view: ON_3dmView;
  /** False for a view that only has a direction. */
  readonly hasExtent: boolean;
}

const STANDARD_DIRECTIONS: Record<string, ON_3dVector> = {
  Top: [0, 0, -1],
  Bottom: [0, 0, 1],
  Front: [0, 1, 0],
  Back: [0, -1, 0],
  Left: [1, 0, 0],
  Right: [-1, 0, 0],
  Isometric: [-1, 1, -1],
};

export function standardView(name: string): Subject {
  const cameraDirection = STANDARD_DIRECTIONS[name];
  const cameraUp: ON_3dVector = name === "Top" || name === "Bottom" ? [0, -cameraDirection[2], 0] : [0, 0, 1];
  return { view: new ON_3dmView({ name, viewport: new ON_Viewport({ cameraDirection, cameraUp }) }), hasExtent: false };
}

const hasPaper = ({ page }: ON_3dmView): boolean => [page.width, page.height].every((side) => side > 0 && side < 1e9);
const canBeDrawn = (view: ON_3dmView): boolean =>
  view.kind === "page" ? hasPaper(view) : cameraOfView(view) !== undefined;

/** The view or layout that the options name, if they name one. */
export function chosenSubject({ settings }: ONX_Model, { view, layout }: PictureOptions): Subject | undefined {
  if (view !== undefined && layout !== undefined) {
    throw new OpenNurbsError("invalid-argument", "A picture shows a view or a layout, not both.");
  }
  const standard = Object.keys(STANDARD_DIRECTIONS).map(standardView);
  const views = [...settings.namedViews, ...settings.views, ...standard.map((one) => one.view)];
  const given = view ?? layout;
  if (given === undefined) return undefined;
  const chosen =
    typeof given !== "string"
      ? given
      : layout === undefined
        ? viewNamed(views, given, "view")
        : viewNamed(settings.layouts, given, "layout");
  if (canBeDrawn(chosen)) return standard.find((one) => one.view === chosen) ?? { view: chosen, hasExtent: true };
  const lack = chosen.kind === "page" ? "paper size" : "valid camera";
  throw new OpenNurbsError("invalid-data", `The view "${chosen.name}" has no ${lack}.`);
}

export function activeSubject(model: ONX_Model): Subject | undefined {
  const view = activeView(model);
  return view && canBeDrawn(view) ? { view, hasExtent: true } : undefined;
}
