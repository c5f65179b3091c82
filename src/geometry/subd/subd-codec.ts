import type { Archive } from "../../archive/archive";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { deepEqual } from "../../archive/structural";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { NIL_UUID } from "../../bytes/uuid";
import { UNSET_BOX } from "../../math/bounding-box";
import { unsetMappingTag } from "../mesh/mapping-tag";
import { indexFault } from "../mesh/mesh-validation";
import { ON_SubD } from "./subd";
import { arraysOfLevel, knownFaceAdditions, type SubDArrayFields } from "./subd-from-records";
import { lengthFault, netFault, SubDEdgeTag, SubDVertexTag } from "./subd-net";
import { blankLevel, type LevelRecord, levelLayout, type StoredLevels } from "./subd-records";
import { type SubDSettings, settingsLayout } from "./subd-settings";
import { levelOfArrays } from "./subd-to-records";

function subdLayout(
  archive: Archive,
  subd: ON_SubD,
  stored: StoredLevels | undefined,
  settings: SubDSettings,
): StoredLevels | undefined {
  if (!archive.bool(stored !== undefined)) return undefined;
  const { archiveVersion } = archive;
  return archive.versionedChunk({ major: 1, minor: archiveVersion < 70 ? 0 : 4, owner: subd }, (minor) => {
    const levelCount = archive.count(1, stored?.levels.length ?? 0);
    const maxIds = [0, 1, 2].map((kind) => archive.uint32(stored?.maxIds[kind] ?? 0));
    // A box that is no longer used.
    archive.boundingBox(UNSET_BOX);
    const levels: LevelRecord[] = [];
    for (let i = 0; i < levelCount; i++) levels.push(levelLayout(archive, stored?.levels[i] ?? blankLevel()));
    settingsLayout(archive, minor, settings, subd.mappingTag);
    return Object.freeze({ maxIds, levels, archiveVersion });
  });
}

/** Reads the body of a SubD's class data. */
export function readSubD(reader: ON_BinaryArchiveReader): ON_SubD {
  const subd = new ON_SubD();
  subd.stored = subdLayout(reader, subd, undefined, subd.settings);
  Object.assign(subd, arraysOfLevel(subd.stored?.levels.at(-1) ?? blankLevel()));
  const fault =
    indexFault(subd.edges, subd.vertexCount, "vertices") ??
    indexFault(subd.faceEdges, subd.edges.length, "edge directions");
  return fault ? reader.fail(fault) : subd;
}

/** Says why a SubD's arrays do not fit together, if they don't. */
export function subdFault(subd: ON_SubD): string | undefined {
  const { faceCount } = subd;
  const increase = (ids?: Uint32Array): boolean => !ids || ids.every((id, i) => id > (ids[i - 1] ?? 0));
  return (
    netFault(subd) ??
    lengthFault({
      vertexIds: [subd.vertexIds, subd.vertexCount],
      edgeIds: [subd.edgeIds, subd.edgeCount],
      faceIds: [subd.faceIds, faceCount],
      faceColors: [subd.faceColors, 4 * faceCount],
      faceMaterialChannels: [subd.faceMaterialChannels, faceCount],
      texturePoints: [subd.texturePoints, 3 * subd.faceEdges.length],
    }) ??
    ([subd.vertexIds, subd.edgeIds, subd.faceIds].every(increase)
      ? undefined
      : "A SubD's ids must increase from 1 or more.")
  );
}

/** Writes the body of a SubD's class data: the records that were read, unless its arrays have changed since. */
export function writeSubD(writer: ON_BinaryArchiveWriter, subd: ON_SubD): void {
  let { stored, settings } = subd;
  const formerLevel = stored?.levels.at(-1) ?? blankLevel();
  const formerArrays = arraysOfLevel(formerLevel);
  const same = (...keys: (keyof SubDArrayFields)[]): boolean =>
    keys.every((key) => deepEqual(subd[key], formerArrays[key]));
  if (!same(...(Object.keys(formerArrays) as (keyof SubDArrayFields)[]))) {
    const fault = subdFault(subd);
    if (fault) writer.fail(fault);
    const sameComponents = same("vertexIds", "edgeIds", "faceIds");
    const sameTopology = sameComponents && same("edges", "faceStarts", "faceEdges");
    const level = levelOfArrays(subd, { level: formerLevel, sameComponents, sameTopology });
    if (
      level.components[0].some(
        ({ tag }, i) => subd.vertexTags[i] === SubDVertexTag.corner && tag !== SubDVertexTag.corner,
      )
    ) {
      writer.lose("geometry", "the corner tags of SubD vertices that have fewer than two creases");
    }
    // Tags that were left alone follow edits of the edges.
    const isRetagged = ({ tag }: { tag: number }, i: number): boolean =>
      ![tag, 0, SubDVertexTag.corner, formerArrays.vertexTags[i]].includes(subd.vertexTags[i]);
    if (sameTopology && level.components[0].some(isRetagged))
      writer.lose("geometry", "the vertex tags that contradict a SubD's edges");
    // Coarser levels no longer lead to this one.
    stored = { maxIds: level.components.map((records) => records.at(-1)?.id ?? 0), levels: [level], archiveVersion: 0 };
    settings = {
      ...settings,
      isSymmetric: false,
      isPackingCurrent: settings.isPackingCurrent && sameTopology && same("edgeTags"),
    };
    if (!sameTopology) Object.assign(settings, { packingId: NIL_UUID, packingHash: undefined });
  }
  reportLosses(writer, subd, stored?.levels.at(-1));
  subdLayout(writer, subd, stored, settings);
}

/** The packing of the texture is not a loss, because Rhino packs a SubD that has none. */
function reportLosses(writer: ON_BinaryArchiveWriter, subd: ON_SubD, level: LevelRecord | undefined): void {
  if (writer.archiveVersion >= 80 || !level) return;
  const [vertices, edges, faces] = level.components;
  const isOld = writer.archiveVersion < 70;
  const { mappingType } = subd.mappingTag;
  const losses = {
    "edge sharpness": subd.edgeSharpness.some((value, end) => value > 0 && edges[end >> 1].tag !== SubDEdgeTag.crease),
    "face colours": isOld && subd.faceColors?.some((byte, i) => byte !== (i % 4 < 3 ? 255 : 0)),
    "face materials": isOld && subd.faceMaterialChannels?.some((channel) => channel > 0),
    "texture points": isOld && subd.texturePoints?.some((value) => !Number.isNaN(value)),
    "texture mapping": isOld && mappingType !== "surface-parameters" && !deepEqual(subd.mappingTag, unsetMappingTag()),
    symmetry: isOld && subd.settings.symmetry,
    "fields that this library does not know":
      edges.some(({ additions }) => additions.slice(1).some(Boolean)) ||
      (isOld &&
        (vertices.some(({ additions }) => additions.some(Boolean)) ||
          faces.some((face) => face.additions.slice(knownFaceAdditions(face)).some(Boolean)) ||
          level.components.flat().some(({ commonAdditions }) => commonAdditions.slice(3).some(Boolean)))),
  };
  for (const [what, isLost] of Object.entries(losses))
    if (isLost)
      writer.lose(
        /^(face|texture)/.test(what) ? "appearance" : /^fields/.test(what) ? "unknown" : "geometry",
        `a SubD's ${what}`,
      );
}
