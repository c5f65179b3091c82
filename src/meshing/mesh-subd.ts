import { allocating, checkMemory } from "../bytes/memory";
import { trusted } from "../checks/fields";
import { checkOptions } from "../checks/options";
import { checkNumber } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkType } from "../geometry/arguments";
import { ON_Mesh } from "../geometry/mesh/mesh";
import { addFaceNormals, unitizeSums } from "../geometry/mesh/mesh-normals";
import type { InPasses, Pass } from "../geometry/subd/passes";
import type { ON_SubD } from "../geometry/subd/subd";
import { requireNet } from "../geometry/subd/subd-control-mesh";
import { limitPointPasses, limitPoints } from "../geometry/subd/subd-limit";
import { sectorPasses, type WeightedNet, weightedNet, weightingPasses } from "../geometry/subd/subd-sectors";
import { subdivide, subdivision } from "../geometry/subd/subdivide";
import { BoxBuilder, boxDiagonal } from "../math/bounding-box";
import { runSteps } from "../model/file/steps";
import { refuseFace } from "./limits";
import { type MeshingOptions, tolerancesFor } from "./meshing-options";
import { inStretches, type Stages } from "./stages";
import { deviationOf } from "./subd-deviation";

/** Options of {@link meshSubD}. */
export interface MeshSubDOptions {
  /**
   * How often to subdivide, from 1 on. A quad becomes `4 ** level` quads.
   * Default 4, or less where that would give more than 500,000.
   */
  level?: number;
}

// About Rhino's own display density: 256 quads for each quad, and fewer for a large SubD.
const DEFAULT_LEVEL = 4;
const MAX_DEFAULT_QUADS = 500_000;
/** Beside an extraordinary vertex the turn hardly falls, so the default angle alone never asks for more than this. */
const MAX_QUADS_FOR_DEFAULT_ANGLE = 2 ** 13;
const MAX_QUADS = 2 ** 24;
/** The least that the last net and the mesh take for each quad. */
const QUAD_BYTES = 150;
/** For tolerances that the caller gave. */
const MAX_FITTED_QUADS = 2 ** 21;
/** How much a step of subdivision cuts sag and turn, away from extraordinary vertices. */
const SAG_PER_STEP = 4;
const TURN_PER_STEP = 2;
/** About what an item of a pass costs. */
const ITEM_STEPS = 8;

/**
 * A mesh of quads whose vertices lie on a SubD's limit surface. Its normals are the means of those of its faces,
 * and its vertices are split along creases so that these show.
 */
export function meshSubD(subd: ON_SubD, options: MeshSubDOptions = {}): ON_Mesh {
  checkType(subd, "subd", "ON_SubD");
  checkOptions(options, { level: checkNumber });
  requireNet(subd);
  const quadsAt = (steps: number): number => Math.max(1, subd.faceEdges.length) * 4 ** (steps - 1);
  let level = options.level ?? DEFAULT_LEVEL;
  while (options.level === undefined && level > 1 && quadsAt(level) > MAX_DEFAULT_QUADS) level--;
  if (!(Number.isInteger(level) && level >= 1)) {
    throw new OpenNurbsError("invalid-argument", `The level must be a whole number from 1 on, not ${level}.`);
  }
  if (quadsAt(level) > MAX_QUADS) {
    throw new OpenNurbsError("limit-exceeded", `Level ${level} would make more than ${MAX_QUADS} quads of this SubD.`);
  }
  checkMemory(`A mesh of ${quadsAt(level)} quads`, { arrays: QUAD_BYTES * quadsAt(level) });
  return allocating(() => {
    let net = weightedNet(subd);
    for (let step = 0; step < level; step++) net = subdivide(net);
    return runSteps(limitMesh(net, limitPoints(net)));
  });
}

/**
 * The mesh of the lowest level that meets the tolerances, or else of the highest that the limits allow.
 * A tolerance that is not given counts only up to the default level.
 */
export function* fitSubD(subd: ON_SubD, options: MeshingOptions): Stages<{ mesh: ON_Mesh; fits: boolean }> {
  requireNet(subd);
  if (!subd.vertices.every(Number.isFinite)) refuseFace("has coordinates that are not finite numbers");
  const [hasChord, hasAngle] = [options.chordTolerance !== undefined, options.angleTolerance !== undefined];
  yield;
  let net = yield* staged(subdivision(yield* staged(weightingPasses(subd))));
  let points = yield* staged(limitPointPasses(net));
  const size = boxDiagonal(new BoxBuilder().addPoints(points));
  const { chord, angle } = tolerancesFor(size, options);
  const leastChord = Math.min(chord, tolerancesFor(size, {}).chord);
  let [sag, turn] = [Infinity, Infinity];
  for (let level = 1; ; level++) {
    // A step makes a quad of each corner.
    const quads = net.faceEdges.length;
    const isUsual = level < DEFAULT_LEVEL && quads <= MAX_DEFAULT_QUADS;
    const mostSag = hasChord || isUsual ? chord : Infinity;
    const mostTurn = hasAngle || (isUsual && quads <= MAX_QUADS_FOR_DEFAULT_ANGLE) ? angle : Infinity;
    const isLikelyFine = sag <= SAG_PER_STEP * mostSag && turn <= TURN_PER_STEP * mostTurn;
    // Measuring a level takes making the next, which only a given tolerance is worth.
    if (quads > MAX_FITTED_QUADS || (isLikelyFine && !hasChord && !hasAngle))
      return { mesh: yield* limitMesh(net, points), fits: isLikelyFine };
    const finer = yield* staged(subdivision(net));
    const finerPoints = yield* staged(limitPointPasses(finer));
    ({ sag, turn } = yield* staged(deviationOf(net, finerPoints, leastChord)));
    if (!(sag > mostSag || turn > mostTurn)) return { mesh: yield* limitMesh(net, points), fits: true };
    [net, points] = [finer, finerPoints];
  }
}

function* staged<T>([result, passes]: InPasses<T>): Stages<T> {
  for (const [count, run] of passes) yield* inStretches(count, ITEM_STEPS, run);
  return result;
}

function* limitMesh(net: WeightedNet, points: Float64Array): Stages<ON_Mesh> {
  const { edges, faceEdges } = net;
  const sectors = yield* staged(sectorPasses(net));
  const faces = new Uint32Array(sectors.length);
  let count = 0;
  const numberSectors = (from: number, to: number): void => {
    for (let corner = from; corner < to; corner++) if (sectors[corner] === corner) faces[corner] = count++;
  };
  yield* staged([faces, [[sectors.length, numberSectors]]]);
  const [vertices, normals] = [new Float64Array(3 * count), new Float32Array(3 * count)];
  const placeCorners = (from: number, to: number): void => {
    for (let corner = from; corner < to; corner++) {
      if (sectors[corner] !== corner) faces[corner] = faces[sectors[corner]];
      else for (let k = 0; k < 3; k++) vertices[3 * faces[corner] + k] = points[3 * edges[faceEdges[corner]] + k];
    }
  };
  const passes: Pass[] = [
    [faces.length, placeCorners],
    [faces.length / 4, (from, to) => addFaceNormals(vertices, faces.subarray(4 * from, 4 * to), normals)],
    [count, (from, to) => unitizeSums(normals.subarray(3 * from, 3 * to))],
  ];
  return yield* staged([new ON_Mesh(trusted({ vertices, faces, normals })), passes]);
}
