import { createUuid } from "../../bytes/uuid";
import { checkOptions } from "../../checks/options";
import { checkBoolean } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkType } from "../../geometry/arguments";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { checkPlane } from "../../math/arguments";
import { boxCenter, type ON_BoundingBox } from "../../math/bounding-box";
import { ON_Plane } from "../../math/plane";
import { subtract } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { ON_TextureMapping } from "../../model/tables/texture-mapping";
import { checkOrderedBox, checkSphere, checkUpright } from "../arguments";
import type { ON_Cylinder, ON_Sphere } from "../shapes";
import { pickVertices, soundCopy } from "./mesh-parts";
import { PROJECTIONS, pickCorners } from "./texture-projection";

/** Options of {@link textureMappingFromBox} and {@link textureMappingFromCylinder}. */
export interface TextureMappingOptions {
  /** Whether the top and the bottom project too. Default true. */
  capped?: boolean;
}

/** The mapping that projects from the sides of a box, whose corners are given in the coordinates of `plane`. */
export function textureMappingFromBox(
  box: ON_BoundingBox,
  plane: ON_Plane = ON_Plane.worldXY,
  options: TextureMappingOptions = {},
): ON_TextureMapping {
  checkOrderedBox(box, "box");
  checkPlane(plane, "plane");
  checkOptions(options, { capped: checkBoolean });
  const [x, y, z] = subtract(box.max, box.min).map((size) => (size > 0 ? 2 / size : 1));
  const toMiddle = ON_Xform.changeBasis(ON_Plane.worldXY, plane.withOrigin(plane.pointAt(...boxCenter(box))));
  const primitiveXform = ON_Xform.scaleInPlane(ON_Plane.worldXY, x, y, z).multiply(toMiddle);
  return new ON_TextureMapping({
    id: createUuid(),
    mappingType: "box",
    primitiveXform,
    capped: options.capped ?? true,
  });
}

/** The mapping whose u runs round a cylinder and whose v runs up it. */
export function textureMappingFromCylinder(
  cylinder: ON_Cylinder,
  options: TextureMappingOptions = {},
): ON_TextureMapping {
  checkUpright(cylinder, "cylinder");
  const { plane, radius, height } = cylinder;
  const box: ON_BoundingBox = {
    min: [-radius, -radius, Math.min(0, height)],
    max: [radius, radius, Math.max(0, height)],
  };
  return Object.assign(textureMappingFromBox(box, plane, options), { mappingType: "cylinder" });
}

/** The mapping whose u is the longitude on a sphere and whose v is the latitude. */
export function textureMappingFromSphere(sphere: ON_Sphere): ON_TextureMapping {
  checkSphere(sphere, "sphere");
  const { center, radius } = sphere;
  const box: ON_BoundingBox = { min: [-radius, -radius, -radius], max: [radius, radius, radius] };
  const mapping = textureMappingFromBox(box, ON_Plane.worldXY.withOrigin(center), { capped: false });
  return Object.assign(mapping, { mappingType: "sphere" });
}

/**
 * A copy of a mesh with the texture coordinates that a mapping projects. A vertex whose faces need it in several
 * places on the image, as along a seam, gets a copy for each at the end.
 */
export function applyTextureMapping(mesh: ON_Mesh, mapping: ON_TextureMapping): ON_Mesh {
  checkType(mapping, "mapping", "ON_TextureMapping");
  const copy = soundCopy(mesh);
  const project = PROJECTIONS[mapping.mappingType];
  if (!project)
    throw new OpenNurbsError("unsupported-format", `A mapping of the type "${mapping.mappingType}" cannot be applied.`);
  const { faces, vertexCount } = copy;
  const points = mapping.primitiveXform.applyToPoints(Float64Array.from(copy.vertices));
  const sources = Array.from({ length: vertexCount }, (_, i) => i);
  const isPlaced = new Uint8Array(vertexCount);
  const uvs: number[] = new Array(2 * vertexCount).fill(0);
  const nextCopy: (number | undefined)[] = new Array(vertexCount);
  const vertexAt = (vertex: number, u: number, v: number): number => {
    let index = vertex;
    while (isPlaced[vertex] && (uvs[2 * index] !== u || uvs[2 * index + 1] !== v) && Number.isFinite(u + v)) {
      if (nextCopy[index] === undefined) {
        nextCopy[index] = sources.push(vertex) - 1;
        uvs.push(u, v);
      }
      index = nextCopy[index] ?? index;
    }
    if (!isPlaced[vertex]) [uvs[2 * vertex], uvs[2 * vertex + 1], isPlaced[vertex]] = [u, v, 1];
    return index;
  };
  const [corners, places] = [new Float64Array(12), new Float64Array(8)];
  for (let at = 0; at < faces.length; at += 4) {
    pickCorners(corners, points, faces, at);
    project(corners, mapping, places);
    for (let corner = 0; corner < 4; corner++) {
      const [u, v] = mapping.uvw.applyToPoint([places[2 * corner], places[2 * corner + 1], 0]);
      faces[at + corner] = vertexAt(faces[at + corner], u, v);
    }
  }
  // An n-gon that a seam now runs through is no longer one polygon.
  copy.ngons = copy.ngons.filter((ngon) => {
    const used = new Set(ngon.faceIndices.flatMap((face) => [...faces.subarray(4 * face, 4 * face + 4)]));
    const copies = new Map([...used].map((index) => [sources[index], index]));
    ngon.vertexIndices = ngon.vertexIndices.map((index) => copies.get(index) ?? index);
    return copies.size === used.size;
  });
  pickVertices(copy, Uint32Array.from(sources));
  copy.textureCoordinates = Float32Array.from(uvs);
  copy.mappingTag = {
    mappingId: mapping.id,
    mappingType: mapping.mappingType,
    mappingCrc: 0,
    xform: ON_Xform.identity,
  };
  return copy;
}
