import { BoxBuilder } from "../../math/bounding-box";
import { distance, dot, type ON_3dVector, pointAtIndex, scale } from "../../math/vector";
import type { SceneNode } from "../scene/display-scene";
import { DEPTH_STEP, isHatchShape, type Shape } from "../scene/shape";

/** Each plane is tried against every object, and each level stands further off it. */
const MAX_PLANES = 64;
const MAX_LEVEL = 16;

const shapesOf = ({ drawing }: SceneNode): Shape[] => drawing?.drawables.map(({ shape }) => shape) ?? [];
const isInk = ({ kind, isFill, role }: Shape): boolean =>
  isFill ?? (kind === "lines" && role !== "edge" && role !== "wire");
const levelOf = (node: SceneNode): number => node.order - (shapesOf(node).some(isHatchShape) ? 0.5 : 0);

function liesAt({ positions }: Shape, normal: ON_3dVector, height: number, tolerance: number): boolean {
  for (let i = 0; i < positions.length / 3; i++) {
    if (Math.abs(dot(pointAtIndex(positions, i), normal) - height) > tolerance) return false;
  }
  return true;
}

/** glTF has no draw order, so what lies in the plane of a filled hatch is lifted off it, in that order. */
export function drawOrderLifts(siblings: readonly SceneNode[]): Map<SceneNode, ON_3dVector> {
  const lifts = new Map<SceneNode, ON_3dVector>();
  const ink = siblings.filter((node) => node.drawing && shapesOf(node).every(isInk));
  let planes = 0;
  for (const hatch of ink) {
    const fill = shapesOf(hatch).find((shape) => shape.isFill && isHatchShape(shape));
    if (!fill?.normals || lifts.has(hatch)) continue;
    if (++planes > MAX_PLANES) break;
    // A plan is seen from above, whichever way its hatches face.
    const normal = scale(pointAtIndex(fill.normals, 0), fill.normals[2] < -1e-6 ? -1 : 1);
    const height = dot(pointAtIndex(fill.positions, 0), normal);
    const box = new BoxBuilder().addPoints(fill.positions);
    const tolerance = DEPTH_STEP * distance(box.min, box.max);
    const flat = ink.filter(
      (node) => !lifts.has(node) && shapesOf(node).every((shape) => liesAt(shape, normal, height, tolerance)),
    );
    for (const shape of flat.flatMap(shapesOf)) if (isHatchShape(shape)) box.addPoints(shape.positions);
    const lowest = [...new Set(flat.map(levelOf))].sort((a, b) => a - b).slice(0, MAX_LEVEL);
    for (const node of flat) {
      const level = lowest.filter((other) => other < levelOf(node)).length;
      lifts.set(node, scale(normal, level * DEPTH_STEP * distance(box.min, box.max)));
    }
  }
  return lifts;
}
