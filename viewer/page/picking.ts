import { type Camera, Matrix4, type Scene, type Vector2, type WebGLRenderer, WebGLRenderTarget } from "three";
import { pickingMaterial } from "./materials";

/** A line goes before the body under the pointer only within this share of the reach. */
const OVER_BODY_SHARE = 0.5;

/** Finds what is seen at a place by drawing the few pixels around it, each in the number of its object. */
export class Picker {
  readonly #material = pickingMaterial();
  readonly #target = new WebGLRenderTarget();

  constructor(readonly renderer: WebGLRenderer) {}

  async objectAt(
    scene: Scene,
    camera: Camera,
    pixels: Vector2,
    at: Vector2,
    reach: number,
  ): Promise<number | undefined> {
    const { renderer } = this;
    const side = 2 * reach + 1;
    camera.projectionMatrix.premultiply(
      new Matrix4()
        .makeScale(pixels.x / side, pixels.y / side, 1)
        .setPosition((pixels.x - 2 * at.x) / side, (2 * at.y - pixels.y) / side, 0),
    );
    const colors = new Uint8Array(4 * side * side);
    this.#target.setSize(side, side);
    scene.overrideMaterial = this.#material;
    renderer.setRenderTarget(this.#target);
    renderer.clear();
    renderer.render(scene, camera);
    const reading = renderer.readRenderTargetPixelsAsync(this.#target, 0, 0, side, side, colors);
    renderer.setRenderTarget(null);
    scene.overrideMaterial = null;
    await reading;

    let best: { object: number; cost: number } | undefined;
    for (let i = 0; i < side * side; i++) {
      const [r, g, b, alpha] = colors.subarray(4 * i, 4 * i + 4);
      const distance = Math.hypot((i % side) - reach, Math.floor(i / side) - reach);
      const cost = distance + (alpha === 255 ? 0 : OVER_BODY_SHARE * reach);
      if (alpha > 0 && !(best && best.cost <= cost)) best = { object: r + (g << 8) + (b << 16) - 1, cost };
    }
    return best?.object;
  }
}
