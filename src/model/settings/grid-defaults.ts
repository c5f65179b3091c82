import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { ConstructionGrid, gridLayout } from "../../geometry/views/construction-plane";

/** The grid that Rhino gives to new views. */
export class ON_3dmConstructionPlaneGridDefaults extends ConstructionGrid {
  /** Whether the grid is drawn. */
  showGrid = true;
  /** Whether the grid's axes are drawn. */
  showGridAxes = true;
  /** Whether the icon of the world's axes is drawn. */
  showWorldAxes = true;

  /** Starts from openNURBS's defaults. */
  constructor(fields?: Fields<ON_3dmConstructionPlaneGridDefaults>) {
    super();
    assignFields(this, fields, ON_3dmConstructionPlaneGridDefaults);
  }
}

export function gridDefaultsLayout(archive: Archive, grid: ON_3dmConstructionPlaneGridDefaults): void {
  archive.packedVersion(1, 0);
  gridLayout(archive, grid);
  fieldRun(archive, grid, "intBool", "showGrid", "showGridAxes", "showWorldAxes");
}
