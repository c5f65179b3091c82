// glTF has no draw order. So what lies in the plane of a filled hatch or a text's mask is stacked off it, in that order.
import { BoxBuilder, boxDiagonal } from "../../math/bounding-box";
import { add, dot, type ON_3dVector, pointAtIndex, scale } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { memo } from "../../scene/memo";
import type { SceneNode } from "../scene/display-scene";
import type { Drawing } from "../scene/drawings";
import { DEPTH_STEP, depthInOrder, isHatchShape, type Shape, transformedShape } from "../scene/shape";

/** Each plane is tried against every object, and each level stands further off it. */
const MAX_PLANES = 64;
const MAX_LEVELS = 16;
/** How far a mask stands off, as a part of the text's size. A line is a pixel wide, and at a slant that is deep. */
const MASK_LIFT = 0.1;

/** A drawing whose shapes were moved against each other, and where its middle then belongs. */
export interface Stacked {
  readonly drawing: Drawing;
  readonly center: Drawing["center"];
}

interface Plane {
  readonly normal: ON_3dVector;
  readonly height: number;
  readonly tolerance: number;
}

const shapesOf = ({ drawing }: SceneNode): Shape[] => drawing?.drawables.map(({ shape }) => shape) ?? [];
const isInk = ({ kind, isFill, role }: Shape): boolean =>
  isFill ?? (kind === "lines" && role !== "edge" && role !== "wire");
const isBody = ({ kind, isFill }: Shape): boolean => kind === "triangles" && !isFill;
const isCover = (shape: Shape): boolean => shape.masking?.part === "mask" || (!!shape.isFill && isHatchShape(shape));
const levelOf = (node: SceneNode): number => node.order + Math.min(0, ...shapesOf(node).map(depthInOrder));

function sizeOf(shapes: readonly Shape[]): number {
  return boxDiagonal(shapes.reduce((box, { positions }) => box.addPoints(positions), new BoxBuilder()));
}

function holds({ normal: [x, y, z], height, tolerance }: Plane, points: Shape["positions"], i: number): boolean {
  return Math.abs(x * points[3 * i] + y * points[3 * i + 1] + z * points[3 * i + 2] - height) <= tolerance;
}

/** What is written on a mask stands off it already. */
function liesIn(plane: Plane, { positions, masking }: Shape): boolean {
  for (let i = 0; masking?.part !== "marks" && i < positions.length / 3; i++)
    if (!holds(plane, positions, i)) return false;
  return true;
}

function hasFaceIn(plane: Plane, { positions, indices = new Uint32Array(0) }: Shape): boolean {
  for (let i = 0; i < indices.length; i += 3) {
    const isIn = holds(plane, positions, indices[i]) && holds(plane, positions, indices[i + 1]);
    if (isIn && holds(plane, positions, indices[i + 2])) return true;
  }
  return false;
}

/** How far a shape stands off the rest of its object: a mask off its lines, and a pattern off its background. */
function ownLift(shape: Shape, index: number, shapes: readonly Shape[], step: number): number {
  if (shape.masking)
    return Math.max(step, MASK_LIFT * shape.masking.size) + (shape.masking.part === "marks" ? step : 0);
  return index > 0 && shapes[0].ink && isHatchShape(shape) ? step : 0;
}

/** The height of each draw order. Curves of the default one stay in place, unless a body would hide what sinks. */
function heightsOf(flat: readonly SceneNode[], step: number, isOnBody: boolean): (level: number) => number {
  const thickness = new Map([[0, 0]]);
  for (const node of flat) {
    const lifts = shapesOf(node).map((shape, i, all) => ownLift(shape, i, all, step));
    thickness.set(levelOf(node), Math.max(thickness.get(levelOf(node)) ?? 0, ...lifts));
  }
  const lowest = [...thickness].sort(([a], [b]) => a - b).slice(0, MAX_LEVELS);
  const below = (level: number): number => lowest.reduce((sum, [at, own]) => (at < level ? sum + own + step : sum), 0);
  return (level) => below(level) + (isOnBody ? step : -below(0));
}

function stacked(node: SceneNode, normal: ON_3dVector, height: number, step: number): Stacked {
  const [drawing, shapes] = [node.drawing as Drawing, shapesOf(node)];
  // A text is read from its own front.
  const front = shapes.find(({ masking }) => masking?.part === "mask")?.normals;
  const drawables = drawing.drawables.map(({ shape, finish }, i) => {
    const lift = scale(front ? pointAtIndex(front, 0) : normal, ownLift(shape, i, shapes, step));
    return { shape: transformedShape(shape, ON_Xform.translation(lift)), finish };
  });
  const isSame = drawables.every(({ shape }, i) => shape === shapes[i]);
  return { drawing: isSame ? drawing : { ...drawing, drawables }, center: add(drawing.center, scale(normal, height)) };
}

/** Makes the function that stacks the nodes of one block, or those at the top of the scene. */
export function stackingIn(scene: readonly SceneNode[]): (siblings: readonly SceneNode[]) => Map<SceneNode, Stacked> {
  // A hatch that is alone has nothing to make way for.
  const shapes = scene.length === 1 ? shapesOf(scene[0]) : [];
  if (shapes.length > 0 && !shapes.some(({ ink, masking }) => ink || masking)) return () => new Map();
  const holdsBody: (nodes: readonly SceneNode[]) => boolean = memo((nodes) =>
    nodes.some((node) => shapesOf(node).some(isBody) || holdsBody(node.children)),
  );
  // Where the bodies of other blocks lie is not looked into.
  return memo((siblings) =>
    stackedInOrder(siblings, siblings === scene ? scene.some(({ children }) => holdsBody(children)) : holdsBody(scene)),
  );
}

function stackedInOrder(siblings: readonly SceneNode[], mayBeOnBody: boolean): Map<SceneNode, Stacked> {
  const moved = new Map<SceneNode, Stacked>();
  const ink = siblings.filter((node) => node.drawing && shapesOf(node).every(isInk));
  const bodies = siblings.flatMap(shapesOf).filter(isBody);
  let planes = 0;
  for (const node of ink) {
    const cover = moved.has(node) ? undefined : shapesOf(node).find(isCover);
    if (!cover?.normals) continue;
    // A plan is seen from above, whichever way its hatches face.
    const normal = scale(pointAtIndex(cover.normals, 0), cover.normals[2] < -1e-6 ? -1 : 1);
    const height = dot(pointAtIndex(cover.positions, 0), normal);
    const plane = { normal, height, tolerance: DEPTH_STEP * sizeOf([cover]) };
    const isSearched = ++planes <= MAX_PLANES;
    const isFlat = (one: SceneNode): boolean =>
      one === node || (!moved.has(one) && shapesOf(one).every((shape) => liesIn(plane, shape)));
    const flat = isSearched ? ink.filter(isFlat) : [node];
    const step = DEPTH_STEP * sizeOf(flat.flatMap(shapesOf).filter(isCover));
    const isOnBody = mayBeOnBody || (isSearched ? bodies.some((body) => hasFaceIn(plane, body)) : bodies.length > 0);
    const heightOf = heightsOf(flat, step, isOnBody);
    for (const one of flat) moved.set(one, stacked(one, normal, heightOf(levelOf(one)), step));
  }
  return moved;
}
