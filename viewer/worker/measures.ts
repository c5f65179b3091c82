import { type ModelObject, type ONX_Model, quantityTakeOff, type TakeOffTotals } from "opennurbs-ts";
import { counted, formatNumber } from "../format";
import type { Row } from "../protocol";
import { pause } from "./pacing";

/** How long the worker may be deaf to a drag. */
const SLICE_MS = 20;

/** The length, area and volume of some objects, or nothing if `signal` ends the work first. */
export async function measuresOf(
  model: ONX_Model,
  objects: readonly ModelObject[],
  unit: string,
  signal: AbortSignal,
): Promise<Row[]> {
  const slices: TakeOffTotals[] = [];
  for (let done = 0, step = 1; done < objects.length; ) {
    await pause();
    if (signal.aborted) return [];
    const start = performance.now();
    slices.push(quantityTakeOff(model, { objects: objects.slice(done, done + step) }).totals);
    done += step;
    step = performance.now() - start < SLICE_MS ? 2 * step : Math.ceil(step / 2);
  }
  const sum = (key: "length" | "area" | "volume" | "openCount" | "unmeasuredCount"): number =>
    slices.reduce((total, slice) => total + (slice[key] ?? 0), 0);
  const rows: Row[] = [];
  if (sum("length") > 0) rows.push(["Length", `${formatNumber(sum("length"))} ${unit}`]);
  if (sum("area") > 0) rows.push(["Area", `${formatNumber(sum("area"))} ${unit}²`]);
  const open = sum("openCount");
  if (sum("volume") > 0) {
    const without = open > 0 ? `, without ${counted(open, "open shape")}` : "";
    rows.push(["Volume", `${formatNumber(sum("volume"))} ${unit}³${without}`]);
  } else if (open > 0) rows.push(["Volume", "none: not closed"]);
  if (sum("unmeasuredCount") > 0) rows.push(["Not measured", counted(sum("unmeasuredCount"), "shape")]);
  return rows;
}
