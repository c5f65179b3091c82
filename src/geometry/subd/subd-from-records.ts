import type { NumberArray, NumberArrayType } from "../../archive/binary-archive";
import { invertAlpha } from "../../math/color";
import { isA } from "../../realms";
import { MAX_SHARPNESS, SubDEdgeTag, type SubDNet } from "./subd-net";
import { type Addition, type ComponentRecord, type LevelRecord, LINK_STEP } from "./subd-records";

/** The tag that files give a smooth edge of which neither end is smooth. */
export const SMOOTH_BETWEEN_TAGGED = 4;

// The positions of a face's additions. Texture points follow their count, ten to an addition.
export const PACK_RECTANGLE_AT = 0;
export const MATERIAL_CHANNEL_AT = 1;
export const COLOR_AT = 2;
export const PACK_ID_AT = 3;
export const TEXTURE_COUNT_AT = 4;

/** All the arrays of a SubD that users see. */
export interface SubDArrayFields extends SubDNet {
  vertexIds?: Uint32Array;
  edgeIds?: Uint32Array;
  faceIds?: Uint32Array;
  faceColors?: Uint8Array;
  faceMaterialChannels?: Uint32Array;
  texturePoints?: Float64Array;
}

function numbersIn<T extends NumberArray>(type: NumberArrayType<T>, length: number, addition: Addition): T | undefined {
  const fits = isA(addition, Uint8Array) && addition.length === length * type.BYTES_PER_ELEMENT;
  return fits ? new type(addition.slice().buffer) : undefined;
}

/** The position of the first of a face's additions that this library does not know. */
export function knownFaceAdditions({ additions, links }: ComponentRecord): number {
  return TEXTURE_COUNT_AT + 1 + (additions[TEXTURE_COUNT_AT] ? Math.ceil(links.length / 10) : 0);
}

/** Turns a level's records into flat arrays. Indices are not checked. */
export function arraysOfLevel({ first, components: [vertices, edges, faces] }: LevelRecord): SubDArrayFields {
  const idsOf = (records: ComponentRecord[]): Uint32Array => new Uint32Array(records.map(({ id }) => id));
  const result: SubDArrayFields = {
    vertices: new Float64Array(3 * vertices.length),
    vertexTags: new Uint8Array(vertices.map(({ tag }) => (tag <= 4 ? tag : 0))),
    edges: new Uint32Array(2 * edges.length),
    edgeTags: new Uint8Array(edges.map(({ tag }) => (tag === SMOOTH_BETWEEN_TAGGED ? 1 : tag <= 2 ? tag : 0))),
    edgeSharpness: new Float32Array(2 * edges.length),
    faceStarts: new Uint32Array(faces.length + 1),
    faceEdges: new Uint32Array(faces.reduce((sum, { links }) => sum + links.length, 0)),
    vertexIds: idsOf(vertices),
    edgeIds: idsOf(edges),
    faceIds: idsOf(faces),
    faceColors: undefined,
    faceMaterialChannels: undefined,
    texturePoints: undefined,
  };
  for (let i = 0; i < vertices.length; i++) result.vertices.set(vertices[i].point, 3 * i);
  edges.forEach(({ links, startSharpness, additions }, i) => {
    for (let end = 0; end < 2; end++) result.edges[2 * i + end] = Math.floor((links[end] ?? 0) / LINK_STEP) - first;
    // Without an end sharpness, as before Rhino 8, the start sharpness does not count.
    const sharpness = [startSharpness, numbersIn(Float64Array, 1, additions[0])?.[0] ?? -1];
    if (result.edgeTags[i] === SubDEdgeTag.smooth && sharpness.every((value) => value >= 0 && value <= MAX_SHARPNESS)) {
      result.edgeSharpness.set(sharpness, 2 * i);
    }
  });
  let corner = 0;
  faces.forEach((face, i) => {
    addFaceData(result, face, i, corner);
    for (const link of face.links) {
      result.faceEdges[corner++] = 2 * (Math.floor(link / LINK_STEP) - first - vertices.length) + (link % 2);
    }
    result.faceStarts[i + 1] = corner;
  });
  if (result.faceColors) invertAlpha(result.faceColors);
  return result;
}

function addFaceData(
  result: SubDArrayFields,
  { additions, links }: ComponentRecord,
  face: number,
  start: number,
): void {
  const faceCount = result.faceStarts.length - 1;
  const channel = numbersIn(Uint32Array, 1, additions[MATERIAL_CHANNEL_AT]);
  if (channel) {
    result.faceMaterialChannels ??= new Uint32Array(faceCount);
    result.faceMaterialChannels.set(channel, face);
  }
  const color = numbersIn(Uint8Array, 4, additions[COLOR_AT]);
  if (color) {
    result.faceColors ??= new Uint8Array(4 * faceCount).fill(255);
    result.faceColors.set(color, 4 * face);
  }
  for (let done = 0; additions[TEXTURE_COUNT_AT] && done < links.length; done += 10) {
    const addition = additions[TEXTURE_COUNT_AT + 1 + done / 10];
    result.texturePoints ??= new Float64Array(3 * result.faceEdges.length).fill(Number.NaN);
    const points = numbersIn(Float64Array, 3 * Math.min(10, links.length - done), addition);
    if (points) result.texturePoints.set(points, 3 * (start + done));
  }
}
