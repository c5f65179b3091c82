import type { Fields } from "../../archive/object";
import { assignFields, builtInClass, trusted } from "../../checks/fields";
import { checkInterval, pairOf } from "../../checks/values";
import { ON_Plane } from "../../math/plane";
import type { ON_Interval } from "../../math/vector";
import { checkDirection, checkEvaluation } from "../arguments";
import { partialIndex } from "../nurbs/basis";
import { type ParameterSide, remap } from "../nurbs/knots";
import { ON_NurbsSurface } from "./nurbs-surface";
import { SurfaceBase } from "./surface-base";

/** What plane surfaces and clipping planes share. */
export abstract class RectangleSurface extends SurfaceBase {
  /** The plane that it lies in. */
  plane: ON_Plane = ON_Plane.worldXY;
  /** How far it reaches along the plane's x and y axes. */
  extents: [x: ON_Interval, y: ON_Interval] = [
    [0, 1],
    [0, 1],
  ];
  /** The ranges of u and v, which run evenly over the extents. Default: the extents. */
  domains: [u: ON_Interval, v: ON_Interval];

  /** Makes a rectangle from the given fields and the defaults of the rest. */
  constructor(fields?: Fields<RectangleSurface>) {
    super();
    assignFields(this, fields, builtInClass(new.target, RectangleSurface), { domains: pairOf(checkInterval) });
    this.domains ??= [...this.extents];
  }

  override domain(direction: 0 | 1): ON_Interval {
    checkDirection(direction);
    return this.domains[direction];
  }

  override toNurbs(): ON_NurbsSurface {
    const { plane, extents, domains } = this;
    return new ON_NurbsSurface(
      trusted({
        knots: [Float64Array.from(domains[0]), Float64Array.from(domains[1])],
        controlPoints: Float64Array.from(extents[0].flatMap((x) => extents[1].flatMap((y) => plane.pointAt(x, y)))),
      }),
    );
  }

  override evaluate(
    u: number,
    v: number,
    count: number,
    out: Float64Array,
    _uSide?: ParameterSide,
    _vSide?: ParameterSide,
  ): void {
    checkEvaluation(u, v, count, out);
    const { extents, domains } = this;
    const { origin, xAxis, yAxis } = this.plane;
    const x = remap(u, domains[0], extents[0]);
    const y = remap(v, domains[1], extents[1]);
    for (let k = 0; k < 3; k++) out[k] = origin[k] + x * xAxis[k] + y * yAxis[k];
    if (count === 0) return;
    for (let i = 0; i < 2; i++) {
      const speed = (extents[i][1] - extents[i][0]) / (domains[i][1] - domains[i][0]);
      for (let k = 0; k < 3; k++) out[3 + 3 * i + k] = speed * (i ? yAxis : xAxis)[k];
    }
    if (count > 1) out.fill(0, 9, 3 * partialIndex(0, count) + 3);
  }
}

/** A flat rectangle. */
export class ON_PlaneSurface extends RectangleSurface {
  override readonly type = "ON_PlaneSurface";
}
