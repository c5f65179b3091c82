import { type TextureType as Kind, ON_FileReference, ON_Texture, ON_Xform } from "../../index";
import { choice } from "../core/enumeration";
import { withFields } from "../core/fields";
import { Handle, wrap } from "../core/handle";
import { type Form, flag, id, readOnly, toNumber, toPair, toText } from "../core/values";
import { DEGREES } from "../core/vectors";
import { TextureType, type TextureUvwWrapping } from "../enums";
import { fromXform } from "../shapes/transform";
import type { FileReference } from "./small-components";

export const textureType = choice<"TextureType", Kind>(
  TextureType,
  "none color bump transparency subsurface=10 subsurface-scattering subsurface-scattering-radius metallic specular specular-tint roughness anisotropic anisotropic-rotation sheen sheen-tint clearcoat clearcoat-roughness opacity-ior opacity-roughness emission ambient-occlusion displacement=28 clearcoat-bump environment=86",
);

/** rhino3dm gives a plain number here, although it declares a member of the enumeration. */
const wrapping: Form<ON_Texture["wrapU"], TextureUvwWrapping> = {
  give: (wrap) => Number(wrap === "clamp") as TextureUvwWrapping,
};

interface Placing {
  repeat: readonly number[];
  offset: readonly number[];
  rotation: number;
}

/** The transform shifts back by the offset, turns, and then repeats. A `sign` of -1 takes it for mirrored in v. */
function placingOf({ elements: [a, b, , x, c, d, , y] }: ON_Xform, sign = 1): Placing {
  const [u, v] = [Math.hypot(a, b), sign * Math.hypot(c, d)];
  const [right, up, angle] = [x / u || 0, y / v || 0, Math.atan2(c / v || 0, a / u || 0)];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { repeat: [u, v], offset: [0 - cos * right - sin * up, sin * right - cos * up], rotation: angle * DEGREES };
}

function place(texture: ON_Texture, change: Partial<Placing>): void {
  const { uvw } = texture;
  const [a, b, , , c, d] = uvw.elements;
  const { repeat, offset, rotation } = { ...placingOf(uvw, a * d < b * c ? -1 : 1), ...change };
  const [[u, v], [x, y]] = [repeat, offset];
  const [cos, sin] = [Math.cos(rotation / DEGREES), Math.sin(rotation / DEGREES)];
  const rows = [u * cos, -u * sin, 0, u * (sin * y - cos * x), v * sin, v * cos, 0, -v * (sin * x + cos * y)];
  texture.uvw = new ON_Xform([...rows, ...uvw.elements.slice(8)]);
}

/** An image that controls a property of a material. */
export class Texture extends withFields(Handle<ON_Texture>, {
  id: readOnly(id),
  enabled: flag,
  textureType,
  wrapU: wrapping,
  wrapV: wrapping,
  wrapW: wrapping,
  uvwTransform: [{ give: fromXform }, "uvw"],
}) {
  constructor() {
    super(new ON_Texture());
  }

  get fileName(): string {
    return this.inner.imageFile.fullPath;
  }

  set fileName(path: string) {
    this.inner.imageFile = new ON_FileReference({ fullPath: toText(path) });
  }

  get repeat(): number[] {
    return [...placingOf(this.inner.uvw).repeat];
  }

  set repeat(repeat: number[]) {
    place(this.inner, { repeat: toPair(repeat) });
  }

  get offset(): number[] {
    return [...placingOf(this.inner.uvw).offset];
  }

  set offset(offset: number[]) {
    place(this.inner, { offset: toPair(offset) });
  }

  /** In degrees. */
  get rotation(): number {
    return placingOf(this.inner.uvw).rotation;
  }

  set rotation(angle: number) {
    place(this.inner, { rotation: toNumber(angle) });
  }

  fileReference(): FileReference {
    return wrap("FileReference", this.inner.imageFile.clone());
  }
}
