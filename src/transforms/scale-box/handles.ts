import { OpenNurbsError } from "../../errors";
import type { ON_BoundingBox } from "../../math/bounding-box";
import type { ON_Plane } from "../../math/plane";
import { normalize, type ON_3dPoint, type ON_3dVector, ORIGIN } from "../../math/vector";

/** One of a scale box's own axes. */
export type BoxAxis = "x" | "y" | "z";
/** A place along an axis of a scale box: its low side, its middle or its high side. */
export type BoxSide = "min" | "mid" | "max";
/** A place on each of some axes, such as `{ x: "max", z: "mid" }`. */
export type BoxSides = { readonly [Axis in BoxAxis]?: BoxSide };

/** Something to drag on a scale box. */
export interface ScaleBoxHandle {
  /** Its name, which is the same for every box and after every edit. */
  readonly id: string;
  /** An `"arrow"` at a corner scales one axis, an `"edge"` two and a `"corner"` three. A `"middle"` moves the middle. */
  readonly kind: "arrow" | "edge" | "corner" | "middle";
  /** What goes to the target. */
  readonly grab: BoxSides;
  /** What stays where it is. */
  readonly fixed: BoxSides;
  /** Where it is in the world. */
  readonly position: ON_3dPoint;
  /** The unit vector in the world along which dragging it enlarges the box. */
  readonly direction: ON_3dVector;
  /** False if the selection is flat in all of its axes, so that it can do nothing. */
  readonly enabled: boolean;
}

/** A box as it was measured. */
export interface MeasuredBox {
  readonly plane: ON_Plane;
  /** In the plane's coordinates. */
  readonly bounds: ON_BoundingBox;
  /** Sizes up to this count as none. */
  readonly flatness: number;
  /** The rounding error of a coordinate. */
  readonly noise: number;
}

export const AXES: readonly BoxAxis[] = ["x", "y", "z"];
export const SIDES: readonly BoxSide[] = ["min", "mid", "max"];
const ENDS = ["min", "max"] as const;

export function perAxis(value: (index: number, axis: BoxAxis) => number): ON_3dVector {
  return [value(0, "x"), value(1, "y"), value(2, "z")];
}

export function coordinateOf({ min, max }: ON_BoundingBox, index: number, side: BoxSide): number {
  return side === "min" ? min[index] : side === "max" ? max[index] : (min[index] + max[index]) / 2;
}

export function isFlat({ bounds, flatness }: MeasuredBox, index: number): boolean {
  return bounds.max[index] - bounds.min[index] <= flatness;
}

/** The sides that stay by default: the far ones, and the low one for a middle. */
export function farSides(grab: BoxSides): BoxSides {
  return Object.fromEntries(
    AXES.filter((axis) => grab[axis]).map((axis) => [axis, grab[axis] === "min" ? "max" : "min"]),
  );
}

/** The sides that are given, without any that are undefined. Throws for anything but a side on an axis. */
export function checkedSides(sides: BoxSides, role: string): BoxSides {
  const given = Object.entries(sides).filter(([, side]) => side !== undefined);
  for (const [axis, side] of given) {
    if (!AXES.includes(axis as BoxAxis) || !SIDES.includes(side)) {
      throw new OpenNurbsError(
        "invalid-argument",
        `${role} takes min, mid or max for x, y or z, not ${axis}: ${side}.`,
      );
    }
  }
  return Object.fromEntries(given);
}

function nameOf(sides: BoxSides): string {
  return AXES.flatMap((axis) => (sides[axis] ? `${axis}=${sides[axis]}` : [])).join();
}

/** Every way to pick the low or the high side on each of these axes. */
function endsOn(axes: readonly BoxAxis[]): BoxSides[] {
  if (axes.length === 0) return [{}];
  return ENDS.flatMap((side) => endsOn(axes.slice(1)).map((rest) => ({ [axes[0]]: side, ...rest })));
}

/** The 8 corners, their 24 arrows, the 12 edges and the 6 middle arrows, always in the same order. */
export function listHandles(box: MeasuredBox): ScaleBoxHandle[] {
  const make = (
    kind: ScaleBoxHandle["kind"],
    name: string,
    grab: BoxSides,
    at = grab,
    fixed = farSides(grab),
  ): ScaleBoxHandle => {
    const outwards = perAxis((_, axis) => (grab[axis] ? (fixed[axis] === "min" ? 1 : -1) : 0));
    return {
      id: `${kind} ${name}`,
      kind,
      grab,
      fixed,
      position: box.plane.pointAt(...perAxis((i, axis) => coordinateOf(box.bounds, i, at[axis] ?? "mid"))),
      direction: normalize(box.plane.withOrigin(ORIGIN).pointAt(...outwards)),
      enabled: AXES.some((axis, i) => grab[axis] && !isFlat(box, i)),
    };
  };
  return [
    ...endsOn(AXES).flatMap((corner) => [
      make("corner", nameOf(corner), corner),
      ...AXES.map((axis) => make("arrow", `${axis} at ${nameOf(corner)}`, { [axis]: corner[axis] }, corner)),
    ]),
    ...AXES.flatMap((along) => endsOn(AXES.filter((axis) => axis !== along))).map((edge) =>
      make("edge", nameOf(edge), edge),
    ),
    ...AXES.flatMap((axis) =>
      ENDS.map((side) => make("middle", `${axis} holding ${side}`, { [axis]: "mid" }, {}, { [axis]: side })),
    ),
  ];
}
