import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { deepEqual } from "../../archive/structural";
import { assignFields } from "../../checks/fields";
import { fileReferenceLayout, ON_FileReference } from "../../files/file-reference";
import { ON_Plane } from "../../math/plane";

/** A picture that fills the background of a view. */
export class ON_3dmWallpaperImage {
  /** The picture's file. Its paths are empty if there is none. */
  file: ON_FileReference = new ON_FileReference();
  /** Whether it is shown in grey. */
  grayscale = true;
  /** Whether it is hidden. */
  hidden = false;

  /** Starts with no picture. */
  constructor(fields?: Fields<ON_3dmWallpaperImage>) {
    assignFields(this, fields, ON_3dmWallpaperImage);
  }
}

/** A picture placed in the model for one view, which Rhino calls a background bitmap. */
export class ON_3dmViewTraceImage {
  /** The picture's file. Its paths are empty if there is none. */
  file: ON_FileReference = new ON_FileReference();
  /** The plane that it lies in, with the origin at its lower left corner. */
  plane: ON_Plane = ON_Plane.worldXY;
  /** Its width in model units. */
  width = 0;
  /** Its height in model units. */
  height = 0;
  /** Whether it is shown in grey. */
  grayscale = true;
  /** Whether it is hidden. */
  hidden = false;
  /** Whether its pixels are smoothed. */
  filtered = false;

  /** Starts with no picture. */
  constructor(fields?: Fields<ON_3dmViewTraceImage>) {
    assignFields(this, fields, ON_3dmViewTraceImage);
  }
}

/** Also in files before Rhino 6: openNURBS warns of unread bytes in the version 1.0 that it would write there. */
const REFERENCE_MINOR = 1;

export function imagePathLayout(archive: Archive, image: ON_3dmWallpaperImage): void {
  const fullPath = archive.string(image.file.fullPath);
  if (archive.reading) image.file = new ON_FileReference({ fullPath });
}

/** Lays out the version and the path. Files before Rhino 6 get the reference only if it says more than the path. */
function imageStartLayout(archive: Archive, image: ON_3dmWallpaperImage, referenceMinor: number): number {
  const { file } = image;
  const isPath =
    !archive.reading &&
    archive.archiveVersion < 60 &&
    deepEqual(file, new ON_FileReference({ fullPath: file.fullPath }));
  const minor = archive.packedVersion(1, isPath ? referenceMinor - 1 : referenceMinor);
  imagePathLayout(archive, image);
  return minor;
}

export function wallpaperLayout(archive: Archive, image: ON_3dmWallpaperImage): void {
  const minor = imageStartLayout(archive, image, 2);
  fieldRun(archive, image, "bool", "grayscale");
  if (minor >= 1) fieldRun(archive, image, "bool", "hidden");
  if (minor >= 2) image.file = fileReferenceLayout(archive, image.file, REFERENCE_MINOR);
}

export function traceImageLayout(archive: Archive, image: ON_3dmViewTraceImage): void {
  const minor = imageStartLayout(archive, image, 4);
  fieldRun(archive, image, "double", "width", "height");
  fieldRun(archive, image, "plane", "plane");
  if (minor >= 1) fieldRun(archive, image, "bool", "grayscale");
  if (minor >= 2) fieldRun(archive, image, "bool", "hidden");
  if (minor >= 3) fieldRun(archive, image, "bool", "filtered");
  if (minor >= 4) image.file = fileReferenceLayout(archive, image.file, REFERENCE_MINOR);
}
