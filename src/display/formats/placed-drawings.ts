import { ON_Xform } from "../../math/xform";
import type { SceneNode } from "../scene/display-scene";
import type { Drawing } from "../scene/drawings";
import type { Shape } from "../scene/shape";

/** One appearance of a drawing in the world. */
export interface PlacedDrawing {
  /** The object's name, or else that of the nearest instance or block above it, or else its id. */
  readonly name: string;
  readonly drawing: Drawing;
  readonly xform: ON_Xform;
  readonly node: SceneNode;
  /** Its draw order, or else that of the nearest instance above it that has one. */
  readonly order: number;
}

/** Expands the instances of a scene, as the drawings are asked for. */
export function* placedDrawings(nodes: readonly SceneNode[]): Generator<PlacedDrawing, void> {
  const levels = [{ nodes: nodes.values(), xform: ON_Xform.identity, name: "", order: 0 }];
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const node: SceneNode | undefined = level.nodes.next().value;
    const name = node?.name || level.name;
    const order = node?.order || level.order;
    if (!node) levels.pop();
    else if (node.drawing) yield { name: name || node.info.id, drawing: node.drawing, xform: level.xform, node, order };
    else if (node.xform)
      levels.push({ nodes: node.children.values(), xform: level.xform.multiply(node.xform), name, order });
  }
}

/** A shape's positions in the world, and its indices in the order that keeps mirrored triangles facing out. */
export function placeShape(shape: Shape, xform: ON_Xform): { positions: Float64Array; indices: Uint32Array } {
  const { indices = new Uint32Array(0) } = shape;
  const turnsOver = shape.kind === "triangles" && xform.reversesOrientation;
  return {
    positions: xform.applyToPoints(new Float64Array(shape.positions)),
    indices: turnsOver ? indices.map((_, i) => indices[i + 2 - 2 * (i % 3)]) : indices,
  };
}
