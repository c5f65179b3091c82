import {
  arrowheadOutline,
  dimensionLines,
  type ON_2dPoint,
  type ON_Centermark,
  type ON_DimAngular,
  type ON_DimLinear,
  type ON_DimOrdinate,
  type ON_DimRadial,
} from "../../index";
import { arrowType, type DimensionStyle } from "../components/dimension-style";
import { Handle, unwrap, wrap } from "../core/handle";
import { type PointJson, toList } from "../core/values";
import { distance, listOf, ZERO_TOLERANCE } from "../core/vectors";
import type { ArrowheadTypes } from "../enums";
import { type Arc, arcOf } from "../shapes/circle";
import type { Line } from "../shapes/line";
import { AnnotationBase, pointOn } from "./annotation";

type AnyDimension = ON_DimLinear | ON_DimAngular | ON_DimRadial | ON_DimOrdinate | ON_Centermark;

/** An array that also answers as the vectors of C++ do, which rhino3dm hands out here. */
export type Vector<T> = T[] & { size(): number; get(index: number): T; delete(): void };

/** The strokes of a dimension. Text is not measured, so its rectangle has no size. */
export interface DisplayLines {
  lines: Vector<Line>;
  arcs?: Vector<Arc>;
  text_rect: Vector<number[]>;
}

function vectorOf<T>(items: T[]): Vector<T> {
  const methods = {
    size: { value: () => items.length },
    get: { value: (i: number) => items[i] },
    delete: { value() {} },
  };
  return Object.defineProperties(items, methods) as Vector<T>;
}

function displayLines(dimension: AnyDimension, style: DimensionStyle | undefined): DisplayLines {
  const curves = dimensionLines(dimension, unwrap("DimensionStyle", style));
  const lines = curves.flatMap((curve) =>
    curve.type === "ON_LineCurve" && distance(curve.from, curve.to) > ZERO_TOLERANCE
      ? [wrap("Line", { from: curve.from, to: curve.to })]
      : [],
  );
  // rhino3dm has the extensions first.
  if (dimension.type === "ON_DimLinear") lines.push(...lines.splice(0, 1));
  const arcs = curves.flatMap((curve) => (curve.type === "ON_ArcCurve" ? [arcOf(curve)] : []));
  return {
    lines: vectorOf(lines),
    ...(dimension.type === "ON_DimAngular" && { arcs: vectorOf(arcs) }),
    text_rect: vectorOf(listOf(4, () => [0, 0, 0])),
  };
}

function pointsOn(dimension: AnyDimension, points: Record<string, ON_2dPoint>): Record<string, PointJson> {
  return Object.fromEntries(Object.entries(points).map(([name, point]) => [name, pointOn(dimension, point)]));
}

/** Any dimension. */
export class Dimension<T extends AnyDimension = AnyDimension> extends AnnotationBase<T> {}

/** A length. */
export class DimLinear extends Dimension<ON_DimLinear> {
  get points(): Record<string, PointJson> {
    const { endPoint, linePoint, textPoint } = this.whole();
    const [x, y] = [endPoint[0], linePoint[1]];
    const arrows = { arrowpt1: [0, y], arrowpt2: [x, y] } as const;
    return pointsOn(this.whole(), {
      defpt1: [0, 0],
      defpt2: endPoint,
      ...arrows,
      dimline: linePoint,
      textpt: textPoint ?? [x / 2, y],
    });
  }

  getDisplayLines(style?: DimensionStyle): DisplayLines {
    return displayLines(this.whole(), style);
  }
}

/** An angle. */
export class DimAngular extends Dimension<ON_DimAngular> {
  get radius(): number {
    return Math.hypot(...this.whole().linePoint);
  }

  get angle(): number {
    return this.whole().measurement;
  }

  get points(): Record<string, PointJson> {
    const { startDirection, startOffset, endOffset, linePoint, textPoint } = this.whole();
    const at = (share: number, reach: number): ON_2dPoint => {
      const angle = Math.atan2(startDirection[1], startDirection[0]) + share * this.angle;
      return [reach * Math.cos(angle), reach * Math.sin(angle)];
    };
    return pointsOn(this.whole(), {
      centerpt: [0, 0],
      defpt1: at(0, startOffset),
      defpt2: at(1, endOffset),
      arrowpt1: at(0, this.radius),
      arrowpt2: at(1, this.radius),
      dimlinept: linePoint,
      textpt: textPoint ?? at(0.5, this.radius),
    });
  }

  getDisplayLines(style?: DimensionStyle): DisplayLines {
    return displayLines(this.whole(), style);
  }
}

/** A radius or a diameter. */
export class DimRadial extends Dimension<ON_DimRadial> {
  get points(): Record<string, PointJson> {
    const { radiusPoint, linePoint } = this.whole();
    const [[x, y], height] = [radiusPoint, linePoint[1]];
    const kneept: ON_2dPoint = [Math.abs(y) > 0.01 * Math.abs(x) ? (x * height) / y : x, height];
    return pointsOn(this.whole(), { centerpt: [0, 0], radiuspt: radiusPoint, dimlinept: linePoint, kneept });
  }

  getDisplayLines(style?: DimensionStyle): DisplayLines {
    return displayLines(this.whole(), style);
  }
}

/** A coordinate. */
export class DimOrdinate extends Dimension<ON_DimOrdinate> {
  get points(): Record<string, PointJson> {
    const { measuredPoint, leaderPoint, axis, kinkOffset1 = 1, kinkOffset2 = 1 } = this.whole();
    const [dx, dy] = [0, 1].map((i) => leaderPoint[i] - measuredPoint[i]);
    const isUpright = axis === "x" || (axis !== "y" && Math.abs(dx) <= Math.abs(dy));
    const back = (isUpright ? dy : dx) < 0 ? 1 : -1;
    const kink = ([x, y]: ON_2dPoint, offset: number): ON_2dPoint =>
      isUpright ? [x, leaderPoint[1] + back * offset] : [leaderPoint[0] + back * offset, y];
    return pointsOn(this.whole(), {
      basept: [0, 0],
      defpt: measuredPoint,
      leaderpt: leaderPoint,
      kinkpt1: kink(measuredPoint, kinkOffset1 + kinkOffset2),
      kinkpt2: kink(leaderPoint, kinkOffset1),
    });
  }

  getDisplayLines(style?: DimensionStyle): DisplayLines {
    return displayLines(this.whole(), style);
  }
}

/** A cross at a centre. */
export class Centermark extends Dimension<ON_Centermark> {
  getDisplayLines(style?: DimensionStyle): Vector<Line> {
    return displayLines(this.whole(), style).lines;
  }
}

/** The shapes of arrowheads. */
export class Arrowhead extends Handle {
  /** As in rhino3dm, the size has no effect. */
  static getPoints(type?: ArrowheadTypes, _size?: number): Vector<number[]> {
    return vectorOf(arrowheadOutline(arrowType.take(type as ArrowheadTypes)).map(toList));
  }
}
