import { checkOptions } from "../../checks/options";
import { arrayOf, oneOf } from "../../checks/values";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { CHANNEL_WIDTHS } from "../../geometry/mesh/mesh-validation";
import { checkTolerance } from "../arguments";
import { mendFaces } from "./clean-mesh";
import { keepVertices, soundCopy } from "./mesh-parts";
import { firstAtPlace, firstEqual } from "./same-vertices";

/** Options of {@link weldMesh}. */
export interface WeldOptions {
  /** How far a vertex may move to meet another. Default 0. */
  tolerance?: number;
  /** Channels whose differences do not keep vertices apart. Normals are averaged; of the others the first value stays. */
  ignore?: readonly ("normals" | "colors" | "textureCoordinates")[];
}

const SEAM_CHANNELS = ["normals", "colors", "textureCoordinates"] as const;

/**
 * A copy in which vertices at one place are one vertex, unless their normals, colours or texture coordinates differ.
 * Faces that collapse are dropped.
 */
export function weldMesh(mesh: ON_Mesh, options: WeldOptions = {}): ON_Mesh {
  checkOptions(options, { tolerance: checkTolerance, ignore: arrayOf(oneOf(...SEAM_CHANNELS)) });
  const { tolerance = 0, ignore = [] } = options;
  const copy = soundCopy(mesh);
  const { vertices, vertexCount, normals } = copy;
  const places = firstAtPlace(vertices, tolerance);
  if (tolerance > 0) {
    for (let i = 0; i < vertexCount; i++) for (let k = 0; k < 3; k++) vertices[3 * i + k] = vertices[3 * places[i] + k];
  }
  mendFaces(copy, places);
  const seams = SEAM_CHANNELS.filter((name) => !ignore.includes(name))
    .map((name) => ({ values: copy[name] ?? [], width: CHANNEL_WIDTHS[name] }))
    .filter(({ values }) => values.length > 0);
  const targets = seams.length > 0 ? firstEqual(vertexCount, [{ values: places, width: 1 }, ...seams]) : places;
  const newIndices = keepVertices(copy, targets);
  if (copy.vertexCount === vertexCount) return copy;
  // A vertex on a seam of its surface has two sets of parameters.
  copy.surfaceParameters = undefined;
  if (normals?.length && copy.normals && ignore.includes("normals")) averageNormals(normals, newIndices, copy.normals);
  return copy;
}

/** Where normals cancel out, `out` keeps what it has. */
function averageNormals(normals: Float32Array, newIndices: Uint32Array, out: Float32Array): void {
  const sums = new Float64Array(out.length);
  for (let i = 0; i < newIndices.length; i++) {
    for (let k = 0; k < 3; k++) sums[3 * newIndices[i] + k] += normals[3 * i + k];
  }
  for (let i = 0; i < sums.length; i += 3) {
    const size = Math.sqrt(sums[i] ** 2 + sums[i + 1] ** 2 + sums[i + 2] ** 2);
    if (size > 0) for (let k = i; k < i + 3; k++) out[k] = sums[k] / size;
  }
}
