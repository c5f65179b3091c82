import {
  Color,
  DirectionalLight,
  Matrix4,
  type Object3D,
  OrthographicCamera,
  PerspectiveCamera,
  PointLight,
  SpotLight,
  Vector3,
} from "three";
import type { ON_Plane } from "../../math/plane";
import type { SceneCamera, SceneLight } from "../scene/lights-and-cameras";

function placed(object: Object3D, name: string, { origin, xAxis, yAxis, zAxis }: ON_Plane): Object3D {
  object.name = name;
  object.position.set(...origin);
  const basis = new Matrix4().makeBasis(new Vector3(...xAxis), new Vector3(...yAxis), new Vector3(...zAxis));
  object.quaternion.setFromRotationMatrix(basis);
  return object;
}

/** As in Rhino, it does not fade with distance. */
export function threeLight({ name, id, kind, frame, color, intensity, cone: [inner, outer] }: SceneLight): Object3D {
  const shine = [new Color(...color), Math.PI * intensity] as const;
  const light =
    kind === "point"
      ? new PointLight(...shine, 0, 0)
      : kind === "spot"
        ? new SpotLight(...shine, 0, outer, 1 - inner / outer, 0)
        : new DirectionalLight(...shine);
  if ("target" in light) light.add(light.target).target.position.set(0, 0, -1);
  light.userData = { id };
  return placed(light, name, frame);
}

export function threeCamera({ name, frame, isPerspective, frustum }: SceneCamera): Object3D {
  const { left, right, bottom, top, near, far } = frustum;
  if (!isPerspective) return placed(new OrthographicCamera(left, right, top, bottom, near, far), name, frame);
  const [across, up] = [Math.max(-left, right), Math.max(-bottom, top)];
  const camera = new PerspectiveCamera((360 / Math.PI) * Math.atan(up / near), across / up, near, far);
  // A two-point perspective looks past its middle.
  if (left !== -right || bottom !== -top)
    camera.setViewOffset(2 * across, 2 * up, across + left, up - top, right - left, top - bottom);
  return placed(camera, name, frame);
}
