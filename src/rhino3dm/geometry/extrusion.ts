import {
  brepFromExtrusion,
  curveOfProfile,
  extrusionFromBox,
  extrusionFromCurve,
  extrusionFromCylinder,
  extrusionFromPipe,
  type ON_3dPoint,
  type ON_Curve,
  ON_Extrusion,
  ON_LineCurve,
  ON_Plane,
  ON_PolyCurve,
  recognizeLine,
  reverseCurve,
  withCurveDomain,
} from "../../index";
import type { LeftOut } from "../core/fields";
import { attempt, NULL, unwrap, wrap } from "../core/handle";
import { fromPlane, toPlane, toPoint } from "../core/values";
import { between, cross, distance, dot, minus, unit, ZERO_TOLERANCE } from "../core/vectors";
import type { MeshType } from "../enums";
import type { Box } from "../shapes/bounding-box";
import type { Plane } from "../shapes/plane";
import { type Cylinder, toCylinder } from "../shapes/solids";
import type { Brep } from "./brep";
import { type Curve, orientationIn, recognized, wrapCurve } from "./curve";
import type { Mesh } from "./mesh";
import { withDimension } from "./nurbs-edits";
import type { LineCurve } from "./simple-curves";
import { forgetMeshes, getMesh, setMesh } from "./stored-meshes";
import { Surface } from "./surface";

/** `ON_Extrusion::m_Nz_min`: a steeper cut is not made. */
const MIN_MITER_Z = 1 / 64;

function extrusionOf<T>(input: T, make: (input: T) => ON_Extrusion): Extrusion {
  return wrap(
    "Extrusion",
    attempt(() => make(input)),
  );
}

function pathPoint({ path, pathRange }: ON_Extrusion, fraction: number): [number, number, number] {
  return between(...path, pathRange[0] + fraction * (pathRange[1] - pathRange[0]));
}

/** Changes the shape, which leaves the stored meshes behind. */
function reshape(extrusion: ON_Extrusion, fields: Partial<ON_Extrusion>): true {
  Object.assign(extrusion, fields, { renderMesh: undefined, analysisMesh: undefined });
  forgetMeshes(extrusion);
  return true;
}

function setMiter(extrusion: ON_Extrusion, end: number, normal: ON_3dPoint): void {
  const miterNormals: [ON_3dPoint?, ON_3dPoint?] = [...extrusion.miterNormals];
  const [x, y, z] = unit(normal);
  miterNormals[end] = z > MIN_MITER_Z && (x || y) ? [x, y, z] : undefined;
  reshape(extrusion, { miterNormals: [miterNormals[0], miterNormals[1]] });
}

/** A flat copy of a curve, turned to run anticlockwise (1) or clockwise (-1) if it is closed. */
function profileOf(curve: Curve, turn: number): ON_Curve {
  const flat = withDimension(unwrap("Curve", curve).clone(), 2);
  return flat.isClosed && orientationIn(flat, ON_Plane.worldXY) !== turn ? reverseCurve(flat) : flat;
}

/** A straight curve lies in many planes. openNURBS takes the first of the world's that it runs along, or else any. */
function planeOfStraight(curve: ON_Curve): ON_Plane | undefined {
  if (!recognized(recognizeLine, curve, 0)) return undefined;
  const [start, along] = [curve.startPoint, minus(curve.endPoint, curve.startPoint)];
  const { worldXY, worldYZ, worldZX } = ON_Plane;
  const world = [worldXY, worldYZ, worldZX].find(({ zAxis }) => Math.abs(dot(zAxis, along)) <= ZERO_TOLERANCE);
  return world?.withOrigin(start) ?? ON_Plane.fromFrame(start, along, ON_Plane.fromNormal(start, along).xAxis);
}

/** Flat profiles that are swept along a line. */
export class Extrusion extends Surface<ON_Extrusion> {
  declare getProfileTransformation: LeftOut;
  declare getProfilePlane: LeftOut;
  declare wallEdge: LeftOut;
  declare wallSurface: LeftOut;

  constructor() {
    super(new ON_Extrusion());
  }

  static create(curve: Curve, height: number, capped: boolean): Extrusion {
    return extrusionOf(unwrap("Curve", curve), (shape) =>
      extrusionFromCurve(shape, height, { capped: !!capped && shape.isClosed, plane: planeOfStraight(shape) }),
    );
  }

  static createWithPlane(curve: Curve, plane: Plane, height: number, capped: boolean): Extrusion {
    const options = { plane: toPlane(plane), capped: !!capped && curve?.isClosed };
    return extrusionOf(unwrap("Curve", curve), (shape) => extrusionFromCurve(shape, height, options));
  }

  static createBoxExtrusion(box: Box, capped: boolean): Extrusion {
    return extrusionOf(unwrap("Box", box), (shape) => extrusionFromBox(shape.box, shape.plane, { capped: !!capped }));
  }

  static createCylinderExtrusion(cylinder: Cylinder, capBottom: boolean, capTop: boolean): Extrusion {
    return extrusionOf(toCylinder(cylinder), (shape) =>
      extrusionFromCylinder(shape, { capped: [!!capBottom, !!capTop] }),
    );
  }

  /** rhino3dm takes the top's cap first here, whatever it declares. */
  static createPipeExtrusion(cylinder: Cylinder, otherRadius: number, capTop: boolean, capBottom: boolean): Extrusion {
    return extrusionOf(toCylinder(cylinder), (shape) =>
      extrusionFromPipe(shape, otherRadius, { capped: [!!capBottom, !!capTop] }),
    );
  }

  get pathStart(): number[] {
    return pathPoint(this.inner, 0);
  }

  get pathEnd(): number[] {
    return pathPoint(this.inner, 1);
  }

  get pathTangent(): number[] {
    return unit(minus(this.inner.path[1], this.inner.path[0]));
  }

  get miterPlaneNormalAtStart(): number[] {
    return [...(this.inner.miterNormals[0] ?? [0, 0, 1])];
  }

  set miterPlaneNormalAtStart(normal: number[]) {
    setMiter(this.inner, 0, toPoint(normal));
  }

  get miterPlaneNormalAtEnd(): number[] {
    return [...(this.inner.miterNormals[1] ?? [0, 0, 1])];
  }

  set miterPlaneNormalAtEnd(normal: number[]) {
    setMiter(this.inner, 1, toPoint(normal));
  }

  get isMiteredAtStart(): boolean {
    return !!this.inner.miterNormals[0];
  }

  get isMiteredAtEnd(): boolean {
    return !!this.inner.miterNormals[1];
  }

  get isCappedAtBottom(): boolean {
    return this.inner.caps[0] && !!this.inner.profiles[0]?.isClosed;
  }

  get isCappedAtTop(): boolean {
    return this.inner.caps[1] && !!this.inner.profiles[0]?.isClosed;
  }

  get capCount(): number {
    return Number(this.isCappedAtBottom) + Number(this.isCappedAtTop);
  }

  get profileCount(): number {
    return this.inner.profiles.length;
  }

  override isCylinder(tolerance?: number): boolean {
    return this.profileCount === 1 && super.isCylinder(tolerance);
  }

  toBrep(_splitKinkyFaces?: boolean): Brep {
    return wrap(
      "Brep",
      attempt(() => brepFromExtrusion(this.inner)),
    );
  }

  setPathAndUp(start: number[], end: number[], upward: number[]): boolean {
    const [from, to, up] = [toPoint(start), toPoint(end), unit(toPoint(upward))];
    const length = distance(from, to);
    const fits =
      length > 0 && distance(up) > 0 && Math.abs(dot(up, minus(to, from))) <= length * Math.sqrt(Number.EPSILON);
    return fits && reshape(this.inner, { path: [from, to], pathRange: [0, 1], pathDomain: [0, length], up });
  }

  getPathPlane(fraction: number): Plane {
    const { up } = this.inner;
    const side = cross(up, toPoint(this.pathTangent));
    return distance(side) > 0 ? fromPlane(ON_Plane.fromFrame(pathPoint(this.inner, fraction), side, up)) : NULL;
  }

  setOuterProfile(curve: Curve, capped: boolean): boolean {
    const profile = profileOf(curve, 1);
    const hasCaps = !!capped && profile.isClosed;
    return !this.inner.profile && reshape(this.inner, { profile, profileCount: 1, caps: [hasCaps, hasCaps] });
  }

  addInnerProfile(curve: Curve): boolean {
    const inner = profileOf(curve, -1);
    const [[from, to], start] = [inner.domain, this.inner.profile?.domain[1] ?? 0];
    const segments = [...this.inner.profiles, withCurveDomain(inner, [start, start + to - from])];
    if (segments.length < 2 || !segments.every(({ isClosed }) => isClosed)) return false;
    return reshape(this.inner, { profile: new ON_PolyCurve({ segments }), profileCount: segments.length });
  }

  profile3d(index: number, fraction: number): Curve {
    return wrapCurve(attempt(() => curveOfProfile(this.inner, index, fraction)));
  }

  pathLineCurve(): LineCurve {
    const [from, to] = [pathPoint(this.inner, 0), pathPoint(this.inner, 1)];
    return wrap("LineCurve", new ON_LineCurve({ from, to, domain: [...this.inner.pathDomain] }));
  }

  profileIndex(t: number): number {
    const { profile, profiles } = this.inner;
    if (!profile || t < profile.domain[0] || t > profile.domain[1]) return -1;
    return profiles.length > 1 && "segments" in profile
      ? profiles.findLastIndex((_, i) => profile.parameters[i] <= t)
      : 0;
  }

  getMesh(type: MeshType): Mesh {
    const first = this.inner;
    // An uneven transform may have made a brep of it.
    return getMesh(() => (this.inner.type === first.type ? this.inner : first), type, first);
  }

  setMesh(mesh: Mesh, type: MeshType): boolean {
    return setMesh(this.inner, mesh, type);
  }
}
