import type { ON_Annotation } from "../../geometry/annotations/annotation";
import { angleOf, polar } from "../../geometry/annotations/dimensions";
import type { ON_2dPoint } from "../../math/vector";

const ARC_STEP = Math.PI / 36;

/** The polylines of a leader or dimension in its plane, without arrowheads. */
export function annotationLines(annotation: Readonly<ON_Annotation>): (readonly ON_2dPoint[])[] {
  switch (annotation.type) {
    case "ON_Leader":
      return [annotation.points];
    case "ON_DimLinear": {
      const { endPoint, linePoint } = annotation;
      return [[[0, 0], [0, linePoint[1]], [endPoint[0], linePoint[1]], endPoint]];
    }
    case "ON_DimAngular": {
      const { measurement, startOffset, endOffset } = annotation;
      const start = angleOf(annotation.startDirection);
      const radius = Math.hypot(...annotation.linePoint);
      const steps = Math.ceil(measurement / ARC_STEP) || 1;
      const arc = Array.from({ length: steps + 1 }, (_, i) => polar(start + (measurement * i) / steps, radius));
      const foot = (angle: number, offset: number): ON_2dPoint => polar(angle, offset >= 0 ? offset : radius);
      return [[foot(start, startOffset), ...arc, foot(start + measurement, endOffset)]];
    }
    case "ON_DimRadial":
      return [[annotation.radiusPoint, annotation.linePoint]];
    case "ON_DimOrdinate":
      return [[annotation.measuredPoint, annotation.leaderPoint]];
    case "ON_Text":
    case "ON_Centermark":
      return [];
  }
}
