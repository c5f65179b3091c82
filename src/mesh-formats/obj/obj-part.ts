import { indexList, type NumberList, realList } from "../../bytes/number-list";
import { quoted } from "../../point-clouds/result";
import type { TextLines } from "../text-lines";

const [SLASH, MINUS, PLUS, HASH, ZERO] = [47, 45, 43, 35, 48];

/** The vertices, texture coordinates or normals of a file. */
export class ObjPool {
  readonly list: NumberList<Float64Array> = realList();
  count = 0;
  /** An index may point ahead, so the largest is checked at the end. */
  #largest = 0;
  #largestLine = 0;

  constructor(readonly noun: string) {}

  /** Reads an index, and returns it counted from 0. A negative one counts back from the latest entry. */
  readIndex(lines: TextLines): number {
    const { bytes } = lines;
    let { at } = lines;
    const isRelative = bytes[at] === MINUS;
    if (isRelative || bytes[at] === PLUS) at++;
    const start = at;
    let index = 0;
    for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) index = 10 * index + digit;
    if (at === start || (bytes[at] > 32 && bytes[at] !== SLASH && bytes[at] !== HASH)) {
      lines.fail(`${quoted(lines.word())} is not the number of a ${this.noun}`);
    }
    lines.at = at;
    if (index === 0) lines.fail(`there is no ${this.noun} 0, since OBJ counts from 1`);
    if (isRelative) return index <= this.count ? this.count - index : lines.fail(`there is no ${this.noun} -${index}`);
    if (index > this.#largest) {
      this.#largest = index;
      this.#largestLine = lines.line;
    }
    return index - 1;
  }

  checkIndices(lines: TextLines): void {
    if (this.#largest <= this.count) return;
    lines.fail(
      `there is no ${this.noun} ${this.#largest}, as the file has ${this.count}`,
      "corrupt",
      this.#largestLine,
    );
  }
}

export interface ObjPools {
  readonly positions: ObjPool;
  readonly uvs: ObjPool;
  readonly normals: ObjPool;
}

/** The elements that share an object, a group and a material. */
export class ObjPart {
  readonly sizes: NumberList<Int32Array> = indexList();
  readonly corners: NumberList<Int32Array> = indexList();
  /** These two stay empty while no corner has one. */
  readonly uvs: NumberList<Int32Array> = indexList();
  readonly normals: NumberList<Int32Array> = indexList();
  readonly polylines: number[][] = [];
  readonly points: number[] = [];

  constructor(
    readonly object: string,
    readonly group: string,
    readonly material: string,
  ) {}

  /** Reads the corners on a line, each `v`, `v/vt`, `v//vn` or `v/vt/vn`, and returns how many. */
  readCorners(lines: TextLines, pools: ObjPools): number {
    const { bytes } = lines;
    const { corners } = this;
    const first = corners.length;
    while (lines.hasMore) {
      corners.push(pools.positions.readIndex(lines));
      if (bytes[lines.at] === SLASH) {
        if (bytes[++lines.at] > 32 && bytes[lines.at] !== SLASH) this.#put(this.uvs, pools.uvs.readIndex(lines));
        if (bytes[lines.at] === SLASH && bytes[++lines.at] > 32)
          this.#put(this.normals, pools.normals.readIndex(lines));
      }
      lines.moveOn(lines.at);
    }
    return corners.length - first;
  }

  #put(list: NumberList<Int32Array>, index: number): void {
    if (list.length < this.corners.length - 1) list.pad(this.corners.length - 1, -1);
    list.push(index);
  }
}
