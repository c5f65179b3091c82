import { BLACK, type ON_Color } from "../math/color";
import type { ON_3dmObjectAttributes } from "../model/attributes/object-attributes";
import type { ONX_Model } from "../model/model";
import type { ON_Layer } from "../model/tables/layer";
import type { ON_Linetype } from "../model/tables/linetype";
import type { ON_Material } from "../model/tables/material";

/** How an object looks once "by layer" and "by parent" are resolved. */
export interface Appearance {
  /** The object's own layer. */
  readonly layer: ON_Layer | undefined;
  /** Its colour on screen. */
  readonly color: ON_Color;
  /** Its material, or undefined for the default one. */
  readonly material: ON_Material | undefined;
  /** Its linetype, or undefined for a continuous line. */
  readonly linetype: ON_Linetype | undefined;
  /** False if it, its layer, a layer above that, or an instance that places it is hidden. */
  readonly visible: boolean;
}

/** The diffuse colour of Rhino's default material. */
const DEFAULT_MATERIAL_COLOR: ON_Color = { r: 250, g: 250, b: 250, a: 255 };

/**
 * Resolves an object's attributes. `parent` is the appearance of the instance that places it.
 * A job passes one `shownLayers` for all its objects, so that it climbs a long chain of layers once.
 */
export function resolveAppearance(
  model: ONX_Model,
  attributes: Readonly<ON_3dmObjectAttributes>,
  parent?: Appearance,
  shownLayers: Map<ON_Layer, boolean> = new Map(),
): Appearance {
  const { layers, materials, linetypes } = model;
  const layer = layers.byIndex(attributes.layerIndex);
  const pick = <T>(source: string, own: T, fromLayer: T, fromParent: T): T => {
    if (source === "object") return own;
    return source === "parent" && parent ? fromParent : fromLayer;
  };
  const material = pick(
    attributes.materialSource,
    materials.byIndex(attributes.materialIndex),
    layer && materials.byIndex(layer.materialIndex),
    parent?.material,
  );
  const ownLinetype = attributes.customLinetype ?? linetypes.byIndex(attributes.linetypeIndex);
  const linetype = pick(
    attributes.linetypeSource,
    ownLinetype,
    layer && linetypes.byIndex(layer.linetypeIndex),
    parent?.linetype,
  );
  const color =
    attributes.colorSource === "material"
      ? (material?.diffuseColor ?? DEFAULT_MATERIAL_COLOR)
      : (pick(attributes.colorSource, attributes.color, layer?.color, parent?.color) ?? BLACK);
  const layerShows = !layer || isShown(model, layer, shownLayers);
  return { layer, color, material, linetype, visible: attributes.visible && layerShows && parent?.visible !== false };
}

function isShown({ layers }: ONX_Model, layer: ON_Layer, known: Map<ON_Layer, boolean>): boolean {
  const chain: ON_Layer[] = [];
  let above: ON_Layer | undefined = layer;
  for (; above && !known.has(above); above = layers.byId(above.parentId)) {
    // Noting it at once also ends the climb in a ring of layers.
    known.set(above, above.visible);
    chain.push(above);
  }
  let shown = !above || known.get(above) === true;
  for (const next of chain.reverse()) {
    shown &&= next.visible;
    known.set(next, shown);
  }
  return shown;
}
