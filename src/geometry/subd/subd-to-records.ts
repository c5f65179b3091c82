import { asBytes } from "../../bytes/byte-source";
import { BoxBuilder, UNSET_BOX } from "../../math/bounding-box";
import { invertAlpha } from "../../math/color";
import { pointAtIndex } from "../../math/vector";
import {
  knownFaceAdditions,
  PACK_ID_AT,
  PACK_RECTANGLE_AT,
  SMOOTH_BETWEEN_TAGGED,
  type SubDArrayFields,
  TEXTURE_COUNT_AT,
} from "./subd-from-records";
import { forEachCorner, SubDEdgeTag } from "./subd-net";
import {
  type Addition,
  blankComponent,
  blankLevel,
  type ComponentRecord,
  type LevelRecord,
  LINK_STEP,
} from "./subd-records";
import { weightedNet } from "./subd-sectors";

/** The position among the common additions of the link to the next symmetric component. */
const SYMMETRY_LINK = 2;

/** What still holds of the level that an edited SubD was read as. */
export interface FormerLevel {
  level: LevelRecord;
  /** Whether the same components stand in the same order, so that links between them hold. */
  sameComponents: boolean;
  /** Whether they are also joined and directed as before, so that the packing of the texture holds. */
  sameTopology: boolean;
}

/** Makes the records of a new or edited SubD. Cached points are left out; other fields follow their component's id. */
export function levelOfArrays(subd: SubDArrayFields, former: FormerLevel | undefined): LevelRecord {
  const net = weightedNet(subd);
  const counts = [net.vertexTags.length, net.edgeTags.length, net.faceStarts.length - 1];
  const [vertices, edges, faces] = [subd.vertexIds, subd.edgeIds, subd.faceIds].map((ids, kind) => {
    const formerById = new Map(former?.level.components[kind].map((record) => [record.id, record]));
    return Array.from({ length: counts[kind] }, (_, i) => {
      const record = blankComponent();
      record.id = ids?.[i] ?? i + 1;
      const old = formerById.get(record.id);
      if (!old) return record;
      record.levelZeroFaceId = old.levelZeroFaceId;
      record.commonAdditions = old.commonAdditions.map((item, at) =>
        at !== SYMMETRY_LINK || former?.sameComponents ? item : undefined,
      );
      record.additions = [...old.additions];
      if (kind === 2) record.additions.splice(TEXTURE_COUNT_AT, knownFaceAdditions(old) - TEXTURE_COUNT_AT);
      return record;
    });
  });
  const link = (kind: number, index: number, direction: number): number =>
    (1 + (kind > 0 ? counts[0] : 0) + (kind > 1 ? counts[1] : 0) + index) * LINK_STEP + direction;

  vertices.forEach((vertex, i) => {
    vertex.tag = net.vertexTags[i];
    vertex.point = pointAtIndex(net.vertices, i);
  });
  edges.forEach((edge, i) => {
    const [start, end] = net.edgeTags[i] === SubDEdgeTag.smooth ? net.edgeSharpness.subarray(2 * i, 2 * i + 2) : [0, 0];
    edge.sectorCoefficients = [net.weights[2 * i], net.weights[2 * i + 1]];
    edge.tag = edge.sectorCoefficients.includes(0) ? net.edgeTags[i] : SMOOTH_BETWEEN_TAGGED;
    edge.startSharpness = start;
    edge.additions[0] = asBytes(Float64Array.of(end));
    for (let side = 0; side < 2; side++) {
      edge.links.push(link(0, net.edges[2 * i + side], 0));
      vertices[net.edges[2 * i + side]].links.push(link(1, i, side));
    }
  });
  forEachCorner(net, (corner, _next, face) => {
    const end = net.faceEdges[corner];
    faces[face].links.push(link(1, end >> 1, end & 1));
    edges[end >> 1].faces.push(link(2, face, end & 1));
    vertices[net.edges[end]].faces.push(link(2, face, 0));
  });
  for (let i = 0; i < faces.length; i++) setFaceData(faces[i], subd, i, former?.sameTopology === true);
  const box = new BoxBuilder().addPoints(net.vertices).toBox() ?? UNSET_BOX;
  // Spreading the former level carries over the fields at its end that this library does not know.
  return { ...former?.level, ...blankLevel(), box, components: [vertices, edges, faces] };
}

function setFaceData(record: ComponentRecord, subd: SubDArrayFields, face: number, keepPacking: boolean): void {
  const { additions } = record;
  const channel = subd.faceMaterialChannels?.[face];
  const color = subd.faceColors && invertAlpha(new Uint8Array(subd.faceColors.slice(4 * face, 4 * face + 4)));
  const points = subd.texturePoints?.slice(3 * subd.faceStarts[face], 3 * subd.faceStarts[face + 1]);
  const texture: Addition[] = [undefined];
  if (points && !Number.isNaN(points[0])) {
    texture[0] = asBytes(Uint32Array.of(Math.floor(points.length / 30)));
    for (let at = 0; at < points.length; at += 30) texture.push(asBytes(new Float64Array(points.slice(at, at + 30))));
  }
  record.additions = [
    keepPacking ? additions[PACK_RECTANGLE_AT] : undefined,
    channel ? asBytes(Uint32Array.of(channel)) : undefined,
    color?.some((byte) => byte !== 255) ? color : undefined,
    keepPacking ? additions[PACK_ID_AT] : undefined,
    ...texture,
    ...additions.slice(TEXTURE_COUNT_AT),
  ];
}
