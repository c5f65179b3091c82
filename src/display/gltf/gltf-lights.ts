import type { Document, Node } from "@gltf-transform/core";
import { KHRLightsPunctual } from "@gltf-transform/extensions";
import type { SceneCamera, SceneLight } from "../scene/lights-and-cameras";

/** glTF's lights fade with distance and Rhino's do not, so one is as bright as in Rhino where it is aimed, or at a metre. */
export function attachLight(document: Document, node: Node, light: SceneLight, metersPerUnit: number): void {
  const { name, kind, color, intensity, reach, cone, id } = light;
  const distance = kind === "directional" ? 1 : reach * metersPerUnit || 1;
  const made = document.createExtension(KHRLightsPunctual).createLight(name).setType(kind).setColor(color);
  made.setIntensity(Math.PI * intensity * distance ** 2);
  if (kind === "spot") made.setInnerConeAngle(cone[0]).setOuterConeAngle(cone[1]);
  node.setExtension(KHRLightsPunctual.EXTENSION_NAME, made).setExtras({ id });
}

/** glTF's frustum is symmetric, so it is made to hold the view's. */
export function attachCamera(document: Document, node: Node, view: SceneCamera, metersPerUnit: number): void {
  const { left, right, bottom, top, near, far } = view.frustum;
  const [across, up] = [Math.max(-left, right), Math.max(-bottom, top)];
  const camera = document
    .createCamera(view.name)
    .setZNear(near * metersPerUnit)
    .setZFar(far * metersPerUnit);
  if (view.isPerspective)
    camera
      .setType("perspective")
      .setYFov(2 * Math.atan(up / near))
      .setAspectRatio(across / up);
  else
    camera
      .setType("orthographic")
      .setXMag(across * metersPerUnit)
      .setYMag(up * metersPerUnit);
  node.setCamera(camera);
}
