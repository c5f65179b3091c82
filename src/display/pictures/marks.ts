import { ON_Xform } from "../../math/xform";
import { placedDrawings } from "../formats/placed-drawings";
import { cutShape } from "../scene/clip-shape";
import type { SceneNode } from "../scene/display-scene";
import type { Drawable } from "../scene/drawings";
import { type Shape, transformedShape } from "../scene/shape";
import { type Projection, project } from "./projection";
import type { Pane } from "./sheet";

/** One appearance of a shape in a pane. */
export interface Mark extends Drawable {
  readonly node: SceneNode;
  /** From the shape's coordinates to the camera's. */
  readonly xform: ON_Xform;
  readonly order: number;
  readonly tier: number;
}

/** What is painted over what, among marks of one draw order. */
export const Tier = { body: 0, hatch: 1, line: 2, annotation: 3, dot: 4 } as const;

function tierOf({ kind, role, isFill, anchor }: Shape): number {
  if (role === "annotation") return anchor ? Tier.dot : Tier.annotation;
  if (kind === "triangles") return isFill ? Tier.hatch : Tier.body;
  return role === "pattern" ? Tier.hatch : Tier.line;
}

/** An arrowhead turned the way that its curve runs in the picture. */
function aimed(shape: Shape, xform: ON_Xform, projection: Projection): Shape {
  if (!shape.anchor || !shape.aimedFrom) return shape;
  const [from, tip] = [shape.aimedFrom, shape.anchor].map((point) => project(projection, xform.applyToPoint(point)));
  return transformedShape(shape, ON_Xform.rotation(Math.atan2(from[1] - tip[1], tip[0] - from[0]) || 0, [0, 0, 1]));
}

/** All that a pane draws, from the back to the front. Bodies come first and text dots last, whatever their order. */
export function marksOf({ nodes, projection }: Pane): Mark[] {
  const { toCamera, near } = projection;
  const marks: Mark[] = [];
  for (const placed of placedDrawings(nodes)) {
    const xform = toCamera.multiply(placed.xform);
    const [a, b, c, d] = xform.elements.slice(8, 12);
    for (const { shape: whole, finish } of placed.drawing.drawables) {
      const kept = near === undefined ? whole : cutShape(whole, [-a, -b, -c, -d - near]).kept;
      const shape = kept && aimed(kept, xform, projection);
      if (!shape) continue;
      const tier = tierOf(shape);
      const order = tier === Tier.body ? -(2 ** 32) : tier === Tier.dot ? 2 ** 32 : placed.order;
      marks.push({ shape, finish, node: placed.node, xform, order, tier });
    }
  }
  return marks.sort((first, second) => first.order - second.order || first.tier - second.tier);
}
