import { bezierOfSpan } from "../../../geometry/nurbs/clip";
import { distance, type ON_3dPoint } from "../../../math/vector";
import type { ON_Xform } from "../../../math/xform";
import { type Bezier, capsuleOf, chordOf, controlPoint, halvesOf } from "./bezier";
import type { Wire } from "./wires";

/** How many numbers an edge of a mesh takes: its ends. */
export const MESH_EDGE = 6;
/** A straight piece: its capsule, and then `from`, `to` and `openEnds` as in a {@link Piece}. */
export const STRAIGHT = 10;
/** A curved piece has also where its Bézier points start and end among those of its object. */
export const CURVED = 12;

/** A piece of a curve or an edge, in the world. */
export interface Piece {
  readonly bezier: Bezier;
  readonly capsule: ArrayLike<number>;
  /** About how far along their object its start and its end lie. */
  readonly from: number;
  readonly to: number;
  /** Bit 0 is set if it starts an open wire, and bit 1 if it ends one. */
  readonly openEnds: number;
}

/** The pieces of one object, in its own coordinates. */
export interface CutWires {
  readonly straight: number[];
  readonly curved: number[];
  readonly beziers: number[];
  /** The sum of their chords. */
  readonly length: number;
}

/** A control polygon up to this much longer than its chord has no loop. That of a quarter circle has 1.41. */
const MAX_DETOUR = 1.5;
/** Ends the halving at a cusp. */
const MAX_DEPTH = 6;

/** Cuts wires into pieces that have no loop, and keep within `maxSag` of their chords. */
export function cutWires(wires: readonly Wire[], maxSag: number): CutWires {
  const cut = { straight: [] as number[], curved: [] as number[], beziers: [] as number[], length: 0 };
  for (const { parts, isOpen } of wires) {
    let last: [list: number[], at: number] | undefined;
    const add = (list: number[], capsule: readonly number[], chord: number): void => {
      const openEnds = isOpen && !last ? 1 : 0;
      last = [list, list.length + STRAIGHT - 1];
      for (const value of capsule) list.push(value);
      list.push(cut.length, cut.length + chord, openEnds);
      cut.length += chord;
    };
    const addCurved = (bezier: Bezier, depth: number): void => {
      const capsule = capsuleOf(bezier);
      const chord = chordOf(bezier);
      if (depth < MAX_DEPTH && (capsule[6] > maxSag || polygonLength(bezier) > MAX_DETOUR * chord)) {
        for (const half of halvesOf(bezier)) addCurved(half, depth + 1);
      } else if (chord > 0) {
        add(cut.curved, capsule, chord);
        cut.curved.push(cut.beziers.length, cut.beziers.length + bezier.length);
        for (const value of bezier) cut.beziers.push(value);
      }
    };
    for (const part of parts) {
      if ("knots" in part) {
        const { order, knots, points } = part;
        for (let span = 0; span + order <= points.length / 4; span++) {
          if (!(knots[span + order - 2] < knots[span + order - 1])) continue;
          addCurved(numbersOf(bezierOfSpan(points, order, knots, span), 0, 4 * order), 0);
        }
        continue;
      }
      for (let i = 1; i < part.length; i++) {
        const chord = distance(part[i - 1], part[i]);
        if (chord > 0) add(cut.straight, [...part[i - 1], ...part[i], 0], chord);
      }
    }
    if (isOpen && last) last[0][last[1]] += 2;
  }
  return cut;
}

function polygonLength(bezier: Bezier): number {
  let sum = 0;
  for (let at = 4; at < bezier.length; at += 4) sum += distance(controlPoint(bezier, at - 4), controlPoint(bezier, at));
  return sum;
}

/** A part of a list as a plain array. Spreading a typed one takes many times as long. */
export function numbersOf(list: ArrayLike<number>, start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let at = start; at < end; at++) numbers.push(list[at]);
  return numbers;
}

/** The piece whose numbers start at `data[at]`. Its capsule is in the world already, and `xform` takes `beziers` there. */
export function pieceAt(
  data: ArrayLike<number>,
  at: number,
  stride: number,
  capsule: ArrayLike<number>,
  beziers: ArrayLike<number>,
  xform: ON_Xform | undefined,
): Piece {
  const bezier =
    stride === CURVED
      ? numbersOf(beziers, data[at + 10], data[at + 11])
      : [capsule[0], capsule[1], capsule[2], 1, capsule[3], capsule[4], capsule[5], 1];
  const m = xform?.elements;
  for (let i = 0; m && stride === CURVED && i < bezier.length; i += 4) {
    const [x, y, z, w] = [bezier[i], bezier[i + 1], bezier[i + 2], bezier[i + 3]];
    for (let k = 0; k < 3; k++) bezier[i + k] = m[4 * k] * x + m[4 * k + 1] * y + m[4 * k + 2] * z + m[4 * k + 3] * w;
  }
  if (stride < STRAIGHT) return { bezier, capsule, from: 0, to: 0, openEnds: 0 };
  return { bezier, capsule, from: data[at + 7], to: data[at + 8], openEnds: data[at + 9] };
}

export function halvesOfPiece({ bezier, from, to, openEnds }: Piece): Piece[] {
  const [lower, upper] = halvesOf(bezier);
  const middle = (from + to) / 2;
  return [
    { bezier: lower, capsule: capsuleOf(lower), from, to: middle, openEnds: openEnds & 1 },
    { bezier: upper, capsule: capsuleOf(upper), from: middle, to, openEnds: openEnds & 2 },
  ];
}

/** A point of a wire's part. */
export function anyPointOf(part: Wire["parts"][number], share: number): ON_3dPoint {
  if (!("knots" in part)) return part[Math.floor(share * part.length)];
  return controlPoint(part.points, 4 * Math.floor((share * part.points.length) / 4));
}
