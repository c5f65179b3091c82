// What passes between the page, which only draws, and the worker, which holds the model.
// An object is known by its place in the file, and a view by its place in `Summary.views`.
import type { DisplayMode, ON_2dPoint, ON_3dPoint, ON_BoundingBox, ON_Plane, ScaleBoxHandle } from "opennurbs-ts";
import type { MaterialJSON, Texture, TypedArray } from "three";

export type Frame = Pick<ON_Plane, "origin" | "xAxis" | "yAxis" | "zAxis">;

export type Mode = DisplayMode | "ghosted";

/** A camera whose frame stands at its target. Its sizes are measured there. */
export interface Camera {
  readonly frame: Frame;
  readonly isPerspective: boolean;
  readonly distance: number;
  readonly halfSize: ON_2dPoint;
  /** How far the middle of the picture lies from the target, as in a two-point perspective. */
  readonly shift: ON_2dPoint;
}

export interface ViewEntry {
  readonly name: string;
  readonly kind: "open" | "named" | "layout";
  readonly mode: Mode;
  readonly camera: Camera;
}

export interface LayerEntry {
  readonly index: number;
  readonly name: string;
  readonly color: string;
  readonly depth: number;
  readonly isOn: boolean;
}

export interface Summary {
  readonly name: string;
  readonly views: readonly ViewEntry[];
  readonly activeView: number | undefined;
  readonly planes: readonly string[];
  readonly gridSpacing: number;
  readonly renderedBackground: string;
}

export interface Attribute {
  readonly array: TypedArray;
  readonly itemSize: number;
  readonly normalized: boolean;
}

export type ImageMap = { readonly image: ImageBitmap } & Pick<
  Texture,
  "wrapS" | "wrapT" | "channel" | "flipY" | "colorSpace" | "magFilter"
>;

export interface Finish {
  readonly material: MaterialJSON;
  readonly maps: Readonly<Record<string, ImageMap>>;
}

/** One call to the graphics card. */
export interface Part {
  readonly kind: "triangles" | "lines" | "points";
  readonly attributes: Readonly<Record<string, Attribute>>;
  readonly index: Attribute | undefined;
  readonly instances: Attribute | undefined;
  readonly matrix: readonly number[];
  /** Its middle before `matrix`, by which parts are sorted in depth. */
  readonly center: ON_3dPoint;
  readonly finish: Finish;
  readonly renderOrder: number;
  /** For each run of vertices or of instances: its object, its start and its end. */
  readonly runs: Uint32Array;
}

/** A text dot, which faces the screen and keeps its size. */
export interface Dot {
  readonly object: number;
  readonly point: ON_3dPoint;
  readonly text: string;
  readonly color: string;
}

export interface Drawn {
  readonly parts: readonly Part[];
  readonly dots: readonly Dot[];
  /** The objects that show something, and six numbers for the box of each. */
  readonly objects: Uint32Array;
  readonly boxes: Float64Array;
}

/** A window onto the model in a layout. The camera's picture fills the box of the outline. */
export interface Detail {
  readonly drawn: Drawn;
  readonly camera: Camera;
  readonly outline: readonly ON_2dPoint[];
  /** The colour of the outline, unless that is hidden. */
  readonly border: string | undefined;
  readonly mode: Mode;
}

/** What has changed in the picture. */
export interface Update {
  /** The objects whose old pictures go. Absent if everything does. */
  readonly replaced?: readonly number[];
  readonly drawn: Drawn;
  readonly mode: Mode;
  readonly details: readonly Detail[];
  readonly paper: ON_2dPoint | undefined;
  readonly unit: string;
  readonly layers: readonly LayerEntry[];
  readonly warnings: readonly string[];
  /** How many objects the model or the layout has, and how many of them are hidden. */
  readonly count: number;
  readonly hiddenCount: number;
}

export interface ListedObject {
  readonly object: number;
  readonly label: string;
}

export type Row = readonly [name: string, value: string];

export interface Facts {
  readonly title: string;
  readonly rows: readonly Row[];
  readonly userText: readonly Row[];
}

export interface BoxState {
  readonly frame: Frame;
  /** In the coordinates of the frame. */
  readonly bounds: ON_BoundingBox;
  readonly corners: readonly ON_3dPoint[];
  readonly handles: readonly ScaleBoxHandle[];
}

export interface HistoryState {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly isSaved: boolean;
}

/** Hears what the worker is doing, and what share of that is done. */
export type ReportProgress = (task: string, share: number) => void;

/** The name of the error for a file that may open with recovery. */
export const DAMAGED_FILE = "DamagedFile";
