import type { Pen } from "../scene/finishes";
import type { Mark } from "./marks";
import { type Paint, type Raster, VERTEX_SIZE } from "./raster";
import type { Pane } from "./sheet";

/** How many pixels of depth a line may lie behind a surface and still show, since a mesh only comes near its edges. */
export const LINE_REACH = 2;
/** In pixels: the side of a point and of a point of a cloud, and the width of an edge. */
const POINT_PIXELS = 6;
const CLOUD_PIXELS = 2;
const EDGE_PIXELS = 1.5;
/** A longer mitre, in widths, becomes a bevel, as in SVG. */
const MAX_MITER = 4;
const DISC = /* @__PURE__ */ Array.from({ length: 16 }, (_, i) => [
  Math.cos((i * Math.PI) / 8),
  Math.sin((i * Math.PI) / 8),
]);
const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** The wires of a shaded mesh would blacken it if they were shorter than this on average, in pixels. */
const LEAST_WIRE_PIXELS = 3;

function isTooDense({ shape, node }: Mark, vertices: Float64Array, samples: number): boolean {
  const { role, contours, indices = [] } = shape;
  if (role !== "wire" || contours || !node.drawing?.drawables.some((part) => part.shape.kind === "triangles"))
    return false;
  let sum = 0;
  for (let i = 0; i < indices.length; i += 2) {
    const [from, to] = [VERTEX_SIZE * indices[i], VERTEX_SIZE * indices[i + 1]];
    sum += Math.hypot(vertices[to] - vertices[from], vertices[to + 1] - vertices[from + 1]);
  }
  return sum < (LEAST_WIRE_PIXELS * samples * indices.length) / 2;
}

function directionOf(vertices: Float64Array, from: number, to: number): [x: number, y: number] | undefined {
  const [dx, dy] = [vertices[to] - vertices[from], vertices[to + 1] - vertices[from + 1]];
  const length = Math.sqrt(dx * dx + dy * dy);
  return length > 1e-9 ? [dx / length, dy / length] : undefined;
}

/** Paints lines and points as triangles. */
export class Strokes {
  readonly #raster: Raster;
  readonly #samples: number;
  readonly #millimeter: number;
  readonly #corners = new Float64Array(DISC.length * VERTEX_SIZE);

  constructor(raster: Raster, samples: number, millimeter = 0) {
    this.#raster = raster;
    this.#samples = samples;
    this.#millimeter = millimeter;
  }

  draw(mark: Mark, vertices: Float64Array, pane: Pane): void {
    const { indices, dashes } = mark.shape;
    const { pen, opacity } = mark.finish;
    const samples = this.#samples;
    const paint: Paint = { opacity, isFlat: true, offset: 0, reach: LINE_REACH * samples, writesDepth: true };
    if (!indices) {
      this.#points(vertices, paint);
      return;
    }
    if (isTooDense(mark, vertices, samples)) return;
    const printed = (pen?.millimeters ?? 0) * this.#millimeter;
    const pixels = printed || (pen?.isEdge ? EDGE_PIXELS : (pen?.pixels ?? 1));
    const meets = (a: number, b: number): boolean =>
      !directionOf(vertices, VERTEX_SIZE * indices[a], VERTEX_SIZE * indices[b]);
    for (let i = 0; i < indices.length; i += 2) {
      const [from, to] = [VERTEX_SIZE * indices[i], VERTEX_SIZE * indices[i + 1]];
      const inModel = pen?.meters && (pen.meters / pane.metersPerUnit) * pane.projection.scale * vertices[from + 3];
      const half = (samples * Math.max(1, inModel || pixels)) / 2;
      if (!pen || half <= samples) {
        // A thin line needs no shaped ends, and on dashes any would close the gaps.
        this.#segment(vertices, from, to, half, dashes ? 0 : half / 2, paint);
        continue;
      }
      this.#segment(vertices, from, to, half, 0, paint);
      if (i === 0 || !meets(i - 1, i)) this.#cap(vertices, from, to, half, pen, paint);
      if (i + 2 === indices.length || !meets(i + 1, i + 2)) this.#cap(vertices, to, from, half, pen, paint);
      else this.#join(vertices, from, to, VERTEX_SIZE * indices[i + 3], half, pen, paint);
    }
  }

  /** A single point is hollow, as Rhino draws it. */
  #points(vertices: Float64Array, paint: Paint): void {
    const isSingle = vertices.length === VERTEX_SIZE;
    const half = (this.#samples * (isSingle ? POINT_PIXELS : CLOUD_PIXELS)) / 2;
    for (let at = 0; at < vertices.length; at += VERTEX_SIZE) this.#polygon(vertices, at, SQUARE, half, paint);
    if (isSingle) this.#polygon(vertices.slice().fill(255, 4, 7), 0, SQUARE, half - 1.5 * this.#samples, paint);
  }

  #cap(vertices: Float64Array, end: number, other: number, half: number, { cap }: Pen, paint: Paint): void {
    const [x, y] = directionOf(vertices, other, end) ?? [1, 0];
    if (cap === "flat") return;
    this.#polygon(
      vertices,
      end,
      cap === "square"
        ? [
            [-y, x],
            [x - y, y + x],
            [x + y, y - x],
            [y, -x],
          ]
        : DISC,
      half,
      paint,
    );
  }

  #join(vertices: Float64Array, from: number, at: number, to: number, half: number, { join }: Pen, paint: Paint): void {
    const [before, after] = [directionOf(vertices, from, at), directionOf(vertices, at, to)];
    if (!before || !after || (join !== "miter" && join !== "bevel")) {
      this.#polygon(vertices, at, DISC, half, paint);
      return;
    }
    const side = Math.sign(before[0] * after[1] - before[1] * after[0]);
    const [first, second] = [before, after].map(([x, y]) => [side * y, -side * x]);
    const sum = 1 + first[0] * second[0] + first[1] * second[1];
    const tip =
      join === "miter" && 2 / sum <= MAX_MITER ** 2 ? [first.map((value, i) => (value + second[i]) / sum)] : [];
    this.#polygon(vertices, at, [[0, 0], first, ...tip, second], half, paint);
  }

  /** A convex polygon about a vertex. */
  #polygon(vertices: Float64Array, center: number, offsets: readonly number[][], size: number, paint: Paint): void {
    for (let i = 0; i < offsets.length; i++) {
      this.#corner(i, vertices, center, size * offsets[i][0], size * offsets[i][1]);
      if (i > 1) this.#raster.triangle(this.#corners, 0, VERTEX_SIZE * (i - 1), VERTEX_SIZE * i, paint);
    }
  }

  #corner(index: number, vertices: Float64Array, from: number, dx: number, dy: number): void {
    const at = VERTEX_SIZE * index;
    for (let i = 2; i < 7; i++) this.#corners[at + i] = vertices[from + i];
    this.#corners[at] = vertices[from] + dx;
    this.#corners[at + 1] = vertices[from + 1] + dy;
  }

  /** A rectangle along a segment, which reaches `beyond` its ends. One of no length is a square. */
  #segment(vertices: Float64Array, from: number, to: number, half: number, beyond: number, paint: Paint): void {
    const direction = directionOf(vertices, from, to);
    const [x, y] = direction ?? [1, 0];
    const more = direction ? beyond : half;
    for (let i = 0; i < 4; i++) {
      const along = i < 2 ? -more : more;
      const across = i & 1 ? half : -half;
      this.#corner(i, vertices, i < 2 ? from : to, x * along - y * across, y * along + x * across);
    }
    this.#raster.triangle(this.#corners, 0, VERTEX_SIZE, 2 * VERTEX_SIZE, paint);
    this.#raster.triangle(this.#corners, VERTEX_SIZE, 2 * VERTEX_SIZE, 3 * VERTEX_SIZE, paint);
  }
}
