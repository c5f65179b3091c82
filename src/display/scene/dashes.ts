import { distance, lerp, type ON_2dPoint, pointAtIndex } from "../../math/vector";
import type { ONX_Model } from "../../model/model";
import { forEachDash, periodOf } from "./hatch-lines";
import type { Look } from "./looks";
import type { SceneView } from "./scene-view";
import type { Shape } from "./shape";
import type { ShapeContext } from "./shape-context";

/** A curve with more dashes than this looks continuous at any size at which it is seen whole. */
const MAX_DASHES = 20_000;
/** A tapered curve is drawn as this many pieces, each of one width. */
const TAPER_STEPS = 32;
const MAX_TAPER_POINTS = 100;

/** The pattern of a linetype in the units of a view. Its own lengths are millimetres, on paper where there is any. */
export function dashesOf({ settings }: ONX_Model, { linetype }: Look, factor: number, view: SceneView): number[] {
  if (!linetype?.segments.some(({ kind, length }) => kind === "space" && length > 0)) return [];
  const onPaper = linetype.alwaysModelDistances ? undefined : view.unitsPerPaperMillimeter;
  const inModel = (settings.linetypeDisplayScale || 1) / (1000 * (view.metersPerUnit ?? 0.001));
  const scale = (onPaper ?? inModel) * (factor > 0 ? factor : 1);
  const dashes = linetype.segments
    .filter(({ kind, length }) => kind !== "space" || length > 0)
    .map(({ kind, length }) => Math.abs(length) * (kind === "space" ? -scale : scale));
  return scale > 0 && dashes.every(Number.isFinite) && dashes.some((dash) => dash >= 0) ? dashes : [];
}

/** The taper of a linetype, as factors on its width. */
export function taperOf({ linetype }: Look): ON_2dPoint[] {
  if (!linetype || !(linetype.width > 0)) return [];
  return linetype.taperPoints
    .slice(0, MAX_TAPER_POINTS)
    .filter(([place, width]) => place >= 0 && place <= 1 && width >= 0)
    .map(([place, width]): ON_2dPoint => [place, Math.min(99, Math.max(0.01, width / linetype.width))])
    .sort((a, b) => a[0] - b[0]);
}

function widthAt(taper: readonly ON_2dPoint[], place: number): number {
  const next = taper.findIndex(([at]) => at > place);
  if (next <= 0) return taper[next === 0 ? 0 : taper.length - 1][1];
  const [[from, first], [to, second]] = [taper[next - 1], taper[next]];
  return first + ((second - first) * (place - from)) / (to - from);
}

/** The dashes that a polyline of some length can be given. */
function dashesFor(total: number, segments: number, { dashes, budget, report }: ShapeContext): readonly number[] {
  const repeats = total / periodOf(dashes);
  if (dashes.length === 0 || !(repeats > 1)) return [];
  const cost = (repeats + segments) * dashes.length;
  if (repeats * dashes.length > 2 * MAX_DASHES || cost > 2 * budget.segments) {
    report("pattern-not-shown", "its linetype needs too many dashes, and is drawn continuous.");
    return [];
  }
  budget.segments -= cost / 2;
  return dashes;
}

/** A polyline cut into the dashes and widths of its context. Without a taper, its exact contours stay whole. */
export function withLinetype(polyline: Shape, context: ShapeContext): Shape[] {
  const { taper } = context;
  if (context.dashes.length === 0 && taper.length === 0) return [polyline];
  const points = Array.from({ length: polyline.positions.length / 3 }, (_, i) => pointAtIndex(polyline.positions, i));
  const lengths = points.slice(1).map((point, i) => distance(points[i], point));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const dashes = dashesFor(total, lengths.length, context);
  const between = (from: number, to: number): Shape => {
    const ends: number[] = [];
    let start = 0;
    for (const [i, length] of lengths.entries()) {
      const draw = (...places: number[]): void => {
        for (const place of places) ends.push(...lerp(points[i], points[i + 1], (place - start) / length));
      };
      const [first, last] = [Math.max(from, start), Math.min(to, start + length)];
      if (first < last && dashes.length > 0) forEachDash(dashes, first, last, draw);
      else if (first < last) draw(first, last);
      start += length;
    }
    const indices = new Uint32Array(ends.length / 3).map((_, i) => i);
    return { ...polyline, positions: Float64Array.from(ends), indices, dashes: dashes.length > 0 ? dashes : undefined };
  };
  if (taper.length === 0 || !(total > 0 && total < 1e30)) return [dashes.length > 0 ? between(0, total) : polyline];
  return Array.from({ length: TAPER_STEPS }, (_, i) => ({
    ...between((total * i) / TAPER_STEPS, (total * (i + 1)) / TAPER_STEPS),
    contours: undefined,
    widthScale: widthAt(taper, (i + 0.5) / TAPER_STEPS),
  }));
}
