import { type ON_2dPoint, type ON_3dPoint, pointAtIndex } from "../../math/vector";
import { NOT_XML } from "../../render-content/xml/element";
import type { Contour } from "../scene/contours";
import type { Shape } from "../scene/shape";

/** Takes a point of a shape to the sheet. */
export type ToSheet = (point: ON_3dPoint) => ON_2dPoint;

/** A length on the sheet, to a tenth of a micrometre. */
export const short = (value: number): number => (Number.isFinite(value) ? Math.round(value * 1e4) / 1e4 || 0 : 0);
export const precise = (value: number): number => (Number.isFinite(value) ? Number(value.toPrecision(8)) : 0);
export const pair = ([x, y]: ON_2dPoint): string => `${short(x)} ${short(y)}`;

/** Text from a file, as the content of an element or an attribute. */
export function escaped(text: string): string {
  const names: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
  return text.replace(NOT_XML, "\ufffd").replace(/[&<>"]/g, (character) => names[character]);
}

/**
 * The commands for part of the ellipse `u cos t + v sin t`. A half is written as two quarters, since its ends would
 * leave its centre to rounding. One that is seen edge on is a line that may turn back.
 */
function arcData(from: ON_2dPoint, [ux, uy]: ON_2dPoint, [vx, vy]: ON_2dPoint, sweep: number): string {
  const at = (t: number): string =>
    pair([from[0] + ux * (Math.cos(t) - 1) + vx * Math.sin(t), from[1] + uy * (Math.cos(t) - 1) + vy * Math.sin(t)]);
  const [same, opposite] = [Math.hypot(ux + vy, uy - vx) / 2, Math.hypot(ux - vy, uy + vx) / 2];
  const [major, minor] = [same + opposite, Math.abs(same - opposite)];
  if (minor < 1e-4) {
    const turn = (Math.atan2(2 * (ux * vx + uy * vy), ux * ux + uy * uy - vx * vx - vy * vy) / 2 + Math.PI) % Math.PI;
    return `${turn > 0 && turn < sweep ? `L${at(turn)}` : ""}L${at(sweep)}`;
  }
  const tilt = short(major) === short(minor) ? 0 : (Math.atan2(uy - vx, ux + vy) + Math.atan2(uy + vx, ux - vy)) / 2;
  const start = `A${short(major)} ${short(minor)} ${short((tilt * 180) / Math.PI)} 0 ${Number(same > opposite)} `;
  return (sweep > 0.7 * Math.PI ? [sweep / 2, sweep] : [sweep]).map((t) => start + at(t)).join("");
}

/** Exact path data. The map must be affine. */
export function contourData({ start, pieces, closed }: Contour, toSheet: ToSheet): string {
  let from = start;
  let data = `M${pair(toSheet(start))}`;
  for (const piece of pieces) {
    if ("controls" in piece) {
      data +=
        "LQC"[piece.controls.length] + [...piece.controls, piece.to].map((point) => pair(toSheet(point))).join(" ");
    } else {
      const origin = toSheet(from);
      const [u, v] = [piece.u, piece.v].map(([x, y, z]): ON_2dPoint => {
        const tip = toSheet([from[0] + x, from[1] + y, from[2] + z]);
        return [tip[0] - origin[0], tip[1] - origin[1]];
      });
      data += arcData(origin, u, v, piece.sweep);
    }
    from = piece.to;
  }
  return closed ? `${data}Z` : data;
}

/** Path data of a shape's own points, segments or triangles. Triangles all run one way, so that they fill as one. */
export function elementData({ kind, positions, indices = new Uint32Array(0) }: Shape, toSheet: ToSheet): string {
  const at = (vertex: number): ON_2dPoint => toSheet(pointAtIndex(positions, vertex));
  let data = "";
  if (kind === "points") for (let i = 0; i < positions.length / 3; i++) data += `M${pair(at(i))}h0`;
  for (let i = 0, last = ""; kind === "lines" && i < indices.length; i += 2) {
    const from = pair(at(indices[i]));
    if (from !== last) data += `M${from}`;
    last = pair(at(indices[i + 1]));
    data += `L${last}`;
  }
  for (let i = 0; kind === "triangles" && i < indices.length; i += 3) {
    const [a, b, c] = [at(indices[i]), at(indices[i + 1]), at(indices[i + 2])];
    const turn = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    data += `M${(turn > 0 ? [a, b, c] : [a, c, b]).map(pair).join("L")}Z`;
  }
  return data;
}

/** The value of a `transform` that takes the origin and the two unit points to these. */
export function matrixTo(origin: ON_2dPoint, x: ON_2dPoint, y: ON_2dPoint): string {
  const linear = [x[0] - origin[0], x[1] - origin[1], y[0] - origin[0], y[1] - origin[1]];
  return `matrix(${linear.map(precise).join(" ")} ${pair(origin)})`;
}
