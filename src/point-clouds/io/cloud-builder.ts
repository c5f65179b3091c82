import { trusted } from "../../checks/fields";
import { type FileLocation, OpenNurbsError, type Warning } from "../../errors";
import { scalarChannels } from "../../geometry/point-cloud/channels";
import { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import { counted } from "../result";
import { usableNormals } from "../unset-normals";
import { type ColorRange, colorsToBytes } from "./color-range";
import { type Column, FIRST_SCALAR_SLOT, NO_SLOT, nameDistinguisher, ROLES } from "./columns";
import type { PointReadOptions, PointReadResult } from "./reading";
import { dropsPoints, moveToOrigin, Sieve } from "./sieve";

const LISTED_BAD_ROWS = 10;
/** A larger cloud is not copied to fit, which would double it: room that was never written takes no memory. */
const MAX_REFITTED_POINTS = 1 << 22;

/** A builder's arrays, for a reader that fills them itself. */
export interface BuilderArrays {
  readonly points: Float64Array;
  readonly normals: Float64Array | undefined;
  readonly colors: Float32Array | Uint8Array | undefined;
  readonly scalars: readonly Float64Array[];
}

function resized<T extends Float64Array | Float32Array | Uint8Array>(numbers: T, length: number, mayView: boolean): T {
  if (numbers.length === length) return numbers;
  if (mayView) return numbers.subarray(0, length) as T;
  let result: T;
  try {
    result = new (numbers.constructor as new (length: number) => T)(length);
  } catch (cause) {
    throw new OpenNurbsError("limit-exceeded", "There is not enough memory for the file's points.", { cause });
  }
  result.set(numbers.subarray(0, length));
  return result;
}

/** Collects the rows of a point file into a cloud, and keeps account of the bad ones. */
export class CloudBuilder {
  /** For each column, where in {@link row} its number goes. */
  readonly slots: Int32Array;
  /** The row being read. */
  readonly row: Float64Array;
  /** The number of points that are kept. */
  count = 0;
  skippedRows = 0;
  #sifted = 0;
  readonly #sieve: Sieve | undefined;
  /** Of all rows, as those that a crop keeps may not show the range. */
  #largestColor = 0;
  /** The same, without the rows that {@link dropWideColors} takes out. */
  #largestNarrowColor = 0;
  #capacity = 0;
  #points = new Float64Array(0);
  #normals: Float64Array | undefined;
  /** Once a value is no byte, floats until the whole file has shown which range it uses. */
  #colors: Float32Array | Uint8Array | undefined;
  #scalars: Float64Array[];
  readonly #scalarNames: string[] = [];
  readonly #hasAlpha: boolean;

  constructor(
    columns: readonly Column[],
    readonly colorRange: ColorRange,
    readonly options: PointReadOptions,
    readonly warnings: Warning[],
  ) {
    const distinguish = nameDistinguisher();
    this.slots = Int32Array.from(columns, (column) => {
      if (typeof column !== "object") return column ? ROLES.indexOf(column) : NO_SLOT;
      return FIRST_SCALAR_SLOT + this.#scalarNames.push(distinguish(column.scalar)) - 1;
    });
    this.#scalars = this.#scalarNames.map(() => new Float64Array(0));
    this.row = new Float64Array(FIRST_SCALAR_SLOT + this.#scalars.length);
    if (columns.includes("nx")) this.#normals = new Float64Array(0);
    const mayBeBytes = colorRange.isBytes || !(colorRange.isFloat || colorRange.full);
    if (columns.includes("red")) this.#colors = mayBeBytes ? new Uint8Array(0) : new Float32Array(0);
    if (dropsPoints(options)) this.#sieve = new Sieve(options);
    this.#hasAlpha = columns.includes("alpha");
  }

  /** The number of rows that have been read: kept, cropped or thinned away, or bad. */
  get rows(): number {
    return this.count + this.#sifted + this.skippedRows;
  }

  /** Makes room for this many rows in all, unless only some of them will be kept. */
  expect(rows: number): void {
    if (!this.#sieve && rows > this.#capacity) this.#resize(rows);
  }

  #resize(capacity: number, mayView = false): void {
    this.#capacity = capacity;
    this.#points = resized(this.#points, 3 * capacity, mayView);
    this.#normals &&= resized(this.#normals, 3 * capacity, mayView);
    this.#colors &&= resized(this.#colors, 4 * capacity, mayView);
    this.#scalars = this.#scalars.map((values) => resized(values, capacity, mayView));
  }

  /** Adds {@link row}, or says what is wrong with it. */
  addRow(): string | undefined {
    const { row, count } = this;
    if (row[0] * 0 + row[1] * 0 + row[2] * 0 !== 0) return "a coordinate is not a finite number";
    if (count === this.#capacity) this.#resize(2 * count + 16);
    let colors = this.#colors;
    if (colors) {
      const { limit, isBytes } = this.colorRange;
      for (let k = 0; k < 4; k++) {
        const part = row[6 + k];
        if (!(part >= 0 && part <= limit)) return `the colour value ${part} is not from 0 to ${limit}`;
        if ((part & 255) !== part && !isBytes && colors instanceof Uint8Array) {
          colors = resized(new Float32Array(0), colors.length, false);
          colors.set((this.#colors as Uint8Array).subarray(0, 4 * count + k));
          this.#colors = colors;
        }
        colors[4 * count + k] = part;
      }
      if (this.#sieve) {
        const largest = Math.max(row[6], row[7], row[8]);
        this.#largestColor = Math.max(this.#largestColor, largest);
        if (largest <= 255) this.#largestNarrowColor = Math.max(this.#largestNarrowColor, largest);
      }
    }
    const points = this.#points;
    points[3 * count] = row[0];
    points[3 * count + 1] = row[1];
    points[3 * count + 2] = row[2];
    const normals = this.#normals;
    if (normals) {
      normals[3 * count] = row[3];
      normals[3 * count + 1] = row[4];
      normals[3 * count + 2] = row[5];
    }
    const scalars = this.#scalars;
    for (let k = 0; k < scalars.length; k++) scalars[k][count] = row[FIRST_SCALAR_SLOT + k];
    if (this.#sieve) this.#sift(this.#sieve, count);
    else this.count = count + 1;
    return undefined;
  }

  /** Makes room for some more points after {@link count}, with zeros for their values. {@link addFilled} follows. */
  roomFor(more: number): BuilderArrays {
    const { count } = this;
    if (count + more > this.#capacity) this.#resize(2 * count + more);
    if (this.#sieve) {
      this.#normals?.fill(0, 3 * count, 3 * (count + more));
      for (const values of this.#scalars) values.fill(0, count, count + more);
    }
    return { points: this.#points, normals: this.#normals, colors: this.#colors, scalars: this.#scalars };
  }

  /** Adds points that were put straight into the arrays. Their coordinates must be finite. */
  addFilled(more: number): void {
    const first = this.count;
    if (!this.#sieve) this.count += more;
    else for (let i = first; i < first + more; i++) this.#sift(this.#sieve, i);
  }

  #sift(sieve: Sieve, index: number): void {
    const place = sieve.place(this.#points, index, this.count);
    if (place === this.count) this.count++;
    else this.#sifted++;
    if (place < 0 || place === index) return;
    const normals = this.#normals;
    const colors = this.#colors;
    for (let k = 0; normals && k < 3; k++) normals[3 * place + k] = normals[3 * index + k];
    for (let k = 0; colors && k < 4; k++) colors[4 * place + k] = colors[4 * index + k];
    for (const values of this.#scalars) values[place] = values[index];
  }

  /** Takes out the points with a part of their colour above 255. */
  dropWideColors(): void {
    const colors = this.#colors as Float32Array;
    const channels = [this.#points, this.#normals ?? [], colors, ...this.#scalars].filter(
      (channel) => channel.length > 0,
    );
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      if (Math.max(colors[4 * i], colors[4 * i + 1], colors[4 * i + 2]) > 255) continue;
      for (const channel of channels) {
        const width = channel.length / this.#capacity;
        channel.copyWithin(width * kept, width * i, width * (i + 1));
      }
      kept++;
    }
    if (this.options.voxelSize && kept < this.count) {
      const cubes = counted(this.count - kept, "cube");
      this.warnings.push({ code: "left-out", message: `Left out: ${cubes} whose nearest point was a bad row.` });
    }
    this.count = kept;
    this.#largestColor = this.#largestNarrowColor;
  }

  /** Refuses the file, or counts the row as skipped if the caller asked for that. */
  rejectRow(fault: string, location: FileLocation): void {
    const place = location.line ? `Line ${location.line}` : `Vertex ${this.rows + 1}`;
    if (!this.options.skipBadRows) {
      const message = `${place}: ${fault}. The skipBadRows option (--skip-bad-rows) leaves such rows out.`;
      throw new OpenNurbsError("corrupt", message, location);
    }
    if (++this.skippedRows > LISTED_BAD_ROWS) return;
    this.warnings.push({ code: "bad-row", message: `${place} was skipped: ${fault}.`, ...location });
  }

  finish(): PointReadResult {
    const { warnings, skippedRows } = this;
    const warn = (warning: Warning): number => warnings.push(warning);
    if (skippedRows > 0) warn({ code: "skipped-rows", message: `Skipped ${counted(skippedRows, "bad row")}.` });
    this.#resize(this.count, this.count > MAX_REFITTED_POINTS);
    const origin = this.options.origin && moveToOrigin([this.#points], this.options.origin);
    const cloud = new ON_PointCloud(
      trusted({
        points: this.#points,
        normals: usableNormals(this.#normals, warn),
        colors: this.#colors && colorsToBytes(this.#colors, this.colorRange, this.#hasAlpha, warn, this.#largestColor),
        ...scalarChannels(this.#scalarNames.map((name, k) => [name, this.#scalars[k]])),
      }),
    );
    return { cloud, warnings, skippedRows, ...(origin && { origin }) };
  }
}
