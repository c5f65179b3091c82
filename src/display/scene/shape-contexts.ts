import { NIL_UUID } from "../../bytes/uuid";
import { normalize } from "../../math/vector";
import type { ONX_Model } from "../../model/model";
import { type Placement, Typesetter } from "../../typesetting/typesetter";
import { dashesOf, taperOf } from "./dashes";
import { type DisplayMode, type DisplayOptions, problemReporter, type ReportProblem } from "./display-options";
import type { DrawingNeeds, Place } from "./drawings";
import type { Look } from "./looks";
import { LABEL_TYPE, type SceneObject } from "./scene-object";
import { modeOfId, type SceneView } from "./scene-view";
import type { ShapeContext } from "./shape-context";

/** Gathers all that the shapes of an object depend on, at each place where it is met. */
export class ShapeContexts {
  readonly #options: DisplayOptions;
  readonly #isVector: boolean | undefined;
  readonly #shared: Omit<ShapeContext, "object" | "attributes" | "mode" | "dashes" | "taper" | "placement" | "report">;
  readonly #reported = new Set<string>();

  constructor(model: ONX_Model, options: DisplayOptions, view: SceneView, needs: DrawingNeeds) {
    const { chordTolerance, angleTolerance, remesh, fonts, onWarning } = options;
    this.#options = options;
    this.#isVector = needs.isVector;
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

  of(subject: SceneObject, look: Look, place: Place): ShapeContext {
    const { object, attributes, type } = subject;
    const { model, view, meshing, typesetter, letters, whyNoText, isPicture, budget } = this.#shared;
    const report: ReportProblem = (...problem) => {
      const key = `${object.id} ${problem}`;
      if (!this.#reported.has(key)) problemReporter(object, this.#options)(...problem);
      this.#reported.add(key);
    };
    const mode = this.modeOf(subject, look);
    const dashes = mode ? dashesOf(model, look, attributes.linetypeScale, view) : [];
    const taper = this.#shared.isPicture ? taperOf(look) : [];
    const placement = LABEL_TYPE.test(type) ? this.#placementOf(place) : {};
    // A member of a block is drawn once for all its places.
    const isInSight = place.instances.length === 0 ? this.#shared.isInSight : undefined;
    // Spelt out, since a spread here was a tenth of the time of a drawing with many lines.
    return {
      model,
      view,
      meshing,
      typesetter,
      letters,
      whyNoText,
      isPicture,
      budget,
      object,
      attributes,
      mode,
      dashes,
      taper,
      placement,
      isInSight,
      report,
    };
  }

  /** A picture shows its image in every mode, and an object may have a mode of its own. */
  modeOf({ attributes }: SceneObject, { material }: Look): DisplayMode | undefined {
    const { mode } = this.#options;
    if (!mode) return undefined;
    const isOwn = attributes.materialSource === "object";
    if (isOwn && material?.disableLighting && material.textures.length > 0) return "rendered";
    if (this.#isVector) return mode;
    const own = attributes.displayMaterials.find(
      ({ viewportId }) => viewportId === NIL_UUID || this.#shared.view.ids.includes(viewportId),
    );
    return (own && modeOfId(own.displayMaterialId)) ?? mode;
  }

  #placementOf({ instances, xform }: Place): Placement {
    const { axes, layout, modelPerPage } = this.#shared.view;
    const back = axes && xform.inverse();
    const view = back && {
      right: normalize(back.applyToVector(axes.right)),
      up: normalize(back.applyToVector(axes.up)),
    };
    return { instances: instances.map(({ object }) => object), layout, modelPerPage, view };
  }
}
