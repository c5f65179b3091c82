import { toBase64 } from "../../bytes/base64";
import { add, cross, length, type ON_2dPoint, pointAtIndex, subtract } from "../../math/vector";
import { memo } from "../../scene/memo";
import type { TextLayout } from "../../typesetting/layout";
import { moved } from "../../typesetting/path";
import { fromLinear, hexColor } from "../scene/colors";
import { rectangleOf } from "../scene/flat-shapes";
import type { Image } from "../scene/material-textures";
import type { Shape } from "../scene/shape";
import type { Mark } from "./marks";
import { project, scaleAt } from "./projection";
import type { Pane, Sheet } from "./sheet";
import { contourData, elementData, escaped, matrixTo, pair, precise, short, type ToSheet } from "./svg-paths";

/** In millimetres: the width of a line that has none, the width of a point, and a pixel of CSS. */
const HAIRLINE = 0.13;
const POINT_SIZE = 0.7;
const PIXEL = 25.4 / 96;
/** The long side of A0. A larger sheet is seen reduced, so those three grow with it. */
const LARGEST_PAPER = 1189;
/** Past this many repeats, an image is drawn once. */
const MAX_TILES = 400;

/** Turns marks into elements, on a sheet whose unit is the millimetre. */
export class SvgMarks {
  /** What the elements refer to. */
  readonly definitions: string[] = [];
  /** The factor on what has no size of its own. */
  readonly #zoom: number;
  readonly #imageId = memo(({ mimeType, bytes }: Image) =>
    this.define(
      "image",
      `width="1" height="1" preserveAspectRatio="none" xlink:href="data:${mimeType};base64,${toBase64(bytes)}"`,
    ),
  );

  constructor({ width, height }: Sheet) {
    this.#zoom = Math.max(1, width / LARGEST_PAPER, height / LARGEST_PAPER);
  }

  /** Adds a definition, and returns its id. */
  define(tag: string, attributes: string, content = ""): string {
    const id = `${tag}-${this.definitions.length + 1}`;
    this.definitions.push(`<${tag} id="${id}"${attributes && ` ${attributes}`}>${content}</${tag}>`);
    return id;
  }

  element(mark: Mark, pane: Pane): string {
    const { shape, finish, xform } = mark;
    const { projection } = pane;
    const inModel: ToSheet = (point) => project(projection, xform.applyToPoint(point));
    const anchor = shape.anchor && inModel(shape.anchor);
    const toSheet: ToSheet = anchor ? ([x, y]) => moved(anchor, [x, -y], PIXEL * this.#zoom) : inModel;
    const color = hexColor(fromLinear(finish.color));
    const opacity = finish.opacity < 1 ? ` opacity="${short(finish.opacity)}"` : "";
    if (shape.text) return textElement(shape.text, toSheet, `fill="${color}"${opacity}`);
    // A perspective bends arcs and Béziers into other curves.
    const contours = anchor || projection.near === undefined ? shape.contours?.() : undefined;
    const data = contours?.map((contour) => contourData(contour, toSheet)).join("") ?? elementData(shape, toSheet);
    if (shape.kind === "points")
      return pointElements(
        shape,
        data,
        toSheet,
        color,
        ` stroke-width="${precise(POINT_SIZE * this.#zoom)}"${opacity}`,
      );
    if (shape.kind === "lines")
      return `<path d="${data}" stroke="${color}"${strokeOf(mark, pane, contours !== undefined, this.#zoom)}${opacity}/>`;
    const rule = contours && shape.role !== "annotation" ? "evenodd" : "nonzero";
    const texture = !shape.gradient && finish.textures.get("color");
    const uvs = texture && shape.imageCoordinates?.[texture.set];
    const tiles = uvs && tilesOf(shape, uvs, toSheet, this.#imageId(texture.image));
    if (tiles)
      return `<g clip-path="url(#${this.define("clipPath", "", `<path d="${data}"/>`)})"${opacity}>${tiles}</g>`;
    const fill = shape.gradient ? `url(#${this.#gradientId(shape.gradient, toSheet)})` : color;
    return `<path d="${data}" fill="${fill}" fill-rule="${rule}"${opacity}/>`;
  }

  #gradientId({ kind, start, end, repeat, stops, plane }: NonNullable<Shape["gradient"]>, toSheet: ToSheet): string {
    const side = add(start, cross(plane.zAxis, subtract(end, start)));
    const reach = precise(1 / Math.max(1, Math.abs(repeat)));
    const place = kind === "radial" ? `cx="0" cy="0" r="${reach}"` : `x1="0" y1="0" x2="${reach}" y2="0"`;
    const spread = repeat > 1 ? "reflect" : repeat < -1 ? "repeat" : "pad";
    const matrix = matrixTo(toSheet(start), toSheet(end), toSheet(side));
    const content = stops.map(
      ({ color, position }) =>
        `<stop offset="${short(position)}" stop-color="${hexColor(color)}" stop-opacity="${short((color.a ?? 255) / 255)}"/>`,
    );
    const attributes = `gradientUnits="userSpaceOnUse" ${place} spreadMethod="${spread}" gradientTransform="${matrix}"`;
    return this.define(kind === "radial" ? "radialGradient" : "linearGradient", attributes, content.join(""));
  }
}

function pointElements(shape: Shape, data: string, toSheet: ToSheet, color: string, style: string): string {
  const { colors, positions } = shape;
  if (!colors) return `<path d="${data}" stroke="${color}"${style}/>`;
  const points = Array.from({ length: positions.length / 3 }, (_, i) => {
    const own = hexColor({ r: colors[4 * i], g: colors[4 * i + 1], b: colors[4 * i + 2] });
    return `<path d="M${pair(toSheet(pointAtIndex(positions, i)))}h0" stroke="${own}"/>`;
  });
  return `<g${style}>${points.join("")}</g>`;
}

function strokeOf(
  { shape, finish: { pen }, xform }: Mark,
  { projection, metersPerUnit }: Pane,
  isWhole: boolean,
  zoom: number,
): string {
  const scale = scaleAt(projection, xform.applyToPoint(pointAtIndex(shape.positions, 0))[2]);
  const width = pen?.meters
    ? (pen.meters / metersPerUnit) * scale
    : pen?.millimeters || zoom * HAIRLINE * (pen?.pixels ?? 1);
  let attributes = ` stroke-width="${precise(width)}"`;
  if (pen?.cap === "flat" || pen?.cap === "square")
    attributes += ` stroke-linecap="${pen.cap === "flat" ? "butt" : "square"}"`;
  if (pen?.join === "miter" || pen?.join === "bevel") attributes += ` stroke-linejoin="${pen.join}"`;
  if (!isWhole || !shape.dashes) return attributes;
  const stretch = scale * Math.max(...xform.axes.map(length));
  // SVG's dashes and gaps take turns, starting with a dash.
  const lengths = [0];
  for (const dash of shape.dashes) {
    if (dash < 0 === (lengths.length % 2 === 1)) lengths.push(0);
    lengths[lengths.length - 1] += Math.abs(dash) * stretch;
  }
  if (lengths.length % 2 === 1) lengths.push(0);
  return `${attributes} stroke-dasharray="${lengths.map(precise).join(" ")}"`;
}

/** Sizes are written as they are on the sheet, since viewers set very small or large fonts badly. */
function textElement({ plane, runs }: TextLayout, toSheet: ToSheet, paint: string): string {
  const em = runs[0].size;
  const [origin, x, y] = [plane.origin, plane.pointAt(em, 0), plane.pointAt(0, -em)].map(toSheet);
  const size = Math.max(Math.hypot(...moved(x, origin, -1)), Math.hypot(...moved(y, origin, -1))) || 1;
  const [unitX, unitY] = [x, y].map((tip) => moved(origin, moved(tip, origin, -1), 1 / size));
  const scale = size / em;
  const texts = runs.map(({ text, font, size: own, advance, position: [left, baseline] }) => {
    const family = font.name.replace(/["'\\]/g, "").replace(/\p{Cc}/gu, " ");
    const style = `${font.bold ? ' font-weight="bold"' : ""}${font.italic ? ' font-style="italic"' : ""}`;
    const place = `x="${short(left * scale)}" y="${short(-baseline * scale)}" font-size="${precise(own * scale)}"`;
    // Whatever font the viewer has, the text keeps its place in the drawing.
    const fit = `textLength="${short(advance * scale)}" lengthAdjust="spacingAndGlyphs"`;
    return `<text ${place} ${fit} font-family="'${escaped(family)}', Arial, Arimo, sans-serif"${style}>${escaped(text)}</text>`;
  });
  return `<g transform="${matrixTo(origin, unitX, unitY)}" ${paint} xml:space="preserve">${texts.join("")}</g>`;
}

/** An image laid over a flat shape, as its largest triangle on the image places it. */
function tilesOf(
  { positions, indices = new Uint32Array(0) }: Shape,
  uvs: Float32Array,
  toSheet: ToSheet,
  id: string,
): string | undefined {
  const uvOf = (vertex: number): ON_2dPoint => [uvs[2 * vertex], uvs[2 * vertex + 1]];
  let best = { area: 0, at: 0 };
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [uvOf(indices[at]), uvOf(indices[at + 1]), uvOf(indices[at + 2])];
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    if (Math.abs(area) > Math.abs(best.area)) best = { area, at };
  }
  if (best.area === 0) return undefined;
  const corners = [...indices.subarray(best.at, best.at + 3)];
  const [[a, b, c], [p, q, r]] = [corners.map(uvOf), corners.map((vertex) => toSheet(pointAtIndex(positions, vertex)))];
  const onSheet = (u: number, v: number): ON_2dPoint => {
    const toB = ((u - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (v - a[1])) / best.area;
    const toC = ((b[0] - a[0]) * (v - a[1]) - (u - a[0]) * (b[1] - a[1])) / best.area;
    return moved(moved(p, moved(q, p, -1), toB), moved(r, p, -1), toC);
  };
  const bounds = rectangleOf(Array.from({ length: uvs.length / 2 }, (_, i) => uvOf(i)));
  const [left, top, right, bottom] = bounds.map((side, i) =>
    i < 2 ? Math.floor(side + 1e-4) : Math.ceil(side - 1e-4),
  );
  const count = (right - left) * (bottom - top);
  const tiles = Array.from({ length: count > 0 && count <= MAX_TILES ? count : 1 }, (_, i) => {
    const [u, v] = [left + (i % (right - left || 1)), top + Math.floor(i / (right - left || 1))];
    return `<use xlink:href="#${id}" transform="${matrixTo(onSheet(u, v), onSheet(u + 1, v), onSheet(u, v + 1))}"/>`;
  });
  return tiles.join("");
}
