import type { Archive } from "../../../archive/archive";
import { fieldRun } from "../../../archive/fields";
import { point2dArrayLayout } from "../../../archive/id-list";
import { NIL_UUID, type ON_UUID } from "../../../bytes/uuid";
import { type ON_Color, rgba } from "../../../math/color";
import { ON_Plane } from "../../../math/plane";
import { type ON_2dPoint, UNSET_VALUE } from "../../../math/vector";

export type OldType = "ON_Text" | "ON_Leader" | "ON_DimLinear" | "ON_DimAngular" | "ON_DimRadial" | "ON_DimOrdinate";

/** Rhino 5's numbers for the kinds of annotation. */
export const OldKind = { rotated: 1, aligned: 2, angular: 3, diameter: 4, radius: 5, leader: 6, text: 7, ordinate: 8 };

/** An annotation as the classes of Rhino 2 to 5 hold it, with its user data. */
export interface OldAnnotation {
  type: OldType;
  /** Set for the classes of Rhino 2, which have these fields and lack those of styles. */
  rhino2?: { defaultText: string; fontName: string; fontWeight: number };
  kind: number;
  textMode: number;
  plane: ON_Plane;
  points: ON_2dPoint[];
  text: string;
  formula: string;
  hasTextPoint: boolean;
  /** The position of a text's font, or of the dimension style of anything else. */
  position: number;
  height: number;
  justification: number;
  scalable: boolean;
  angle: number;
  radius: number;
  /** An ordinate's axis: -1 automatic, 0 x, 1 y. */
  axis: number;
  kinks: ON_2dPoint;
  mask?: { draw: boolean; source: number; color: ON_Color; borderFactor: number };
  /** `arrowSide` is 1 for inside and -1 for outside. */
  extra?: { arrowSide: number; distanceScale: number; detailId: ON_UUID };
  /** How far from the centre an angle's extension lines start. Negative: at the angle's points. */
  offsets?: ON_2dPoint;
}

/** What an annotation remembers of an old file, so that it can go back unchanged. */
export interface OldForm {
  readonly record: OldAnnotation;
  /** All that the record's meaning depends on: the annotation's fields and what it took from the file's tables. */
  readonly meaning: readonly [fields: [string, unknown][], basis?: unknown];
}

/** The build of Rhino 5 that put annotations into chunks. */
const FIRST_CHUNKED_STAMP = 200710180;

export function blankOldAnnotation(type: OldType): OldAnnotation {
  return {
    type,
    kind: 0,
    textMode: 2,
    plane: ON_Plane.worldXY,
    points: [],
    text: "",
    formula: "",
    hasTextPoint: false,
    position: -1,
    height: 1,
    justification: 0,
    scalable: false,
    angle: 0,
    radius: 0,
    axis: -1,
    kinks: [UNSET_VALUE, UNSET_VALUE],
  };
}

export function hasChunkedAnnotations(archive: Archive): boolean {
  return archive.archiveVersion >= 5 && archive.openNurbsVersion >= FIRST_CHUNKED_STAMP;
}

function shapeLayout(archive: Archive, old: OldAnnotation): void {
  fieldRun(archive, old, "plane", "plane");
  old.points = point2dArrayLayout(archive, old.points);
  fieldRun(archive, old, "string", "text");
}

function angleLayout(archive: Archive, old: OldAnnotation): void {
  if (old.type !== "ON_DimAngular") return;
  fieldRun(archive, old, "double", "angle", "radius");
}

export function rhino2Layout(archive: Archive, old: OldAnnotation): void {
  old.rhino2 ??= { defaultText: "", fontName: "", fontWeight: 400 };
  archive.packedVersion(1, 0);
  fieldRun(archive, old, "int32", "kind");
  shapeLayout(archive, old);
  fieldRun(archive, old.rhino2, "string", "defaultText");
  fieldRun(archive, old, "intBool", "hasTextPoint");
  angleLayout(archive, old);
  if (old.type !== "ON_Text") return;
  fieldRun(archive, old.rhino2, "string", "fontName");
  fieldRun(archive, old.rhino2, "int32", "fontWeight");
  fieldRun(archive, old, "double", "height");
}

function sharedLayout(archive: Archive, old: OldAnnotation): void {
  const firstFields = (): void => {
    fieldRun(archive, old, "int32", "kind", "textMode");
    shapeLayout(archive, old);
    fieldRun(archive, old, "intBool", "hasTextPoint");
    fieldRun(archive, old, "int32", "position");
    fieldRun(archive, old, "double", "height");
  };
  if (!hasChunkedAnnotations(archive)) {
    archive.packedVersion(1, 0);
    firstFields();
    return;
  }
  archive.versionedChunk({ major: 1, minor: 3 }, (minor) => {
    firstFields();
    fieldRun(archive, old, "int32", "justification");
    if (minor >= 1) fieldRun(archive, old, "bool", "scalable");
    if (minor >= 2) fieldRun(archive, old, "string", "formula");
    if (minor < 3) return;
    const isText = old.type === "ON_Text";
    const [font, style] = [archive.int32(isText ? old.position : -1), archive.int32(isText ? -1 : old.position)];
    const position = isText ? font : style;
    if (position >= 0) old.position = position;
  });
}

/** Lays out the classes of Rhino 3 to 5. */
export function rhino5Layout(archive: Archive, old: OldAnnotation): void {
  const body = (): void => {
    sharedLayout(archive, old);
    angleLayout(archive, old);
  };
  if (old.type === "ON_DimOrdinate") {
    archive.versionedChunk({ major: 1, minor: 1 }, (minor) => {
      archive.versionedChunk({ major: 1, minor: 0 }, body);
      fieldRun(archive, old, "int32", "axis");
      if (minor >= 1) fieldRun(archive, old, "point2d", "kinks");
    });
  } else if (hasChunkedAnnotations(archive)) archive.versionedChunk({ major: 1, minor: 0 }, body);
  else body();
}

function maskLayout(archive: Archive, old: OldAnnotation): void {
  const mask = old.mask ?? { draw: false, source: 0, color: rgba(0, 0, 0), borderFactor: 0 };
  old.mask = archive.versionedChunk({ major: 1, minor: 0 }, () => {
    archive.uuid(NIL_UUID);
    return {
      draw: archive.bool(mask.draw),
      source: archive.int32(mask.source),
      color: archive.color(mask.color),
      borderFactor: archive.double(mask.borderFactor),
    };
  });
}

function extraLayout(archive: Archive, old: OldAnnotation): void {
  old.extra ??= { arrowSide: 0, distanceScale: 1, detailId: NIL_UUID };
  const { extra } = old;
  archive.versionedChunk({ major: 1, minor: 2 }, (minor) => {
    archive.uuid(NIL_UUID);
    fieldRun(archive, extra, "int32", "arrowSide");
    // Where the text was on the screen.
    archive.numberArray(Int32Array, 4, new Int32Array(0));
    if (minor >= 1) fieldRun(archive, extra, "double", "distanceScale");
    if (minor >= 2) fieldRun(archive, extra, "uuid", "detailId");
  });
}

function offsetsLayout(archive: Archive, old: OldAnnotation): void {
  old.offsets = archive.versionedChunk({ major: 1, minor: 0 }, () => archive.point2d(old.offsets ?? [-1, -1]));
}

/** The user data in which Rhino 5 keeps more fields: its class id, the field that it fills, and its layout. */
export const OLD_USER_DATA = [
  ["d90490a5-db86-49f8-bda1-9080b1f4e976", "mask", maskLayout],
  ["8ad5b9fc-0d5c-47fb-adfd-74c28b6f661e", "extra", extraLayout],
  ["a68b151f-c778-4a6e-bcb4-23ddd1835677", "offsets", offsetsLayout],
] as const;
