import { checkOptions } from "../../checks/options";
import { refuse } from "../../checks/values";
import { checkType } from "../../geometry/arguments";
import { ON_Brep } from "../../geometry/brep/brep";
import { addEdge, planarFace, untrimmedFace } from "../../geometry/brep/face-plans";
import { type BrepEdgePlan, type BrepFacePlan, linkTopology } from "../../geometry/brep/link-topology";
import { reverseCurve } from "../../geometry/curves/curve-edits";
import { axisDirection, footOnAxis, type ON_RevSurface } from "../../geometry/surfaces/rev-surface";
import { ON_Plane } from "../../math/plane";
import { distance, dot, scale, subtract } from "../../math/vector";
import { samplesAlong } from "../recognition/samples";
import { isoCurve } from "../surfaces/iso-curve";

/** Says which ends of a shape get flat faces. */
export interface CapOptions {
  /** Both (the default), neither, or a choice for the start and the end. An upright shape starts at the bottom. */
  capped?: boolean | readonly [start: boolean, end: boolean];
}

function checkCapped(value: unknown, what: string): void {
  const choices = Array.isArray(value) ? value : [value, value];
  if (choices.length !== 2 || choices.some((choice) => typeof choice !== "boolean"))
    refuse(value, what, "true, false or a pair of them");
}

export function capsOf(options: CapOptions): readonly [start: boolean, end: boolean] {
  checkOptions(options, { capped: checkCapped });
  const { capped = true } = options;
  return typeof capped === "boolean" ? [capped, capped] : [...capped];
}

/** True if the normals of a closed surface of revolution point into it: the volume of its slices comes out negative. */
function facesInward(surface: ON_RevSurface): boolean {
  const points = samplesAlong(surface.profile);
  const axis = axisDirection(surface);
  const radii = points.map((point) => distance(point, footOnAxis(surface, point)));
  let volume = 0;
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [radii[i - 1], radii[i]];
    volume += (a * a + a * b + b * b) * dot(subtract(points[i], points[i - 1]), axis);
  }
  return volume < 0 !== surface.transposed;
}

/**
 * A brep of a copy of a surface of revolution. If that goes all the way round, discs close the circles at the ends of
 * its profile. A solid faces outward.
 */
export function brepFromRevSurface(surface: ON_RevSurface, options: CapOptions = {}): ON_Brep {
  checkType(surface, "surface", "ON_RevSurface");
  const caps = capsOf(options);
  const edges: BrepEdgePlan[] = [];
  const sides: (number | undefined)[] = [];
  const constants = [surface.domain(1)[0], surface.domain(0)[1], surface.domain(1)[1], surface.domain(0)[0]];
  // As in openNURBS, the edges run anticlockwise round the domain, from its south side.
  for (const [side, constant] of constants.entries()) {
    const isSeam = side >= 2 && surface.isClosed(side % 2 ? 0 : 1);
    const curve = isSeam ? undefined : isoCurve(surface, side % 2 ? 1 : 0, constant);
    sides.push(isSeam ? sides[side - 2] : curve && addEdge(edges, side >= 2 ? reverseCurve(curve) : curve));
  }
  const wall = untrimmedFace(surface.clone(), sides);
  for (const [side, trim] of wall.loops[0].entries()) trim.edgeReversed &&= sides[side] === sides[side - 2];
  const faces: BrepFacePlan[] = [wall];
  for (const [end, side] of (surface.transposed ? [3, 1] : [0, 2]).entries()) {
    const edgeIndex = sides[side] ?? -1;
    const rim = edges[edgeIndex]?.curve;
    if (!caps[end] || surface.profile.isClosed || rim?.type !== "ON_ArcCurve" || !rim.isClosed) continue;
    const { origin, xAxis, yAxis } = rim.plane;
    const cap = planarFace(new ON_Plane(origin, xAxis, scale(yAxis, -1)), edges, [[{ edgeIndex, edgeReversed: true }]]);
    faces.push({ ...cap, surface: cap.surface.toNurbs() });
  }
  const brep = linkTopology(new ON_Brep(), { edges, faces });
  if (brep.isSolid && facesInward(surface)) for (const face of brep.faces) face.reversed = true;
  return brep;
}
