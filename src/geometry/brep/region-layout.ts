import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import { Typecode } from "../../archive/typecodes";
import type { ON_UUID } from "../../bytes/uuid";
import { UNSET_BOX } from "../../math/bounding-box";
import { counted } from "../../math/enumeration";
import { indicesLayout } from "./brep-parts-layout";
import type { ON_BrepFaceSide, ON_BrepRegion, ON_BrepRegionTopology } from "./topology";

const FACE_SIDE_ID: ON_UUID = "30930370-0d5b-4ee4-8083-bd635c7398a4";
const REGION_ID: ON_UUID = "ca7a0092-7ee6-4f99-b9d2-e1d6aa798aa1";
const REGION_TYPES = /* @__PURE__ */ counted<ON_BrepRegion["kind"]>("infinite", "bounded");

/** An array whose items are bare chunks up to Rhino 5, and class records from Rhino 6 on. */
function recordsLayout<Item extends object>(
  archive: Archive,
  owner: object,
  classId: ON_UUID,
  items: Item[],
  blank: () => Item,
  layout: (item: Item) => void,
): Item[] {
  const record = (item: Item, index: number): Item => {
    const data = (): void =>
      archive.versionedChunk({ major: 1, minor: 0, owner: item }, () => {
        archive.int32(index);
        layout(item);
      });
    if (archive.archiveVersion < 60) data();
    else {
      archive.chunk(Typecode.class, () => {
        archive.chunk(Typecode.classId, () => archive.uuid(classId));
        archive.chunk(Typecode.classData, data);
        archive.shortChunk(Typecode.classEnd, 0);
      });
    }
    return item;
  };
  return archive.versionedChunk({ major: 1, minor: 0, owner, slot: classId }, () =>
    archive.array(items, blank, record),
  );
}

export function regionTopologyLayout(
  archive: Archive,
  faceCount: number,
  topology: ON_BrepRegionTopology = { faceSides: [], regions: [] },
): ON_BrepRegionTopology {
  archive.versionedChunk({ major: 1, minor: 0, owner: topology }, () => {
    const blankSide = (): ON_BrepFaceSide => ({ regionIndex: -1, faceIndex: -1, surfaceDirection: 0 });
    topology.faceSides = recordsLayout(archive, topology, FACE_SIDE_ID, topology.faceSides, blankSide, (side) => {
      fieldRun(archive, side, "int32", "regionIndex", "faceIndex", "surfaceDirection");
    });
    const blankRegion = (): ON_BrepRegion => ({ kind: "infinite", faceSideIndices: [], boundingBox: UNSET_BOX });
    topology.regions = recordsLayout(archive, topology, REGION_ID, topology.regions, blankRegion, (region) => {
      region.kind = archive.enumeration(REGION_TYPES, region.kind);
      region.faceSideIndices = indicesLayout(archive, region.faceSideIndices);
      fieldRun(archive, region, "boundingBox", "boundingBox");
    });
  });
  const { faceSides, regions } = topology;
  const inRange =
    faceSides.every((side) => side.faceIndex < faceCount && side.regionIndex < regions.length) &&
    regions.every((region) => region.faceSideIndices.every((index) => faceSides[index]));
  if (!inRange && !archive.reading) archive.fail("The brep's regions refer to a part that does not exist.");
  // Rhino works regions out again, so stored ones that do not fit are no reason to refuse the brep.
  return inRange ? topology : { faceSides: [], regions: [] };
}
