import { isCurve, isSurface, type ON_Object } from "../../index";
import { type ClassName, type Handle, type Place, registry, wrapPlace } from "./handle";

/** The classes that rhino3dm calls otherwise than openNURBS does, less its prefix. */
const NAMES: Record<string, ClassName> = {
  ON_InstanceRef: "InstanceReference",
  ON_PolyEdgeCurve: "PolyCurve",
  ON_PolyEdgeSegment: "CurveProxy",
  ON_PlaneSurface: "Surface",
  ON_DimStyle: "DimensionStyle",
  ON_Viewport: "ViewportInfo",
  ON_3dmObjectAttributes: "ObjectAttributes",
  ON_EmbeddedBitmap: "Bitmap",
  ON_WindowsBitmap: "Bitmap",
  ON_HatchPattern: "CommonObject",
};

/** @internal */
export function classNameOf(object: ON_Object): ClassName {
  return ownClassOf(object.type) ?? baseClassOf(object);
}

/** @internal */
function ownClassOf(type: string): ClassName | undefined {
  const name = NAMES[type] ?? type.slice(3);
  return name in registry ? name : undefined;
}

/** @internal */
function baseClassOf(object: ON_Object): ClassName {
  return isCurve(object) ? "Curve" : isSurface(object) ? "Surface" : "GeometryBase";
}

/** Wraps geometry, or any other object, in the class that rhino3dm would choose. */
export function wrapObject<Wrapper extends Handle>(place: Place<ON_Object>): Wrapper {
  return wrapPlace(ownClassOf(place.type ?? "") ?? classNameOf(place.value), place) as Handle as Wrapper;
}
