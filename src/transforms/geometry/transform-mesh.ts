import { NIL_UUID } from "../../bytes/uuid";
import type { ON_MappingTag } from "../../geometry/mesh/mapping-tag";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { isSetValue, length } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { isA } from "../../realms";

/**
 * Returns a transformed copy of a mesh. Under a mirror its faces are reversed, so that they face the same side as before.
 * Single-precision vertices become double-precision ones unless they hold the result exactly.
 */
export function transformMesh(mesh: ON_Mesh, xform: ON_Xform): ON_Mesh {
  const result = mesh.clone();
  const exact = xform.applyToPoints(
    isA(result.vertices, Float64Array) ? result.vertices : new Float64Array(mesh.vertices),
  );
  if (isA(result.vertices, Float32Array) && fitsSinglePrecision(exact)) result.vertices.set(exact);
  else result.vertices = exact;
  if (result.normals) xform.applyToNormals(result.normals);
  transformMappingTag(result.mappingTag, xform);

  if (xform.reversesOrientation) reverseFaces(result);
  if (xform.isSimilarity) {
    const factor = length(xform.axes[0]);
    result.curvatures = result.curvatures?.map((value) => (isSetValue(value) ? value / factor : value));
    result.surfaceSize = [result.surfaceSize[0] * factor, result.surfaceSize[1] * factor];
  } else {
    // Curvatures after a stretch depend on the principal directions, which a mesh does not hold.
    result.curvatures = undefined;
  }
  return result;
}

/** Records in a tag, in place, that its geometry was transformed, so that the texture stays where it is on it. */
export function transformMappingTag(tag: ON_MappingTag, xform: ON_Xform): void {
  if (tag.mappingId !== NIL_UUID) tag.xform = xform.multiply(tag.xform);
}

function fitsSinglePrecision(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (Math.fround(values[i]) !== values[i]) return false;
  return true;
}

/** Keeps each face's first corner and each quad's diagonal. */
function reverseFaces({ faces, ngons }: ON_Mesh): void {
  for (let i = 0; i < faces.length; i += 4) {
    const second = faces[i + 1];
    if (faces[i + 2] === faces[i + 3]) faces[i + 2] = second;
    faces[i + 1] = faces[i + 3];
    faces[i + 3] = second;
  }
  for (const ngon of ngons) ngon.vertexIndices.reverse();
}
