import {
  activeView,
  curveToPolyline,
  displayOfView,
  type ModelObject,
  metersPerUnit,
  type ON_2dPoint,
  type ON_3dmView,
  type ON_DetailView,
  ON_Plane,
  type ONX_Model,
} from "opennurbs-ts";
import type { Camera, Detail, Mode, ViewEntry } from "../protocol";
import { MAX_COORDINATE } from "./contents";

/** A view of the file that can be shown. */
export interface SavedView {
  readonly view: ON_3dmView;
  readonly entry: ViewEntry;
}

/** A model without a unit is drawn as if it were in millimetres. */
const MILLIMETER = 0.001;
const PAPER_MARGIN = 1.06;
const OUTLINE_TOLERANCE = 1e-4;

const pageMeters = ({ settings }: ONX_Model): number => metersPerUnit(settings.pageUnits) ?? MILLIMETER;

/** The size of a layout's paper, in page units. */
export function paperOf(model: ONX_Model, { page }: ON_3dmView): ON_2dPoint {
  const scale = MILLIMETER / pageMeters(model);
  return [page.width * scale, page.height * scale];
}

function modeOf(view: ON_3dmView): Mode {
  const { mode, isGhosted } = displayOfView(view);
  return isGhosted ? "ghosted" : mode;
}

function cameraOf({ viewport }: ON_3dmView): Camera | undefined {
  const { cameraFrame: frame, frustum, target } = viewport;
  const { left, right, bottom, top, near, far } = frustum;
  const isPerspective = viewport.projection === "perspective";
  const isSet = [...Object.values(frustum), ...frame.origin].every((value) => Math.abs(value) < MAX_COORDINATE);
  if (!(isSet && frame.isValid && left < right && bottom < top && (near > 0 || !isPerspective))) return undefined;
  const depth = target ? -frame.coordinatesOf(target)[2] : 0;
  const distance = depth > 0 && depth < MAX_COORDINATE ? depth : Math.abs(near + far) / 2 || 1;
  const half = isPerspective ? distance / near / 2 : 1 / 2;
  return {
    frame: frame.withOrigin(frame.pointAt(0, 0, -distance)),
    isPerspective,
    distance,
    halfSize: [half * (right - left), half * (top - bottom)],
    shift: [half * (right + left), half * (top + bottom)],
  };
}

function cameraOnPaper([width, height]: ON_2dPoint): Camera | undefined {
  if (![width, height].every((side) => side > 0 && side < MAX_COORDINATE)) return undefined;
  return {
    frame: ON_Plane.worldXY.withOrigin([width / 2, height / 2, 0]),
    isPerspective: false,
    distance: width,
    halfSize: [(PAPER_MARGIN * width) / 2, (PAPER_MARGIN * height) / 2],
    shift: [0, 0],
  };
}

/** The open views, the named views and the layouts, but for those without a sound camera or paper. */
export function savedViews(model: ONX_Model): SavedView[] {
  const { views, namedViews, layouts } = model.settings;
  const listed = (kind: ViewEntry["kind"], list: readonly ON_3dmView[]): SavedView[] =>
    list.flatMap((view) => {
      if ((view.kind === "page") !== (kind === "layout")) return [];
      const camera = kind === "layout" ? cameraOnPaper(paperOf(model, view)) : cameraOf(view);
      return camera ? { view, entry: { name: view.name, kind, camera, mode: modeOf(view) } } : [];
    });
  const pages = layouts.toSorted((a, b) => a.page.pageNumber - b.page.pageNumber);
  return [...listed("open", views), ...listed("named", namedViews), ...listed("layout", pages)];
}

/** The place of the view that the file was saved in. A detail stands for its layout. */
export function activeAmong(
  views: readonly SavedView[],
  model: ONX_Model,
  details: readonly ModelObject<ON_DetailView>[],
): number | undefined {
  const active = activeView(model);
  const detail = details.find((one) => one.peekGeometry().view.viewport.id === active?.viewport.id);
  const index = views.findIndex(({ view }) =>
    detail ? view.viewport.id === detail.peekAttributes().viewportId : view === active,
  );
  return index < 0 ? undefined : index;
}

/** Where a detail lies on its page, and what it shows there at its scale. */
export function windowOf(
  model: ONX_Model,
  detail: Readonly<ON_DetailView>,
): Omit<Detail, "drawn" | "border"> | undefined {
  const { view, boundary, pagePerModelRatio } = detail;
  const camera = cameraOf(view);
  if (!camera || boundary.controlPointCount < 3) return undefined;
  const extent = Math.max(...paperExtent(boundary.spanParameters().map((t) => boundary.pointAt(t))));
  const { points } = curveToPolyline(boundary, { chordTolerance: OUTLINE_TOLERANCE * extent || OUTLINE_TOLERANCE });
  const outline = Array.from({ length: points.length / 3 }, (_, i): ON_2dPoint => [points[3 * i], points[3 * i + 1]]);
  const [width, height] = paperExtent(outline);
  if (!(width > 0 && height > 0)) return undefined;
  const meters = metersPerUnit(model.settings.modelUnits) ?? MILLIMETER;
  const scale =
    !camera.isPerspective && pagePerModelRatio > 0
      ? (pagePerModelRatio * meters) / pageMeters(model)
      : Math.min(width / camera.halfSize[0], height / camera.halfSize[1]) / 2;
  const halfSize: ON_2dPoint = [width / scale / 2, height / scale / 2];
  return { camera: { ...camera, halfSize }, outline, mode: modeOf(view) };
}

function paperExtent(points: readonly (readonly number[])[]): number[] {
  return [0, 1].map(
    (axis) =>
      points.reduce((most, point) => Math.max(most, point[axis]), -Infinity) -
      points.reduce((least, point) => Math.min(least, point[axis]), Infinity),
  );
}
