import { indexList, type NumberList, realList } from "../../bytes/number-list";
import type { PlyElement } from "../../point-clouds/ply/header";
import { MAX_CORNERS } from "../polygon-faces";
import { MAX_COORDINATE } from "../text-lines";
import type { PlyValues } from "./ply-values";

/** Where one property's values go. Several may share an array, each at its own offset in a row of `stride`. */
export interface Column {
  readonly target: Float32Array | Float64Array;
  readonly offset: number;
  readonly stride: number;
  readonly isCoordinate?: boolean;
}

/** The lists of the faces. */
export class FaceLists {
  readonly sizes: NumberList<Int32Array> = indexList();
  readonly corners: NumberList<Int32Array> = indexList();
  /** Two for each corner, up to the last face that has them. */
  readonly uvs: NumberList<Float64Array> = realList();

  constructor(
    readonly vertexCount: number,
    readonly cornerColumn: number,
    readonly uvColumn: number,
  ) {}

  readCorners(values: PlyValues, type: number, size: number): void {
    if (size > MAX_CORNERS) values.fail(`a face has more than ${MAX_CORNERS} corners`);
    const { corners, vertexCount } = this;
    const array = corners.reserve(size);
    for (let k = 0; k < size; k++) {
      const index = values.next(type);
      if (index >>> 0 !== index || index >= vertexCount) {
        values.fail(`there is no vertex ${index}, as the file has ${vertexCount}`);
      }
      array[corners.length + k] = index;
    }
    corners.length += size;
    this.sizes.push(size);
  }
}

/** Reads all rows of an element. Properties that have no place to go are passed over. */
export function readRows(
  values: PlyValues,
  { count, properties }: PlyElement,
  columns: readonly (Column | undefined)[],
  faces?: FaceLists,
): void {
  for (let row = 0; row < count && properties.length > 0; row++) {
    values.startRow();
    const firstUv = faces ? 2 * faces.corners.length : 0;
    for (let i = 0; i < properties.length; i++) {
      const { type, lengthType } = properties[i];
      const value = values.next(lengthType ?? type);
      const column = columns[i];
      if (column) {
        if (column.isCoordinate && !(Math.abs(value) <= MAX_COORDINATE)) {
          values.fail(`a mesh cannot hold the number ${value}`);
        }
        column.target[row * column.stride + column.offset] = value;
      } else if (lengthType === undefined) continue;
      else if (value >>> 0 !== value) values.fail(`${value} is not the length of a list`);
      else if (i === faces?.cornerColumn) faces.readCorners(values, type, value);
      else if (i === faces?.uvColumn && value > 0) {
        faces.uvs.pad(firstUv, 0);
        for (let k = 0; k < value; k++) faces.uvs.push(values.next(type));
      } else for (let k = 0; k < value; k++) values.next(type);
    }
    if (faces && faces.uvs.length > firstUv && faces.uvs.length !== 2 * faces.corners.length) {
      values.fail("a face needs two texture coordinates for each corner");
    }
    values.endRow();
  }
}
