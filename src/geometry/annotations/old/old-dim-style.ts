import type { Archive } from "../../../archive/archive";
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

/** Lays out named fields in order. Each is of the kind that stands before it. */
function fieldsLayout(
  archive: Archive,
  old: OldDimStyle,
  fields: readonly (keyof OldDimStyle | "bool" | "color" | "double" | "int32" | "string" | "uuid")[],
): void {
  let kind: "double" = "double";
  for (const field of fields) {
    if (field in old) old[field as "textHeight"] = archive[kind](old[field as "textHeight"]);
    else kind = field as typeof kind;
  }
}

export function oldDimStyleLayout(archive: Archive, old: OldDimStyle): void {
  // The first builds of Rhino 6 kept this class, with the fields of its user data appended.
  const isRhino6 = archive.archiveVersion >= 60;
  const minor = archive.packedVersion(1, isRhino6 ? 6 : 5);
  fieldsLayout(archive, old, ["int32", "index", "string", "name"]);
  old.sizes = old.sizes.map((size) => archive.double(size));
  fieldsLayout(archive, old, ["int32", "textMode", "arrowType", "angularUnits"]);
  old.length = [archive.int32(old.length[0]), old.length[1]];
  fieldsLayout(archive, old, ["int32", "angleFormat", "lengthResolution", "angleResolution", "fontPosition"]);
  if (minor >= 1) old.textHeight = archive.double(old.textHeight);
  if (minor >= 2) {
    const factor = archive.double(old.length[1]);
    old.length = [old.length[0], isRhino6 ? 1 : factor];
    fieldsLayout(archive, old, ["string", "prefix", "suffix", "bool", "showAlternate"]);
    const alternateFactor = archive.double(old.alternateLength[1]);
    old.alternateLength = [archive.int32(old.alternateLength[0]), alternateFactor];
    old.alternateLengthResolution = archive.int32(old.alternateLengthResolution);
    old.alternateAngle = old.alternateAngle.map((value) => archive.int32(value));
    fieldsLayout(archive, old, ["string", "alternatePrefix", "alternateSuffix"]);
    archive.int32(0);
  }
  if (minor >= 3) old.id = archive.uuid(old.id);
  if (minor >= 4) old.dimLineExtension = archive.double(old.dimLineExtension);
  if (minor < 5) return;
  fieldsLayout(archive, old, ["leaderArrowSize", "int32", "leaderArrowType"]);
  fieldsLayout(archive, old, ["bool", "suppressExtension1", "suppressExtension2"]);
  if (!isRhino6 || minor < 6 || !archive.reading) return;
  extraFieldsLayout(archive, old, 2);
  if (archive.remaining === 16) old.sourceId = archive.uuid();
  else archive.skip(archive.remaining);
}

function extraFieldsLayout(archive: Archive, old: OldDimStyle, minor: number): void {
  old.parentId = archive.uuid(old.parentId);
  old.flags = archive.numberArray(Uint8Array, 1, old.flags);
  fieldsLayout(archive, old, ["int32", "toleranceStyle", "toleranceResolution"]);
  fieldsLayout(archive, old, ["toleranceUpperValue", "toleranceLowerValue", "toleranceHeightScale", "baselineSpacing"]);
  if (minor >= 1) fieldsLayout(archive, old, ["bool", "drawMask", "int32", "maskSource", "color", "maskColor"]);
  if (minor >= 2) fieldsLayout(archive, old, ["dimScale", "int32", "dimScaleSource"]);
  if (minor >= 3) old.sourceId = archive.uuid(old.sourceId);
}

/** Lays out the contents of the user data `ON_DimStyleExtra`. */
export function oldDimStyleExtraLayout(archive: Archive, old: OldDimStyle): void {
  archive.versionedChunk({ major: 1, minor: 3 }, (minor) => extraFieldsLayout(archive, old, minor));
}
