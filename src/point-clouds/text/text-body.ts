import { OpenNurbsError, type Warning, type WarningCode } from "../../errors";
import { CloudBuilder } from "../io/cloud-builder";
import { COLOR_SLOT, FIRST_SCALAR_SLOT, NORMAL_SLOT } from "../io/columns";
import { decodeLine } from "../io/encoding";
import { afterLineEnd, lineEnd } from "../io/lines";
import type { PointReadOptions, PointReadResult } from "../io/reading";
import { counted, quoted } from "../result";
import { COMMENT, cellNumber, dialectOfRow, filledWidth, isBlank, splitCells, TOTALS } from "./cells";
import { ChannelWatch } from "./channel-watch";
import { MISSING } from "./column-profile";
import { columnName } from "./columns-option";
import { doubtOf } from "./detect-dialect";
import type { TextLayout } from "./layout";
import { countOnLine } from "./preamble";
import { type RowScanner, rowScanner } from "./scan-row";

const MAX_LINES_IN_A_ROW = 20;

/** Reads the rows of a text file whose layout is known. */
export class TextBody {
  readonly #builder: CloudBuilder;
  readonly #scan: RowScanner;
  readonly #watch: ChannelWatch;
  readonly #lastRead: number;
  /** How many cells a row must have. */
  readonly #leastCells: number;
  /** Each kind of warning about rows is given once, with its first line and a count. */
  readonly #tallies = new Map<string, { code: WarningCode; line: number; count: number }>();
  #line: number;
  #declared: number | undefined;
  /** A row whose quoted cell goes on in the next line. */
  #open: { text: string; line: number } | undefined;

  constructor(
    readonly layout: TextLayout,
    linesBefore: number,
    options: PointReadOptions,
    warnings: Warning[],
  ) {
    this.#builder = new CloudBuilder(layout.columns, layout.colorRange, options, warnings);
    this.#scan = rowScanner(layout, this.#builder.slots, this.#builder.row);
    this.#lastRead = layout.columns.findLastIndex(Boolean);
    this.#watch = new ChannelWatch(layout);
    // A named point may lack its code. Elsewhere a short row may have lost a coordinate, or have been cut.
    const isSurvey = !layout.columns[0] && layout.dialect.separator !== " ";
    this.#leastCells =
      1 + (isSurvey ? layout.columns.findLastIndex((column) => typeof column === "string") : this.#lastRead);
    this.#line = linesBefore;
    this.#declared = layout.declaredCount;
  }

  /** Reads whole lines, from `start` to the end of `bytes`. */
  read(bytes: Uint8Array, start: number): void {
    const builder = this.#builder;
    for (let at = start; at < bytes.length; ) {
      const line = ++this.#line;
      let end = this.#scan(bytes, at);
      if (end >= 0) {
        if (this.#open) this.#rejectOpenRow();
        const fault = this.#addRow(line);
        if (fault) builder.rejectRow(fault, { line });
      } else {
        end = lineEnd(bytes, at);
        if (end > at) this.#readLine(decodeLine(bytes, at, end), line);
      }
      at = afterLineEnd(bytes, end);
    }
  }

  /** Makes room for a file that is this many times what has been read, and a little more, to spare growing. */
  expectTimes(factor: number): void {
    this.#builder.expect(Math.ceil(1.1 * factor * this.#builder.count));
  }

  #readLine(text: string, line: number): void {
    const builder = this.#builder;
    const { dialect, header } = this.layout;
    const open = this.#open;
    if (open) {
      // A stray quote must not swallow the rows that follow it.
      const isRow = !this.#parseCells(splitCells(text, dialect.separator).cells, undefined);
      if (isRow || line - open.line >= MAX_LINES_IN_A_ROW) this.#rejectOpenRow();
      else {
        this.#open = undefined;
        this.#readLine(`${open.text} ${text}`, open.line);
        return;
      }
    }
    if (isBlank(text)) return;
    const count = countOnLine(text);
    // A PTS file gives a count before each of its scans.
    if (count !== undefined && this.#declared === builder.rows) this.#declared += count;
    else if (text === header?.line.text) this.#tally("left-out", "repeats the header and was left out", line);
    else if (TOTALS.test(text)) this.#tally("left-out", "holds totals and was left out", line);
    else if (COMMENT.test(text)) this.#tally("left-out", "is a comment among the points", line);
    else {
      const { cells, isOpen } = splitCells(text, dialect.separator);
      if (isOpen) this.#open = { text, line };
      const fault = isOpen ? undefined : (this.#parseCells(cells, line) ?? this.#addRow(line));
      if (fault) builder.rejectRow(fault, { line });
    }
  }

  #addRow(line: number): string | undefined {
    const { row } = this.#builder;
    const scales = this.layout.axisScales;
    if (scales) for (let axis = 0; axis < 3; axis++) row[axis] *= scales[axis];
    const fault = this.#builder.addRow();
    if (!fault) this.#watch.note(row, line);
    return fault;
  }

  #rejectOpenRow(): void {
    const line = this.#open?.line;
    this.#open = undefined;
    this.#builder.rejectRow("a quote is never closed", { line });
  }

  /** Fills the builder's row, or says what is wrong with the cells. Without a line, it only tries. */
  #parseCells(cells: readonly string[], line: number | undefined): string | undefined {
    const { columns, vacant } = this.layout;
    const dialect = dialectOfRow(cells, this.layout.dialect);
    const { slots, row } = this.#builder;
    const lastRead = this.#lastRead;
    if (cells.length < this.#leastCells) {
      return `the row has ${counted(cells.length, "cell")} where ${this.#leastCells} are needed: ${quoted(cells.join(" "))}`;
    }
    let [hasGap, hasText] = [false, false];
    for (let i = 0; i <= lastRead; i++) {
      const slot = slots[i];
      if (slot < 0) continue;
      const cell = cells[i] ?? "";
      const value = cellNumber(cell, dialect);
      if (value === "ambiguous") return doubtOf(cell);
      const isMissing = value === undefined && MISSING.test(cell);
      // Codes are numbers in one row and words in the next.
      const mayLack = slot >= FIRST_SCALAR_SLOT || (isMissing && slot >= NORMAL_SLOT && slot < COLOR_SLOT);
      if (value === undefined && !mayLack) {
        const column = `column ${i + 1} (${quoted(columnName(columns[i]))})`;
        return cell ? `${quoted(cell)} in ${column} is not a number` : `${column} is empty`;
      }
      hasGap ||= isMissing;
      hasText ||= value === undefined && !isMissing;
      row[slot] = value ?? Number.NaN;
    }
    // More text is a note, but another number may mean that the others are in the wrong columns.
    const surplus = cells.findIndex((cell, i) => cell !== "" && (vacant[i] ?? i >= columns.length));
    const suspect = surplus > lastRead ? cells.slice(lastRead + 1).find(Boolean) : cells[surplus];
    if (suspect !== undefined && cellNumber(suspect, dialect) !== undefined) {
      return surplus < columns.length
        ? `column ${surplus + 1} holds ${quoted(cells[surplus])}, but is empty in the first rows; name it with the columns option (--columns)`
        : `the row has ${filledWidth(cells)} cells where ${columns.length} are expected; if all rows do, name them with the columns option (--columns)`;
    }
    if (line && surplus >= 0) this.#tally("left-out", "has more text, which was left out", line);
    if (line && hasGap) this.#tally("missing-values", "lacks a value, which became NaN", line);
    if (line && hasText) this.#tally("missing-values", "has text in a column of values, which became NaN", line);
    return undefined;
  }

  #tally(code: WarningCode, what: string, line: number): void {
    const tally = this.#tallies.get(what) ?? { code, line, count: 0 };
    tally.count++;
    this.#tallies.set(what, tally);
  }

  finish(): PointReadResult {
    if (this.#open) this.#rejectOpenRow();
    const { rows, warnings, options } = this.#builder;
    this.#watch.finish(this.#builder);
    for (const [what, { code, line, count }] of this.#tallies) {
      const others = count > 1 ? ` (${counted(count, "line")} in all)` : "";
      warnings.push({ code, message: `Line ${line} ${what}${others}.`, line });
    }
    const declared = this.#declared ?? rows;
    if (declared !== rows) {
      const message = `The file declares ${declared} points, but holds ${rows}.`;
      if (declared > rows && !options.skipBadRows) {
        throw new OpenNurbsError("truncated", `${message} The skipBadRows option (--skip-bad-rows) reads those.`);
      }
      warnings.push({ code: "count-mismatch", message });
    }
    const { unit } = this.layout;
    return { ...this.#builder.finish(), ...(unit && { unit }) };
  }
}
