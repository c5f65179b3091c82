import type { vec3, vec4 } from "@gltf-transform/core";
import { addScaled, cross, dot, length, normalize, type ON_3dVector, perpendicular, scale } from "../../math/vector";
import { ON_Xform } from "../../math/xform";

type Axes = [ON_3dVector, ON_3dVector, ON_3dVector];

/** A transformation as glTF nodes can hold it. It applies `innerRotation`, and then scale, rotation and translation. */
export interface NodeTransforms {
  translation: vec3;
  rotation: vec4;
  scale: vec3;
  /** Present only for a shear, which takes a second node. */
  innerRotation?: vec4;
}

const SQUARE_TOLERANCE = 1e-11;
const FLAT_RATIO = 1e-14;
const MAX_SWEEPS = 20;

/** The unit quaternion `x y z w` of the rotation that has these axes. */
function quaternionOf([x, y, z]: Axes): vec4 {
  // Each row is the quaternion times four times one of its entries. The longest is the most exact.
  const rows: vec4[] = [
    [1 + x[0] - y[1] - z[2], y[0] + x[1], z[0] + x[2], y[2] - z[1]],
    [y[0] + x[1], 1 - x[0] + y[1] - z[2], z[1] + y[2], z[0] - x[2]],
    [z[0] + x[2], z[1] + y[2], 1 - x[0] - y[1] + z[2], x[1] - y[0]],
    [y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]],
  ];
  const [best] = rows.sort((first, second) => Math.hypot(...second) - Math.hypot(...first));
  return best.map((value) => value / Math.hypot(...best)) as vec4;
}

/** Jacobi's singular value decomposition: turns pairs of columns until all are square, and returns that turn if any. */
function makeSquare(columns: Axes): Axes | undefined {
  const turn = ON_Xform.identity.axes;
  let turns = 0;
  for (let step = 0; step < 3 * MAX_SWEEPS; step++) {
    const [i, j] = [step % 3, (step + 1) % 3];
    const [first, second] = [length(columns[i]), length(columns[j])];
    const skew = dot(columns[i], columns[j]);
    const isFlat = Math.min(first, second) <= FLAT_RATIO * Math.max(first, second);
    if (isFlat || Math.abs(skew) <= SQUARE_TOLERANCE * first * second) continue;
    const angle = Math.atan((2 * skew) / (first ** 2 - second ** 2)) / 2;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (const axes of [columns, turn]) {
      [axes[i], axes[j]] = [
        addScaled(scale(axes[i], cos), axes[j], sin),
        addScaled(scale(axes[j], cos), axes[i], -sin),
      ];
    }
    turns++;
  }
  return turns > 0 ? turn : undefined;
}

/** A right-handed frame along square columns, of which some may be zero. A mirror reverses the shortest. */
function frameAlong(columns: Axes): Axes {
  const [i, j] = [0, 1, 2].sort((a, b) => length(columns[b]) - length(columns[a]));
  const k = 3 - i - j;
  const frame = ON_Xform.identity.axes;
  if (length(columns[i]) === 0) return frame;
  frame[i] = normalize(columns[i]);
  const isFlat = length(columns[j]) <= FLAT_RATIO * length(columns[i]);
  frame[j] = normalize(isFlat ? perpendicular(frame[i]) : columns[j]);
  frame[k] = cross(frame[(k + 1) % 3], frame[(k + 2) % 3]);
  return frame;
}

/** Splits any affine transformation, even one that mirrors, shears or flattens. */
export function nodeTransforms(xform: ON_Xform): NodeTransforms {
  const columns = xform.axes;
  const turn = makeSquare(columns);
  const frame = frameAlong(columns);
  const { elements } = xform;
  return {
    translation: [elements[3], elements[7], elements[11]],
    rotation: quaternionOf(frame),
    scale: frame.map((axis, i) => dot(axis, columns[i])) as vec3,
    innerRotation: turn && (quaternionOf(turn).map((value, i) => (i < 3 ? -value : value)) as vec4),
  };
}
