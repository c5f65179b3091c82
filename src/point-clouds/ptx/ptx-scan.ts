import { type FileLocation, OpenNurbsError } from "../../errors";
import { CloudBuilder } from "../io/cloud-builder";
import { type Column, NO_SLOT, NORMAL_SLOT } from "../io/columns";
import { applyPose } from "../io/pose";
import { type BuiltScan, checkValueNames, keepsValues, type ScanReadOptions } from "../io/scans";
import { counted } from "../result";

/** Columns and rows; the scanner's position and three axes; and a matrix, whose last row is its translation. */
const HEADER_WIDTHS = [1, 1, 3, 3, 3, 3, 4, 4, 4, 4];
const MATRIX_LINE = 6;

const XYZ: Column[] = ["x", "y", "z"];
const RGB: Column[] = ["red", "green", "blue"];
/** What a row holds, by its number of values. */
function columnsOf(width: number): Column[] | undefined {
  const plain = [...XYZ, { scalar: "intensity" }];
  const layouts: Column[][] = [XYZ, plain, [...XYZ, ...RGB], [...plain, ...RGB], [...plain, ...RGB, "nx", "ny", "nz"]];
  return layouts.find((columns) => columns.length === width);
}

/** One scan of a PTX file: ten lines of header, and a line for each place in its grid. */
export class PtxScan {
  /** The rows that its header declares, and those that have been read. */
  count = Infinity;
  done = 0;
  readonly #header: number[][] = [];
  #pose: number[] = [];
  #builder: CloudBuilder | undefined;
  /** Counts the bad rows before the first point, which shows the columns. */
  readonly #early: CloudBuilder;
  #empty = 0;

  constructor(
    readonly options: ScanReadOptions,
    /** The most rows that the rest of the file can hold, if its length is known. */
    readonly room: number,
  ) {
    this.#early = this.#makeBuilder(XYZ);
  }

  #makeBuilder(columns: Column[], before?: CloudBuilder): CloudBuilder {
    const builder = new CloudBuilder(
      columns,
      { limit: 255, isBytes: true, isFloat: false },
      this.options,
      before?.warnings ?? [],
    );
    builder.skippedRows = before?.skippedRows ?? 0;
    return builder;
  }

  get hasHeader(): boolean {
    return this.#header.length === HEADER_WIDTHS.length;
  }

  /** Takes the numbers of the next line of the header. A `width` of -1 means that it holds something else. */
  addHeaderLine(numbers: Float64Array, width: number, location: FileLocation): void {
    const fail = (fault: string): never => {
      throw new OpenNurbsError("corrupt", `Line ${location.line} of the PTX file: ${fault}.`, location);
    };
    const header = this.#header;
    const wanted = HEADER_WIDTHS[header.length];
    const line = Array.from(numbers.subarray(0, wanted));
    if (width !== wanted || !line.every(Number.isFinite))
      fail(`a scan's header needs ${counted(wanted, "number")} here`);
    if (wanted === 1 && !(Number.isSafeInteger(line[0]) && line[0] >= 0)) fail(`${line[0]} is not a count`);
    header.push(line);
    if (!this.hasHeader) return;
    const matrix = header.slice(MATRIX_LINE);
    if (matrix.some((row, k) => Math.abs(row[3] - (k === 3 ? 1 : 0)) > 1e-6))
      fail("the last column of a scan's matrix is not 0 0 0 1");
    this.#pose = [0, 1, 2].flatMap((axis) => matrix.map((row) => row[axis]));
    this.count = header[0][0] * header[1][0];
  }

  /** Takes the numbers of the next row, or says what is wrong with them. */
  addRow(numbers: Float64Array, width: number): string | undefined {
    this.done++;
    if (width < 0) return "the row holds something other than up to 10 numbers";
    if (width >= 3 && numbers[0] === 0 && numbers[1] === 0 && numbers[2] === 0) {
      this.#empty++;
      return undefined;
    }
    if (!this.#builder) {
      const columns = columnsOf(width);
      if (!columns) return `the row has ${counted(width, "number")}, where PTX has 3, 4, 6, 7 or 10`;
      const names = columns.flatMap((column) => (typeof column === "object" ? [column.scalar] : []));
      checkValueNames(this.options, names, this.#early.warnings);
      const kept = columns.map((column) =>
        typeof column === "object" && !keepsValues(this.options, column.scalar) ? undefined : column,
      );
      this.#builder = this.#makeBuilder(kept, this.#early);
      if (this.count <= this.room) this.#builder.expect(this.count - this.done + 1);
    }
    const { row, slots } = this.#builder;
    if (width !== slots.length) return `the row has ${counted(width, "number")} instead of ${slots.length}`;
    for (let column = 0; column < width; column++) if (slots[column] !== NO_SLOT) row[slots[column]] = numbers[column];
    applyPose(this.#pose, row);
    // The matrix may scale.
    const length = width === 10 ? Math.hypot(row[NORMAL_SLOT], row[NORMAL_SLOT + 1], row[NORMAL_SLOT + 2]) : 0;
    for (let k = 0; length > 0 && k < 3; k++) row[NORMAL_SLOT + k] /= length;
    return this.#builder.addRow();
  }

  rejectRow(fault: string, location: FileLocation): void {
    (this.#builder ?? this.#early).rejectRow(fault, location);
  }

  finish(): BuiltScan {
    const builder = this.#builder ?? this.#early;
    if (this.#empty > 0)
      builder.warnings.push({ code: "left-out", message: `Left out: ${counted(this.#empty, "empty return")}.` });
    return builder.finish();
  }
}
