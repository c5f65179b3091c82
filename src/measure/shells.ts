import { pushTriangle, shellEnclosure } from "./enclosure";
import { addMoments, MOMENT_COUNT, type MomentFrame, type Moments, type ShapeMeasures, VOLUME } from "./moments";

/** The edges round each face, as a SubD has them: twice the edge's index, plus 1 if the face runs against it. */
export interface FaceEdges {
  readonly faceStarts: ArrayLike<number>;
  readonly faceEdges: ArrayLike<number>;
  readonly edgeCount: number;
}

/** How the faces of a closed shape form separate closed surfaces. */
export interface Shells {
  readonly count: number;
  /** For each face, its shell. */
  readonly shellOf: Uint32Array;
  /** For each face, -1 if it has to be turned over to agree with the rest of its shell, or else 1. */
  readonly sides: Int8Array;
}

/** The shells of a brep, mesh or SubD, or undefined if it is open or one-sided. */
export function findShells({ faceStarts, faceEdges, edgeCount }: FaceEdges): Shells | undefined {
  const faceCount = faceStarts.length - 1;
  // The uses of each edge, as a linked list of places in faceEdges.
  const firstUse = new Int32Array(edgeCount).fill(-1);
  const nextUse = new Int32Array(faceEdges.length);
  const useCounts = new Uint32Array(edgeCount);
  const faceOf = new Uint32Array(faceEdges.length);
  for (let face = 0; face < faceCount; face++) {
    for (let use = faceStarts[face]; use < faceStarts[face + 1]; use++) {
      const edge = faceEdges[use] >> 1;
      nextUse[use] = firstUse[edge];
      firstUse[edge] = use;
      useCounts[edge]++;
      faceOf[use] = face;
    }
  }
  if (faceEdges.length === 0 || useCounts.some((count) => count % 2 === 1)) return undefined;

  const sides = new Int8Array(faceCount);
  const sheetOf = new Uint32Array(faceCount);
  const directionOf = (use: number): number => (faceEdges[use] & 1 ? -1 : 1) * sides[faceOf[use]];
  let sheetCount = 0;
  for (let seed = 0; seed < faceCount; seed++) {
    if (sides[seed] !== 0) continue;
    sides[seed] = 1;
    const sheet = [seed];
    for (const face of sheet) {
      sheetOf[face] = sheetCount;
      for (let use = faceStarts[face]; use < faceStarts[face + 1]; use++) {
        const edge = faceEdges[use] >> 1;
        if (useCounts[edge] !== 2) continue;
        const mate = firstUse[edge] === use ? nextUse[use] : firstUse[edge];
        if (sides[faceOf[mate]] === 0) {
          sides[faceOf[mate]] = faceEdges[mate] === faceEdges[use] ? -sides[face] : sides[face];
          sheet.push(faceOf[mate]);
        } else if (directionOf(mate) === directionOf(use)) return undefined;
      }
    }
    sheetCount++;
  }

  // Where more than two faces meet, as many must run along the edge as against it. Sheets that need each other for
  // that are one shell.
  const parents = Uint32Array.from({ length: sheetCount }, (_, sheet) => sheet);
  const rootOf = (sheet: number): number => {
    let at = sheet;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  };
  for (let edge = 0; edge < edgeCount; edge++) {
    if (useCounts[edge] <= 2) continue;
    const balances = new Map<number, number>();
    for (let use = firstUse[edge]; use >= 0; use = nextUse[use]) {
      const sheet = sheetOf[faceOf[use]];
      balances.set(sheet, (balances.get(sheet) ?? 0) + directionOf(use));
    }
    const uneven = [...balances].filter(([, balance]) => balance !== 0);
    if (uneven.reduce((sum, [, balance]) => sum + balance, 0) !== 0) return undefined;
    for (const [sheet] of uneven) parents[rootOf(sheet)] = rootOf(uneven[0][0]);
  }
  let count = 0;
  const numbers = parents.map((parent, sheet) => (parent === sheet ? count++ : 0));
  return { count, sides, shellOf: sheetOf.map((sheet) => numbers[rootOf(sheet)]) };
}

/** Takes a triangle that stands for a part of a face, and faces as that does. */
export type TriangleSink = (face: number, points: ArrayLike<number>, a: number, b: number, c: number) => void;

/** Sums the moments of faces shell by shell, and then tells solids from cavities. */
export class ShellSums {
  readonly #shells: Shells | undefined;
  readonly #frame: MomentFrame;
  readonly #sums: Moments[];

  constructor(shells: Shells | undefined, frame: MomentFrame) {
    this.#shells = shells;
    this.#frame = frame;
    this.#sums = Array.from({ length: shells?.count ?? 1 }, () => new Float64Array(MOMENT_COUNT));
  }

  add(face: number, moments: Moments, factor = 1, side = 1): void {
    addMoments(this.#sums[this.#shells?.shellOf[face] ?? 0], moments, factor, side * (this.#shells?.sides[face] ?? 1));
  }

  addTriangle(face: number, points: Float64Array, a: number, b: number, c: number): void {
    this.#frame.addTriangle(this.#sums[this.#shells?.shellOf[face] ?? 0], points, a, b, c, this.#shells?.sides[face]);
  }

  /**
   * Shells that all face one way are all solid. Otherwise those inside an odd number of others are cavities.
   * Only then is `triangulate` called, to tell which lie inside which: it passes triangles for each face to `add`.
   */
  measures(triangulate: (add: TriangleSink) => void): ShapeMeasures {
    const [shells, sums] = [this.#shells, this.#sums];
    const signs = sums.map((moments) => Math.sign(moments[VOLUME]));
    if (shells && shells.count > 1 && (shells.sides.includes(-1) || (signs.includes(1) && signs.includes(-1)))) {
      const triangles = sums.map((): number[] => []);
      triangulate((face, points, ...corners) =>
        pushTriangle(triangles[shells.shellOf[face]], points, corners, shells.sides[face]),
      );
      const encloses = shellEnclosure(triangles);
      const sizes = sums.map((moments) => Math.abs(moments[VOLUME]));
      for (let inner = 0; inner < sums.length; inner++) {
        for (let outer = 0; outer < sums.length && sizes[inner] > 0; outer++) {
          if (sizes[outer] > sizes[inner] && encloses(outer, inner)) signs[inner] *= -1;
        }
      }
    }
    const total = new Float64Array(MOMENT_COUNT);
    for (const [shell, moments] of sums.entries()) addMoments(total, moments, 1, signs[shell]);
    const area = this.#frame.area(total);
    return shells ? { area, volume: this.#frame.volume(total) } : { area, isOpen: true };
  }
}
