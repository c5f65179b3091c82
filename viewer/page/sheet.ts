import type { ON_2dPoint } from "opennurbs-ts";
import {
  AlwaysStencilFunc,
  Box2,
  Box3,
  BufferGeometry,
  type Camera,
  DoubleSide,
  LineBasicMaterial,
  LineLoop,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  ReplaceStencilOp,
  Shape,
  ShapeGeometry,
  type Texture,
  Vector2,
  Vector3,
  type WebGLRenderer,
} from "three";
import type { Detail } from "../protocol";
import { Lens } from "./lens";
import { Pane } from "./pane";

interface Window {
  readonly pane: Pane;
  readonly lens: Lens;
  /** Its box on the page. */
  readonly rectangle: Box2;
  readonly mask: Mesh<ShapeGeometry, MeshBasicMaterial>;
  readonly border: LineLoop<BufferGeometry, LineBasicMaterial> | undefined;
}

const FLAT = { depthTest: false, depthWrite: false };
const MASK = { colorWrite: false, stencilWrite: true, stencilRef: 1, stencilFunc: AlwaysStencilFunc };

function windowOf({ drawn, camera, outline, border, mode }: Detail): Window {
  const points = outline.map((point) => new Vector2(...point));
  const rectangle = new Box2().setFromPoints(points);
  const pane = new Pane({ mode, isMasked: true });
  pane.update([], drawn);
  const lens = new Lens();
  rectangle.getSize(lens.pixels);
  const masking = new MeshBasicMaterial({ ...FLAT, ...MASK, stencilZPass: ReplaceStencilOp, side: DoubleSide });
  const line = new BufferGeometry().setFromPoints(outline.map(([x, y]) => new Vector3(x, y, 0)));
  return {
    pane,
    lens: lens.restore(camera),
    rectangle,
    mask: new Mesh(new ShapeGeometry(new Shape(points)), masking),
    border: border ? new LineLoop(line, new LineBasicMaterial({ ...FLAT, color: border })) : undefined,
  };
}

/** The paper of a layout, and its details, each seen through its own camera and cut to its outline. */
export class Sheet {
  readonly bounds: Box3;
  readonly #paper: Mesh<ShapeGeometry, MeshBasicMaterial>;
  readonly #windows: readonly Window[];

  constructor([width, height]: ON_2dPoint, details: readonly Detail[]) {
    this.bounds = new Box3(new Vector3(), new Vector3(width, height, 0));
    const outline = new Shape().lineTo(width, 0).lineTo(width, height).lineTo(0, height);
    this.#paper = new Mesh(new ShapeGeometry(outline), new MeshBasicMaterial({ ...FLAT, toneMapped: false }));
    this.#windows = details.map(windowOf);
  }

  get hasDetails(): boolean {
    return this.#windows.length > 0;
  }

  /** Draws it as `page` sees it, and leaves the depth clear for what lies on it. */
  render(renderer: WebGLRenderer, page: Camera, environment: () => Texture): void {
    renderer.render(this.#paper, page);
    for (const { pane, lens, rectangle, mask, border } of this.#windows) {
      renderer.render(mask, page);
      const [low, high] = [rectangle.min, rectangle.max].map(({ x, y }) => new Vector3(x, y, 0).project(page));
      const onPage = new Matrix4()
        .makeScale((high.x - low.x) / 2, (high.y - low.y) / 2, 1)
        .setPosition((high.x + low.x) / 2, (high.y + low.y) / 2, 0);
      const camera = lens.camera(pane.bounds);
      camera.projectionMatrix.premultiply(onPage);
      pane.light(lens, environment);
      renderer.render(pane.scene, camera);
      if (border) renderer.render(border, page);
      renderer.clear(false, true, true);
    }
  }

  dispose(): void {
    for (const { pane } of this.#windows) pane.dispose();
    for (const node of [this.#paper, ...this.#windows.flatMap(({ mask, border }) => [mask, border])]) {
      node?.geometry.dispose();
      node?.material.dispose();
    }
  }
}
