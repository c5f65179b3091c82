import type { ON_Geometry, ON_UnitSystem } from "opennurbs-ts";

const SYMBOLS: Readonly<Record<string, string>> = {
  nanometers: "nm",
  microns: "µm",
  millimeters: "mm",
  centimeters: "cm",
  decimeters: "dm",
  meters: "m",
  kilometers: "km",
  inches: "in",
  feet: "ft",
  yards: "yd",
  miles: "mi",
  none: "units",
  unset: "units",
};

export const unitName = ({ unit, customName }: ON_UnitSystem): string =>
  unit === "custom" ? customName || "units" : (SYMBOLS[unit] ?? unit);

const KINDS: Readonly<Record<ON_Geometry["type"], string>> = {
  ON_ArcCurve: "Arc",
  ON_Brep: "Brep",
  ON_Centermark: "Centre mark",
  ON_ClippingPlaneSurface: "Clipping plane",
  ON_CurveOnSurface: "Curve",
  ON_DetailView: "Detail",
  ON_DimAngular: "Dimension",
  ON_DimLinear: "Dimension",
  ON_DimOrdinate: "Dimension",
  ON_DimRadial: "Dimension",
  ON_Extrusion: "Extrusion",
  ON_Hatch: "Hatch",
  ON_InstanceRef: "Block instance",
  ON_Leader: "Leader",
  ON_Light: "Light",
  ON_LineCurve: "Line",
  ON_Mesh: "Mesh",
  ON_MorphControl: "Cage control",
  ON_NurbsCage: "Cage",
  ON_NurbsCurve: "Curve",
  ON_NurbsSurface: "Surface",
  ON_PlaneSurface: "Surface",
  ON_Point: "Point",
  ON_PointCloud: "Point cloud",
  ON_PointGrid: "Point grid",
  ON_PolyCurve: "Curve",
  ON_PolyEdgeCurve: "Curve",
  ON_PolyEdgeSegment: "Curve",
  ON_PolylineCurve: "Polyline",
  ON_RevSurface: "Surface",
  ON_SubD: "SubD",
  ON_SumSurface: "Surface",
  ON_Text: "Text",
  ON_TextDot: "Text dot",
  OpaqueObject: "Plug-in object",
};

/** What a person calls an object of this class. */
export const kindName = (type: ON_Geometry["type"]): string => KINDS[type];
