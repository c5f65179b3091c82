import type { KnownGeometry } from "./geometry";

export const ANNOTATION_TYPE_CODE = 0x200;
const CURVE_TYPE_CODE = 0x4;
const MESH_TYPE_CODE = 0x20;

/** `ON::object_type` for the classes that are neither curves nor annotations. */
const TYPE_CODES: Readonly<Record<string, number>> = {
  ON_Point: 0x1,
  ON_PointCloud: 0x2,
  ON_PointGrid: 0x2,
  ON_PlaneSurface: 0x8,
  ON_NurbsSurface: 0x8,
  ON_RevSurface: 0x8,
  ON_SumSurface: 0x8,
  ON_Brep: 0x10,
  ON_Mesh: MESH_TYPE_CODE,
  ON_Light: 0x100,
  ON_InstanceRef: 0x1000,
  ON_TextDot: 0x2000,
  ON_DetailView: 0x8000,
  ON_Hatch: 0x10000,
  ON_MorphControl: 0x20000,
  ON_SubD: 0x40000,
  ON_NurbsCage: 0x8000000,
  ON_ClippingPlaneSurface: 0x20000000,
  ON_Extrusion: 0x40000000,
};

/** The number by which readers filter object records. */
export function objectTypeCode(geometry: KnownGeometry, archiveVersion: number): number {
  const type: string = geometry.type;
  // Before Rhino 7 a SubD is stored as a mesh that carries it.
  if (type === "ON_SubD" && archiveVersion < 70) return MESH_TYPE_CODE;
  return TYPE_CODES[type] ?? (/Curve|PolyEdge/.test(type) ? CURVE_TYPE_CODE : ANNOTATION_TYPE_CODE);
}
