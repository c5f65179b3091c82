import type { Archive } from "../../archive/archive";
import { UNSET_BOX } from "../../math/bounding-box";
import { type ControlPoints, strideOf } from "./control-points";
import { countFor } from "./knots";

/** Two integers and a box that openNURBS reserves and never reads. */
export function reservedFields(archive: Archive): void {
  if (archive.reading) archive.skip(56);
  else {
    archive.int64(0n);
    archive.boundingBox(UNSET_BOX);
  }
}

function doublesLayout(
  archive: Archive,
  isCage: boolean,
  count: number,
  width: number,
  values: Float64Array,
): Float64Array {
  const stored = isCage ? count : archive.int32(count);
  if (stored !== count) archive.fail(`A NURBS stores ${stored} knots or control points where it needs ${count}.`);
  if (archive.reading) return archive.pooledDoubles(count * width);
  return archive.numbers<Float64Array>(Float64Array, count * width, values);
}

/** The layout that NURBS curves, surfaces and cages share. Reading fills `orders` and `knots` in place. */
export function nurbsLayout(archive: Archive, net: ControlPoints, orders: number[], knots: Float64Array[]): void {
  // Only cages go without the reserved fields and the repeated counts.
  const isCage = orders.length === 3;
  net.dimension = archive.int32(net.dimension);
  net.isRational = archive.intBool(net.isRational);
  if (net.dimension < 1) archive.fail(`A NURBS has the dimension ${net.dimension}.`);
  for (let i = 0; i < orders.length; i++) orders[i] = archive.int32(orders[i]);
  const counts = [0, 0, 0];
  for (let i = 0; i < orders.length; i++)
    counts[i] = archive.int32(archive.reading ? 0 : countFor(orders[i], knots[i]));
  if (!isCage) reservedFields(archive);
  let total = 1;
  for (let i = 0; i < orders.length; i++) {
    if (orders[i] < 2 || counts[i] < orders[i]) {
      archive.fail(`A NURBS of order ${orders[i]} has ${counts[i]} control points.`);
    }
    knots[i] = doublesLayout(archive, isCage, orders[i] + counts[i] - 2, 1, knots[i]);
    total *= counts[i];
  }
  net.controlPoints = doublesLayout(archive, isCage, total, strideOf(net), net.controlPoints);
}
