import { allocating, checkMemory } from "../bytes/memory";
import { trusted } from "../checks/fields";
import { checkOptions } from "../checks/options";
import { checkNumber } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkType } from "../geometry/arguments";
import { ON_Mesh } from "../geometry/mesh/mesh";
import { meshVertexNormals } from "../geometry/mesh/mesh-normals";
import type { ON_SubD } from "../geometry/subd/subd";
import { requireNet } from "../geometry/subd/subd-control-mesh";
import { limitPoints } from "../geometry/subd/subd-limit";
import { cornerSectors, type WeightedNet, weightedNet } from "../geometry/subd/subd-sectors";
import { subdivide } from "../geometry/subd/subdivide";
import { BoxBuilder, boxDiagonal } from "../math/bounding-box";
import { refuseFace } from "./limits";
import { type MeshingOptions, tolerancesFor } from "./meshing-options";
import type { Stages } from "./stages";
import { deviationOf } from "./subd-deviation";

/** Options of {@link meshSubD}. */
export interface MeshSubDOptions {
  /**
   * How often to subdivide, from 1 on. A quad becomes `4 ** level` quads.
   * Default 4, or less where that would give more than 500,000.
   */
  level?: number;
}

// Chosen to look smooth (256 quads for each quad) while bounding memory.
const DEFAULT_LEVEL = 4;
const MAX_DEFAULT_QUADS = 500_000;
const MAX_QUADS = 2 ** 24;
/** The least that the last net and the mesh take for each quad. */
const QUAD_BYTES = 150;
/** For tolerances that the caller gave. */
const MAX_FITTED_QUADS = 2 ** 21;
/** How much a step of subdivision cuts sag and turn, away from extraordinary vertices. */
const SAG_PER_STEP = 4;
const TURN_PER_STEP = 2;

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
    return limitMesh(net, limitPoints(net));
  });
}

/** The mesh of the lowest level that meets both tolerances, or else of the highest that the limits allow. */
export function* fitSubD(subd: ON_SubD, options: MeshingOptions): Stages<{ mesh: ON_Mesh; fits: boolean }> {
  requireNet(subd);
  if (!subd.vertices.every(Number.isFinite)) refuseFace("has coordinates that are not finite numbers");
  const isDefault = options.chordTolerance === undefined && options.angleTolerance === undefined;
  const maxQuads = isDefault ? MAX_DEFAULT_QUADS : MAX_FITTED_QUADS;
  let net = subdivide(weightedNet(subd));
  let points = limitPoints(net);
  const box = new BoxBuilder();
  box.addPoints(points);
  const { chord, angle } = tolerancesFor(boxDiagonal(box), options);
  const usual = tolerancesFor(boxDiagonal(box), {});
  let [sag, turn] = [Infinity, Infinity];
  // A step makes a quad of each corner.
  while (net.faceEdges.length <= maxQuads) {
    yield;
    const finer = subdivide(net);
    yield;
    const finerPoints = limitPoints(finer);
    yield;
    ({ sag, turn } = deviationOf(net, finerPoints, Math.min(chord, usual.chord)));
    yield;
    if (!(sag > chord || turn > angle)) return { mesh: limitMesh(net, points), fits: true };
    [net, points] = [finer, finerPoints];
  }
  const fits = isDefault || (sag <= SAG_PER_STEP * chord && turn <= TURN_PER_STEP * angle);
  return { mesh: limitMesh(net, points), fits };
}

function limitMesh(net: WeightedNet, points: Float64Array): ON_Mesh {
  const sectors = cornerSectors(net);
  const indexOfSector = new Uint32Array(sectors.length);
  let count = 0;
  for (let corner = 0; corner < sectors.length; corner++)
    if (sectors[corner] === corner) indexOfSector[corner] = count++;
  const mesh = new ON_Mesh(
    trusted({
      vertices: new Float64Array(3 * count),
      faces: sectors.map((sector) => indexOfSector[sector]),
    }),
  );
  mesh.faces.forEach((index, corner) => {
    const vertex = net.edges[net.faceEdges[corner]];
    for (let axis = 0; axis < 3; axis++) mesh.vertices[3 * index + axis] = points[3 * vertex + axis];
  });
  mesh.normals = meshVertexNormals(mesh);
  return mesh;
}
