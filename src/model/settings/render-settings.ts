import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { type ON_Color, rgba } from "../../math/color";
import type { UnknownValue } from "../../math/enumeration";
import type { LengthUnit } from "../../math/units";

/** What a rendering shows behind the model. */
export type RenderBackground = "color" | "image" | "gradient" | "environment" | UnknownValue;
/** Where a rendering takes its camera from. */
export type RenderSource = "active-viewport" | "specific-viewport" | "named-view" | "snapshot" | UnknownValue;

/** The settings that all of Rhino's renderers share. */
export class ON_3dmRenderSettings {
  /** Whether the image has the size below, rather than that of the viewport. */
  customImageSize = false;
  /** The width in pixels. */
  imageWidth = 800;
  /** The height in pixels. */
  imageHeight = 600;
  /** The resolution for printing. */
  imageDpi = 72;
  /** The unit in which Rhino shows the image's size. */
  imageUnit: LengthUnit = "inches";
  /** Whether the height follows from the width and the viewport's shape. */
  forceViewportAspectRatio = false;
  /** The light that reaches every surface. */
  ambientLight: ON_Color = rgba(0, 0, 0);
  /** What is shown behind the model. */
  background: RenderBackground = "color";
  /** The background's colour, or the top of its gradient. */
  backgroundColor: ON_Color = rgba(255, 255, 255);
  /** The bottom of the gradient. */
  backgroundBottomColor: ON_Color = rgba(160, 160, 160);
  /** The path of the background image. */
  backgroundImagePath = "";
  /** Whether the background image is stretched to fit. */
  scaleBackgroundToFit = false;
  /** Whether the background is left transparent. */
  transparentBackground = false;
  /** Whether lights on hidden layers shine. */
  useHiddenLights = false;
  /** Whether distant things fade. */
  depthCue = false;
  /** Whether mesh faces are shaded flat. */
  flatShade = false;
  /** Whether the backs of faces are rendered. */
  renderBackfaces = true;
  /** Whether points are rendered. */
  renderPoints = false;
  /** Whether curves are rendered. */
  renderCurves = false;
  /** Whether the edges and isocurves of surfaces are rendered. */
  renderIsocurves = false;
  /** Whether the edges of meshes are rendered. */
  renderMeshEdges = false;
  /** Whether text and dimensions are rendered. */
  renderAnnotations = false;
  /** The quality of antialiasing, from 0 for none to 3. */
  antialiasLevel = 1;
  /** The quality of shadow maps, from 0 for none to 2. */
  shadowMapLevel = 1;
  /** The width of a shadow map in pixels. */
  shadowMapWidth = 1000;
  /** The height of a shadow map in pixels. */
  shadowMapHeight = 1000;
  /** The offset that keeps a surface from shading itself. */
  shadowMapOffset = 0.75;
  /** Where the camera comes from. */
  source: RenderSource = "active-viewport";
  /** The name of the viewport for the source `"specific-viewport"`. */
  specificViewport = "";
  /** The name of the view for the source `"named-view"`. */
  namedView = "";
  /** The name of the snapshot for the source `"snapshot"`. */
  snapshot = "";

  /** Starts from openNURBS's defaults. */
  constructor(fields?: Fields<ON_3dmRenderSettings>) {
    assignFields(this, fields, ON_3dmRenderSettings);
  }
}
