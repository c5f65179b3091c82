import { isOpenNurbsError } from "../../errors";
import type { ON_Brep } from "../../geometry/brep/brep";
import { brepFromSurface } from "../../geometry/brep/create-brep";
import { usedPartOf } from "../../geometry/brep/part-curves";
import type { ON_Curve } from "../../geometry/curves/curve";
import { trimCurve } from "../../geometry/curves/curve-edits";
import { brepFromExtrusion } from "../../geometry/extrusion/extrusion-brep";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import type { ON_SubD } from "../../geometry/subd/subd";
import { requireNet } from "../../geometry/subd/subd-control-mesh";
import { limitPoints } from "../../geometry/subd/subd-limit";
import { weightedNet } from "../../geometry/subd/subd-sectors";
import { subdivide } from "../../geometry/subd/subdivide";
import { intervalAt, type ON_2dPoint } from "../../math/vector";
import { isoCurve } from "../../modeling/surfaces/iso-curve";
import { curveContour } from "./contours";
import { crossingsAt, curvePoints, type Ring, ringOf } from "./flat-shapes";
import { meshPolygons } from "./mesh-polygons";
import { joining, polylineShape, type Shape, unwelded } from "./shape";
import type { ShapeContext } from "./shape-context";
import { inStretches, type Sliced } from "./slices";

/** More isocurves than this in one direction of a face only darken it. */
const MAX_ISOCURVES = 256;
const SUBD_LEVEL = 3;
const MAX_SUBD_CORNERS = 400_000;
/** The sides that are filed between two pauses, and what sorting those of one vertex costs. */
const POLYGON_STRETCH = 4096;
const STEPS_PER_VERTEX = 48;
const TRIM_SAMPLING = { angleTolerance: Math.PI / 24 };

/** Rhino's rule: those at knots, from a density of 2 more between them, and at 1 a middle one if there is no other. */
function isoParameters(spans: readonly number[], density: number): number[] {
  const parts = Math.min(MAX_ISOCURVES, density === 1 && spans.length === 2 ? 2 : Math.max(1, density));
  const count = (spans.length - 1) * parts;
  const stride = Math.ceil(count / MAX_ISOCURVES);
  return Array.from({ length: Math.max(0, Math.ceil(count / stride) - 1) }, (_, i) => {
    const span = Math.floor(((i + 1) * stride) / parts);
    return intervalAt([spans[span], spans[span + 1]], (((i + 1) * stride) % parts) / parts);
  });
}

function* isocurvesOf(brep: ON_Brep, faceIndex: number, density: number): Generator<ON_Curve> {
  const { surfaceIndex, loopIndices } = brep.faces[faceIndex];
  const surface = brep.surfaces[surfaceIndex];
  if (!surface) return;
  const rings = loopIndices
    .map(
      (loop): Ring =>
        (brep.loops[loop]?.trimIndices ?? []).flatMap((trim) => {
          const curve = brep.trims[trim] && usedPartOf(brep.trimCurves, brep.trims[trim]);
          return curve ? ringOf(curvePoints(curve, TRIM_SAMPLING)) : [];
        }),
    )
    .filter((ring) => ring.length > 2);
  // A revolution has knots only in its NURBS form, at the same parameters.
  const knotted = surface.type === "ON_RevSurface" ? surface.toNurbs() : surface;
  for (const direction of [0, 1] as const) {
    const level = direction ? rings.map((ring) => ring.map(([u, v]): ON_2dPoint => [v, u])) : rings;
    for (const constant of isoParameters(knotted.spanParameters(direction ? 0 : 1), density)) {
      const ends = level.flatMap((ring) => crossingsAt(ring, constant)).sort((a, b) => a - b);
      const whole = ends.length > 1 && isoCurve(surface, direction, constant);
      for (let i = 1; whole && i < ends.length; i += 2) {
        const [first, last] = whole.domain;
        const [from, to] = [Math.max(first, ends[i - 1]), Math.min(last, ends[i])];
        if (to - from > 1e-6 * (last - first)) yield trimCurve(whole, [from, to]);
      }
    }
  }
}

function* wiresOf(curves: ON_Curve[], role: Shape["role"], { meshing }: ShapeContext): Sliced<Shape[]> {
  const lines: Shape[] = [];
  for (const curve of curves) {
    lines.push(polylineShape(curvePoints(curve, meshing)));
    yield;
  }
  return lines.length > 0 ? [{ ...(yield* joining(lines)), role, contours: () => curves.map(curveContour) }] : [];
}

function* brepWires(brep: ON_Brep, density: number, context: ShapeContext): Sliced<Shape[]> {
  const edges: ON_Curve[] = [];
  for (const edge of brep.edges) {
    const curve = !edge.deleted && usedPartOf(brep.edgeCurves, edge);
    if (curve) edges.push(curve);
    yield;
  }
  const isocurves: ON_Curve[] = [];
  for (const [i, { deleted }] of brep.faces.entries()) {
    const before = isocurves.length;
    try {
      for (const curve of deleted || density < 0 ? [] : isocurvesOf(brep, i, density)) {
        isocurves.push(curve);
        yield;
      }
    } catch (error) {
      if (!isOpenNurbsError(error)) throw error;
      isocurves.length = before;
      context.report("not-shown", `its isocurves are left out. ${error.message}`, i);
    }
    yield;
  }
  return [...(yield* wiresOf(edges, "edge", context)), ...(yield* wiresOf(isocurves, "wire", context))];
}

/** Each side once, in the order of its ends. Sides are filed under their lower end, so no long list is sorted. */
function* meshWires(mesh: ON_Mesh): Sliced<Shape> {
  const { vertexCount } = mesh;
  const latest = new Int32Array(vertexCount);
  const [higher, earlier] = [new Uint32Array(mesh.faces.length + 1), new Int32Array(mesh.faces.length + 1)];
  let count = 0;
  for (const corners of meshPolygons(mesh)) {
    for (let i = 0; i < corners.length; i++) {
      const to = corners[(i + 1) % corners.length];
      const lower = Math.min(corners[i], to);
      higher[++count] = Math.max(corners[i], to);
      earlier[count] = latest[lower];
      latest[lower] = count;
    }
    if (count % POLYGON_STRETCH < corners.length) yield;
  }
  const indices = new Uint32Array(2 * count);
  let at = 0;
  yield* inStretches(STEPS_PER_VERTEX * vertexCount, (from, to) => {
    for (let vertex = from / STEPS_PER_VERTEX; vertex < to / STEPS_PER_VERTEX; vertex++) {
      const ends: number[] = [];
      for (let side = latest[vertex]; side > 0; side = earlier[side]) ends.push(higher[side]);
      for (const [i, end] of ends.sort((a, b) => a - b).entries()) {
        if (end === ends[i - 1]) continue;
        indices[at++] = vertex;
        indices[at++] = end;
      }
    }
  });
  return { kind: "lines", role: "wire", positions: mesh.vertices, indices: indices.subarray(0, at) };
}

/** Each subdivision puts the halves of the old edges first, so the first edges of the last net follow the SubD's own. */
function subdWires(subd: ON_SubD): Shape {
  requireNet(subd);
  let net = subdivide(weightedNet(subd));
  let level = 1;
  for (; level < SUBD_LEVEL && 4 * net.faceEdges.length <= MAX_SUBD_CORNERS; level++) net = subdivide(net);
  const indices = net.edges.subarray(0, subd.edges.length * 2 ** level);
  return unwelded({ kind: "lines", role: "wire", positions: limitPoints(net), indices }, indices);
}

/** The edges and isocurves of a surface or solid, or the wires of a mesh or SubD. */
export function* wireShapes(geometry: ON_Geometry, context: ShapeContext): Sliced<Shape[]> {
  const { wireDensity } = context.attributes;
  switch (geometry.type) {
    case "ON_Mesh":
      // As in Rhino, no wires cover the colours of a shaded mesh.
      return geometry.colors?.length && context.mode === "shaded" ? [] : [yield* meshWires(geometry)];
    case "ON_SubD":
      return [subdWires(geometry)];
    case "ON_Brep":
      return yield* brepWires(geometry, wireDensity, context);
    case "ON_Extrusion":
      return yield* brepWires(brepFromExtrusion(geometry), wireDensity > 1 ? wireDensity : -1, context);
    case "ON_PlaneSurface":
    case "ON_NurbsSurface":
    case "ON_RevSurface":
    case "ON_SumSurface":
      return yield* brepWires(brepFromSurface(geometry), wireDensity, context);
    default:
      return [];
  }
}
