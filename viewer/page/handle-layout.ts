import type { BoxAxis, ScaleBoxHandle } from "opennurbs-ts";
import { Box2, Vector2, Vector3 } from "three";
import type { BoxState } from "../protocol";
import { type Lens, vector } from "./lens";

/** A handle on the screen. */
export interface PlacedHandle {
  readonly handle: ScaleBoxHandle;
  readonly at: Vector2;
  /** Where it points, in radians. */
  readonly angle: number;
  /** Whether it lies in the far half of the box. */
  readonly isBehind: boolean;
}

/** In pixels. A box that is smaller both ways gets a ring of handles around it. */
const SMALL_BOX = 110;
/** The pixels that a box must have both ways for a kind of handle not to cover it. */
const ROOM_NEEDED = { arrow: 0, corner: 0, edge: 70, middle: 220 };
const KINDS = ["corner", "arrow", "edge", "middle"];
/** An axis or a plane that is nearer to the line of sight than this sine cannot be dragged along. */
const MIN_SINE = 0.15;

/** The axes along which the pointer can move a handle. A round one moves in its plane, or not at all. */
export function draggableAxes({ kind, grab, position }: ScaleBoxHandle, { frame }: BoxState, lens: Lens): BoxAxis[] {
  const eye = lens.target.clone().addScaledVector(lens.back, lens.distance);
  const sight = lens.isPerspective ? eye.sub(vector(position)).normalize() : lens.back;
  const along = (axis: BoxAxis): Vector3 => vector(frame[`${axis}Axis`]);
  const axes = (["x", "y", "z"] as const).filter((axis) => grab[axis]);
  if (kind === "edge") return Math.abs(along(axes[0]).cross(along(axes[1])).dot(sight)) > MIN_SINE ? axes : [];
  return axes.filter((axis) => along(axis).cross(sight).length() > MIN_SINE);
}

/**
 * Chooses the handles to show, and their places, with `spacing` pixels between any two. Those nearer the camera come
 * first. Around a small box they stand back in a ring, so that what is in it can still be seen and clicked.
 */
export function layOutHandles(box: BoxState, lens: Lens, spacing: number): PlacedHandle[] {
  const corners = box.corners.map((corner) => lens.toScreen(vector(corner)));
  const outline = new Box2().setFromPoints(corners.filter((corner) => corner !== undefined));
  const size = corners.includes(undefined) ? new Vector2(Infinity, Infinity) : outline.getSize(new Vector2());
  const isSmall = Math.max(size.x, size.y) < SMALL_BOX;
  const center = outline.getCenter(new Vector2());
  const ring = Math.max(size.length() / 2 + spacing, 2.2 * spacing);
  const middle = new Vector3().lerpVectors(vector(box.corners[0]), vector(box.corners[7]), 0.5);
  const middleDepth = lens.toLocal(middle).z;

  const candidates = box.handles.flatMap((handle) => {
    const { kind, position, direction } = handle;
    const point = vector(position);
    const at = lens.toScreen(point);
    const ahead = lens.toScreen(point.clone().addScaledVector(vector(direction), lens.pixelSize));
    const isUsable = draggableAxes(handle, box, lens).length > 0;
    if (!at || !ahead || !isUsable || Math.min(size.x, size.y) < ROOM_NEEDED[kind] || (isSmall && kind === "edge"))
      return [];
    const outwards = ahead.sub(at).normalize();
    if (isSmall && outwards.length() === 0) return [];
    if (isSmall) at.copy(center).addScaledVector(outwards, ring);
    else if (kind === "arrow" || kind === "middle") at.addScaledVector(outwards, 1.15 * spacing);
    const depth = lens.toLocal(point).z;
    const isBehind = !isSmall && depth < middleDepth - lens.pixelSize;
    // In a ring the arrows, which tell the axes, go before the corners.
    const rank = isSmall ? Number(kind !== "arrow") : KINDS.indexOf(kind);
    return { handle, at, angle: outwards.angle(), isBehind, depth, rank };
  });
  candidates.sort((a, b) => a.rank - b.rank || b.depth - a.depth);
  const placed: PlacedHandle[] = [];
  for (const next of candidates) {
    if (placed.every(({ at }) => at.distanceTo(next.at) >= spacing)) placed.push(next);
  }
  return placed;
}
