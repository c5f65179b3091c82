import type { GeometryTraits } from "../archive/traits";
import { ON_Brep } from "./brep/brep";
import type { KnownGeometry } from "./geometry";
import { ON_Mesh } from "./mesh/mesh";

/** The number by which readers filter object records. It does not compile while a class lacks its `GeometryTraits`. */
export function objectTypeCode(geometry: KnownGeometry, archiveVersion: number): number {
  // Before Rhino 7 a SubD is stored as a mesh that carries it.
  const stored = geometry.type === "ON_SubD" && archiveVersion < 70 ? ON_Mesh.prototype : geometry;
  if (geometry.type === "ON_Extrusion" && archiveVersion < 5) return ON_Brep.prototype.traits().typeCode;
  return (stored.traits() satisfies GeometryTraits).typeCode;
}
