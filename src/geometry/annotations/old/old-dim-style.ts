import type { Archive } from "../../../archive/archive";
import { fieldRun } from "../../../archive/fields";
import type { ON_UUID } from "../../../bytes/uuid";
import type { ON_Color } from "../../../math/color";

/** A length's format (0 decimal, 1 fractional, 2 feet and inches) and its factor, which together give its unit. */
export type OldLength = readonly [format: number, factor: number];

/** An `ON_V5x_DimStyle`, with the user data in which Rhino 5 keeps its newer fields. */
export interface OldDimStyle {
  index: number;
  id: ON_UUID;
  name: string;
  /** Extension line extension and offset, arrow size, centre mark size and text gap. */
  sizes: number[];
  textMode: number;
  arrowType: number;
  angularUnits: number;
  length: OldLength;
  angleFormat: number;
  lengthResolution: number;
  angleResolution: number;
  fontPosition: number;
  textHeight: number;
  prefix: string;
  suffix: string;
  showAlternate: boolean;
  alternateLength: OldLength;
  alternateLengthResolution: number;
  alternateAngle: number[];
  alternatePrefix: string;
  alternateSuffix: string;
  dimLineExtension: number;
  leaderArrowSize: number;
  leaderArrowType: number;
  suppressExtension1: boolean;
  suppressExtension2: boolean;

  parentId: ON_UUID;
  flags: Uint8Array;
  toleranceStyle: number;
  toleranceResolution: number;
  toleranceUpperValue: number;
  toleranceLowerValue: number;
  toleranceHeightScale: number;
  baselineSpacing: number;
  drawMask: boolean;
  maskSource: number;
  maskColor: ON_Color;
  dimScale: number;
  dimScaleSource: number;
  sourceId: ON_UUID;
}

export function oldDimStyleLayout(archive: Archive, old: OldDimStyle): void {
  // The first builds of Rhino 6 kept this class, with the fields of its user data appended.
  const isRhino6 = archive.archiveVersion >= 60;
  const minor = archive.packedVersion(1, isRhino6 ? 6 : 5);
  fieldRun(archive, old, "int32", "index");
  fieldRun(archive, old, "string", "name");
  old.sizes = old.sizes.map((size) => archive.double(size));
  fieldRun(archive, old, "int32", "textMode", "arrowType", "angularUnits");
  old.length = [archive.int32(old.length[0]), old.length[1]];
  fieldRun(archive, old, "int32", "angleFormat", "lengthResolution", "angleResolution", "fontPosition");
  if (minor >= 1) fieldRun(archive, old, "double", "textHeight");
  if (minor >= 2) {
    const factor = archive.double(old.length[1]);
    old.length = [old.length[0], isRhino6 ? 1 : factor];
    fieldRun(archive, old, "string", "prefix", "suffix");
    fieldRun(archive, old, "bool", "showAlternate");
    const alternateFactor = archive.double(old.alternateLength[1]);
    old.alternateLength = [archive.int32(old.alternateLength[0]), alternateFactor];
    fieldRun(archive, old, "int32", "alternateLengthResolution");
    old.alternateAngle = old.alternateAngle.map((value) => archive.int32(value));
    fieldRun(archive, old, "string", "alternatePrefix", "alternateSuffix");
    archive.int32(0);
  }
  if (minor >= 3) fieldRun(archive, old, "uuid", "id");
  if (minor >= 4) fieldRun(archive, old, "double", "dimLineExtension");
  if (minor < 5) return;
  fieldRun(archive, old, "double", "leaderArrowSize");
  fieldRun(archive, old, "int32", "leaderArrowType");
  fieldRun(archive, old, "bool", "suppressExtension1", "suppressExtension2");
  if (!isRhino6 || minor < 6 || !archive.reading) return;
  extraFieldsLayout(archive, old, 2);
  if (archive.remaining === 16) old.sourceId = archive.uuid();
  else archive.skip(archive.remaining);
}

function extraFieldsLayout(archive: Archive, old: OldDimStyle, minor: number): void {
  fieldRun(archive, old, "uuid", "parentId");
  old.flags = archive.numberArray(Uint8Array, 1, old.flags);
  fieldRun(archive, old, "int32", "toleranceStyle", "toleranceResolution");
  fieldRun(archive, old, "double", "toleranceUpperValue", "toleranceLowerValue", "toleranceHeightScale");
  fieldRun(archive, old, "double", "baselineSpacing");
  if (minor >= 1) {
    fieldRun(archive, old, "bool", "drawMask");
    fieldRun(archive, old, "int32", "maskSource");
    fieldRun(archive, old, "color", "maskColor");
  }
  if (minor >= 2) {
    fieldRun(archive, old, "double", "dimScale");
    fieldRun(archive, old, "int32", "dimScaleSource");
  }
  if (minor >= 3) fieldRun(archive, old, "uuid", "sourceId");
}

/** Lays out the contents of the user data `ON_DimStyleExtra`. */
export function oldDimStyleExtraLayout(archive: Archive, old: OldDimStyle): void {
  archive.versionedChunk({ major: 1, minor: 3 }, (minor) => extraFieldsLayout(archive, old, minor));
}
