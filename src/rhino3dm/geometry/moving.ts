// Transforms as rhino3dm makes them, where that is not as the library does.
import { type ON_Geometry, type ON_Xform, type TransformGeometryOptions, transformGeometry } from "../../index";
import { flipFace, flipMesh } from "./mesh-channels";

/**
 * The image of geometry. A map without an inverse flattens it. A mirror turns a mesh or a brep inside out: programs
 * flip it back themselves, and would otherwise undo what the library has put right.
 */
export function moved(geometry: ON_Geometry, xform: ON_Xform, style: TransformGeometryOptions["style"]): ON_Geometry {
  const image = transformGeometry(geometry, xform, { style, flattens: true });
  if (xform.reversesOrientation && geometry.type === image.type) {
    if (image.type === "ON_Mesh") flipMesh(image);
    if (image.type === "ON_Brep") for (const face of image.faces) flipFace(face);
  }
  return image;
}
