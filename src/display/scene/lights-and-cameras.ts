import type { ON_Light } from "../../geometry/light/light";
import type { ON_3dmView } from "../../geometry/views/view";
import type { ViewBounds } from "../../geometry/views/viewport";
import { ON_Plane } from "../../math/plane";
import { add, addScaled, length, scale } from "../../math/vector";
import type { ONX_Model } from "../../model/model";
import { type LinearColor, linear, unit } from "./colors";
import { type DisplayOptions, problemReporter } from "./display-options";
import { looksIn } from "./looks";
import { sceneView } from "./scene-view";

/** A light in the terms of glTF and three.js. It shines against the z axis of its frame. */
export interface SceneLight {
  readonly name: string;
  readonly id: string;
  readonly kind: "directional" | "point" | "spot";
  readonly frame: ON_Plane;
  readonly color: LinearColor;
  /** Rhino's, where 1 lights a white surface fully at any distance. */
  readonly intensity: number;
  /** The distance that it is aimed over, or 0 if it does not say. */
  readonly reach: number;
  /** For a spot, the angles from the axis at which it starts and ends fading. */
  readonly cone: readonly [inner: number, outer: number];
}

/** A saved view. It looks against the z axis of its frame. */
export interface SceneCamera {
  readonly name: string;
  readonly frame: ON_Plane;
  readonly isPerspective: boolean;
  readonly frustum: ViewBounds;
}

/** Lights with a length or an area become a point or a wide spot at their middle. */
const KINDS: Record<string, SceneLight["kind"]> = {
  "world-directional": "directional",
  "world-point": "point",
  "world-linear": "point",
  "world-spot": "spot",
  "world-rectangular": "spot",
};

/** The lights that are on and not hidden. A choice of objects takes only the lights among them. */
export function sceneLights(model: ONX_Model, options: DisplayOptions): SceneLight[] {
  const lookOf = looksIn(model, sceneView(model, undefined));
  return [...(options.objects ?? model.lights)].flatMap((object): SceneLight[] => {
    if (object.storedType !== "ON_Light") return [];
    const [light, attributes] = [object.peekGeometry() as ON_Light, object.peekAttributes()];
    if (!light.enabled || attributes.mode === "definition-member" || !lookOf(attributes).visible) return [];
    const kind = KINDS[light.style];
    const isWide = light.style === "world-rectangular";
    const extent = isWide
      ? add(light.length, light.width)
      : scale(light.length, Number(light.style === "world-linear"));
    const origin = addScaled(light.location, extent, 0.5);
    const reach = kind === "point" ? 0 : length(light.direction);
    if (!kind || !(length(origin) + reach < 1e30) || !(light.intensity >= 0 && light.intensity < 1e30)) {
      problemReporter(object, options)(
        "not-shown",
        `this light of the style "${light.style}" has no place in the scene.`,
      );
      return [];
    }
    const frame = ON_Plane.fromNormal(origin, reach > 0 ? scale(light.direction, -1) : [0, 0, 1]);
    const outer = (Math.PI / 2) * (isWide ? 1 : Math.max(0.001, unit(light.spotAngleDegrees / 90)));
    const cone = [outer * (isWide ? 0 : Math.min(0.99, unit(light.hotSpot))), outer] as const;
    const name = attributes.name || light.name;
    return [
      { name, id: object.id, kind, frame, color: linear(light.diffuseColor), intensity: light.intensity, reach, cone },
    ];
  });
}

/** The camera of a view, if it has a sound one. */
export function cameraOfView({ name, viewport }: ON_3dmView): SceneCamera | undefined {
  const { frustum, cameraFrame: frame } = viewport;
  const { left, right, bottom, top, near, far } = frustum;
  const isPerspective = viewport.projection === "perspective";
  const isSet = Object.values(frustum).every((side) => Math.abs(side) < 1e30);
  const isSound = isSet && frame.isValid && left < right && bottom < top && near < far && (near > 0 || !isPerspective);
  return isSound ? { name, frame, isPerspective, frustum } : undefined;
}

/** The named views. Rhino fits their depth to the model each time it draws, so theirs is widened here. */
export function sceneCameras({ settings }: ONX_Model): SceneCamera[] {
  return settings.namedViews.flatMap((view) => {
    const camera = view.kind === "page" ? undefined : cameraOfView(view);
    if (!camera) return [];
    const { left, right, bottom, top, near, far } = camera.frustum;
    const k = camera.isPerspective ? Math.min(1, far / near / 1000) : 1;
    const depth = { near: camera.isPerspective ? near * k : 0, far: 10 * Math.max(far, right - left) };
    return { ...camera, frustum: { left: left * k, right: right * k, bottom: bottom * k, top: top * k, ...depth } };
  });
}
