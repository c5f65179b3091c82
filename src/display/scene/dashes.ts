import { distance, lerp, pointAtIndex } from "../../math/vector";
import type { ONX_Model } from "../../model/model";
import { forEachDash, periodOf } from "./hatch-lines";
import type { Look } from "./looks";
import type { SceneView } from "./scene-view";
import type { Shape } from "./shape";
import type { ShapeContext } from "./shape-context";

/** A curve with more dashes than this looks continuous at any size at which it is seen whole. */
const MAX_DASHES = 20_000;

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

/** A polyline cut into the dashes of its context. Its exact contours stay whole. */
export function dashed(polyline: Shape, { dashes, budget, report }: ShapeContext): Shape {
  if (dashes.length === 0) return polyline;
  const points = Array.from({ length: polyline.positions.length / 3 }, (_, i) => pointAtIndex(polyline.positions, i));
  const lengths = points.slice(1).map((point, i) => distance(points[i], point));
  const repeats = lengths.reduce((sum, length) => sum + length, 0) / periodOf(dashes);
  if (!(repeats > 1)) return polyline;
  const cost = (repeats + lengths.length) * dashes.length;
  if (repeats * dashes.length > 2 * MAX_DASHES || cost > 2 * budget.segments) {
    report("pattern-not-shown", "its linetype needs too many dashes, and is drawn continuous.");
    return polyline;
  }
  budget.segments -= cost / 2;
  const ends: number[] = [];
  let start = 0;
  for (const [i, length] of lengths.entries()) {
    forEachDash(dashes, start, start + length, (...places) => {
      for (const place of places) ends.push(...lerp(points[i], points[i + 1], (place - start) / length));
    });
    start += length;
  }
  const indices = new Uint32Array(ends.length / 3).map((_, i) => i);
  return { ...polyline, positions: Float64Array.from(ends), indices, dashes };
}
