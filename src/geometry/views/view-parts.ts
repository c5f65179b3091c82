import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields } from "../../checks/fields";
import type { ON_PlaneEquation } from "../../math/plane";
import { UNSET_DEPTH } from "../surfaces/plane-layouts";

/** Where a view's window lies, in fractions of Rhino's window. */
export class ON_3dmViewPosition {
  /** The left side, from 0 to 1. */
  left = 0;
  /** The right side. */
  right = 1;
  /** The top side. */
  top = 0;
  /** The bottom side. */
  bottom = 1;
  /** Whether it fills Rhino's window. */
  maximized = false;
  /** For a floating window, the number of monitors when the file was saved; otherwise 0. */
  floatingMonitorCount = 0;

  /** Starts from the whole of Rhino's window. */
  constructor(fields?: Fields<ON_3dmViewPosition>) {
    assignFields(this, fields, ON_3dmViewPosition);
  }
}

export function viewPositionLayout(archive: Archive, position: ON_3dmViewPosition): void {
  const isOld = !archive.reading && archive.archiveVersion < 5 && !position.floatingMonitorCount;
  const minor = archive.packedVersion(1, isOld ? 0 : 1);
  fieldRun(archive, position, "intBool", "maximized");
  fieldRun(archive, position, "double", "left", "right", "top", "bottom");
  if (minor >= 1) fieldRun(archive, position, "uint8", "floatingMonitorCount");
}

/** The paper of a layout. Its sizes are in millimetres, whatever the page units. */
export class ON_3dmPageSettings {
  /** The layout's place among the layouts. */
  pageNumber = 0;
  /** The width. */
  width = 0;
  /** The height. */
  height = 0;
  /** The left margin. */
  leftMargin = 0;
  /** The right margin. */
  rightMargin = 0;
  /** The top margin. */
  topMargin = 0;
  /** The bottom margin. */
  bottomMargin = 0;
  /** The printer that it is set up for. */
  printerName = "";

  /** Starts from zeros. */
  constructor(fields?: Fields<ON_3dmPageSettings>) {
    assignFields(this, fields, ON_3dmPageSettings);
  }
}

export function pageLayout(archive: Archive, page: ON_3dmPageSettings): void {
  archive.versionedChunk({ major: 1, minor: 0, owner: page }, () => {
    fieldRun(archive, page, "int32", "pageNumber");
    fieldRun(archive, page, "double", "width", "height", "leftMargin", "rightMargin", "topMargin", "bottomMargin");
    fieldRun(archive, page, "string", "printerName");
  });
}

/** A clipping plane as a view remembers it. */
export class ON_ClippingPlaneInfo {
  /** The plane. What lies on its negative side is cut away. */
  equation: ON_PlaneEquation = [0, 0, 0, 0];
  /** The id of the clipping plane. */
  planeId: ON_UUID = NIL_UUID;
  /** Whether it cuts. */
  enabled = false;
  /** How far behind the plane the view reaches. */
  depth = 0;
  /** Whether the depth applies. */
  depthEnabled = false;

  /** Starts from a plane that cuts nothing. */
  constructor(fields?: Fields<ON_ClippingPlaneInfo>) {
    assignFields(this, fields, ON_ClippingPlaneInfo);
  }
}

export function clippingPlaneInfoLayout(archive: Archive, info: ON_ClippingPlaneInfo): ON_ClippingPlaneInfo {
  archive.versionedChunk({ major: 1, minor: 3, owner: info }, (minor) => {
    const [a, b, c, d] = info.equation;
    info.equation = [...archive.point([a, b, c]), archive.double(d)];
    fieldRun(archive, info, "uuid", "planeId");
    fieldRun(archive, info, "bool", "enabled");
    if (minor >= 1) fieldRun(archive, info, "double", "depth");
    if (minor >= 3) fieldRun(archive, info, "bool", "depthEnabled");
    else if (minor >= 1 && info.depth >= 0 && info.depth !== UNSET_DEPTH) info.depthEnabled = true;
    else info.depth = 0;
  });
  return info;
}
