import { Enumeration } from "../../math/enumeration";
import type { ON_Texture, TextureFilter, TextureType, TextureWrap } from "../../model/tables/texture";

const TEXTURE_TYPE_NUMBERS = {
  none: 0,
  color: 1,
  bump: 2,
  transparency: 3,
  subsurface: 10,
  "subsurface-scattering": 11,
  "subsurface-scattering-radius": 12,
  metallic: 13,
  specular: 14,
  "specular-tint": 15,
  roughness: 16,
  anisotropic: 17,
  "anisotropic-rotation": 18,
  sheen: 19,
  "sheen-tint": 20,
  clearcoat: 21,
  "clearcoat-roughness": 22,
  "opacity-ior": 23,
  "opacity-roughness": 24,
  emission: 25,
  "ambient-occlusion": 26,
  displacement: 28,
  "clearcoat-bump": 29,
  alpha: 30,
  environment: 86,
};

export const TEXTURE_TYPES = /* @__PURE__ */ new Enumeration<TextureType>(TEXTURE_TYPE_NUMBERS);
export const TEXTURE_MODES = /* @__PURE__ */ new Enumeration<ON_Texture["mode"]>({
  none: 0,
  modulate: 1,
  decal: 2,
  blend: 3,
});
export const TEXTURE_FILTERS = /* @__PURE__ */ new Enumeration<TextureFilter>({ nearest: 0, linear: 1 });
export const TEXTURE_WRAPS = /* @__PURE__ */ new Enumeration<TextureWrap>({ repeat: 0, clamp: 1 });
