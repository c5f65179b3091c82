import type { Archive } from "../../archive/archive";
import { type ClassCodec, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields } from "../../checks/fields";
import { BLACK, type ON_Color, WHITE } from "../../math/color";
import { Enumeration, type UnknownValue } from "../../math/enumeration";
import { type ON_3dPoint, type ON_3dVector, ORIGIN } from "../../math/vector";

/** The kind of a light. Those that start with `camera` are placed in the camera's coordinates and move with it. */
export type LightStyle =
  | "unset"
  | "camera-directional"
  | "camera-point"
  | "camera-spot"
  | "world-directional"
  | "world-point"
  | "world-spot"
  | "ambient"
  | "world-linear"
  | "world-rectangular"
  | UnknownValue;

/** A source of light for rendering. */
export class ON_Light extends ON_Object {
  override readonly type = "ON_Light";
  /** Its id. */
  id: ON_UUID = NIL_UUID;
  /** Its number in the light table. */
  index = 0;
  /** Its name. */
  name = "";
  /** Whether it is switched on. */
  enabled = true;
  /** Its kind. */
  style: LightStyle = "camera-directional";
  /** Its brightness, where 1 is full. */
  intensity = 1;
  /** Its power in watts, or 0 if that is not given. */
  watts = 0;
  /** The colour that it adds everywhere. */
  ambientColor: ON_Color = BLACK;
  /** The colour of its light. */
  diffuseColor: ON_Color = WHITE;
  /** The colour of its highlights. */
  specularColor: ON_Color = WHITE;
  /** Where it is: the tip of a spot, the start of a line, or the corner of a rectangle. */
  location: ON_3dPoint = ORIGIN;
  /** Where it shines. For a spot light, this reaches the base of its cone. */
  direction: ON_3dVector = [0, 0, -1];
  /** The extent of a linear light, or one side of a rectangular one. */
  length: ON_3dVector = ORIGIN;
  /** The other side of a rectangular light. */
  width: ON_3dVector = ORIGIN;
  /** The angle between a spot light's axis and its cone, in degrees. */
  spotAngleDegrees = 180;
  /** How fast a spot light fades from its axis, from 0 to 128. It counts only where `hotSpot` is not from 0 to 1. */
  spotExponent = 0;
  /** The part of a spot light's angle that is fully lit, from 0 to 1. */
  hotSpot = 1;
  /** `[a, b, c]` divides the light at the distance d by a + b·d + c·d². */
  attenuation: ON_3dVector = [1, 0, 0];
  /** How dark its shadows are, from 0 to 1. */
  shadowIntensity = 1;

  /** Makes a light from the fields that differ from the defaults. */
  constructor(fields?: Fields<ON_Light>) {
    super();
    assignFields(this, fields, ON_Light);
  }

  /** @internal */
  override traits(): GeometryTraits<ON_Light> {
    return { family: "other", typeCode: 0x100, references: {}, bookkeeping: { id: true, index: true } };
  }
}

export const LIGHT_STYLES: Enumeration<LightStyle> = /* @__PURE__ */ new Enumeration<LightStyle>({
  unset: 0,
  "camera-directional": 4,
  "camera-point": 5,
  "camera-spot": 6,
  "world-directional": 7,
  "world-point": 8,
  "world-spot": 9,
  ambient: 10,
  "world-linear": 11,
  "world-rectangular": 12,
});

function lightLayout(archive: Archive, light: ON_Light): void {
  const minor = archive.packedVersion(1, 2);
  fieldRun(archive, light, "intBool", "enabled");
  fieldRun(archive, light, LIGHT_STYLES, "style");
  fieldRun(archive, light, "double", "intensity", "watts");
  fieldRun(archive, light, "color", "ambientColor", "diffuseColor", "specularColor");
  fieldRun(archive, light, "point", "direction", "location");
  fieldRun(archive, light, "double", "spotAngleDegrees", "spotExponent");
  fieldRun(archive, light, "point", "attenuation");
  fieldRun(archive, light, "double", "shadowIntensity");
  fieldRun(archive, light, "int32", "index");
  fieldRun(archive, light, "uuid", "id");
  fieldRun(archive, light, "string", "name");
  if (minor >= 1) fieldRun(archive, light, "point", "length", "width");
  if (minor >= 2) fieldRun(archive, light, "double", "hotSpot");
  else {
    // The exponent used to stand for the hot spot.
    light.hotSpot = Math.min(1, Math.max(0, 1 - light.spotExponent / 128));
    light.spotExponent = 0;
  }
}

export const lightCodecs: readonly ClassCodec<ON_Light>[] = [
  /* @__PURE__ */ defineClass(ON_Light, ["85a08513-f383-11d3-bfe7-0010830122f0"], lightLayout),
];
