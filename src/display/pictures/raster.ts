import { OpenNurbsError } from "../../errors";
import type { Pixels } from "../images/png-file";
import { crossingsAt, type Ring, rectangleOf } from "../scene/flat-shapes";

/** What each vertex holds: x and y in samples, nearness, the weight for perspective, a colour, and a place on an image. */
export const VERTEX_SIZE = 9;

/** How often a band may be painted over, or a million samples if it is smaller. */
const MAX_COATS = 250;

/** How triangles are filled. */
export interface Paint {
  readonly opacity: number;
  /** True if all vertices have the same colour. */
  readonly isFlat: boolean;
  /** How many samples its depth is pushed back along its slope, so that lines on it show in their whole width. */
  readonly offset: number;
  /** How many samples it may lie behind what is there, and still be drawn. */
  readonly reach: number;
  readonly writesDepth: boolean;
  readonly texture?: {
    /** The image with its sides halved that many times. */
    readonly level: (halvings: number) => Pixels;
    readonly clamps: readonly boolean[];
    readonly hasAlpha: boolean;
  };
}

/** A band of samples with a depth buffer. Nearness grows towards the viewer, and is linear on the screen. */
export class Raster {
  readonly width: number;
  /** Red, green, blue and opacity, the first three multiplied by the last. */
  readonly colors: Uint8ClampedArray;
  top = 0;
  bottom = 0;
  /** Whether anything has been drawn. */
  isPainted = false;
  /** The nearness that one sample of depth makes is `flat + relative * nearness`. */
  depthUnit = { flat: 1, relative: 0 };
  /** How many more samples may be painted in this band. One that is hidden costs far less. */
  #room = 0;
  /** The rectangle of samples that is open. */
  #window = { left: 0, top: 0, right: 0, bottom: 0 };
  readonly #nearness: Float64Array;
  readonly #planes = new Float64Array(3 * VERTEX_SIZE);
  readonly #texel = new Float64Array(4);

  constructor(width: number, rows: number) {
    this.width = width;
    this.colors = new Uint8ClampedArray(4 * width * rows);
    this.#nearness = new Float64Array(width * rows);
  }

  /** Starts the band from `top` to `bottom`, in one colour. */
  clear(top: number, bottom: number, color: readonly number[]): void {
    [this.top, this.bottom] = [top, bottom];
    this.#room = MAX_COATS * Math.max(1e6, this.#nearness.length);
    new Uint32Array(this.colors.buffer).fill(new Uint32Array(Uint8ClampedArray.from(color).buffer)[0]);
  }

  /** Forgets all depths, and closes what lies outside a boundary. */
  open(boundary: Ring | undefined): void {
    const { width } = this;
    const [x0, y0, x1, y1] = boundary ? rectangleOf(boundary) : [0, 0, width, this.bottom];
    const [left, right] = [x0, x1].map((x) => Math.min(width, Math.max(0, Math.round(x))));
    const [top, bottom] = [y0, y1].map((y) => Math.min(this.bottom, Math.max(this.top, Math.round(y))));
    this.#window = { left, top, right, bottom };
    for (let y = top; y < bottom; y++) {
      const row = (y - this.top) * width;
      const crossings = boundary ? crossingsAt(boundary, y + 0.5) : [left, right];
      const ends = crossings.map((x) => row + Math.min(right, Math.max(left, Math.round(x)))).sort((a, b) => a - b);
      const stops = [row + left, ...ends, row + right];
      for (let i = 1; i < stops.length; i++) this.#nearness.fill(i % 2 ? Infinity : -Infinity, stops[i - 1], stops[i]);
    }
  }

  /** Fills the triangle whose vertices start at three places in an array. */
  triangle(v: Float64Array, first: number, second: number, third: number, paint: Paint): void {
    let a = first;
    let b = second;
    let c = third;
    if (v[b + 1] < v[a + 1]) [a, b] = [b, a];
    if (v[c + 1] < v[b + 1]) [b, c] = [c, b];
    if (v[b + 1] < v[a + 1]) [a, b] = [b, a];
    const ax = v[a];
    const ay = v[a + 1];
    const { left, top, right, bottom } = this.#window;
    const startRow = Math.max(top, Math.ceil(ay - 0.5));
    const endRow = Math.min(bottom, Math.ceil(v[c + 1] - 0.5));
    const bx = v[b] - ax;
    const by = v[b + 1] - ay;
    const cx = v[c] - ax;
    const cy = v[c + 1] - ay;
    const area = bx * cy - cx * by;
    if (!(startRow < endRow && Math.abs(area) > 0)) return;
    if (ax + Math.max(0, bx, cx) < left || ax + Math.min(0, bx, cx) > right) return;
    const planes = this.#planes;
    for (let i = 2, end = paint.texture ? VERTEX_SIZE : paint.isFlat ? 3 : 7; i < end; i++) {
      const toB = v[b + i] - v[a + i];
      const toC = v[c + i] - v[a + i];
      planes[3 * i] = v[a + i];
      planes[3 * i + 1] = (toB * cy - toC * by) / area;
      planes[3 * i + 2] = (toC * bx - toB * cx) / area;
    }
    planes[6] -= paint.offset * (Math.abs(planes[7]) + Math.abs(planes[8]));
    if (this.#room < 0) {
      throw new OpenNurbsError(
        "limit-exceeded",
        `The picture is painted over more than ${MAX_COATS} times. Choose fewer objects.`,
      );
    }
    const image = paint.texture && this.#imageFor(paint.texture, v, a, b, c, area);
    for (let y = startRow; y < endRow; y++) {
      const dy = y + 0.5 - ay;
      const long = (cx * dy) / cy;
      const short = dy < by ? (bx * dy) / by : bx + ((cx - bx) * (dy - by)) / (cy - by);
      const from = Math.max(left, Math.ceil(ax + Math.min(long, short) - 0.5));
      const to = Math.min(right, Math.ceil(ax + Math.max(long, short) - 0.5));
      if (from < to) this.#span((y - this.top) * this.width + from, to - from, from + 0.5 - ax, dy, v, a, paint, image);
    }
  }

  #span(
    start: number,
    count: number,
    x0: number,
    dy: number,
    v: Float64Array,
    a: number,
    paint: Paint,
    image?: Pixels,
  ): void {
    const { colors } = this;
    const nearness = this.#nearness;
    const p = this.#planes;
    const texel = this.#texel;
    const { texture, isFlat, writesDepth } = paint;
    const flat = paint.reach * this.depthUnit.flat;
    const relative = 1 + paint.reach * this.depthUnit.relative;
    let painted = 0;
    for (let at = start, dx = x0; at < start + count; at++, dx++) {
      const near = p[6] + p[7] * dx + p[8] * dy;
      if (!(near * relative + flat >= nearness[at])) continue;
      let red = isFlat ? v[a + 4] : p[12] + p[13] * dx + p[14] * dy;
      let green = isFlat ? v[a + 5] : p[15] + p[16] * dx + p[17] * dy;
      let blue = isFlat ? v[a + 6] : p[18] + p[19] * dx + p[20] * dy;
      let opacity = paint.opacity;
      if (image && texture) {
        const weight = p[9] + p[10] * dx + p[11] * dy;
        this.#sample(
          image,
          texture.clamps,
          (p[21] + p[22] * dx + p[23] * dy) / weight,
          (p[24] + p[25] * dx + p[26] * dy) / weight,
        );
        red *= texel[0];
        green *= texel[1];
        blue *= texel[2];
        if (texture.hasAlpha) opacity *= texel[3];
      }
      if (writesDepth && opacity > 0.5 && near > nearness[at]) nearness[at] = near;
      painted++;
      const i = 4 * at;
      if (opacity === 1) {
        colors[i] = red;
        colors[i + 1] = green;
        colors[i + 2] = blue;
        colors[i + 3] = 255;
        continue;
      }
      const rest = 1 - opacity;
      colors[i] = red * opacity + colors[i] * rest;
      colors[i + 1] = green * opacity + colors[i + 1] * rest;
      colors[i + 2] = blue * opacity + colors[i + 2] * rest;
      colors[i + 3] = 255 * opacity + colors[i + 3] * rest;
    }
    this.isPainted ||= painted > 0;
    this.#room -= painted + count / 8;
  }

  /** The size of the image at which a texel is about a sample, which keeps fine textures from sparkling. */
  #imageFor(
    { level }: NonNullable<Paint["texture"]>,
    v: Float64Array,
    a: number,
    b: number,
    c: number,
    area: number,
  ): Pixels {
    const [u0, v0, u1, v1, u2, v2] = [a, b, c].flatMap((at) => [v[at + 7] / v[at + 3], v[at + 8] / v[at + 3]]);
    const { width, height } = level(0);
    const texels = Math.abs((((u1 - u0) * (v2 - v0) - (u2 - u0) * (v1 - v0)) * width * height) / area);
    return level(Math.min(16, Math.max(0, Math.floor(Math.log2(texels) / 2))) || 0);
  }

  #sample({ width, height, pixels }: Pixels, clamps: readonly boolean[], u: number, v: number): void {
    const x = clamps[0] ? Math.min(width - 1, Math.max(0, u * width - 0.5)) : (u - Math.floor(u)) * width + width - 0.5;
    const y = clamps[1]
      ? Math.min(height - 1, Math.max(0, v * height - 0.5))
      : (v - Math.floor(v)) * height + height - 0.5;
    const left = 4 * ((x | 0) % width);
    const right = 4 * (((x | 0) + 1) % width);
    const upper = 4 * width * ((y | 0) % height);
    const lower = 4 * width * (((y | 0) + 1) % height);
    const across = x - (x | 0);
    const down = y - (y | 0);
    for (let i = 0; i < 4; i++) {
      const above = pixels[upper + left + i] * (1 - across) + pixels[upper + right + i] * across;
      const below = pixels[lower + left + i] * (1 - across) + pixels[lower + right + i] * across;
      this.#texel[i] = (above * (1 - down) + below * down) / 255;
    }
  }
}
