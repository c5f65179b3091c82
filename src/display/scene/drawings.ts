import { isOpenNurbsError } from "../../errors";
import { BoxBuilder, boxCenter } from "../../math/bounding-box";
import { type ON_3dPoint, ORIGIN } from "../../math/vector";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import type { Appearance } from "../../scene/appearance";
import { memo } from "../../scene/memo";
import type { ShownDecal } from "./content-looks";
import { type DisplayOptions, problemReporter } from "./display-options";
import type { Finish, Finishes } from "./finishes";
import { geometryShapes } from "./geometry-shapes";
import type { Shape } from "./shape";
import { withImageCoordinates } from "./texture-coordinates";

/** A shape and how it looks. */
export interface Drawable {
  readonly shape: Shape;
  readonly finish: Finish;
}

/** An object as it is drawn. Wherever the object looks the same, this is the same value. */
export interface Drawing {
  readonly drawables: readonly Drawable[];
  /** The middle of its box. Single precision is safe for offsets from here. */
  readonly center: ON_3dPoint;
  /** Those of its geometry. */
  readonly userStrings: ReadonlyMap<string, string>;
}

interface Meshed extends Omit<Drawing, "drawables"> {
  readonly shapes: readonly Shape[];
  readonly decals: readonly ShownDecal[];
  readonly drawings: Map<string, Drawing>;
}

/** Turns objects into drawables, and meshes each only once. */
export class Drawings {
  readonly #model: ONX_Model;
  readonly #options: DisplayOptions;
  readonly #finishes: Finishes;
  readonly #finishNumbers = new Map<Finish, number>();
  readonly #meshed = memo((object: ModelObject) => this.#mesh(object));

  constructor(model: ONX_Model, options: DisplayOptions, finishes: Finishes) {
    this.#model = model;
    this.#options = options;
    this.#finishes = finishes;
  }

  /** Undefined if nothing of the object can be shown. */
  of(object: ModelObject, appearance: Appearance): Drawing | undefined {
    const { shapes, decals, drawings, center, userStrings } = this.#meshed(object);
    if (shapes.length === 0) return undefined;
    const finishes = shapes.map((shape) => this.#finishes.of(shape, appearance));
    const numbers = this.#finishNumbers;
    for (const finish of finishes) if (!numbers.has(finish)) numbers.set(finish, numbers.size);
    const key = finishes.map((finish) => numbers.get(finish)).join();
    const drawing = drawings.get(key) ?? {
      drawables: [
        ...shapes.map((shape, i) => this.#drawable(object, shape, finishes[i])),
        ...decals.map((decal) => ({ shape: decal.shape, finish: this.#finishes.ofDecal(decal, finishes[decal.on]) })),
      ],
      center,
      userStrings,
    };
    drawings.set(key, drawing);
    return drawing;
  }

  #drawable(object: ModelObject, shape: Shape, finish: Finish): Drawable {
    if (finish.textures.size === 0) return { shape, finish };
    const report = problemReporter(object, this.#options);
    return {
      shape: withImageCoordinates(shape, finish.textures, object.peekAttributes(), this.#model, report),
      finish,
    };
  }

  #mesh(object: ModelObject): Meshed {
    const report = problemReporter(object, this.#options);
    const { chordTolerance, angleTolerance, remesh } = this.#options;
    try {
      const geometry = object.peekGeometry();
      const shapes = geometryShapes(geometry, this.#model, { chordTolerance, angleTolerance, remesh }, report);
      const box = shapes.reduce((builder, { positions }) => builder.addPoints(positions), new BoxBuilder());
      const { content } = this.#finishes;
      const decals = content?.shown(content.decalsOf(object.peekAttributes(), report), shapes, report) ?? [];
      return { shapes, decals, center: boxCenter(box), userStrings: geometry.userStrings, drawings: new Map() };
    } catch (error) {
      if (!isOpenNurbsError(error) || ["not-loaded", "io"].includes(error.code)) throw error;
      report("unreadable-object", `it is left out. ${error.message}`);
      return { shapes: [], decals: [], center: ORIGIN, userStrings: new Map(), drawings: new Map() };
    }
  }
}
