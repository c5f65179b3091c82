import {
  Box3,
  type Camera,
  Matrix4,
  NeutralToneMapping,
  NoToneMapping,
  PMREMGenerator,
  type Ray,
  type Texture,
  Vector2,
  WebGLRenderer,
} from "three";
import { RoomEnvironment } from "three/addons/environments/RoomEnvironment.js";
import type { Mode, Update } from "../protocol";
import { Dots } from "./dots";
import { Lens } from "./lens";
import { preview } from "./materials";
import { Pane } from "./pane";
import { Picker } from "./picking";
import { Sheet } from "./sheet";

const MAX_PIXEL_RATIO = 2;

/** The picture. It is drawn only when something has changed. */
export class Stage {
  readonly lens = new Lens();
  pane = new Pane({ mode: "shaded", isMasked: false });
  sheet: Sheet | undefined;
  /** Called after each frame. */
  onDraw = (): void => {};
  /** What a drag does to the selection. */
  readonly preview = new Matrix4();
  readonly #renderer: WebGLRenderer;
  readonly #picker: Picker;
  readonly #dots: Dots;
  #selection: ReadonlySet<number> = new Set();
  #environment: Texture | undefined;
  #frame = 0;
  /** What the picture last showed, unless its objects have changed since. */
  #shown: string | undefined;
  /** Signals when the graphics card has finished the last picture. */
  #fence: WebGLSync | null = null;

  constructor(
    readonly canvas: HTMLCanvasElement,
    overlay: HTMLCanvasElement,
  ) {
    this.#renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true, stencil: true });
    this.#renderer.autoClear = false;
    this.#picker = new Picker(this.#renderer);
    this.#dots = new Dots(overlay);
    const resize = (): void => {
      const { x, y } = this.lens.pixels.set(Math.max(1, canvas.clientWidth), Math.max(1, canvas.clientHeight));
      this.#renderer.setDrawingBufferSize(x, y, Math.min(MAX_PIXEL_RATIO, devicePixelRatio));
      this.#shown = undefined;
      this.#draw();
    };
    new ResizeObserver(resize).observe(canvas);
    canvas.addEventListener("webglcontextrestored", () => {
      this.#environment = undefined;
      this.#fence = null;
      this.#invalidate();
    });
    resize();
  }

  /** The box around all that is shown, and the paper. */
  get bounds(): Box3 {
    return this.pane.bounds.clone().union(this.sheet?.bounds ?? new Box3());
  }

  /** Starts from an empty picture. */
  clear(mode: Mode = "shaded"): void {
    this.pane.dispose();
    this.sheet?.dispose();
    this.pane = new Pane({ mode, isMasked: false });
    this.sheet = undefined;
    this.#invalidate();
  }

  update({ replaced, drawn, paper, details, mode }: Update): void {
    if (!replaced) {
      this.clear(mode);
      this.sheet = paper && new Sheet(paper, details);
    }
    this.pane.update(replaced ?? [], drawn);
    this.preview.identity();
    this.pane.highlight(this.#selection);
    this.#invalidate();
  }

  highlight(selection: ReadonlySet<number>): void {
    this.#selection = selection;
    if (this.pane.highlight(selection)) this.#shown = undefined;
    this.redraw();
  }

  redraw(): void {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      // Sending a picture to a card that is still at the last one would block the page.
      if (this.#isCardBusy()) this.redraw();
      else this.#draw();
    });
    this.canvas.ariaBusy = "true";
  }

  /** Where a pointer is in the picture. */
  placeOf({ clientX, clientY }: MouseEvent): Vector2 {
    const { left, top } = this.canvas.getBoundingClientRect();
    return new Vector2(clientX - left, clientY - top);
  }

  ray(at: Vector2): Ray {
    return this.lens.ray(at, this.bounds);
  }

  /** The object that is seen within `reach` pixels of a place. */
  async objectAt(at: Vector2, reach: number): Promise<number | undefined> {
    const { lens, pane } = this;
    return (
      this.#dots.objectAt(at) ?? this.#picker.objectAt(pane.scene, lens.camera(this.bounds), lens.pixels, at, reach)
    );
  }

  #invalidate(): void {
    this.#shown = undefined;
    this.redraw();
  }

  #isCardBusy(): boolean {
    const gl = this.#renderer.getContext() as WebGL2RenderingContext;
    return this.#fence !== null && gl.getSyncParameter(this.#fence, gl.SYNC_STATUS) === gl.UNSIGNALED;
  }

  #draw(): void {
    const { lens, pane, bounds } = this;
    const isDragged = !this.preview.equals(new Matrix4());
    const camera = lens.camera(isDragged ? bounds.union(bounds.clone().applyMatrix4(this.preview)) : bounds);
    const state = `${[camera.matrixWorld, camera.projectionMatrix, this.preview].map(({ elements }) => elements)}`;
    if (state !== this.#shown) this.#render(camera, isDragged);
    this.#shown = state;
    this.#dots.paint(pane.dots, lens, this.#selection, this.preview);
    this.onDraw();
    this.canvas.ariaBusy = String(this.#frame > 0);
  }

  #render(camera: Camera, isDragged: boolean): void {
    const { lens, pane } = this;
    const renderer = this.#renderer;
    preview.value.identity();
    if (isDragged) preview.value.multiplyMatrices(camera.matrixWorldInverse, this.preview).multiply(camera.matrixWorld);
    const environment = (): Texture => {
      this.#environment ??= new PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04, 0.1, 100, {
        size: 64,
      }).texture;
      return this.#environment;
    };
    pane.light(lens, environment);
    renderer.toneMapping = pane.style.mode === "rendered" ? NeutralToneMapping : NoToneMapping;
    renderer.clear();
    this.sheet?.render(renderer, camera, environment);
    renderer.render(pane.scene, camera);
    const gl = renderer.getContext() as WebGL2RenderingContext;
    gl.deleteSync(this.#fence);
    this.#fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  }
}
