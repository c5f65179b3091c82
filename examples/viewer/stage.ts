import {
  Box3,
  DirectionalLight,
  type Material,
  type Mesh,
  NeutralToneMapping,
  type Object3D,
  PerspectiveCamera,
  PMREMGenerator,
  Raycaster,
  Scene,
  Sphere,
  Texture,
  Vector2,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { RoomEnvironment } from "three/addons/environments/RoomEnvironment.js";

const VIEW_DIRECTION = new Vector3(0.62, -1, 0.5).normalize();
const PICK_PIXELS = 5;

/** Plain three.js with Z up: lights, an orbiting camera, and rays from the pointer. */
export class Stage {
  readonly scene = new Scene();
  readonly camera = new PerspectiveCamera(30);
  /** Called after each frame. */
  onDraw = (): void => {};
  readonly #renderer: WebGLRenderer;
  readonly #controls: OrbitControls;
  #frame = 0;

  constructor(readonly canvas: HTMLCanvasElement) {
    this.#renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.#renderer.setPixelRatio(devicePixelRatio);
    this.#renderer.toneMapping = NeutralToneMapping;
    const room = new PMREMGenerator(this.#renderer).fromScene(new RoomEnvironment(), 0.04, 0.1, 100, { size: 64 });
    this.scene.environment = room.texture;
    this.scene.environmentRotation.x = Math.PI / 2;
    this.scene.environmentIntensity = 0.45;
    const sun = new DirectionalLight(0xffffff, 1.5);
    sun.position.set(-0.25, -0.45, 1.5);
    this.scene.add(sun);
    this.camera.up.set(0, 0, 1);
    this.#controls = new OrbitControls(this.camera, canvas);
    this.#controls.addEventListener("change", () => this.redraw());
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }

  redraw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      const { camera, canvas } = this;
      const distance = this.#controls.getDistance();
      this.#renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
      Object.assign(camera, { aspect: canvas.width / canvas.height, near: distance / 100, far: distance * 1000 });
      camera.updateProjectionMatrix();
      this.#renderer.render(this.scene, camera);
      this.onDraw();
    });
  }

  /** Points the camera at some objects. */
  frame(objects: readonly Object3D[]): void {
    const box = objects.reduce((all, object) => all.expandByObject(object), new Box3());
    const { center, radius } = box.getBoundingSphere(new Sphere());
    this.#controls.target.copy(center);
    this.camera.position.copy(center).addScaledVector(VIEW_DIRECTION, radius > 0 ? 3.9 * radius : 1);
    this.#controls.update();
    this.redraw();
  }

  raycaster({ offsetX, offsetY }: { offsetX: number; offsetY: number }): Raycaster {
    const { clientWidth, clientHeight } = this.canvas;
    const raycaster = new Raycaster();
    raycaster.setFromCamera(
      new Vector2((2 * offsetX) / clientWidth - 1, 1 - (2 * offsetY) / clientHeight),
      this.camera,
    );
    const threshold = (PICK_PIXELS * this.#controls.getDistance()) / (2 * clientHeight);
    raycaster.params.Line = raycaster.params.Points = { threshold };
    return raycaster;
  }

  /** Where a point is on the canvas, in pixels. Behind the camera, `z` is above 1. */
  toScreen(point: Vector3): Vector3 {
    const { x, y, z } = point.clone().project(this.camera);
    return new Vector3(((1 + x) / 2) * this.canvas.clientWidth, ((1 - y) / 2) * this.canvas.clientHeight, z);
  }
}

/** Takes an object out of the scene and frees its memory on the graphics card. */
export function discard(object: Object3D): void {
  object.removeFromParent().traverse((part) => {
    const { geometry, material } = part as Partial<Mesh<Mesh["geometry"], Material>>;
    geometry?.dispose();
    material?.dispose();
    for (const value of Object.values(material ?? {})) if (value instanceof Texture) value.dispose();
  });
}
