import { WindowedSource } from "../../bytes/byte-source";
import { isOpenNurbsError } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import { BoxBuilder, boxCenter } from "../../math/bounding-box";
import { type ON_3dPoint, ORIGIN } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import { attempt } from "../../model/recovery/inspect";
import type { ON_Material } from "../../model/tables/material";
import { memo } from "../../scene/memo";
import { drawnGeometry, hasDrawnPart, storedUserStrings } from "../records/drawn-geometry";
import type { Reading } from "../records/reading";
import { decodingBitmaps } from "../records/tables";
import { type Clip, clipped, sectionShapes } from "./clipping";
import type { ShownDecal } from "./content-looks";
import type { DisplayOptions } from "./display-options";
import { checkExpansion, MAX_ELEMENTS } from "./expansion";
import type { Finish, Finishes } from "./finishes";
import { geometryShapes } from "./geometry-shapes";
import { formOf, type Later } from "./later";
import type { Look } from "./looks";
import { LABEL_TYPE, NO_STRINGS, type SceneObject, SURFACE_TYPE, userStringsOf } from "./scene-object";
import type { SceneView } from "./scene-view";
import { elementCount, type Shape } from "./shape";
import type { ShapeContext } from "./shape-context";
import { ShapeContexts } from "./shape-contexts";
import type { SharedWork } from "./shared-work";
import { inStretches, type Sliced } from "./slices";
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
  /** By their finishes. Only the members of blocks are met more than once. */
  drawings?: Map<string, Drawing>;
}

/** Where in the blocks an object is met. */
export interface Place {
  /** The instances that place it, outermost first. */
  readonly instances: readonly SceneObject[];
  readonly xform: ON_Xform;
  readonly clips: readonly Clip[];
  /** True inside a hidden instance. */
  readonly isHidden?: boolean;
}

/** What an output needs of its drawings. */
export type DrawingNeeds = Pick<ShapeContext, "isPicture" | "isInSight"> & {
  readonly work: SharedWork;
  readonly reading?: Reading;
  readonly prepare?: (drawable: Drawable) => void;
  readonly keepsText?: boolean;
  readonly holdsNoInk?: boolean;
  /** True if it cannot shade. */
  readonly isVector?: boolean;
};

const ANY_BODY: Shape = { kind: "triangles", positions: /* @__PURE__ */ new Float32Array(0) };

/** Turns objects into drawables, and meshes each only once. */
export class Drawings {
  readonly #model: ONX_Model;
  readonly #options: DisplayOptions;
  readonly #finishes: Finishes;
  readonly #needs: DrawingNeeds;
  readonly #contexts: ShapeContexts;
  readonly #finishNumbers = new Map<Finish, number>();
  readonly #prepared = new Set<ON_Material>();
  readonly #meshed = memo((_object: ModelObject) => new Map<string, Meshed>());
  /** The elements of blocks that planes have gone over, which they do anew for each instance. */
  #cutElements = 0;

  constructor(model: ONX_Model, options: DisplayOptions, finishes: Finishes, view: SceneView, needs: DrawingNeeds) {
    this.#model = model;
    this.#options = options;
    this.#finishes = finishes;
    this.#needs = needs;
    this.#contexts = new ShapeContexts(model, options, view, needs);
  }

  /** Undefined if nothing of the object can be shown. */
  *of(subject: SceneObject, look: Look, place: Place): Sliced<Drawing | undefined> {
    const context = this.#contexts.of(subject, look, place);
    const { mode } = context;
    const hasUvs = !this.#needs.reading || this.#mayHaveImages(subject, look, place);
    const isMember = place.instances.length > 0;
    const meshed = yield* isMember ? this.#meshedOnce(subject, context, hasUvs) : this.#mesh(subject, context, hasUvs);
    const { shapes, decals, center, userStrings } = meshed;
    if (shapes.length === 0) return undefined;
    const finishes = shapes.map((shape) => this.#finishes.of(shape, look, mode));
    const key = isMember ? this.#keyOf(finishes) : "";
    let drawing = meshed.drawings?.get(key);
    if (!drawing) {
      const drawables: Drawable[] = [];
      for (let i = 0; i < shapes.length; i++) drawables.push(yield* this.#drawable(context, shapes[i], finishes[i]));
      for (const decal of decals)
        drawables.push({ shape: decal.shape, finish: this.#finishes.ofDecal(decal, finishes[decal.on]) });
      drawing = { drawables, center, userStrings };
      meshed.drawings?.set(key, drawing);
    }
    if (place.clips.length === 0) return drawing;
    if (isMember) {
      this.#cutElements += place.clips.length * shapes.reduce((sum, shape) => sum + elementCount(shape), 0);
      checkExpansion(this.#model, this.#cutElements, MAX_ELEMENTS, "triangles, segments and points to cut");
    }
    return yield* this.#clipped(subject, drawing, place.clips, look, context);
  }

  /** What draws a hidden object as it is now, when it is shown. Undefined if it cannot wait. */
  later(
    subject: SceneObject,
    look: Look,
    place: Place,
  ): { later: Later; userStrings: Drawing["userStrings"] } | undefined {
    const { object, attributes } = subject;
    // A source may be closed by then, and images that come late would stay unseen until the next frame.
    if (object.sourceRecord?.source instanceof WindowedSource) return undefined;
    if (look.material?.channels.length || this.#finishes.hasDecals(subject)) return undefined;
    const geometry = object.parts.geometry.cloneDeeply();
    const form = attempt(() => formOf(subject, geometry, this.#model, this.#options));
    const userStrings = form && attempt(() => storedUserStrings(geometry));
    if (!form || !userStrings) return undefined;
    if (look.material && SURFACE_TYPE.test(subject.type))
      this.#needs.prepare?.({
        shape: ANY_BODY,
        finish: this.#finishes.of(ANY_BODY, look, this.#contexts.modeOf(subject, look)),
      });
    const frozen = { ...subject, geometry, attributes: object.isTouched ? attributes.clone() : attributes };
    return { later: { form, draw: () => this.of(frozen, look, place) }, userStrings };
  }

  /** Reads the images that a body may show, with pauses. */
  *prepareImages(subject: SceneObject, look: Look): Sliced<void> {
    const { material } = look;
    if (!material || this.#prepared.has(material)) return;
    const mode = this.#contexts.modeOf(subject, look);
    if (mode === "shaded" || mode === "wireframe") return;
    this.#prepared.add(material);
    const ofFaces = material.channels.flatMap(({ materialId }) => this.#model.materials.byId(materialId) ?? []);
    for (const one of [material, ...ofFaces]) {
      if (one.textures.length > 0) yield* decodingBitmaps(this.#model);
      yield* this.#needs.work.textures.prepare(this.#finishes.content?.completed(one) ?? one);
    }
  }

  #mayHaveImages(subject: SceneObject, look: Look, { instances }: Place): boolean {
    const finishes = this.#finishes;
    const { material } = look;
    if (material && (material.channels.length > 0 || finishes.content?.completed(material).textures.length))
      return true;
    // A block is drawn once for all its instances, of which any may have decals.
    return instances.length > 0 || finishes.hasDecals(subject);
  }

  #keyOf(finishes: readonly Finish[]): string {
    const numbers = this.#finishNumbers;
    for (const finish of finishes) if (!numbers.has(finish)) numbers.set(finish, numbers.size);
    return finishes.map((finish) => numbers.get(finish)).join();
  }

  *#meshedOnce(subject: SceneObject, context: ShapeContext, hasUvs: boolean): Sliced<Meshed> {
    const { object, mode, dashes, taper, placement } = context;
    const variants = this.#meshed(object);
    const variant = JSON.stringify([mode, dashes, taper, placement.view, placement.instances?.map(({ id }) => id)]);
    const meshed = variants.get(variant) ?? { ...(yield* this.#mesh(subject, context, hasUvs)), drawings: new Map() };
    variants.set(variant, meshed);
    return meshed;
  }

  *#drawable({ attributes, report }: ShapeContext, shape: Shape, finish: Finish): Sliced<Drawable> {
    if (finish.textures.size === 0 || shape.gradient) return { shape, finish };
    return { shape: yield* withImageCoordinates(shape, finish.textures, attributes, this.#model, report), finish };
  }

  *#clipped(
    subject: SceneObject,
    whole: Drawing,
    clips: readonly Clip[],
    look: Look,
    context: ShapeContext,
  ): Sliced<Drawing | undefined> {
    const drawables = whole.drawables.flatMap(({ shape, finish }) => {
      const kept = clipped(shape, clips);
      return kept ? [{ shape: kept, finish }] : [];
    });
    // A wireframe has no bodies, but shows where they are cut.
    const shapes =
      context.mode === "wireframe" && drawables.some(({ shape }) => shape.role === "edge" || shape.role === "wire")
        ? (yield* this.#meshedOnce(subject, { ...context, mode: "rendered" }, true)).shapes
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
            yield* this.#drawable(
              { ...context, report: () => {} },
              shape,
              this.#finishes.of(shape, look, context.mode),
            ),
          );
      }
    }
    return drawables.length > 0 ? { ...whole, drawables } : undefined;
  }

  *#geometryOf(
    { object, type, geometry }: SceneObject,
    { mode, meshing }: ShapeContext,
    hasUvs: boolean,
  ): Sliced<Readonly<ON_Geometry>> {
    const { reading, work } = this.#needs;
    if (reading && hasDrawnPart(type)) {
      const hasWires = mode === "wireframe" || mode === "shaded";
      // What is hidden is built in a call that cannot wait.
      const wanted = {
        mayWait: reading.mayWait && !geometry,
        hasUvs,
        hasWires,
        hasStoredMeshes: mode !== "wireframe" && !meshing.remesh,
      };
      return yield* drawnGeometry(type, geometry ?? object.parts.geometry, wanted);
    }
    return geometry?.peek() ?? (LABEL_TYPE.test(type) ? work.labelOf(object) : object.peekGeometry());
  }

  *#mesh(subject: SceneObject, context: ShapeContext, hasUvs: boolean): Sliced<Meshed> {
    const { object, attributes, mode, report } = context;
    try {
      const geometry = yield* this.#geometryOf(subject, context, hasUvs);
      // Without a mode three.js asks once for each object, and its hidden objects would keep all this alive.
      const isKept = SURFACE_TYPE.test(geometry.type) && (mode || !this.#needs.reading);
      const kept = isKept ? this.#needs.work.surfaces(object) : undefined;
      const shapes = kept?.get(`${mode} ${hasUvs}`) ?? (yield* geometryShapes(geometry, context));
      kept?.set(`${mode} ${hasUvs}`, shapes);
      const box = new BoxBuilder();
      for (const { positions } of shapes)
        yield* inStretches(positions.length, (from, to) => box.addPoints(positions.subarray(from, to)));
      const content = subject.hasUserData && (!mode || mode === "rendered") ? this.#finishes.content : undefined;
      const decals = content?.shown(content.decalsOf(attributes, report), shapes, report) ?? [];
      return { shapes, decals, center: boxCenter(box), userStrings: userStringsOf(geometry) };
    } catch (error) {
      if (!isOpenNurbsError(error) || ["not-loaded", "io"].includes(error.code)) throw error;
      report("unreadable-object", `it is left out. ${error.message}`);
      return { shapes: [], decals: [], center: ORIGIN, userStrings: NO_STRINGS };
    }
  }
}
