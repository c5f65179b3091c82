import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import type { ArchiveVersions } from "../../archive/setup";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields, trusted } from "../../checks/fields";
import { LENGTH_UNITS, type LengthUnit } from "../../math/units";

/** How annotations and hatches are scaled. The sizes matter to Rhino 2 files, which have no dimension styles. */
export class ON_3dmAnnotationSettings {
  /** The factor on all sizes of Rhino 2 dimensions. */
  dimensionScale = 1;
  /** The height of their text. */
  textHeight = 1;
  /** How far their extension lines reach past the dimension line. */
  extensionLineExtension = 1;
  /** The gap between their extension lines and what they measure. */
  extensionLineOffset = 1;
  /** The length of their arrows. */
  arrowLength = 1;
  /** The width of their arrows. */
  arrowWidth = 1;
  /** The size of their centre marks. */
  centerMarkSize = 1;
  /** The unit that they show. */
  dimensionUnit: LengthUnit = "none";
  /** @internal */
  arrowType = 0;
  /** @internal */
  angularUnits = 0;
  /** @internal */
  lengthFormat = 0;
  /** @internal */
  angleFormat = 0;
  /** The number of decimal places that they show. */
  resolution = 0;
  /** The face name of their font. */
  faceName = "";
  /** The factor on the size of text in model views. */
  worldViewTextScale = 1;
  /** The factor on the size of hatch patterns in model views. */
  worldViewHatchScale = 1;
  /** Rhino 5's single switch for annotation scaling. */
  annotationScaling = true;
  /** Whether annotations are scaled in model views. */
  modelSpaceScaling = true;
  /** Whether annotations are scaled in the details of layouts. */
  layoutSpaceScaling = true;
  /** Whether hatch patterns are scaled. */
  hatchScaling = true;
  /** Whether new dimensions go on the layer {@link dimensionLayerId}. */
  useDimensionLayer = false;
  /** The layer for new dimensions. The nil id means the current layer. */
  dimensionLayerId: ON_UUID = NIL_UUID;

  /** Starts from openNURBS's defaults. */
  constructor(fields?: Fields<ON_3dmAnnotationSettings>) {
    assignFields(this, fields, ON_3dmAnnotationSettings);
  }
}

/** Files from before Rhino 6 scale nothing unless they say so. */
export function defaultAnnotationSettings({ archiveVersion }: ArchiveVersions): ON_3dmAnnotationSettings {
  const on = archiveVersion >= 60;
  return new ON_3dmAnnotationSettings(
    trusted({
      annotationScaling: on,
      modelSpaceScaling: on,
      layoutSpaceScaling: on,
      hatchScaling: on,
    }),
  );
}

export function annotationSettingsLayout(archive: Archive, settings: ON_3dmAnnotationSettings): void {
  const { archiveVersion } = archive;
  // The two switches of Rhino 6 are written into older files only where the older switch cannot stand for them.
  const isImplied =
    settings.modelSpaceScaling === archiveVersion >= 5 && settings.layoutSpaceScaling === settings.annotationScaling;
  const minor = archive.packedVersion(1, archive.reading || archiveVersion >= 60 ? 4 : isImplied ? 2 : 3);
  if (archive.reading) {
    const on = archiveVersion >= 5;
    Object.assign(settings, {
      annotationScaling: on,
      modelSpaceScaling: on,
      layoutSpaceScaling: on,
      hatchScaling: false,
    });
  }
  fieldRun(
    archive,
    settings,
    "double",
    "dimensionScale",
    "textHeight",
    "extensionLineExtension",
    "extensionLineOffset",
  );
  fieldRun(archive, settings, "double", "arrowLength", "arrowWidth", "centerMarkSize");
  fieldRun(archive, settings, LENGTH_UNITS, "dimensionUnit");
  fieldRun(archive, settings, "int32", "arrowType", "angularUnits", "lengthFormat", "angleFormat");
  // The text alignment, which no reader uses.
  archive.int32(archiveVersion <= 2 ? 0 : 2);
  fieldRun(archive, settings, "int32", "resolution");
  fieldRun(archive, settings, "string", "faceName");
  if (minor >= 1) {
    fieldRun(archive, settings, "double", "worldViewTextScale");
    fieldRun(archive, settings, "bool", "annotationScaling");
    if (archive.reading) settings.layoutSpaceScaling = settings.annotationScaling;
  }
  if (minor >= 2) {
    fieldRun(archive, settings, "double", "worldViewHatchScale");
    fieldRun(archive, settings, "bool", "hatchScaling");
  }
  if (minor >= 3) fieldRun(archive, settings, "bool", "modelSpaceScaling", "layoutSpaceScaling");
  if (minor >= 4) {
    fieldRun(archive, settings, "bool", "useDimensionLayer");
    fieldRun(archive, settings, "uuid", "dimensionLayerId");
  } else if (!archive.reading && (settings.useDimensionLayer || settings.dimensionLayerId !== NIL_UUID))
    archive.lose("settings", "the layer for new dimensions");
}
