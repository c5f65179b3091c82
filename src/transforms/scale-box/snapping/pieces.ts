import type { NumberList } from "../../../bytes/number-list";
import type { ON_Xform } from "../../../math/xform";
import { type Bezier, capsuleOf, chordOf, halvesOf, isLine, legOf } from "./bezier";
import { roomIn } from "./snap-index";
import type { Wire } from "./wires";

/** How many numbers an edge of a mesh takes: its ends. */
export const MESH_EDGE = 6;
/** A straight piece: its capsule, and then `from`, `to` and `openEnds` as in a {@link Piece}. */
export const STRAIGHT = 10;
/** A curved piece has also where its Bézier points start and end among those of its index. */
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
  /** The sum of their chords. */
  readonly length: number;
}

/** A control polygon up to this much longer than its chord has no loop. That of a quarter circle has 1.41. */
const MAX_DETOUR = 1.5;
/** Ends the halving at a cusp. */
const MAX_DEPTH = 6;

/** Cuts wires into pieces that have no loop, and capsules of a radius up to `maxSag`. Their points join `beziers`. */
export function cutWires(wires: readonly Wire[], maxSag: number, beziers: NumberList<Float64Array>): CutWires {
  const straight: number[] = [];
  const curved: number[] = [];
  let length = 0;
  let openEnds = 0;
  /** The list that has the wire's last piece so far. */
  let last: number[] | undefined;
  const add = (bezier: Bezier, depth: number): void => {
    const capsule = capsuleOf(bezier);
    const chord = chordOf(bezier);
    if (!isLine(bezier) && depth < MAX_DEPTH && (capsule[6] > maxSag || polygonLength(bezier) > MAX_DETOUR * chord)) {
      for (const half of halvesOf(bezier)) add(half, depth + 1);
      return;
    }
    if (!(chord > 0)) return;
    last = isLine(bezier) ? straight : curved;
    for (let k = 0; k < capsule.length; k++) last.push(capsule[k]);
    last.push(length, length + chord, openEnds);
    length += chord;
    openEnds = 0;
    if (last === straight) return;
    last.push(beziers.length, beziers.length + bezier.length);
    const values = roomIn(beziers, bezier.length);
    for (let k = 0; k < bezier.length; k++) values[beziers.length++] = bezier[k];
  };
  for (const { spans, isOpen } of wires) {
    last = undefined as number[] | undefined;
    openEnds = isOpen ? 1 : 0;
    for (const span of spans) add(span, 0);
    if (isOpen && last) last[last.length - (last === curved ? CURVED : STRAIGHT) + STRAIGHT - 1] += 2;
  }
  return { straight, curved, length };
}

function polygonLength(bezier: Bezier): number {
  let sum = 0;
  for (let at = 4; at < bezier.length; at += 4) sum += legOf(bezier, at - 4, at);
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
