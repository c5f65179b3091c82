import { normalize, type ON_3dVector } from "../../math/vector";
import { memo } from "../../scene/memo";
import { decodeImage, halved } from "../images/decode-image";
import { MAX_PIXELS, type Pixels } from "../images/png-file";
import { fromLinear } from "../scene/colors";
import type { DisplayOptions } from "../scene/display-options";
import type { Finish } from "../scene/finishes";
import { type Image, textureWarning } from "../scene/material-textures";
import { type Mark, Tier } from "./marks";
import { type Projection, scaleAt } from "./projection";
import { type Paint, type Raster, VERTEX_SIZE } from "./raster";
import type { Pane } from "./sheet";
import { LINE_REACH, Strokes } from "./strokes";

/** Rhino's default light stands over the viewer's left shoulder. */
const LIGHT: ON_3dVector = /* @__PURE__ */ normalize([-1, 1, 3]);
const HIGHLIGHT: ON_3dVector = /* @__PURE__ */ normalize([LIGHT[0], LIGHT[1], LIGHT[2] + 1]);
const AMBIENT = 0.3;
const GHOST_OPACITY = 0.6;
/** Nearer than anything, but not so near as the outside of a detail. */
const FOREMOST = 1e300;
/** A gigabyte, for all the images of a picture. A few kilobytes of PNG can hold a quarter of that. */
const MAX_DECODED_PIXELS = 2 ** 28;

/** Paints the marks of panes, with `samples` samples to the side of a pixel. */
export class Painter {
  readonly #raster: Raster;
  readonly #samples: number;
  readonly #strokes: Strokes;
  readonly #options: DisplayOptions;
  #pixelsLeft = MAX_DECODED_PIXELS;
  readonly #levels = memo(({ bytes }: Image): Pixels[] => {
    const image = decodeImage(bytes, Math.min(MAX_PIXELS, this.#pixelsLeft));
    if (image) this.#pixelsLeft -= image.width * image.height;
    return image ? [image] : [];
  });
  readonly #textureOf = memo((finish: Finish) => this.#texture(finish));

  constructor(raster: Raster, samples: number, millimeter: number | undefined, options: DisplayOptions) {
    this.#raster = raster;
    this.#samples = samples;
    this.#strokes = new Strokes(raster, samples, millimeter);
    this.#options = options;
  }

  paint(pane: Pane, marks: readonly Mark[]): void {
    const { projection } = pane;
    const samples = this.#samples;
    const relative = projection.near === undefined ? 0 : 1 / (projection.scale * samples);
    this.#raster.depthUnit = { flat: relative ? 0 : 1, relative };
    this.#raster.open((pane.detail?.boundary ?? pane.bounds)?.map(([x, y]) => [x * samples, y * samples]));
    const isGlass = ({ tier, finish }: Mark): boolean =>
      tier === Tier.body && (pane.isGhosted || finish.opacity < 1 || finish.usesTextureAlpha);
    const depthOf = ({ node, xform }: Mark): number => xform.applyToPoint(node.drawing?.center ?? [0, 0, 0])[2];
    // What can be seen through comes after what lies behind it, and before the ink that lies on it.
    const glass = marks.filter(isGlass).sort((a, b) => depthOf(a) - depthOf(b));
    const solid = marks.filter((mark) => mark.tier === Tier.body && !isGlass(mark));
    for (const mark of [...solid, ...glass, ...marks.filter(({ tier }) => tier !== Tier.body)]) {
      const vertices = this.#vertices(mark, projection);
      if (mark.shape.kind === "triangles")
        this.#fill(mark, vertices, pane.isGhosted === true && mark.tier === Tier.body);
      else this.#strokes.draw(mark, vertices, pane);
    }
  }

  #texture({ name, textures, usesTextureAlpha }: Finish): Paint["texture"] {
    const shown = textures.get("color");
    if (!shown) return undefined;
    const levels = this.#levels(shown.image);
    if (levels.length === 0) {
      this.#options.onWarning?.(textureWarning(name, shown.source, "it is damaged, or too large to decode"));
      return undefined;
    }
    const level = (halvings: number): Pixels => {
      while (levels.length <= halvings) levels.push(halved(levels[levels.length - 1]));
      return levels[halvings];
    };
    return {
      level,
      clamps: [shown.source.wrapU, shown.source.wrapV].map((wrap) => wrap === "clamp"),
      hasAlpha: usesTextureAlpha,
    };
  }

  #vertices({ shape, finish, xform }: Mark, projection: Projection): Float64Array {
    const { anchor, colors, imageCoordinates } = shape;
    const samples = this.#samples;
    const points = xform.applyToPoints(Float64Array.from(anchor ?? shape.positions));
    const normals = finish.isUnlit ? undefined : shape.normals && xform.applyToNormals(shape.normals.slice());
    const uvs = imageCoordinates?.[finish.textures.get("color")?.set ?? 0];
    const [own, glow] = [finish.color, finish.emission].map(fromLinear).map(({ r, g, b }) => [r, g, b]);
    const gloss = finish.roughness < 0.5 ? 200 * (1 - finish.roughness) ** 2 : 0;
    const glows = Number(!finish.textures.has("emission") && !finish.isUnlit);
    const isPerspective = projection.near !== undefined;
    const vertices = new Float64Array((VERTEX_SIZE * shape.positions.length) / 3);
    for (let i = 0, at = 0; at < vertices.length; i++, at += VERTEX_SIZE) {
      const from = anchor ? 0 : 3 * i;
      const z = points[from + 2];
      const scale = scaleAt(projection, z);
      const weight = isPerspective ? -1 / z : 1;
      vertices[at] = samples * (projection.center[0] + scale * points[from] + (anchor ? shape.positions[3 * i] : 0));
      vertices[at + 1] =
        samples * (projection.center[1] - scale * points[from + 1] - (anchor ? shape.positions[3 * i + 1] : 0));
      vertices[at + 2] = anchor ? FOREMOST : isPerspective ? weight : z * scale * samples;
      vertices[at + 3] = weight;
      let light = 1;
      let shine = 0;
      if (normals) {
        const [nx, ny, nz] = [normals[3 * i], normals[3 * i + 1], normals[3 * i + 2]];
        light = AMBIENT + (1 - AMBIENT) * (Math.abs(nx * LIGHT[0] + ny * LIGHT[1] + nz * LIGHT[2]) || 0);
        if (gloss) shine = gloss * (Math.abs(nx * HIGHLIGHT[0] + ny * HIGHLIGHT[1] + nz * HIGHLIGHT[2]) || 0) ** 60;
      }
      for (let channel = 0; channel < 3; channel++) {
        const color = colors && finish.usesVertexColors ? colors[4 * i + channel] : own[channel];
        vertices[at + 4 + channel] = Math.min(255, color * light + shine + glows * glow[channel]);
      }
      if (!uvs) continue;
      vertices[at + 7] = uvs[2 * i] * weight;
      vertices[at + 8] = uvs[2 * i + 1] * weight;
    }
    return vertices;
  }

  #fill({ shape, finish, tier }: Mark, vertices: Float64Array, isGhost: boolean): void {
    const paint: Paint = {
      opacity: finish.opacity * (isGhost ? GHOST_OPACITY : 1),
      isFlat: finish.isUnlit === true && !finish.usesVertexColors,
      offset: this.#samples * (tier === Tier.annotation ? 0 : 0.75),
      // Of two bodies in one place the later shows, and not whichever rounding favours.
      reach: tier === Tier.body ? (finish.isDecal ? 1 : 0.01) : LINE_REACH * this.#samples,
      writesDepth: !isGhost,
      texture: shape.imageCoordinates && this.#textureOf(finish),
    };
    const { indices = [] } = shape;
    for (let i = 0; i < indices.length; i += 3) {
      this.#raster.triangle(
        vertices,
        VERTEX_SIZE * indices[i],
        VERTEX_SIZE * indices[i + 1],
        VERTEX_SIZE * indices[i + 2],
        paint,
      );
    }
  }
}
