import type { Fields } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields } from "../../checks/fields";
import type { UnknownValue } from "../../math/enumeration";
import { ON_3dmConstructionPlane } from "./construction-plane";
import { ON_3dmViewTraceImage, ON_3dmWallpaperImage } from "./view-images";
import { ON_3dmPageSettings, ON_3dmViewPosition, type ON_ClippingPlaneInfo } from "./view-parts";
import { ON_Viewport } from "./viewport";

/** What a view shows. A `"page"` is a layout, and a `"detail"` is a window onto the model in a layout. */
export type ViewKind = "model" | "page" | "detail" | "uv-editor" | "block-editor" | UnknownValue;

/** How a rendering of a view is blurred away from the focus. */
export interface FocalBlur {
  /** Whether there is blur, and who sets the focus. */
  mode: "none" | "automatic" | "manual" | UnknownValue;
  /** The distance from the camera to the focus. */
  distance: number;
  /** The size of the aperture. */
  aperture: number;
  /** How far samples are scattered. */
  jitter: number;
  /** The number of samples. */
  sampleCount: number;
}

/** A window onto the model, a named view, or a layout. */
export class ON_3dmView {
  /** Its name. */
  name = "";
  /** What it shows. */
  kind: ViewKind = "model";
  /** The camera. */
  viewport: ON_Viewport = new ON_Viewport();
  /** The plane to draw on. */
  constructionPlane: ON_3dmConstructionPlane = new ON_3dmConstructionPlane();
  /** Where its window lies in Rhino's. */
  position: ON_3dmViewPosition = new ON_3dmViewPosition();
  /** The paper of a layout. */
  page: ON_3dmPageSettings = new ON_3dmPageSettings();
  /** The id of Rhino's display mode, or the nil id for the default. */
  displayModeId: ON_UUID = NIL_UUID;
  /** The id of a named view, or of the named view that this one was restored from. */
  namedViewId: ON_UUID = NIL_UUID;
  /** Whether the camera is locked. */
  projectionLocked = false;
  /** Whether the grid is drawn. */
  showGrid = true;
  /** Whether the grid's x and y axes are drawn. */
  showGridAxes = true;
  /** Whether the grid's z axis is drawn. */
  showGridZAxis = false;
  /** Whether the icon of the world's axes is drawn. */
  showWorldAxes = true;
  /** The clipping planes that cut this view. */
  clippingPlanes: ON_ClippingPlaneInfo[] = [];
  /** Whether only the sections of clipping planes are drawn, without what lies behind them. */
  sectionsOnly = false;
  /** A picture placed in the model, to draw over. */
  traceImage: ON_3dmViewTraceImage = new ON_3dmViewTraceImage();
  /** A picture behind everything. */
  wallpaper: ON_3dmWallpaperImage = new ON_3dmWallpaperImage();
  /** The depth of field of renderings. */
  focalBlur: FocalBlur = { mode: "none", distance: 100, aperture: 64, jitter: 0.1, sampleCount: 10 };
  /** The size of renderings in pixels. */
  renderSize: { width: number; height: number } = { width: 640, height: 480 };
  /**
   * Whole chunks that we don't know.
   * @internal
   */
  otherChunks: { bytes: Uint8Array; archiveVersion: number }[] = [];

  /** Starts from a parallel view of the model from the top. */
  constructor(fields?: Fields<ON_3dmView>) {
    assignFields(this, fields, ON_3dmView);
  }
}
