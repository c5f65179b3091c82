import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { checkClass } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_DetailView } from "../../geometry/views/detail-view";
import { ON_3dmView } from "../../geometry/views/view";
import { type ON_Color, WHITE } from "../../math/color";
import { metersPerUnit } from "../../math/units";
import { distance } from "../../math/vector";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import type { ViewAxes } from "../../typesetting/annotations/place-text";
import type { DisplayMode } from "./display-options";

/** What a scene takes from the view, layout or detail that it is made for. */
export interface SceneView {
  /** The ids by which layers, objects and clipping planes name it. Empty if the scene is for no view. */
  readonly ids: readonly ON_UUID[];
  /** True if it shows what lies on a layout, and not the model. */
  readonly isPage: boolean;
  readonly layout?: ON_3dmView;
  /** The directions that text reads along. */
  readonly axes?: ViewAxes;
  /** Of the coordinates that are shown. */
  readonly metersPerUnit: number | undefined;
  /** In a detail with a scale, the length in the model of one unit of the page. */
  readonly modelPerPage?: number;
  /** On a layout and in such a detail, the length of a millimetre of paper. */
  readonly unitsPerPaperMillimeter?: number;
  readonly background: ON_Color;
  /** How text dots stand in a model in space, and the length of one of their pixels. */
  readonly dotAxes?: ViewAxes;
  readonly pixelSize: number;
}

/** Rhino's standard display modes by the start of their ids, and the nearest that we have. */
const MODES: Record<string, DisplayMode> = {
  "1311adcb": "wireframe",
  "8bc8debe": "shaded",
  ff608b97: "shaded",
  b5c19d5d: "shaded",
  "63612c72": "shaded",
  b46ab226: "shaded",
  f4616fa5: "shaded",
  e1b5c8a2: "shaded",
  cae60bae: "rendered",
  a5545314: "rendered",
  c32b72c3: "rendered",
  "69e0c7a5": "rendered",
};
/** The width of a view that does not say how many pixels it had. */
const USUAL_PIXELS = 1000;

export const modeOfId = (id: ON_UUID): DisplayMode | undefined => MODES[id.slice(0, 8)];

/** Bodies can be seen through in Rhino's ghosted and X-ray modes. */
export const isGhosted = (id: ON_UUID): boolean => /^(ff608b97|b5c19d5d)/.test(id);

/** How a view is drawn. */
export interface ViewDisplay {
  /** The nearest to its mode in Rhino. */
  readonly mode: DisplayMode;
  /** Whether its bodies can be seen through. */
  readonly isGhosted: boolean;
}

/** How a view is drawn. Rhino keeps its display modes outside the file, so any but its standard ones is shaded. */
export function displayOfView(view: ON_3dmView): ViewDisplay {
  checkClass(view, "view", ON_3dmView, "an ON_3dmView");
  return { mode: modeOfId(view.displayModeId) ?? "shaded", isGhosted: isGhosted(view.displayModeId) };
}

/**
 * The view that a model was saved in, which may be a layout or a detail. Files before Rhino 4 do not say, and give
 * their maximized view or their perspective.
 */
export function activeView(model: ONX_Model): ON_3dmView | undefined {
  checkModel(model);
  const { views, activeViewId } = model.settings;
  const isActive = ({ viewport }: ON_3dmView): boolean => activeViewId !== NIL_UUID && viewport.id === activeViewId;
  const ofModel = views.filter(({ kind }) => kind !== "page");
  return (
    views.find(isActive) ??
    detailsOf(model)
      .map((detail) => detail.peekGeometry().view)
      .find(isActive) ??
    ofModel.find(({ position }) => position.maximized) ??
    ofModel.find(({ viewport }) => viewport.projection === "perspective") ??
    ofModel[0]
  );
}

/** The one with that name, in any letter case. */
export function viewNamed(views: readonly ON_3dmView[], name: string, what: string): ON_3dmView {
  const view =
    views.find((one) => one.name === name) ?? views.find((one) => one.name.toLowerCase() === name.toLowerCase());
  if (view) return view;
  const names = [...new Set(views.map((one) => `"${one.name}"`))].slice(0, 30).join(", ");
  throw new OpenNurbsError(
    "not-found",
    `There is no ${what} "${name}". ${names ? `Choose from ${names}.` : "The model has none."}`,
  );
}

/** The view that an option stands for. Named views come before open ones. */
export function chosenView({ settings }: ONX_Model, view: string | ON_3dmView | undefined): ON_3dmView | undefined {
  return typeof view === "string" ? viewNamed([...settings.namedViews, ...settings.views], view, "view") : view;
}

/** The details of one layout, or of all. */
export function detailsOf(
  model: ONX_Model,
  layout?: ON_3dmView,
  among: Iterable<ModelObject> = model.objects,
): ModelObject<ON_DetailView>[] {
  // One in a later layout is opaque, whatever its class.
  const isDetail = (object: ModelObject): boolean =>
    object.storedType === "ON_DetailView" &&
    (!layout || object.peekAttributes().viewportId === layout.viewport.id) &&
    object.peekGeometry().type === "ON_DetailView";
  return [...among].filter(isDetail) as ModelObject<ON_DetailView>[];
}

function axesOf(view: ON_3dmView | undefined): ViewAxes | undefined {
  const frame = view?.viewport.cameraFrame;
  return frame?.isValid ? { right: frame.xAxis, up: frame.yAxis } : undefined;
}

function pixelSizeOf(view: ON_3dmView | undefined): number | undefined {
  if (!view) return undefined;
  const { frustum, screenPort, projection, target, cameraLocation } = view.viewport;
  const depth = target ? distance(target, cameraLocation) : (frustum.near + frustum.far) / 2;
  const width = (frustum.right - frustum.left) * (projection === "perspective" ? depth / frustum.near : 1);
  const size = width / (Math.abs(screenPort.right - screenPort.left) || USUAL_PIXELS);
  return size > 0 && size < Infinity ? size : undefined;
}

export function sceneView(
  model: ONX_Model,
  view: ON_3dmView | undefined,
  background: ON_Color = WHITE,
  knownDetail?: ModelObject<ON_DetailView>,
  among?: Iterable<ModelObject>,
): SceneView {
  const { settings } = model;
  const isPage = view?.kind === "page";
  const id = view?.viewport.id;
  const detail =
    knownDetail ??
    (view && !isPage && id !== NIL_UUID
      ? detailsOf(model, undefined, among).find((one) => one.peekGeometry().view.viewport.id === id)
      : undefined);
  const meters = metersPerUnit(isPage ? settings.pageUnits : settings.modelUnits);
  const ratio = isPage ? 1 : view?.viewport.projection === "parallel" ? detail?.peekGeometry().pagePerModelRatio : 0;
  const unitsPerPaperMillimeter = ratio && ratio > 0 ? 0.001 / (meters ?? 0.001) / ratio : undefined;
  const pageMillimeters = (): number => 1000 * (metersPerUnit(settings.pageUnits) ?? 0.001);
  return {
    ids: [id, detail?.id].filter((one): one is ON_UUID => one !== undefined && one !== NIL_UUID),
    isPage,
    layout: isPage
      ? view
      : detail && settings.layouts.find(({ viewport }) => viewport.id === detail.peekAttributes().viewportId),
    axes: isPage ? { right: [1, 0, 0], up: [0, 1, 0] } : axesOf(view),
    metersPerUnit: meters,
    modelPerPage: unitsPerPaperMillimeter && !isPage ? unitsPerPaperMillimeter * pageMillimeters() : undefined,
    unitsPerPaperMillimeter,
    background,
    // Asked for only by text dots, so that a model without any never has its views decoded.
    get dotAxes() {
      return axesOf(view ?? activeView(model));
    },
    get pixelSize() {
      return pixelSizeOf(view ?? activeView(model)) ?? 0.001 / (meters ?? 0.001);
    },
  };
}
