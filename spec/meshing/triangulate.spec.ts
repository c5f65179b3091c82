import fc from "fast-check";
import { expect, it } from "vitest";
import { newNode, numberNodes, orient2d } from "../../src/meshing/boundary";
import { findCrossings } from "../../src/meshing/crossings";
import { nextSide } from "../../src/meshing/half-edges";
import { triangulation } from "../../src/meshing/triangulate";
import { runSteps } from "../../src/model/file/steps";

const node = (x, y) => newNode(x, y, x, y, { id: 0, point: Float64Array.of(x, y, 0) });
const segmentsOf = (loop) => loop.map((from, i) => ({ from, to: loop[(i + 1) % loop.length] }));

function triangulated(boundary, steiner = []) {
  const nodes = [...numberNodes(boundary), ...steiner];
  const points = nodes.flatMap(({ x, y }) => [x, y]);
  const result = runSteps(triangulation({ axes: [] }, boundary, points, 2, nodes.length));
  return result && { ...result, nodeAt: (side) => nodes[result.corners[side] / 2] };
}

it("gives no triangles for segments that cross, or that meet a point", () => {
  const [a, b, c, d] = [node(0, 0), node(100, 0), node(100, 100), node(0, 100)];
  expect(triangulated(segmentsOf([a, b, c, d])).sideCount).toBe(6);
  expect(triangulated(segmentsOf([a, b, c, d]), [node(50, 0)])).toBeUndefined();
  expect(triangulated(segmentsOf([a, c, b, d]))).toBeUndefined();
  expect(triangulated(segmentsOf([a, b, node(100, 0), c]))).toBeUndefined();
  expect(triangulated(segmentsOf([a, b, node(1e9, 1e9)]))).toBeUndefined();
});

it("fills a needle along the diagonal, where a flip joins two corners of the frame", () => {
  const along = [3452008, 12746961, 3831867, 11884015, 15019292, 6565121, 6174295, 6283917, 2466591, 1446600, 2737306];
  const across = [72, 101, 108, 131, 31, -31, -89, -112, -93, -45, 63];
  const boundary = segmentsOf(along.map((x, i) => node(x, x + across[i])));
  expect(findCrossings(boundary)).toEqual([]);
  expect(triangulated(boundary).sideCount).toBe(3 * (along.length - 2));
});

it("fills a comb round a row of holes exactly, though many points are in line or on one circle", () => {
  const teeth = fc.array(fc.integer({ min: 4, max: 60 }), { minLength: 2, maxLength: 40 });
  const property = fc.property(teeth, fc.constantFrom(1, 4099), (heights, scale) => {
    const at = (x, y) => node(scale * x, scale * y);
    const width = 3 * heights.length;
    const top = heights.flatMap((height, i) => [at(3 * i, 4), at(3 * i + 1, height), at(3 * i + 2, height)]);
    const outer = [at(0, 0), at(width, 0), at(width, 4), ...top.reverse()];
    const holes = heights.map((_, i) => [at(3 * i + 1, 1), at(3 * i + 1, 2), at(3 * i + 2, 2), at(3 * i + 2, 1)]);
    const boundary = [outer, ...holes].flatMap(segmentsOf);
    expect(findCrossings(boundary)).toEqual([]);
    const inner = heights.map((_, i) => at(3 * i + 1, 3));
    const { twins, sideCount, nodeAt } = triangulated(boundary, [...inner, at(-5, 9)]);

    const areas = Array.from({ length: sideCount / 3 }, (_, i) => orient2d(...[0, 1, 2].map((k) => nodeAt(3 * i + k))));
    expect(Math.min(...areas)).toBeGreaterThan(0);
    expect(areas.reduce((a, b) => a + b)).toBe(boundary.reduce((sum, s) => sum + orient2d(outer[0], s.from, s.to), 0));
    // By Euler's formula, every point inside is used.
    expect(areas).toHaveLength(boundary.length + 2 * inner.length + 2 * holes.length - 2);
    const startOf = (twin) => (twin < 0 ? boundary[~twin].to : nodeAt(twin));
    expect(twins.subarray(0, sideCount).every((twin, side) => startOf(twin) === nodeAt(nextSide(side)))).toBe(true);
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});
