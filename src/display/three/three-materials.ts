import {
  ClampToEdgeWrapping,
  Color,
  DoubleSide,
  LineBasicMaterial,
  type Material,
  MeshBasicMaterial,
  MeshStandardMaterial,
  NearestFilter,
  PointsMaterial,
  RepeatWrapping,
  SRGBColorSpace,
  Texture,
} from "three";
import { memo } from "../../scene/memo";
import { STEP_BYTES } from "../records/buffers";
import type { DisplayOptions } from "../scene/display-options";
import type { Drawable } from "../scene/drawings";
import type { Finish } from "../scene/finishes";
import { type Image, type ShownTexture, textureWarning } from "../scene/material-textures";
import { depthInOrder, type Shape } from "../scene/shape";
import { inSlices, type Sliced } from "../scene/slices";

const MAPS = {
  color: "map",
  transparency: "alphaMap",
  emission: "emissiveMap",
  "ambient-occlusion": "aoMap",
  roughness: "roughnessMap",
  metallic: "metalnessMap",
  bump: "bumpMap",
  normal: "normalMap",
} as const;

const POINT_PIXELS = 4;
/** The draw orders below the default one that are told apart by depth. */
const MAX_SUNK_ORDERS = 4;

/**
 * The polygon offset. Surfaces give way to the curves that lie on them, and the more the lower their draw order is.
 * Masks and fills of a higher order go over curves, and letters over their masks.
 */
function offsetOf(shape: Shape, order: number): number {
  if (shape.masking) return shape.masking.part === "mask" ? -1 : -2;
  const rank = shape.isFill ? order + depthInOrder(shape) : 0;
  return rank > 0 ? -1 : 1 + 2 * Math.min(Math.max(-0.5 - rank, 0), MAX_SUNK_ORDERS);
}

/** A blob copies its bytes, but not those of other blobs. */
function* blobOf({ bytes, mimeType }: Image): Sliced<Blob> {
  const parts: Blob[] = [];
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    parts.push(new Blob([bytes.subarray(at, at + STEP_BYTES)]));
    yield;
  }
  return new Blob(parts, { type: mimeType });
}

async function decodeImage(image: Image): Promise<ImageBitmap> {
  const blob = await inSlices(blobOf(image), {});
  return createImageBitmap(blob, { premultiplyAlpha: "none", colorSpaceConversion: "none" });
}

function textureOf(bitmap: ImageBitmap, { source, set }: ShownTexture, holdsColor: boolean): Texture {
  const [wrapS, wrapT] = [source.wrapU, source.wrapV].map((wrap) =>
    wrap === "clamp" ? ClampToEdgeWrapping : RepeatWrapping,
  );
  const texture = Object.assign(new Texture(bitmap), { wrapS, wrapT, channel: set, flipY: false, needsUpdate: true });
  if (holdsColor && !source.treatAsLinear) texture.colorSpace = SRGBColorSpace;
  if (source.magFilter === "nearest") texture.magFilter = NearestFilter;
  return texture;
}

export type MaterialOf = (drawable: Drawable, order: number) => Material;

/** Makes the function that gives each finish its material. Textures come later: `pending` gets a promise for each. */
export function threeMaterials({ onWarning }: DisplayOptions, pending: Promise<void>[]): MaterialOf {
  const bitmapOf = memo(decodeImage);
  const make = (offset: number, finish: Finish, kind: Shape["kind"]): Material => {
    const { name, opacity, textures, usesTextureAlpha, masking } = finish;
    const transparent = opacity < 1 || usesTextureAlpha || textures.has("transparency");
    const common = {
      name,
      color: new Color(...finish.color),
      opacity,
      transparent,
      vertexColors: finish.usesVertexColors,
    };
    if (kind === "lines") return new LineBasicMaterial({ ...common, linewidth: finish.pen?.pixels ?? 1 });
    if (kind === "points") return new PointsMaterial({ ...common, size: POINT_PIXELS, sizeAttenuation: false });
    const surface = {
      ...common,
      side: DoubleSide,
      // What is drawn later, such as a mask's frame or a curve of a higher order, goes over it again.
      depthWrite: opacity === 1 && (offset !== -1 || masking === "dot"),
      polygonOffset: true,
      polygonOffsetFactor: offset,
      polygonOffsetUnits: offset,
    };
    const material = finish.isUnlit
      ? new MeshBasicMaterial({ ...surface, toneMapped: false })
      : new MeshStandardMaterial({
          ...surface,
          metalness: textures.has("metallic") ? 1 : finish.metallic,
          roughness: textures.has("roughness") ? 1 : finish.roughness,
          emissive: new Color(...finish.emission),
        });
    for (const [slot, shown] of textures) {
      if (slot === "transparency" && usesTextureAlpha) continue;
      if (!(MAPS[slot] in material)) continue;
      const use = (bitmap: ImageBitmap): void => {
        Object.assign(material, { [MAPS[slot]]: textureOf(bitmap, shown, slot === "color" || slot === "emission") });
        // The images' coordinates run downwards.
        if ("normalScale" in material) material.normalScale.y = -1;
        material.needsUpdate = true;
      };
      const warn = (): void => onWarning?.(textureWarning(name, shown.source, "it cannot be decoded here"));
      pending.push(bitmapOf(shown.image).then(use, warn));
    }
    return material;
  };
  const byOffset = memo((_finish: Finish) => memo(make));
  return ({ shape, finish }, order) =>
    byOffset(finish)(shape.kind === "triangles" ? offsetOf(shape, order) : 0, finish, shape.kind);
}
