import { NIL_UUID } from "../../bytes/uuid";
import type { ON_Color } from "../../math/color";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import type { ONX_Model } from "../../model/model";
import type { ON_Layer } from "../../model/tables/layer";
import type { LayerViewportSettings } from "../../model/tables/layer-viewports";
import { ON_Linetype } from "../../model/tables/linetype";
import { type Appearance, resolveAppearance } from "../../scene/appearance";
import { memo } from "../../scene/memo";
import { colorIfSet } from "./colors";
import { downLayers } from "./layer-paths";
import type { SceneView } from "./scene-view";

/** How an object looks in one view, on screen and in print. */
export interface Look extends Appearance {
  readonly plotColor: ON_Color;
  /** In millimetres. 0 is the default width, and less does not print. */
  readonly plotWeight: number;
  /** The two causes of not being visible. */
  readonly isOff: boolean;
  readonly isLayerShown: boolean;
}

/** The patterns of the linetypes that openNURBS has built in, from the index -4 downwards. Dashes and gaps take turns. */
const BUILT_IN_DASHES = [
  [2, 2],
  [5, 5],
  [4, 1, 0, 1],
  [2.5, 0.5, 0.5, 0.5],
  [4, 1, 4, 1, 1, 1],
  [0, 1],
];

function builtInLinetype(index: number): ON_Linetype | undefined {
  const lengths: number[] | undefined = BUILT_IN_DASHES[-4 - index];
  return (
    lengths && new ON_Linetype({ segments: lengths.map((length, i) => ({ length, kind: i % 2 ? "space" : "line" })) })
  );
}

/** Makes the function that resolves attributes, with the settings that layers have for a view. */
export function looksIn(
  model: ONX_Model,
  { ids }: SceneView,
): (attributes: Readonly<ON_3dmObjectAttributes>, parent?: Look) => Look {
  const shownLayers = new Map<ON_Layer, boolean>();
  const builtIn = memo(builtInLinetype);
  const settingsOf = (layer: ON_Layer | undefined): LayerViewportSettings | undefined =>
    layer?.viewportSettings.find(({ viewportId }) => ids.includes(viewportId));
  const showsHere = downLayers<boolean>(
    model,
    (layer, above = true) => above && layer.visible && settingsOf(layer)?.visible !== false,
  );
  return (attributes, parent) => {
    const appearance = resolveAppearance(model, attributes, parent, shownLayers);
    const { layer } = appearance;
    const here = settingsOf(layer);
    const pick = <T>(source: string, own: T, fromLayer: T, fromParent: T | undefined): T =>
      source === "object" ? own : source === "parent" && parent ? (fromParent as T) : fromLayer;
    const { colorSource, plotColorSource, plotWeightSource, viewportId } = attributes;
    const layerColor = colorIfSet(here?.color) ?? layer?.color ?? appearance.color;
    const color =
      colorSource === "material" ? appearance.color : pick(colorSource, appearance.color, layerColor, parent?.color);
    const layerPlotColor = colorIfSet(here?.plotColor) ?? colorIfSet(layer?.plotColor) ?? color;
    const plotColor = pick(
      plotColorSource,
      colorIfSet(attributes.plotColor) ?? color,
      layerPlotColor,
      parent?.plotColor,
    );
    const layerWeight = here?.plotWeight ?? layer?.plotWeight ?? 0;
    const isElsewhere = !parent && ids.length > 0 && viewportId !== NIL_UUID && !ids.includes(viewportId);
    const isOff = !attributes.visible || isElsewhere;
    const isLayerShown = !layer || showsHere(layer);
    return {
      layer,
      material: appearance.material,
      isOff,
      isLayerShown,
      color,
      linetype: pick(
        attributes.linetypeSource,
        appearance.linetype ?? builtIn(attributes.linetypeIndex),
        appearance.linetype ?? builtIn(layer?.linetypeIndex ?? -1),
        parent?.linetype,
      ),
      plotColor: plotColorSource === "display" ? color : plotColor,
      plotWeight: pick(plotWeightSource, attributes.plotWeight, layerWeight, parent?.plotWeight),
      visible: appearance.visible && !isOff && isLayerShown,
    };
  };
}
