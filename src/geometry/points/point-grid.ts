import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { OpenNurbsError } from "../../errors";
import { type ON_3dPoint, pointAtIndex } from "../../math/vector";

/**
 * Points in rows and columns. The 3dm format has no record for a grid, so writing one is refused unless losses are
 * allowed, and then gives a point cloud with the same points in the same order.
 */
export class ON_PointGrid extends ON_Object {
  override readonly type = "ON_PointGrid";
  /** The number of rows. */
  rowCount = 0;
  /** The number of points in a row. */
  columnCount = 0;
  /** `x y z` for each point, row after row. */
  points: Float64Array = new Float64Array(0);

  /** Takes the given array as it is, without copying it. */
  constructor(fields?: Fields<ON_PointGrid>) {
    super();
    assignFields(this, fields, ON_PointGrid);
  }

  /** The point in a row and a column, both counted from 0. */
  pointAt(row: number, column: number): ON_3dPoint {
    if (!(row >>> 0 === row && row < this.rowCount && column >>> 0 === column && column < this.columnCount)) {
      throw new OpenNurbsError("invalid-argument", `The grid has no point in row ${row} and column ${column}.`);
    }
    return pointAtIndex(this.points, row * this.columnCount + column);
  }

  /** @internal */
  override traits(): GeometryTraits<ON_PointGrid> {
    return { family: "other", typeCode: 0x2, references: {}, bookkeeping: {} };
  }
}
