import { checkOptions } from "../checks/options";
import { isOpenNurbsError } from "../errors";
import { isAnnotation } from "../geometry/annotations/annotation";
import { checkAnyGeometry } from "../geometry/arguments";
import { ON_Brep } from "../geometry/brep/brep";
import { brepFromSurface } from "../geometry/brep/create-brep";
import { addEdge, planarFace } from "../geometry/brep/face-plans";
import { type BrepEdgePlan, linkTopology } from "../geometry/brep/link-topology";
import { mapControlPoints } from "../geometry/brep/planar-curves";
import { segmentsOf } from "../geometry/brep/smooth-pieces";
import { isCurve } from "../geometry/curves/curve";
import { brepSteps, checkShape } from "../geometry/extrusion/extrusion-brep";
import type { ON_Geometry } from "../geometry/geometry";
import type { ON_Hatch } from "../geometry/hatch/hatch";
import { ON_Mesh } from "../geometry/mesh/mesh";
import { runSteps } from "../model/file/steps";
import { joinFaceMeshes } from "./join-meshes";
import { asFaceFailure, refuseFace } from "./limits";
import { meshFaces } from "./mesh-brep";
import { fitSubD } from "./mesh-subd";
import { checkMeshingOptions, type MeshingOptions, meshingRules } from "./meshing-options";
import { orientOutward } from "./orient-outward";
import type { Stages } from "./stages";

/** A face that has no mesh. */
export interface FaceFailure {
  /** Its place in the brep's faces, or in those of an extrusion's brep form. Other geometry has only face 0. */
  faceIndex: number;
  /** The cause, for a person. */
  message: string;
}

/** What {@link meshGeometry} gives. */
export interface MeshingResult {
  /**
   * For a brep, `meshes[i]` is the mesh of `faces[i]`, and is empty if that face failed or is deleted. Other geometry
   * has one mesh, or none if it has no area. Stored meshes are handed out as they are, not as copies.
   */
  meshes: ON_Mesh[];
  /** The faces that could not be meshed. */
  failures: FaceFailure[];
}

/**
 * Meshes of a brep, surface, extrusion, SubD or mesh, or of the region of a hatch, whatever its pattern.
 * Stored render meshes are used where they exist. Anything else, such as a curve, an instance or a clipping plane,
 * gives no meshes. New meshes have double-precision vertices, and those of a solid meet without gaps and face outward.
 */
export function meshGeometry(geometry: Readonly<ON_Geometry>, options: MeshingOptions = {}): MeshingResult {
  checkAnyGeometry(geometry, "geometry");
  checkOptions(options, meshingRules());
  checkMeshingOptions(options);
  return runSteps(meshingSteps(geometry, options));
}

/** The same in stages, for arguments that have been checked. */
export function* meshingSteps(geometry: Readonly<ON_Geometry>, options: MeshingOptions): Stages<MeshingResult> {
  const result = yield* meshUnoriented(geometry, options);
  if (geometry.type === "ON_Brep" && result.failures.length === 0 && geometry.isSolid) {
    if (options.remesh || !geometry.faces.some(usableMesh)) yield* orientOutward(result.meshes);
  }
  return result;
}

/** The same, but each mesh faces the way that its face does even in a solid that is inside out. */
export function* meshUnoriented(geometry: Readonly<ON_Geometry>, options: MeshingOptions): Stages<MeshingResult> {
  try {
    return yield* meshesOf(geometry as ON_Geometry, options);
  } catch (error) {
    return { meshes: [], failures: [{ faceIndex: 0, message: asFaceFailure(error).message }] };
  }
}

function* meshesOf(geometry: ON_Geometry, options: MeshingOptions): Stages<MeshingResult> {
  if (isCurve(geometry) || isAnnotation(geometry)) return { meshes: [], failures: [] };
  switch (geometry.type) {
    case "ON_Mesh":
      return { meshes: [geometry], failures: [] };
    case "ON_SubD": {
      const { mesh, fits } = yield* fitSubD(geometry, options);
      const message = "The SubD needs too many quads at this tolerance, so its mesh is coarser.";
      return { meshes: [mesh], failures: fits ? [] : [{ faceIndex: 0, message }] };
    }
    case "ON_Brep":
      return yield* meshBrep(geometry, options);
    case "ON_Extrusion": {
      const stored = options.remesh ? undefined : usableMesh(geometry);
      if (stored) return { meshes: [stored], failures: [] };
      if (geometry.profiles.some((profile) => segmentsOf(profile).length === 0)) refuseFace("has an empty profile");
      checkShape(geometry);
      return yield* asOneMesh(yield* brepSteps(geometry), options);
    }
    case "ON_PlaneSurface":
    case "ON_NurbsSurface":
    case "ON_RevSurface":
    case "ON_SumSurface":
      return yield* asOneMesh(brepFromSurface(geometry), options);
    case "ON_Hatch":
      return yield* asOneMesh(regionOf(geometry), options);
    case "ON_Point":
    case "ON_PointGrid":
    case "ON_PointCloud":
    case "ON_TextDot":
    case "OpaqueObject":
    case "ON_ClippingPlaneSurface":
    case "ON_DetailView":
    case "ON_NurbsCage":
    case "ON_MorphControl":
    case "ON_InstanceRef":
    case "ON_Light":
      break;
    default:
      geometry satisfies never;
  }
  return { meshes: [], failures: [] };
}

/** The stored render mesh, unless it is empty or damaged. */
export function usableMesh(holder: { readonly renderMesh: ON_Mesh | undefined }): ON_Mesh | undefined {
  try {
    return holder.renderMesh?.faceCount ? holder.renderMesh : undefined;
  } catch (error) {
    if (isOpenNurbsError(error, "corrupt", "bad-crc", "truncated", "unsupported-version", "unknown-class"))
      return undefined;
    throw error;
  }
}

function* meshBrep(brep: ON_Brep, options: MeshingOptions): Stages<MeshingResult> {
  const stored: (ON_Mesh | undefined)[] = [];
  const lacking: number[] = [];
  for (const face of brep.faces) {
    const mesh = face.deleted ? new ON_Mesh() : options.remesh ? undefined : usableMesh(face);
    if (mesh) yield;
    else lacking.push(stored.length);
    stored.push(mesh);
  }
  const made = yield* meshFaces(brep, lacking, options);
  const failures: FaceFailure[] = [];
  const meshes = stored.map((mesh, faceIndex) => {
    const result = mesh ?? made.get(faceIndex);
    if (result instanceof ON_Mesh) return result;
    failures.push({ faceIndex, message: String(result) });
    return new ON_Mesh();
  });
  return { meshes, failures };
}

function* asOneMesh(brep: ON_Brep, options: MeshingOptions): Stages<MeshingResult> {
  const { meshes, failures } = yield* meshBrep(brep, options);
  if (meshes.length === failures.length) return { meshes: [], failures };
  return { meshes: meshes.length > 1 ? [yield* joinFaceMeshes(meshes)] : meshes, failures };
}

/** A face with all the loops of a hatch. It may have several outer ones, which meshing allows. */
function regionOf({ plane, loops }: ON_Hatch): ON_Brep {
  const edges: BrepEdgePlan[] = [];
  const chains = loops.map(({ curve }) => {
    const inSpace = mapControlPoints(curve.toNurbs(), ([x, y]) => plane.pointAt(x, y));
    return [{ edgeIndex: addEdge(edges, inSpace), edgeReversed: false }];
  });
  return linkTopology(new ON_Brep(), { edges, faces: chains.length > 0 ? [planarFace(plane, edges, chains)] : [] });
}
