import type { ConstructionGrid, ON_3dmConstructionPlane } from "../../geometry/views/construction-plane";
import type { ON_3dmView } from "../../geometry/views/view";
import type { ON_Plane } from "../../math/plane";
import { isSetValue, scale } from "../../math/vector";
import type { ON_3dmSettings } from "../../model/settings/settings";

/** Multiplies some fields of a value in place, leaving those that are unset. */
export function scaleFields<Key extends string>(
  value: Record<NoInfer<Key>, number>,
  factor: number,
  ...keys: Key[]
): void {
  for (const key of keys) if (isSetValue(value[key])) value[key] *= factor;
}

function scaledPlane(plane: ON_Plane, factor: number): ON_Plane {
  return plane.origin.every(isSetValue) ? plane.withOrigin(scale(plane.origin, factor)) : plane;
}

function scaleGrid(grid: ConstructionGrid, factor: number): void {
  scaleFields(grid, factor, "gridSpacing", "snapSpacing");
}

export function scaleConstructionPlane(construction: ON_3dmConstructionPlane, factor: number): void {
  construction.plane = scaledPlane(construction.plane, factor);
  scaleGrid(construction, factor);
}

/** Makes a view, in place, show the same picture of a model that is scaled about the origin. */
export function scaleView(view: ON_3dmView, factor: number): void {
  const { viewport, traceImage } = view;
  if (viewport.cameraLocation.every(isSetValue)) viewport.cameraLocation = scale(viewport.cameraLocation, factor);
  viewport.target &&= scale(viewport.target, factor);
  scaleFields(viewport.frustum, factor, "left", "right", "bottom", "top", "near", "far");
  scaleConstructionPlane(view.constructionPlane, factor);
  traceImage.plane = scaledPlane(traceImage.plane, factor);
  scaleFields(traceImage, factor, "width", "height");
  if (view.focalBlur.mode !== "none") scaleFields(view.focalBlur, factor, "distance");
  for (const clipping of view.clippingPlanes) {
    const [a, b, c, d] = clipping.equation;
    if (isSetValue(d)) clipping.equation = [a, b, c, d * factor];
    scaleFields(clipping, factor, "depth");
  }
}

/** Reads every setting that is a length in the model, any of which may be damaged, and returns what multiplies them. */
export function planSettingsScale(settings: ON_3dmSettings): (factor: number) => void {
  settings.table.separate();
  const { modelUnits, views, namedViews, namedConstructionPlanes, gridDefaults, annotation } = settings;
  const { renderMesh, analysisMesh, customRenderMesh } = settings;
  return (factor) => {
    // Rounding keeps 0.01 from turning into 0.010000000000000002 in Rhino's dialogs.
    modelUnits.absoluteTolerance = Number((modelUnits.absoluteTolerance * factor).toPrecision(15));
    for (const view of [...views, ...namedViews]) if (view.kind !== "page") scaleView(view, factor);
    for (const construction of namedConstructionPlanes) scaleConstructionPlane(construction, factor);
    scaleGrid(gridDefaults, factor);
    for (const mesher of [renderMesh, analysisMesh, customRenderMesh]) {
      scaleFields(mesher, factor, "tolerance", "minEdgeLength", "maxEdgeLength");
    }
    const { earthAnchor, modelBasePoint } = settings;
    if (earthAnchor.modelPoint.every(isSetValue)) earthAnchor.modelPoint = scale(earthAnchor.modelPoint, factor);
    if (modelBasePoint.every(isSetValue)) settings.modelBasePoint = scale(modelBasePoint, factor);
    scaleFields(annotation, factor, "textHeight", "extensionLineExtension", "extensionLineOffset");
    scaleFields(annotation, factor, "arrowLength", "arrowWidth", "centerMarkSize");
  };
}
