import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import type { Stored } from "../../archive/stored";
import type { ON_UUID } from "../../bytes/uuid";
import { assignFields } from "../../checks/fields";
import { checkNumber } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import {
  addScaled,
  cross,
  intervalFraction,
  lerp,
  normalize,
  type ON_3dPoint,
  type ON_3dVector,
  type ON_Interval,
  ORIGIN,
  subtract,
} from "../../math/vector";
import { affine, type ON_Xform } from "../../math/xform";
import { checkCurve, checkDirection } from "../arguments";
import { storeMesh } from "../brep/stored-mesh";
import type { ON_Curve } from "../curves/curve";
import type { ON_Mesh } from "../mesh/mesh";

export const RENDER_MESH_ID: ON_UUID = "f5e3baa9-a7a2-49fd-b8a1-66eb274a5f91";
export const ANALYSIS_MESH_ID: ON_UUID = "ac12f955-a29f-437b-a4c9-06c85b7ff57c";

/** One of an extrusion's stored meshes. The id says what it is for. */
export interface CachedMesh {
  id: ON_UUID;
  mesh: Stored<ON_Mesh>;
}

/**
 * Flat profiles swept along a straight path, with or without caps. The profiles' y axis is `up`, their z axis is the
 * direction of the path, and their x axis is at right angles to both.
 */
export class ON_Extrusion extends ON_Object {
  override readonly type = "ON_Extrusion";
  /** A 2D curve. With holes it is a polycurve: the anticlockwise outer profile, then the clockwise inner ones. */
  profile: ON_Curve | undefined = undefined;
  /** How many profiles `profile` holds. */
  profileCount = 1;
  /** The line along which the profiles' origin moves. */
  path: readonly [from: ON_3dPoint, to: ON_3dPoint] = [ORIGIN, ORIGIN];
  /** The part of `path` that is used, within 0 to 1. */
  pathRange: ON_Interval = [0, 1];
  /** The range of the surface parameter that runs along the path. */
  pathDomain: ON_Interval = [0, 1];
  /** A unit vector at right angles to the path. */
  up: ON_3dVector = ORIGIN;
  /** Whether the start and the end are closed by flat faces. Only closed profiles can be. */
  caps: readonly [start: boolean, end: boolean] = [false, false];
  /** For an end that is cut at a slant, the unit normal of the cut in the profiles' axes, with z above 1/64. */
  miterNormals: readonly [start: ON_3dVector | undefined, end: ON_3dVector | undefined] = [undefined, undefined];
  /** True if the first surface parameter runs along the path, which turns the normals inward. */
  transposed = false;
  /**
   * What the file holds in place of the normals of square ends.
   * @internal
   */
  unusedMiterNormals: readonly [ON_3dVector, ON_3dVector] = [ORIGIN, ORIGIN];
  /** @internal */
  cachedMeshes: CachedMesh[] = [];

  /** Takes the fields as they are. `extrusionFromCurve` works them out from a curve in space. */
  constructor(fields?: Fields<ON_Extrusion>) {
    super();
    assignFields(this, fields, ON_Extrusion, { profile: checkCurve });
  }

  /** The profiles one by one, the outer one first. */
  get profiles(): readonly ON_Curve[] {
    const { profile } = this;
    if (!profile) return [];
    return this.profileCount > 1 && profile.type === "ON_PolyCurve" ? profile.segments : [profile];
  }

  /** True if the outer profile is closed and both ends are capped. */
  get isSolid(): boolean {
    return this.caps[0] && this.caps[1] && (this.profiles[0]?.isClosed ?? false);
  }

  /** The mesh that Rhino draws, if one is stored. It is decoded on first use. */
  get renderMesh(): ON_Mesh | undefined {
    return cachedMesh(this, RENDER_MESH_ID)?.value;
  }

  set renderMesh(mesh: ON_Mesh | undefined) {
    setCachedMesh(this, RENDER_MESH_ID, storeMesh(mesh, cachedMesh(this, RENDER_MESH_ID)));
  }

  /** The mesh of Rhino's analysis modes, if one is stored. It is decoded on first use. */
  get analysisMesh(): ON_Mesh | undefined {
    return cachedMesh(this, ANALYSIS_MESH_ID)?.value;
  }

  set analysisMesh(mesh: ON_Mesh | undefined) {
    setCachedMesh(this, ANALYSIS_MESH_ID, storeMesh(mesh, cachedMesh(this, ANALYSIS_MESH_ID)));
  }

  /** The range of the walls' first (0) or second (1) parameter. */
  domain(direction: 0 | 1): ON_Interval {
    checkDirection(direction);
    return (direction === 0) === this.transposed ? this.pathDomain : profileOf(this).domain;
  }

  /** A point of the walls. */
  pointAt(u: number, v: number): ON_3dPoint {
    checkNumber(u, "u");
    checkNumber(v, "v");
    const point = profileOf(this).pointAt(this.transposed ? v : u);
    const fraction = intervalFraction(this.pathDomain, this.transposed ? u : v);
    return lerp(profileXform(this, 0).applyToPoint(point), profileXform(this, 1).applyToPoint(point), fraction);
  }

  /** The unit normal of the walls. */
  normalAt(u: number, v: number): ON_3dVector {
    checkNumber(u, "u");
    checkNumber(v, "v");
    const tangent = profileXform(this, 0).applyToVector(profileOf(this).tangentAt(this.transposed ? v : u));
    const along = subtract(this.path[1], this.path[0]);
    return normalize(this.transposed ? cross(along, tangent) : cross(tangent, along));
  }

  /** @internal */
  override traits(): GeometryTraits<ON_Extrusion> {
    return {
      family: "other",
      typeCode: 0x40000000,
      references: {},
      bookkeeping: { unusedMiterNormals: true, cachedMeshes: true },
      mayHoldNaN: { unusedMiterNormals: true },
    };
  }
}

function profileOf({ profile }: ON_Extrusion): ON_Curve {
  if (!profile) throw new OpenNurbsError("not-found", "The extrusion has no profile.");
  return profile;
}

/** One of an extrusion's meshes, without decoding it. */
export function cachedMesh(extrusion: ON_Extrusion, id: ON_UUID): Stored<ON_Mesh> | undefined {
  return extrusion.cachedMeshes.find((item) => item.id === id)?.mesh;
}

export function setCachedMesh(extrusion: ON_Extrusion, id: ON_UUID, mesh: Stored<ON_Mesh> | undefined): void {
  const others = extrusion.cachedMeshes.filter((item) => item.id !== id);
  extrusion.cachedMeshes = mesh ? [{ id, mesh }, ...others] : others;
}

/** A mitre whose normal has no more than this along the path is too steep, and counts as a square end. */
export const LEAST_MITER_Z = 0.015625;

/** The map that carries the 2D profiles to the start (0) or the end (1) of an extrusion. */
export function profileXform({ path, pathRange, up, miterNormals }: ON_Extrusion, end: 0 | 1): ON_Xform {
  const zAxis = normalize(subtract(path[1], path[0]));
  const yAxis = normalize(up);
  const xAxis = normalize(cross(yAxis, zAxis));
  const [x, y, z] = normalize(miterNormals[end] ?? ORIGIN);
  const slope = z > LEAST_MITER_Z ? -1 / z : 0;
  const origin = lerp(path[0], path[1], pathRange[end]);
  return affine(addScaled(xAxis, zAxis, x * slope), addScaled(yAxis, zAxis, y * slope), zAxis, origin);
}
