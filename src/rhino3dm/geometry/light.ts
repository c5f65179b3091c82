import { ON_Light, type LightStyle as Style, UNSET_VALUE } from "../../index";
import { choice } from "../core/enumeration";
import { withFields } from "../core/fields";
import { clamp, color, flag, number, point, scaled, text, toNumber, UNSET_POINT, within } from "../core/values";
import { cross, DEGREES, distance, dot, times, unit } from "../core/vectors";
import { LightStyle } from "../enums";
import { GeometryBase } from "./geometry-base";

/** The lumens that a watt gives at best. */
const EFFICACY = 683;
/** At the rim of the hot spot, the cosine to the power of the exponent is this. */
const HOT_LEVEL = Math.SQRT1_2;
const MIN_HOT_SPOT = 0.015;
const UPRIGHT = Math.cos(3 / DEGREES);

const style = choice<"LightStyle", Style>(
  LightStyle,
  "unset camera-directional=4 camera-point camera-spot world-directional world-point world-spot ambient world-linear world-rectangular",
);

const hasHotSpot = ({ hotSpot }: ON_Light): boolean => hotSpot >= 0 && hotSpot <= 1;
const hasCone = ({ spotAngleDegrees }: ON_Light): boolean => spotAngleDegrees > 0 && spotAngleDegrees <= 90;
const largestAxis = (vector: readonly number[]): number =>
  vector.map(Math.abs).indexOf(Math.max(...vector.map(Math.abs)));

/** A source of light. */
export class Light extends withFields(GeometryBase<ON_Light>, {
  isEnabled: [flag, "enabled"],
  lightStyle: [style, "style"],
  location: point,
  direction: point,
  intensity: number,
  powerWatts: [number, "watts"],
  powerLumens: [scaled(1 / EFFICACY), "watts"],
  powerCandela: [scaled(1 / EFFICACY), "watts"],
  ambient: [color, "ambientColor"],
  diffuse: [color, "diffuseColor"],
  specular: [color, "specularColor"],
  attenuationVector: [point, "attenuation"],
  spotAngleRadians: [scaled(1 / DEGREES), "spotAngleDegrees"],
  length: point,
  width: point,
  shadowIntensity: within(0, 1),
  name: text,
}) {
  constructor() {
    super(new ON_Light());
  }

  get isPointLight(): boolean {
    return this.inner.style.endsWith("point");
  }

  get isDirectionalLight(): boolean {
    return this.inner.style.endsWith("directional");
  }

  get isSpotLight(): boolean {
    return this.inner.style.endsWith("spot");
  }

  get isLinearLight(): boolean {
    return this.inner.style.endsWith("linear");
  }

  get isRectangularLight(): boolean {
    return this.inner.style.endsWith("rectangular");
  }

  get perpendicularDirection(): number[] {
    const [ahead, along] = [unit(this.inner.direction), unit(this.inner.length)];
    if (distance(ahead) === 0) return [...UNSET_POINT];
    const isLong = (this.isLinearLight || this.isRectangularLight) && distance(along) > 0;
    if (isLong && Math.abs(dot(along, ahead)) <= Math.sqrt(Number.EPSILON)) return along;
    const first = unit(cross(ahead, Math.abs(ahead[2]) >= UPRIGHT ? [1, 0, 0] : [0, 0, 1]));
    const second = unit(cross(ahead, first));
    const axis = largestAxis(ahead) === 0 ? 1 : 0;
    const side = Math.abs(first[axis]) > Math.abs(second[axis]) ? first : second;
    return times(side, Math.sign(side[largestAxis(side)]));
  }

  get spotExponent(): number {
    const light = this.inner;
    if (!hasHotSpot(light)) return light.spotExponent;
    const rim = Math.max(MIN_HOT_SPOT, light.hotSpot) * this.spotAngleRadians;
    return light.hotSpot < 1 && hasCone(light) ? Math.log(HOT_LEVEL) / Math.log(Math.cos(rim)) : 0;
  }

  set spotExponent(exponent: number) {
    Object.assign(this.inner, { spotExponent: Math.max(0, toNumber(exponent)), hotSpot: UNSET_VALUE });
  }

  get hotSpot(): number {
    const light = this.inner;
    if (hasHotSpot(light)) return light.hotSpot;
    if (light.spotExponent <= 0 || !hasCone(light)) return 1;
    return clamp(Math.acos(HOT_LEVEL ** (1 / light.spotExponent)) / this.spotAngleRadians, 0, 1);
  }

  set hotSpot(share: number) {
    this.inner.hotSpot = clamp(toNumber(share), 0, 1);
  }

  setAttenuation(constant: number, linear: number, quadratic: number): void {
    this.attenuationVector = [constant, linear, quadratic];
  }

  getAttenuation(reach: number): number {
    const divisor = dot(this.inner.attenuation, [1, reach, reach * reach]);
    return divisor > 0 ? 1 / divisor : 0;
  }

  getSpotLightRadii(): [boolean, number, number] {
    if (!this.isSpotLight) return [false, 0, 0];
    const given = this.spotAngleRadians;
    const angle = given > 0 && given < Math.PI / 2 ? given : Math.PI / 4;
    const height = distance(this.inner.direction) || 1;
    return [true, Math.tan(angle * this.hotSpot) * height, Math.tan(angle) * height];
  }
}
