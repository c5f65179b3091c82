import type { ON_Line } from "../../index";
import { withFields } from "../core/fields";
import { Handle } from "../core/handle";
import { point, toNumber, toPoint } from "../core/values";
import { between, distance, isSet, minus, unit } from "../core/vectors";
import { type Transform, toXform } from "./transform";

/** A segment between two points. */
export class Line extends withFields(Handle<ON_Line>, { from: point, to: point }) {
  constructor(from: number[], to: number[]) {
    super({ from: toPoint(from), to: toPoint(to) });
  }

  get length(): number {
    return distance(this.inner.from, this.inner.to);
  }

  get isValid(): boolean {
    return this.length > 0 && [...this.from, ...this.to].every(isSet);
  }

  get direction(): number[] {
    return minus(this.inner.to, this.inner.from);
  }

  get unitTangent(): number[] {
    return unit(minus(this.inner.to, this.inner.from));
  }

  pointAt(t: number): number[] {
    return between(this.inner.from, this.inner.to, toNumber(t));
  }

  transform(transform: Transform): boolean {
    const xform = toXform(transform);
    this.inner = { from: xform.applyToPoint(this.inner.from), to: xform.applyToPoint(this.inner.to) };
    return true;
  }
}
