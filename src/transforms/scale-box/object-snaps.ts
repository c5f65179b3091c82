import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import { type ON_3dPoint, pointAtIndex } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import { checkScaledLimit } from "../../scene/costs";
import { expandScene } from "../../scene/walk-scene";
import { SNAP_KINDS, type SnapKind, snapPointsOf } from "./snap-points";

/** How a target snaps to other objects. */
export interface SnapOptions {
  /** The kinds of point. Of two in the same place, the earlier kind is reported. Default: all. */
  kinds?: readonly SnapKind[];
  /** How far from the target a point may be, in model units. Default: any distance. */
  radius?: number;
}

/** A point that a target snapped to. */
export interface ObjectSnap {
  /** Where it is in the world. */
  readonly point: ON_3dPoint;
  /** What it is. */
  readonly kind: SnapKind;
  /** The object that has it, which may be the member of a block. */
  readonly object: ModelObject;
}

/** The heap that a transformation takes. */
const PLACEMENT_BYTES = 300;
/** How many points of repeated blocks one search may try. */
const MAX_TRIES = 5e9;

interface Source {
  /** Where the object appears. Its points are kept once, however many instances show them. */
  readonly placements: ON_Xform[];
  readonly points: Partial<Record<SnapKind, ArrayLike<number>>>;
}

/** The snap points of the visible ones among some objects. Each kind is worked out when it is first needed. */
export class ObjectSnaps {
  readonly #sources = new Map<ModelObject, Source>();
  readonly #model: ONX_Model;

  constructor(model: ONX_Model, objects: Iterable<ModelObject>) {
    this.#model = model;
    for (const { object, xform, visible } of expandScene(model, { objects }, PLACEMENT_BYTES)) {
      if (!visible) continue;
      const source = this.#sources.get(object) ?? { placements: [], points: {} };
      source.placements.push(xform);
      this.#sources.set(object, source);
    }
  }

  nearest(target: ON_3dPoint, { kinds = SNAP_KINDS, radius = Infinity }: SnapOptions): ObjectSnap | undefined {
    if (!kinds.every((kind) => SNAP_KINDS.includes(kind)) || !(radius >= 0)) {
      throw new OpenNurbsError(
        "invalid-argument",
        `A snap takes kinds out of ${SNAP_KINDS.join(", ")}, and a radius that is not negative.`,
      );
    }
    let found: ObjectSnap | undefined;
    let least = radius * radius;
    let tries = 0;
    for (const [object, { placements, points }] of this.#sources) {
      if (kinds.some((kind) => !points[kind])) {
        const geometry = object.peekGeometry() as ON_Geometry;
        for (const kind of kinds) points[kind] ??= pointsOrNone(geometry, kind);
      }
      for (const kind of kinds) {
        tries += ((placements.length - 1) * (points[kind]?.length ?? 0)) / 3;
        checkScaledLimit(this.#model, tries, MAX_TRIES, (limit) => `more than ${limit} points to snap to`);
        for (const xform of placements) {
          const { index, square } = nearestIn(points[kind] ?? [], xform, target);
          if (index < 0 || square > least || (found && square === least)) continue;
          least = square;
          found = { point: xform.applyToPoint(pointAtIndex(points[kind] ?? [], index)), kind, object };
        }
      }
    }
    return found;
  }
}

/** A malformed neighbour must not stop a drag. */
function pointsOrNone(geometry: ON_Geometry, kind: SnapKind): ArrayLike<number> {
  try {
    return snapPointsOf(geometry, kind);
  } catch (error) {
    if (isOpenNurbsError(error, "invalid-argument", "invalid-data", "not-found")) return [];
    throw error;
  }
}

function nearestIn(
  points: ArrayLike<number>,
  { elements: m }: ON_Xform,
  [tx, ty, tz]: ON_3dPoint,
): { index: number; square: number } {
  let index = -1;
  let least = Infinity;
  for (let i = 0; i + 2 < points.length; i += 3) {
    const x = m[0] * points[i] + m[1] * points[i + 1] + m[2] * points[i + 2] + m[3] - tx;
    const y = m[4] * points[i] + m[5] * points[i + 1] + m[6] * points[i + 2] + m[7] - ty;
    const z = m[8] * points[i] + m[9] * points[i + 1] + m[10] * points[i + 2] + m[11] - tz;
    const square = x * x + y * y + z * z;
    if (square < least) {
      least = square;
      index = i / 3;
    }
  }
  return { index, square: least };
}
