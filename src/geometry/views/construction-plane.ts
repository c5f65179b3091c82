import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { Typecode } from "../../archive/typecodes";
import { assignFields } from "../../checks/fields";
import { ON_Plane } from "../../math/plane";

/** The lines of a construction plane's grid. */
export abstract class ConstructionGrid {
  /** The distance between grid lines. */
  gridSpacing = 1;
  /** The distance between the points that the cursor snaps to. */
  snapSpacing = 1;
  /** How many lines are drawn on each side of an axis. */
  gridLineCount = 70;
  /** Every so many lines, one is thick; 0 for none. */
  thickLineFrequency = 5;
}

/** A plane to draw on, with its grid. */
export class ON_3dmConstructionPlane extends ConstructionGrid {
  /** Its name. */
  name = "";
  /** The plane. */
  plane: ON_Plane = ON_Plane.worldXY;
  /** Whether objects can hide the grid, rather than always being drawn over it. */
  depthBuffered = true;

  /** Starts from the world's XY plane. */
  constructor(fields?: Fields<ON_3dmConstructionPlane>) {
    super();
    assignFields(this, fields, ON_3dmConstructionPlane);
  }
}

export function gridLayout(archive: Archive, grid: ConstructionGrid): void {
  fieldRun(archive, grid, "double", "gridSpacing", "snapSpacing");
  fieldRun(archive, grid, "int32", "gridLineCount", "thickLineFrequency");
}

/** Lays out the whole chunk. */
export function constructionPlaneLayout(archive: Archive, owner: ON_3dmConstructionPlane): ON_3dmConstructionPlane {
  const body = (): void => {
    const minor = archive.packedVersion(1, 1);
    fieldRun(archive, owner, "plane", "plane");
    gridLayout(archive, owner);
    fieldRun(archive, owner, "string", "name");
    if (minor >= 1) fieldRun(archive, owner, "bool", "depthBuffered");
  };
  archive.chunk(Typecode.viewConstructionPlane, body, { owner });
  return owner;
}
