import { NIL_UUID } from "../../bytes/uuid";
import { isOpenNurbsError } from "../../errors";
import { BoxBuilder, boxCenter } from "../../math/bounding-box";
import { normalize, type ON_3dPoint, ORIGIN } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import { memo } from "../../scene/memo";
import { type Placement, Typesetter } from "../../typesetting/typesetter";
import { type Clip, clipped, sectionShapes } from "./clipping";
import type { ShownDecal } from "./content-looks";
import { dashesOf, taperOf } from "./dashes";
import { type DisplayMode, type DisplayOptions, problemReporter, type ReportProblem } from "./display-options";
import { checkExpansion, MAX_ELEMENTS } from "./expansion";
import type { Finish, Finishes } from "./finishes";
import { geometryShapes } from "./geometry-shapes";
import type { Look } from "./looks";
import { modeOfId, type SceneView } from "./scene-view";
import { elementCount, type Shape } from "./shape";
import type { ShapeContext } from "./shape-context";
import type { SharedWork } from "./shared-work";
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

/** Where in the blocks an object is met. */
export interface Place {
  /** The instances that place it, outermost first. */
  readonly instances: readonly ModelObject[];
  readonly xform: ON_Xform;
  readonly clips: readonly Clip[];
}

/** What an output needs of its drawings. */
export type DrawingNeeds = Pick<ShapeContext, "isPicture" | "isInSight"> & {
  readonly work: SharedWork;
  readonly keepsText?: boolean;
  readonly holdsNoInk?: boolean;
  /** True if it cannot shade. */
  readonly isVector?: boolean;
};

/** The classes that are laid out anew for each place. */
export const LABEL_TYPE = /^ON_(Text|TextDot|Leader|Dim[A-Z]\w+|Centermark)$/;
const SURFACE_TYPE = /^ON_(Brep|Extrusion|Mesh|SubD|\w+Surface)$/;

/** Turns objects into drawables, and meshes each only once. */
export class Drawings {
  readonly #model: ONX_Model;
  readonly #options: DisplayOptions;
  readonly #finishes: Finishes;
  readonly #shared: Omit<ShapeContext, "object" | "attributes" | "mode" | "dashes" | "taper" | "placement" | "report">;
  readonly #canShade: boolean;
  readonly #work: SharedWork;
  readonly #finishNumbers = new Map<Finish, number>();
  readonly #meshed = memo((_object: ModelObject) => new Map<string, Meshed>());
  readonly #reported = new Set<string>();
  /** The elements of blocks that planes have gone over, which they do anew for each instance. */
  #cutElements = 0;

  constructor(model: ONX_Model, options: DisplayOptions, finishes: Finishes, view: SceneView, needs: DrawingNeeds) {
    const { chordTolerance, angleTolerance, remesh, fonts, onWarning } = options;
    this.#model = model;
    this.#options = options;
    this.#finishes = finishes;
    this.#canShade = !needs.isVector;
    this.#work = needs.work;
    this.#shared = {
      model,
      view,
      meshing: { chordTolerance, angleTolerance, remesh },
      typesetter: new Typesetter(model, { fonts, onWarning: needs.keepsText ? undefined : onWarning }),
      letters: needs.keepsText ? "runs" : fonts ? "outlines" : "none",
      whyNoText: `its text is not shown.${needs.holdsNoInk ? "" : " Pass the option fonts."}`,
      isPicture: needs.isPicture,
      isInSight: needs.isInSight,
      budget: needs.work.budget,
    };
  }

  /** Undefined if nothing of the object can be shown. */
  of(object: ModelObject, look: Look, place: Place): Drawing | undefined {
    const context = this.#contextOf(object, look, place);
    const { mode } = context;
    const { shapes, decals, drawings, center, userStrings } = this.#meshedFor(context);
    if (shapes.length === 0) return undefined;
    const finishes = shapes.map((shape) => this.#finishes.of(shape, look, mode));
    const numbers = this.#finishNumbers;
    for (const finish of finishes) if (!numbers.has(finish)) numbers.set(finish, numbers.size);
    const key = finishes.map((finish) => numbers.get(finish)).join();
    const drawing = drawings.get(key) ?? {
      drawables: [
        ...shapes.map((shape, i) => this.#drawable(context, shape, finishes[i])),
        ...decals.map((decal) => ({ shape: decal.shape, finish: this.#finishes.ofDecal(decal, finishes[decal.on]) })),
      ],
      center,
      userStrings,
    };
    drawings.set(key, drawing);
    if (place.clips.length === 0) return drawing;
    if (place.instances.length > 0) {
      this.#cutElements += place.clips.length * shapes.reduce((sum, shape) => sum + elementCount(shape), 0);
      checkExpansion(this.#model, this.#cutElements, MAX_ELEMENTS, "triangles, segments and points to cut");
    }
    return this.#clipped(drawing, place.clips, look, context);
  }

  #meshedFor(context: ShapeContext): Meshed {
    const { object, mode, dashes, taper, placement } = context;
    const variants = this.#meshed(object);
    const variant = JSON.stringify([mode, dashes, taper, placement.view, placement.instances?.map(({ id }) => id)]);
    const meshed = variants.get(variant) ?? this.#mesh(context);
    variants.set(variant, meshed);
    return meshed;
  }

  #contextOf(object: ModelObject, look: Look, place: Place): ShapeContext {
    const attributes = object.peekAttributes();
    const { view } = this.#shared;
    const say = problemReporter(object, this.#options);
    const report: ReportProblem = (...problem) => {
      const key = `${object.id} ${problem}`;
      if (!this.#reported.has(key)) say(...problem);
      this.#reported.add(key);
    };
    const mode = this.#modeOf(object, look);
    const dashes = mode ? dashesOf(this.#model, look, attributes.linetypeScale, view) : [];
    const taper = this.#shared.isPicture ? taperOf(look) : [];
    const placement = LABEL_TYPE.test(object.storedType) ? this.#placementOf(place) : {};
    // A member of a block is drawn once for all its places.
    const isInSight = place.instances.length === 0 ? this.#shared.isInSight : undefined;
    return { ...this.#shared, object, attributes, mode, dashes, taper, placement, isInSight, report };
  }

  /** A picture shows its image in every mode, and an object may have a mode of its own. */
  #modeOf(object: ModelObject, { material }: Look): DisplayMode | undefined {
    const { mode } = this.#options;
    if (!mode) return undefined;
    const isOwn = object.peekAttributes().materialSource === "object";
    if (isOwn && material?.disableLighting && material.textures.length > 0) return "rendered";
    if (!this.#canShade) return mode;
    const own = object
      .peekAttributes()
      .displayMaterials.find(({ viewportId }) => viewportId === NIL_UUID || this.#shared.view.ids.includes(viewportId));
    return (own && modeOfId(own.displayMaterialId)) ?? mode;
  }

  #placementOf({ instances, xform }: Place): Placement {
    const { axes, layout, modelPerPage } = this.#shared.view;
    const back = axes && xform.inverse();
    const view = back && {
      right: normalize(back.applyToVector(axes.right)),
      up: normalize(back.applyToVector(axes.up)),
    };
    return { instances, layout, modelPerPage, view };
  }

  #drawable({ attributes, report }: ShapeContext, shape: Shape, finish: Finish): Drawable {
    if (finish.textures.size === 0 || shape.gradient) return { shape, finish };
    return { shape: withImageCoordinates(shape, finish.textures, attributes, this.#model, report), finish };
  }

  #clipped(whole: Drawing, clips: readonly Clip[], look: Look, context: ShapeContext): Drawing | undefined {
    const drawables = whole.drawables.flatMap(({ shape, finish }) => {
      const kept = clipped(shape, clips);
      return kept ? [{ shape: kept, finish }] : [];
    });
    // A wireframe has no bodies, but shows where they are cut.
    const shapes =
      context.mode === "wireframe" && drawables.some(({ shape }) => shape.role === "edge" || shape.role === "wire")
        ? this.#meshedFor({ ...context, mode: "rendered" }).shapes
        : whole.drawables.flatMap(({ shape, finish }) => (finish.isDecal ? [] : shape));
    const bodies = shapes.filter(({ kind, isFill }) => kind === "triangles" && !isFill);
    for (const clip of clips) {
      for (const section of sectionShapes(bodies, clip, look, context)) {
        const shape = clipped(
          section,
          clips.filter((other) => other !== clip),
        );
        if (shape)
          drawables.push(
            this.#drawable({ ...context, report: () => {} }, shape, this.#finishes.of(shape, look, context.mode)),
          );
      }
    }
    return drawables.length > 0 ? { ...whole, drawables } : undefined;
  }

  #mesh(context: ShapeContext): Meshed {
    const { object, attributes, mode, report } = context;
    try {
      const geometry = LABEL_TYPE.test(object.storedType) ? this.#work.labelOf(object) : object.peekGeometry();
      const kept = SURFACE_TYPE.test(geometry.type) ? this.#work.surfaces(object) : undefined;
      const shapes = kept?.get(mode) ?? geometryShapes(geometry, context);
      kept?.set(mode, shapes);
      const box = shapes.reduce((builder, { positions }) => builder.addPoints(positions), new BoxBuilder());
      const content = !mode || mode === "rendered" ? this.#finishes.content : undefined;
      const decals = content?.shown(content.decalsOf(attributes, report), shapes, report) ?? [];
      return { shapes, decals, center: boxCenter(box), userStrings: geometry.userStrings, drawings: new Map() };
    } catch (error) {
      if (!isOpenNurbsError(error) || ["not-loaded", "io"].includes(error.code)) throw error;
      report("unreadable-object", `it is left out. ${error.message}`);
      return { shapes: [], decals: [], center: ORIGIN, userStrings: new Map(), drawings: new Map() };
    }
  }
}
