import { type ON_Color, WHITE } from "../../math/color";
import { metersPerUnit } from "../../math/units";
import type { ONX_Model } from "../../model/model";
import type { ON_Linetype } from "../../model/tables/linetype";
import { ON_Material } from "../../model/tables/material";
import { ON_Texture } from "../../model/tables/texture";
import { memo } from "../../scene/memo";
import { contrastTo, hexColor, type LinearColor, linear, unit } from "./colors";
import { ContentLooks, type ShownDecal } from "./content-looks";
import type { DisplayMode } from "./display-options";
import type { Look } from "./looks";
import type { MaterialTextures, ShownTextures } from "./material-textures";
import type { SceneObject } from "./scene-object";
import type { Shape } from "./shape";

/** How lines are stroked. */
export interface Pen {
  /** The width on screen. */
  readonly pixels: number;
  /** A width in the model, in metres, which counts instead of the other two. */
  readonly meters?: number;
  /** Edges stand out from isocurves on screen. */
  readonly isEdge: boolean;
  /** The width in print, or 0 for the default. */
  readonly millimeters: number;
  readonly cap: ON_Linetype["capStyle"];
  readonly join: ON_Linetype["joinStyle"];
}

/** How a shape looks, in the physically based terms of glTF and three.js. Equal finishes are one object. */
export interface Finish {
  readonly name: string;
  readonly color: LinearColor;
  readonly opacity: number;
  readonly metallic: number;
  readonly roughness: number;
  readonly emission: LinearColor;
  /** Whether the shape's own colours are used. They multiply `color`, which is then white. */
  readonly usesVertexColors: boolean;
  /** Whether the colour texture's alpha channel counts. */
  readonly usesTextureAlpha: boolean;
  /** True if it comes from a colour alone, and from no material, image or vertices. */
  readonly isPlain?: boolean;
  /** True for a decal, which takes no further decals. */
  readonly isDecal?: boolean;
  /** True for ink and pictures, which have their colour in any light. */
  readonly isUnlit?: boolean;
  /** Present for a mask, and for what is written on one. A dot's mask stands in space, and a text's lies in a drawing. */
  readonly masking?: "dot" | "mask" | "marks";
  /** Present for lines that are drawn in a display mode. */
  readonly pen?: Pen;
  readonly textures: ShownTextures;
}

type Values = Pick<Finish, "color" | "opacity" | "metallic" | "roughness" | "emission">;

/** What shades a body on a black layer, Rhino's default, since black would hide its form. */
const UNCOLORED: ON_Color = { r: 200, g: 200, b: 200 };
/** The colour of Rhino's default material. */
const PLASTER: ON_Color = { r: 250, g: 250, b: 250 };
const PLAIN_ROUGHNESS = 0.6;
/** Blending has no refraction by which clear glass could be seen. */
const LEAST_OPACITY = 0.15;

function colorValues(color: ON_Color): Values {
  // No opacity at all marks a colour that is not set.
  const opacity = unit((color.a || 255) / 255);
  return { color: linear(color), opacity, metallic: 0, roughness: PLAIN_ROUGHNESS, emission: [0, 0, 0] };
}

function materialValues(material: ON_Material): Values {
  const { physicallyBased: based, transparency, reflectivity } = material;
  if (based?.baseColor) {
    const { emission } = based;
    return {
      color: linear(based.baseColor, 1),
      opacity: Math.max(LEAST_OPACITY, unit(based.opacity)) * unit(based.alpha),
      metallic: unit(based.metallic),
      roughness: unit(based.roughness),
      emission: linear(emission, Math.max(1, emission.r, emission.g, emission.b)),
    };
  }
  // Metal and glass are told as openNURBS tells them when it converts a material.
  const isMetal = transparency < 0.01 && !material.fresnelReflections && reflectivity > 0.99;
  const bodyColor = transparency > 0.99 ? material.transparentColor : material.diffuseColor;
  const gloss = Math.max(unit(reflectivity), 0.8 * Math.sqrt(unit(material.shine / 255)));
  return {
    color: linear(isMetal ? material.reflectionColor : bodyColor),
    opacity: Math.max(LEAST_OPACITY, 1 - unit(transparency)),
    metallic: Number(isMetal),
    roughness: Math.max(unit(material.reflectionGlossiness), 1 - gloss),
    emission: linear(material.emissionColor),
  };
}

/** Decides how shapes look. */
export class Finishes {
  /** Absent where images are not shown. */
  readonly content: ContentLooks | undefined;
  readonly #model: ONX_Model;
  readonly #textures: MaterialTextures | undefined;
  readonly #layerColors: ReadonlySet<ON_Color>;
  readonly #made = new Map<string, Finish>();
  #linetypeCount = 0;
  readonly #numberOf = memo((_linetype: ON_Linetype) => this.#linetypeCount++);
  readonly #inks = memo((_plain: Finish) => new Map<string, Finish>());
  readonly #decals = memo((_textures: ShownTextures) => new Map<string, Finish>());

  constructor(model: ONX_Model, textures: MaterialTextures | undefined) {
    this.#model = model;
    this.#textures = textures;
    this.content = textures && new ContentLooks(model, textures);
    this.#layerColors = new Set(Array.from(model.layers, ({ color }) => color));
  }

  /** Equal for instances whose members look the same. */
  keyOf({ color, material, linetype, plotColor, plotWeight }: Look, hasPens: boolean): string {
    const pen = hasPens ? [linetype && this.#numberOf(linetype), hexColor(plotColor), plotWeight] : [];
    return [hexColor(color), color.a ?? 255, this.#isUncolored(color), material?.index, ...pen].join();
  }

  #isUncolored(color: ON_Color): boolean {
    return color.r + color.g + color.b === 0 && this.#layerColors.has(color);
  }

  /** A body takes the first that it has of: its face's material, its face's colour, its material, its colour. */
  of(shape: Shape, look: Look, mode: DisplayMode | undefined): Finish {
    const { color, material } = look;
    if (shape.kind !== "triangles" || shape.isFill) return this.#ink(shape, look, mode !== undefined);
    const channel = material?.channels.find(({ channel }) => channel > 0 && channel === shape.materialChannel);
    const faceMaterial = channel && this.#model.materials.byId(channel.materialId);
    const plain = this.#isUncolored(color) ? UNCOLORED : color;
    // Shading would falsify the colours of an analysis.
    if (mode === "shaded" && shape.colors) return this.#ink({ ...shape, isFill: true }, look, false);
    if (mode === "shaded")
      return this.#finish(
        shape,
        shape.faceColor ?? (color.r + color.g + color.b === 0 ? { ...PLASTER, a: color.a } : color),
      );
    return this.#finish(shape, faceMaterial ?? shape.faceColor ?? material ?? (mode ? PLASTER : plain));
  }

  #ink(shape: Shape, look: Look, hasPens: boolean): Finish {
    const { ink, gradient, opacity = 1 } = shape;
    const plain = this.#finish(shape, ink === "contrast" ? contrastTo(look.color) : (ink ?? look.color));
    if (gradient) {
      const source = new ON_Texture({ wrapU: "clamp", wrapV: "clamp" });
      const textures: ShownTextures = new Map([["color", { source, image: gradient.image, set: 0 }]]);
      const usesTextureAlpha = gradient.image.hasAlpha;
      return {
        ...plain,
        name: "gradient",
        isPlain: false,
        color: linear(WHITE),
        opacity: 1,
        isUnlit: true,
        usesTextureAlpha,
        textures,
      };
    }
    const pen = hasPens && shape.kind === "lines" ? this.#penOf(shape, look) : undefined;
    const inks = this.#inks(plain);
    const masking = shape.masking?.part === "mask" && shape.masking.isDot ? "dot" : shape.masking?.part;
    const key = `${opacity} ${masking} ${pen && Object.values(pen)}`;
    if (!inks.has(key))
      inks.set(key, { ...plain, opacity: plain.opacity * opacity, isUnlit: shape.isFill, masking, pen });
    return inks.get(key) as Finish;
  }

  /** Only curves take the width of their linetype. */
  #penOf({ role, widthScale = 1 }: Shape, { linetype, plotWeight }: Look): Pen {
    const { width = 1, widthUnit = "none", capStyle = "round", joinStyle = "round" } = (!role && linetype) || {};
    const size = width > 0 && width < 1e30 ? width : 1;
    const meters =
      widthUnit === "none"
        ? undefined
        : metersPerUnit(widthUnit === "unset" ? this.#model.settings.modelUnits : widthUnit);
    const factor = widthScale > 0 && widthScale < 100 ? widthScale : 1;
    return {
      pixels: (meters ? 1 : size) * factor,
      isEdge: role === "edge" && factor === 1,
      meters: meters && meters * size * factor,
      millimeters: plotWeight > 0 && plotWeight < 1e6 ? plotWeight * factor : 0,
      cap: capStyle,
      join: joinStyle,
    };
  }

  hasDecals({ attributes, hasUserData }: SceneObject): boolean {
    return hasUserData && (this.content?.decalsOf(attributes, () => {}).length ?? 0) > 0;
  }

  /** A decal takes the gloss of what it lies on. */
  ofDecal({ name, opacity, textures }: ShownDecal, under: Finish): Finish {
    const usesTextureAlpha = textures.get("color")?.image.hasAlpha === true;
    const values: Values = {
      color: linear(WHITE),
      opacity,
      metallic: 0,
      roughness: under.roughness,
      emission: [0, 0, 0],
    };
    const made = this.#decals(textures);
    const key = `${opacity} ${under.roughness}`;
    if (!made.has(key))
      made.set(key, { ...values, name, usesVertexColors: false, usesTextureAlpha, textures, isDecal: true });
    return made.get(key) as Finish;
  }

  #finish(shape: Shape, given: ON_Material | ON_Color): Finish {
    const source = given instanceof ON_Material ? (this.content?.completed(given) ?? given) : given;
    const isMaterial = source instanceof ON_Material;
    const key = `${shape.kind} ${!shape.colors} ${isMaterial ? source.index : `${hexColor(source)} ${source.a ?? 255}`}`;
    const known = this.#made.get(key);
    if (known) return known;
    const values = isMaterial ? materialValues(source) : colorValues(source);
    const textures: ShownTextures = (isMaterial && this.#textures?.of(source)) || new Map();
    const image = textures.get("color")?.image;
    const wantsAlpha = (isMaterial && source.useColorTextureAlpha) || textures.get("transparency")?.image === image;
    const finish = {
      ...values,
      name: isMaterial ? source.name : shape.colors ? "vertex colours" : hexColor(source),
      // In Rhino these replace the value, where glTF and three.js multiply it.
      color: image || shape.colors ? linear(WHITE) : values.color,
      emission: textures.has("emission") ? linear(WHITE) : values.emission,
      usesVertexColors: !image && shape.colors !== undefined,
      usesTextureAlpha: image?.hasAlpha === true && wantsAlpha,
      isPlain: !isMaterial && !shape.colors,
      isUnlit: isMaterial && source.disableLighting,
      textures,
    };
    this.#made.set(key, finish);
    return finish;
  }
}
