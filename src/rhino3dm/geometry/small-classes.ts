import { ON_Hatch, ON_InstanceRef, ON_Point, ON_PointGrid, ON_TextDot } from "../../index";
import { withFields } from "../core/fields";
import { id, integer, number, plane, point, readOnly, text, toId, toPoint, toText } from "../core/values";
import { distance } from "../core/vectors";
import { fromXform, type Transform, toXform } from "../shapes/transform";
import { GeometryBase } from "./geometry-base";

/** A single point. */
export class Point extends withFields(GeometryBase<ON_Point>, { location: point }) {
  constructor(location: number[] = [0, 0, 0]) {
    super(new ON_Point({ location: toPoint(location) }));
  }
}

/** Points in rows. */
export class PointGrid extends GeometryBase<ON_PointGrid> {
  constructor() {
    super(new ON_PointGrid());
  }
}

/** A label that keeps its size on screen. */
export class TextDot extends withFields(GeometryBase<ON_TextDot>, {
  point: [point, "location"],
  text,
  secondaryText: text,
  fontHeight: [integer, "heightInPoints"],
  // openNURBS stores no name for its default font.
  fontFace: [{ ...text, give: (name: string) => name || "Arial" }, "fontName"],
}) {
  constructor(label = "", location: number[] = [0, 0, 0]) {
    super(new ON_TextDot({ text: toText(label), location: toPoint(location) }));
  }
}

/** A block that is placed in a model. */
export class InstanceReference extends withFields(GeometryBase<ON_InstanceRef>, {
  parentIdefId: [readOnly(id), "definitionId"],
  xform: { give: fromXform },
}) {
  constructor(definitionId?: string, transform?: Transform) {
    super(new ON_InstanceRef({ definitionId: toId(definitionId), xform: toXform(transform as Transform) }));
  }
}

/** A pattern inside flat loops. */
export class Hatch extends withFields(GeometryBase<ON_Hatch>, {
  patternIndex: integer,
  patternRotation: number,
  patternScale: number,
  plane,
}) {
  constructor() {
    super(new ON_Hatch());
  }

  get basePoint(): number[] {
    return [...this.inner.plane.pointAt(...this.inner.basePoint)];
  }

  set basePoint(point: number[]) {
    const [x, y] = this.inner.plane.coordinatesOf(toPoint(point));
    this.inner.basePoint = [x, y];
  }

  scalePattern(transform?: Transform): void {
    this.patternScale *= distance(toXform(transform as Transform).applyToVector(this.inner.plane.xAxis));
  }
}
