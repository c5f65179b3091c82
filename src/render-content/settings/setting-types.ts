import type { ON_UUID } from "../../bytes/uuid";
import type { ON_2dPoint, ON_3dVector } from "../../math/vector";

/** The sun. Angles are in degrees. Its place on earth and its north are those of the model's earth anchor. */
export interface ON_Sun {
  /** Whether it shines. */
  enabled: boolean;
  /** Whether Rhino lets it be turned on. */
  enableAllowed: boolean;
  /** Whether it stands at `manualAzimuth` and `manualAltitude`, whatever the time and place. */
  manualControl: boolean;
  /** Whether Rhino offers that. */
  manualControlAllowed: boolean;
  /** Its azimuth under manual control. */
  manualAzimuth: number;
  /** Its altitude under manual control. */
  manualAltitude: number;
  /** Where it stands, clockwise from north. */
  readonly azimuth: number;
  /** Where it stands, above the horizon. */
  readonly altitude: number;
  /** The direction in which its light travels, in the model. */
  readonly vector: ON_3dVector;
  /** The direction of north, anticlockwise from the x axis. */
  north: number;
  /** The observer's latitude. */
  latitude: number;
  /** The observer's longitude. */
  longitude: number;
  /** Hours east of Greenwich. */
  timeZone: number;
  /** Whether clocks are put forward. */
  daylightSaving: boolean;
  /** By how much. */
  daylightSavingMinutes: number;
  /** The local year. If the file has none, the present one. */
  year: number;
  /** The month, from 1 to 12. */
  month: number;
  /** The day of the month. */
  day: number;
  /** The time of day, from 0 to 24. */
  hours: number;
  /** A factor on its light. */
  intensity: number;
  /** How dark its shadows are, from 0 to 1. */
  shadowIntensity: number;
}

/** Light from the whole sky. */
export interface ON_Skylight {
  /** Whether it shines. */
  enabled: boolean;
  /** How dark its shadows are. */
  shadowIntensity: number;
}

/** An endless floor under the model. */
export interface ON_GroundPlane {
  /** Whether it is shown. */
  enabled: boolean;
  /** Its height, in model units. */
  altitude: number;
  /** Whether it lies under the lowest object instead. */
  autoAltitude: boolean;
  /** Whether it can be seen from below. */
  showUnderside: boolean;
  /** Whether it shows nothing but shadows. */
  shadowOnly: boolean;
  /** The id of its render material, or nil. */
  materialId: ON_UUID;
  /** The offset of its texture, in model units. */
  textureOffset: ON_2dPoint;
  /** Whether Rhino keeps both offsets equal. */
  textureOffsetLocked: boolean;
  /** The size of its texture, in model units. */
  textureSize: ON_2dPoint;
  /** Whether Rhino keeps both sizes equal. */
  textureSizeLocked: boolean;
  /** The rotation of its texture, in degrees. */
  textureRotationDegrees: number;
}

/** Gamma correction before and after rendering. */
export interface ON_LinearWorkflow {
  /** Whether colours and textures are made linear before rendering. */
  preProcess: boolean;
  /** Whether the rendered image is corrected. */
  postProcess: boolean;
  /** The gamma for both, from 0.2 to 5. */
  gamma: number;
}

/** Noise that hides bands of colour. */
export interface ON_Dithering {
  /** Whether it is applied. */
  enabled: boolean;
  /** How. */
  method: "simple-noise" | "floyd-steinberg";
}

/** Frames in a viewport that show what will be rendered. */
export interface ON_SafeFrame {
  /** Whether they are shown. */
  enabled: boolean;
  /** Whether only perspective views show them. */
  perspectiveOnly: boolean;
  /** Whether a grid of 4 by 3 fields is shown. */
  showFieldGrid: boolean;
  /** Whether the edge of the image is shown. */
  showLiveFrame: boolean;
  /** Whether the frame for action is shown. */
  showActionFrame: boolean;
  /** Whether Rhino keeps its two scales equal. */
  actionFrameLinked: boolean;
  /** Its width, as a part of the image's. */
  actionFrameXScale: number;
  /** Its height, as a part of the image's. */
  actionFrameYScale: number;
  /** Whether the frame for titles is shown. */
  showTitleFrame: boolean;
  /** Whether Rhino keeps its two scales equal. */
  titleFrameLinked: boolean;
  /** Its width, as a part of the image's. */
  titleFrameXScale: number;
  /** Its height, as a part of the image's. */
  titleFrameYScale: number;
}

/** The channels that a rendering makes, such as colour and depth. */
export interface ON_RenderChannels {
  /** Whether Rhino chooses them, or `customIds` does. */
  mode: "automatic" | "custom";
  /** Rhino's ids of the chosen channels. Replace the array to change it. */
  customIds: readonly ON_UUID[];
}

/** The render environments that are in use, by id. */
export interface CurrentEnvironments {
  /** The one behind the model, or nil. It shows while `settings.render.background` is `"environment"`. */
  backgroundId: ON_UUID;
  /** Whether the skylight has one of its own. */
  skylightOverride: boolean;
  /** That one. */
  skylightId: ON_UUID;
  /** Whether reflections have one of their own. */
  reflectionOverride: boolean;
  /** That one. */
  reflectionId: ON_UUID;
}
