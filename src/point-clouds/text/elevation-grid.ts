import { OpenNurbsError } from "../../errors";
import { CloudBuilder } from "../io/cloud-builder";
import { decodeLine } from "../io/encoding";
import { afterLineEnd, CARRIAGE_RETURN, LINE_FEED, lineEnd } from "../io/lines";
import type { PointReadOptions, PointReadResult } from "../io/reading";
import { FULL_STOP, scanNumber, spelledNumber } from "../io/scan-number";
import type { WindowParser } from "../io/windows";
import { counted, quoted } from "../result";

// An ESRI ASCII grid: lines of a key and a number, then heights from the top left, which may be wrapped anywhere.

const KEYS = "ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|dx|dy|nodata(?:_value)?";
const HEADER_LINE = /* @__PURE__ */ new RegExp(`^\\s*(${KEYS})\\s+(\\S+)\\s*$`, "i");
const SPACE = 32;

const numberOf = (text: string): number | undefined => spelledNumber(text.replace(",", "."));

interface GridHeader {
  readonly values: Map<string, number>;
  readonly lineCount: number;
  readonly byteLength: number;
}

/** The header of a grid, if the file starts with one. */
export function gridHeaderOf(window: Uint8Array): GridHeader | undefined {
  const values = new Map<string, number>();
  let [at, lineCount] = [0, 0];
  for (; at < window.length; at = afterLineEnd(window, lineEnd(window, at)), lineCount++) {
    const text = decodeLine(window, at, Math.min(lineEnd(window, at), at + 200));
    if (text.trim() === "") continue;
    const [, key, number] = HEADER_LINE.exec(text) ?? [];
    if (!key) break;
    const value = numberOf(number);
    const line = lineCount + 1;
    if (value === undefined)
      throw new OpenNurbsError("corrupt", `Line ${line}: ${quoted(number)} is not a number.`, { line });
    values.set(key.toLowerCase().replace("centre", "center").replace("_value", ""), value);
  }
  return values.has("ncols") || values.has("nrows") ? { values, lineCount, byteLength: at } : undefined;
}

/** Reads each cell that has a height as a point at its centre. */
export class GridParser implements WindowParser {
  readonly #builder: CloudBuilder;
  readonly #counts: number[];
  readonly #steps: number[];
  /** The centre of the lower left cell. */
  readonly #origin: number[];
  readonly #noData: number;
  #skip: number;
  #line: number;
  #cells = 0;
  #emptyCells = 0;

  constructor({ values, lineCount, byteLength }: GridHeader, options: PointReadOptions) {
    const stated = (name: string, value: number | undefined, isSound: (value: number) => boolean): number => {
      if (value !== undefined && Number.isFinite(value) && isSound(value)) return value;
      throw new OpenNurbsError("corrupt", `The elevation grid's header has no usable ${name}.`);
    };
    this.#counts = ["ncols", "nrows"].map((key) => stated(key, values.get(key), (n) => n > 0 && Number.isInteger(n)));
    this.#steps = ["dx", "dy"].map((key) =>
      stated("cellsize", values.get(key) ?? values.get("cellsize"), (n) => n > 0),
    );
    this.#origin = ["x", "y"].map((axis, i) => {
      const corner = values.get(`${axis}llcorner`);
      const center = corner === undefined ? values.get(`${axis}llcenter`) : corner + this.#steps[i] / 2;
      return stated(`${axis}llcorner`, center, () => true);
    });
    // ESRI's default.
    this.#noData = values.get("nodata") ?? -9999;
    this.#skip = byteLength;
    this.#line = lineCount + 1;
    this.#builder = new CloudBuilder(["x", "y", "z"], { limit: 255, isBytes: true, isFloat: false }, options, []);
  }

  parse(window: Uint8Array, isLast: boolean): number {
    // A row may be longer than a window, so this stops at a cell and not at a line.
    let end = window.length;
    while (!isLast && end > 0 && (window[end - 1] > SPACE || window[end - 1] === CARRIAGE_RETURN)) end--;
    if (!isLast && end === 0) end = window.lastIndexOf(CARRIAGE_RETURN, window.length - 2) + 1;
    const { row } = this.#builder;
    for (let at = this.#skip; at < end; ) {
      const byte = window[at];
      if (byte <= SPACE) {
        if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && window[at + 1] !== LINE_FEED)) this.#line++;
        at++;
        continue;
      }
      let stop = at;
      while (stop < end && window[stop] > SPACE) stop++;
      const text = scanNumber(window, at, FULL_STOP, row, 2) === stop ? undefined : decodeLine(window, at, stop);
      this.#addCell(text === undefined ? row[2] : numberOf(text), text);
      at = stop;
    }
    this.#skip = 0;
    return end;
  }

  #addCell(height: number | undefined, text = ""): void {
    const builder = this.#builder;
    const [columns, rows] = this.#counts;
    const cell = this.#cells++;
    const line = this.#line;
    if (cell >= columns * rows) {
      throw new OpenNurbsError("corrupt", `Line ${line}: the grid has more than its ${columns} by ${rows} heights.`, {
        line,
      });
    }
    if (height === undefined) builder.rejectRow(`${quoted(text)} is not a number`, { line });
    // Grids of floats print the mark of an empty cell with other digits than their header does.
    else if (Number.isNaN(height) || Math.fround(height) === Math.fround(this.#noData) || height < -1e38)
      this.#emptyCells++;
    else {
      builder.row[0] = this.#origin[0] + (cell % columns) * this.#steps[0];
      builder.row[1] = this.#origin[1] + (rows - 1 - Math.floor(cell / columns)) * this.#steps[1];
      builder.row[2] = height;
      const fault = builder.addRow();
      if (fault) builder.rejectRow(fault, { line });
    }
  }

  finish(): PointReadResult {
    const { warnings, options } = this.#builder;
    const declared = this.#counts[0] * this.#counts[1];
    if (this.#cells < declared) {
      const message = `The grid declares ${declared} heights, but holds ${this.#cells}.`;
      if (!options.skipBadRows) {
        throw new OpenNurbsError("truncated", `${message} The skipBadRows option (--skip-bad-rows) reads those.`);
      }
      warnings.push({ code: "count-mismatch", message });
    }
    if (this.#emptyCells > 0) {
      warnings.push({ code: "left-out", message: `Left out: ${counted(this.#emptyCells, "cell")} without a height.` });
    }
    return this.#builder.finish();
  }
}
