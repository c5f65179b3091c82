import type { Rules } from "../checks/options";
import { checkBoolean, checkReal } from "../checks/values";
import { OpenNurbsError } from "../errors";

/** How closely meshes follow the shapes that they stand for. */
export interface MeshingOptions {
  /** How far a mesh may deviate from the shape, in the shape's units. Default: a thousandth of the object's size. */
  chordTolerance?: number;
  /** About how far, in radians, the shape may turn from one vertex to the next. Default 15 degrees, and at most 60. */
  angleTolerance?: number;
  /** Ignores stored render meshes. */
  remesh?: boolean;
}

/** The chord height and angle tolerances, with defaults filled in. */
export interface Tolerances {
  readonly chord: number;
  readonly angle: number;
}

/** Those of a whole object. */
export interface ObjectTolerances extends Tolerances {
  /** The chord tolerance, but at most a few times the default. However coarse a mesh, thin faces go by this. */
  readonly thinChord: number;
}

// Chosen for display: about a pixel when the object fills a view, and 24 sides to a circle.
const CHORD_RATIO = 1e-3;
const DEFAULT_ANGLE = Math.PI / 12;
/** Any coarser, and a closed curve would have no inside. */
const MAX_ANGLE = Math.PI / 3;
/** Empirical: with more, the triangles of a thin twisted tube stand on edge, and add to its area. */
const MAX_COARSENESS = 4;

export function checkMeshingOptions(options: MeshingOptions): void {
  for (const name of ["chordTolerance", "angleTolerance"] as const) {
    const value = options[name];
    if (value !== undefined && !(value > 0)) {
      throw new OpenNurbsError("invalid-argument", `${name} must be greater than zero, not ${value}.`);
    }
  }
}

/** The tolerances for an object whose box has a diagonal of `size`. */
export function tolerancesFor(size: number, options: MeshingOptions): ObjectTolerances {
  const usual = CHORD_RATIO * (size || 1);
  const chord = options.chordTolerance ?? usual;
  return {
    chord,
    thinChord: Math.min(chord, MAX_COARSENESS * usual),
    angle: Math.min(options.angleTolerance ?? DEFAULT_ANGLE, MAX_ANGLE),
  };
}

export function meshingRules(): Rules<MeshingOptions> {
  return { chordTolerance: checkReal, angleTolerance: checkReal, remesh: checkBoolean };
}
