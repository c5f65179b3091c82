import {
  type CurrentEnvironments,
  getRenderDocument,
  type ON_Dithering,
  type ON_GroundPlane,
  ON_Light,
  type ON_LinearWorkflow,
  type ON_RenderChannels,
  type ON_SafeFrame,
  type ON_Skylight,
  type ON_Sun,
  ONX_Model,
  sunColor,
} from "../../index";
import { choice } from "../core/enumeration";
import { withFields } from "../core/fields";
import { Handle, unwrap, wrap } from "../core/handle";
import {
  type Color,
  type Form,
  flag,
  fromColor,
  id,
  integer,
  number,
  pair,
  point,
  readOnly,
  toNumber,
} from "../core/values";
import { DitheringMethods, RenderChannelsModes } from "../enums";
import type { Light } from "../geometry/light";

/** The floor under a rendering. */
export class GroundPlane extends withFields(Handle<ON_GroundPlane>, {
  enabled: flag,
  showUnderside: flag,
  altitude: number,
  autoAltitude: flag,
  shadowOnly: flag,
  materialInstanceId: [id, "materialId"],
  textureOffset: pair,
  textureOffsetLocked: flag,
  textureSizeLocked: flag,
  textureSize: pair,
  textureRotation: [number, "textureRotationDegrees"],
}) {}

/** The frames that show what a rendering will hold. */
export class SafeFrame extends withFields(Handle<ON_SafeFrame>, {
  enabled: flag,
  perspectiveOnly: flag,
  fieldGridOn: [flag, "showFieldGrid"],
  liveFrameOn: [flag, "showLiveFrame"],
  actionFrameOn: [flag, "showActionFrame"],
  actionFrameLinked: flag,
  actionFrameXScale: number,
  actionFrameYScale: number,
  titleFrameOn: [flag, "showTitleFrame"],
  titleFrameLinked: flag,
  titleFrameXScale: number,
  titleFrameYScale: number,
}) {}

/** How a rendering hides bands of colour. */
export class Dithering extends withFields(Handle<ON_Dithering>, {
  enabled: flag,
  method: choice<"DitheringMethods", ON_Dithering["method"]>(DitheringMethods, "simple-noise floyd-steinberg"),
}) {}

/** The light of the sky. */
export class Skylight extends withFields(Handle<ON_Skylight>, { enabled: flag, shadowIntensity: number }) {}

const single: Form<number, number> = { give: Math.fround, take: toNumber };

/** How gamma is applied. Files have one gamma, and one switch for what comes before rendering. */
export class LinearWorkflow extends withFields(Handle<ON_LinearWorkflow>, {
  preProcessTexturesOn: [flag, "preProcess"],
  preProcessColorsOn: [flag, "preProcess"],
  preProcessGammaOn: [flag, "preProcess"],
  preProcessGamma: [single, "gamma"],
  postProcessGamma: [single, "gamma"],
  postProcessGammaOn: [flag, "postProcess"],
}) {}

/** The channels that a rendering makes. */
export class RenderChannels extends withFields(Handle<ON_RenderChannels>, {
  mode: choice<"RenderChannelsModes", ON_RenderChannels["mode"]>(RenderChannelsModes, "automatic custom"),
  customIds: { give: (ids: readonly string[]) => [...ids] },
}) {}

/** The environments that are in use. */
export class RenderEnvironments extends withFields(Handle<CurrentEnvironments>, {
  backgroundId: readOnly(id),
  skylightingId: [readOnly(id), "skylightId"],
  skylightingOverride: [readOnly(flag), "skylightOverride"],
  reflectionId: readOnly(id),
  reflectionOverride: readOnly(flag),
}) {}

/** The years that openNURBS finds the sun for. */
const [MIN_YEAR, MAX_YEAR] = [1971, 2199];

/** The sun. */
export class Sun extends withFields(Handle<ON_Sun>, {
  vector: readOnly(point),
  enableAllowed: flag,
  enableOn: [flag, "enabled"],
  manualControlAllowed: flag,
  manualControlOn: [flag, "manualControl"],
  north: number,
  latitude: number,
  longitude: number,
  timeZone: number,
  daylightSavingOn: [flag, "daylightSaving"],
  daylightSavingMinutes: integer,
  year: integer,
  month: integer,
  day: integer,
  hours: number,
  intensity: number,
}) {
  constructor(other?: Sun) {
    super(other ? unwrap("Sun", other) : getRenderDocument(new ONX_Model()).sun);
  }

  static sunColorFromAltitude(altitude: number): Color {
    return fromColor(sunColor(altitude));
  }

  get minYear(): number {
    return MIN_YEAR;
  }

  get maxYear(): number {
    return MAX_YEAR;
  }

  /** What is set counts only under manual control. */
  get azimuth(): number {
    return this.inner.azimuth;
  }

  set azimuth(degrees: number) {
    this.inner.manualAzimuth = toNumber(degrees);
  }

  get altitude(): number {
    return this.inner.altitude;
  }

  set altitude(degrees: number) {
    this.inner.manualAltitude = toNumber(degrees);
  }

  get isValid(): boolean {
    const { year, month, day } = this.inner;
    return (
      year >= MIN_YEAR &&
      year <= MAX_YEAR &&
      month >= 1 &&
      new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day
    );
  }

  get light(): Light {
    const { intensity, shadowIntensity, enabled, vector, altitude } = this.inner;
    const shining = this.isValid
      ? { enabled, direction: vector, diffuseColor: sunColor(altitude) }
      : { enabled: false };
    return wrap("Light", new ON_Light({ style: "world-directional", intensity, shadowIntensity, ...shining }));
  }
}
