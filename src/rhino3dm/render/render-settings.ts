import { getRenderDocument, type ON_3dmRenderSettings, ONX_Model, type RenderDocument } from "../../index";
import { CommonObject } from "../core/common-object";
import { withFields } from "../core/fields";
import { PLACE, wrap } from "../core/handle";
import { color, flag, integer, number, text } from "../core/values";
import type { File3dmPostEffectTable, PostEffect } from "./post-effects";
import type {
  Dithering,
  GroundPlane,
  LinearWorkflow,
  RenderChannels,
  RenderEnvironments,
  SafeFrame,
  Skylight,
  Sun,
} from "./setting-classes";

const documentOf = (settings: RenderSettings): RenderDocument => getRenderDocument(settings[PLACE].model as ONX_Model);

/** How a model is rendered. Edits to it and to its parts are saved. */
export class RenderSettings extends withFields(CommonObject<ON_3dmRenderSettings>, {
  ambientLight: color,
  backgroundColorTop: [color, "backgroundColor"],
  backgroundColorBottom: [color, "backgroundBottomColor"],
  useHiddenLights: flag,
  depthCue: flag,
  flatShade: flag,
  renderBackFaces: [flag, "renderBackfaces"],
  renderPoints: flag,
  renderCurves: flag,
  renderIsoParams: [flag, "renderIsocurves"],
  renderMeshEdges: flag,
  renderAnnotations: flag,
  useViewportSize: [{ give: (isCustom: boolean) => !isCustom, take: (uses: unknown) => !uses }, "customImageSize"],
  scaleBackgroundToFit: flag,
  transparentBackground: flag,
  imageDpi: number,
  shadowMapLevel: integer,
  namedView: text,
  snapShot: [text, "snapshot"],
  specificViewport: text,
}) {
  constructor() {
    const model = new ONX_Model();
    super(model.settings.render);
    this[PLACE] = { value: this.inner, model };
  }

  get groundPlane(): GroundPlane {
    return wrap("GroundPlane", documentOf(this).groundPlane);
  }

  get safeFrame(): SafeFrame {
    return wrap("SafeFrame", documentOf(this).safeFrame);
  }

  get dithering(): Dithering {
    return wrap("Dithering", documentOf(this).dithering);
  }

  get skylight(): Skylight {
    return wrap("Skylight", documentOf(this).skylight);
  }

  get linearWorkflow(): LinearWorkflow {
    return wrap("LinearWorkflow", documentOf(this).linearWorkflow);
  }

  get renderChannels(): RenderChannels {
    return wrap("RenderChannels", documentOf(this).renderChannels);
  }

  get sun(): Sun {
    return wrap("Sun", documentOf(this).sun);
  }

  get renderEnvironments(): RenderEnvironments {
    return wrap("RenderEnvironments", documentOf(this).currentEnvironments);
  }

  /** A table, although rhino3dm declares an array. */
  get postEffects(): File3dmPostEffectTable & PostEffect[] {
    return wrap("File3dmPostEffectTable", documentOf(this).postEffects) as never;
  }
}
