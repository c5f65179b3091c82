import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields } from "../../checks/fields";
import { checkNumber } from "../../checks/values";
import { Enumeration, type UnknownValue } from "../../math/enumeration";
import { type ON_3dPoint, type ON_3dVector, UNSET_VALUE } from "../../math/vector";

/** What an elevation is measured from. */
export type EarthCoordinateSystem =
  "unset" | "ground-level" | "mean-sea-level" | "center-of-earth" | "wgs1984" | "egm2008" | UnknownValue;

const SYSTEMS = /* @__PURE__ */ new Enumeration<EarthCoordinateSystem>({
  unset: 0,
  "ground-level": 1,
  "mean-sea-level": 2,
  "center-of-earth": 3,
  wgs1984: 5,
  egm2008: 6,
});
/** Rhino 5's numbering of the same. */
const OLD_SYSTEMS: readonly EarthCoordinateSystem[] = ["ground-level", "mean-sea-level", "center-of-earth"];
/** Up to this release of openNURBS, zeros stood for no location. */
const LAST_ZERO_AS_UNSET = 2348834428;

/** Ties a point of the model to a place on the earth. */
export class ON_EarthAnchorPoint {
  /** Degrees north of the equator, if the place is set. */
  latitude: number | undefined = undefined;
  /** Degrees east of Greenwich, if the place is set. */
  longitude: number | undefined = undefined;
  /** The height in metres. */
  elevation = 0;
  /** What the elevation is measured from. Rhino 5 and earlier have `"ground-level"` for `"unset"`. */
  coordinateSystem: EarthCoordinateSystem = "unset";
  /** The point of the model that lies at that place. */
  modelPoint: ON_3dPoint = [0, 0, 0];
  /** North in the model. */
  modelNorth: ON_3dVector = [0, 1, 0];
  /** East in the model. */
  modelEast: ON_3dVector = [1, 0, 0];
  /** An id for the place. */
  id: ON_UUID = NIL_UUID;
  /** The name of the place. */
  name = "";
  /** A description of the place. */
  description = "";
  /** A web address about the place. */
  url = "";
  /** The label of that address. */
  urlTag = "";
  /** @internal */
  oldCoordinateSystem = 0;

  /** Starts with no place set. */
  constructor(fields?: Fields<ON_EarthAnchorPoint>) {
    assignFields(this, fields, ON_EarthAnchorPoint, { latitude: checkNumber, longitude: checkNumber });
  }
}

export function earthAnchorLayout(archive: Archive, anchor: ON_EarthAnchorPoint): void {
  // Rhino 5 needs zeros for no location, and later readers take them so only at minor version 1.
  const unset = archive.archiveVersion < 60 ? 0 : UNSET_VALUE;
  if (!archive.reading && unset === 0 && (anchor.latitude === undefined) !== (anchor.longitude === undefined))
    archive.lose("settings", "that only one of latitude and longitude is set");
  const asZeros =
    !archive.reading &&
    unset === 0 &&
    anchor.latitude === undefined &&
    anchor.elevation === 0 &&
    SYSTEMS.numberOf(anchor.coordinateSystem) <= 3;
  archive.versionedChunk({ major: 1, minor: asZeros ? 1 : 2, owner: anchor }, (minor) => {
    const place = [archive.double(anchor.latitude ?? unset), archive.double(anchor.longitude ?? unset)];
    fieldRun(archive, anchor, "double", "elevation");
    const isZero =
      minor < 2 && archive.openNurbsVersion <= LAST_ZERO_AS_UNSET && !anchor.elevation && !place.some(Boolean);
    if (archive.reading && !isZero) {
      [anchor.latitude, anchor.longitude] = place.map((degrees) => (degrees === UNSET_VALUE ? undefined : degrees));
    }
    fieldRun(archive, anchor, "point", "modelPoint", "modelNorth", "modelEast");
    if (minor < 1) return;
    const position = OLD_SYSTEMS.indexOf(anchor.coordinateSystem);
    const old = archive.int32(position < 0 ? anchor.oldCoordinateSystem : position);
    if (archive.reading)
      Object.assign(anchor, { oldCoordinateSystem: old, coordinateSystem: OLD_SYSTEMS[old] ?? "unset" });
    fieldRun(archive, anchor, "uuid", "id");
    fieldRun(archive, anchor, "string", "name", "description", "url", "urlTag");
    if (minor >= 2) fieldRun(archive, anchor, SYSTEMS, "coordinateSystem");
  });
}
