import earcut from "earcut";

/** A polygon seen along the axis nearest to its normal, so that it runs anticlockwise. */
function flatten(vertices: ArrayLike<number>, corners: readonly number[]): number[] {
  const offset = (corner: number, axis: number): number =>
    vertices[3 * corner + (axis % 3)] - vertices[3 * corners[0] + (axis % 3)];
  const areas = [0, 1, 2].map((axis) =>
    corners.reduce((sum, a, i) => {
      const b = corners[(i + 1) % corners.length];
      return sum + offset(a, axis + 1) * offset(b, axis + 2) - offset(a, axis + 2) * offset(b, axis + 1);
    }, 0),
  );
  const axis = areas.reduce((best, area, i) => (Math.abs(area) > Math.abs(areas[best]) ? i : best), 0);
  const sign = areas[axis] < 0 ? -1 : 1;
  return corners.flatMap((corner) => [offset(corner, axis + 1), sign * offset(corner, axis + 2)]);
}

/**
 * Triangles that fill a polygon, concave or not, and run as it does. Every corner is used, also one on a straight side,
 * or the neighbour that shares it would be left with a naked edge.
 */
export function fillPolygon(vertices: ArrayLike<number>, corners: readonly number[]): number[] {
  const count = corners.length;
  const ears = earcut(flatten(vertices, corners));
  const used = new Set(ears);
  const pending: number[][] = [];
  for (let i = 0; i < ears.length; i += 3) pending.push(ears.slice(i, i + 3).sort((a, b) => a - b));
  const nextUsed = (from: number): number => {
    let to = (from + 1) % count;
    while (!used.has(to)) to = (to + 1) % count;
    return to;
  };
  const triangles: number[] = [];
  for (const ear of pending) {
    const side = ear.findIndex((from, i) => !used.has((from + 1) % count) && nextUsed(from) === ear[(i + 1) % 3]);
    if (side < 0) {
      triangles.push(...ear);
      continue;
    }
    const [from, to, apex] = [0, 1, 2].map((i) => ear[(side + i) % 3]);
    for (let at = from; at !== to; at = (at + 1) % count) {
      used.add(at);
      pending.push([at, (at + 1) % count, apex]);
    }
  }
  if (triangles.length > 0 && used.size === count) return triangles.map((i) => corners[i]);
  // It crosses itself or has no area. A fan at least keeps its edges.
  return corners.slice(2).flatMap((corner, i) => [corners[0], corners[i + 1], corner]);
}
