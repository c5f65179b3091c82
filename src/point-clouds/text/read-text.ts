import { asBytes } from "../../bytes/byte-source";
import { checkOptions } from "../../checks/options";
import { arrayOf, checkString, refuse } from "../../checks/values";
import type { Warning } from "../../errors";
import { withUtf16 } from "../io/encoding";
import { wholeLines } from "../io/lines";
import type { ByteChunks, PointReadOptions, PointReadResult, PointStreamOptions } from "../io/reading";
import { pointReadRules } from "../io/reading";
import { parseBytes, parseChunks, type WindowParser } from "../io/windows";
import { checkMarks, type DecimalMark, type Separator } from "./cells";
import { checkReadableColumns, parseColumnsOption } from "./columns-option";
import { GridParser, gridHeaderOf } from "./elevation-grid";
import { layoutOf } from "./layout";
import { sampleOf } from "./sample";
import { TextBody } from "./text-body";

/** Options of {@link readPointText}. Whatever is not given is worked out from the file. */
export interface PointTextReadOptions extends PointReadOptions {
  /**
   * What each column holds, overriding any header: `x y z`, `nx ny nz`, `r g b a` (or `red green blue alpha`),
   * `skip`, or any other name for values.
   */
  columns?: readonly string[];
  /** What stands between cells. */
  separator?: Separator;
  /** What stands before a number's fraction. The other mark may then group thousands. */
  decimalMark?: DecimalMark;
  /** The value of a full colour. */
  colorRange?: 1 | 255 | 65535;
}

function checkTextOptions(options: PointTextReadOptions): void {
  checkOptions(options, {
    columns: arrayOf(checkString),
    separator: checkString,
    decimalMark: checkString,
    colorRange: (value, what) => [1, 255, 65535].includes(value as number) || refuse(value, what, "1, 255 or 65535"),
    ...pointReadRules(),
  });
}

/** Reads a CSV, XYZ, PTS or other text file with a point on each line, or an ESRI elevation grid. */
export function readPointText(input: Uint8Array | ArrayBuffer, options: PointTextReadOptions = {}): PointReadResult {
  checkTextOptions(options);
  return parseBytes(textParser(options), asBytes(input), options);
}

/** As {@link readPointText}, from a stream, holding only the cloud in memory. */
export async function readPointTextStream(
  chunks: ByteChunks,
  options: PointTextReadOptions & PointStreamOptions = {},
): Promise<PointReadResult> {
  checkTextOptions(options);
  return parseChunks(textParser(options), chunks, options);
}

function textParser(options: PointTextReadOptions & PointStreamOptions): WindowParser {
  const { separator, decimalMark, colorRange } = options;
  checkMarks(separator, decimalMark);
  const columns = options.columns && parseColumnsOption(options.columns);
  if (columns) checkReadableColumns(columns);
  let body: TextBody | undefined;
  let grid: GridParser | undefined;
  return withUtf16({
    parse(window, isLast) {
      const gridHeader = body || grid ? undefined : gridHeaderOf(window);
      if (gridHeader) grid = new GridParser(gridHeader, options);
      if (grid) return grid.parse(window, isLast);
      const bytes = wholeLines(window, isLast);
      if (bytes.length === 0) return 0;
      if (body) body.read(bytes, 0);
      else {
        const warnings: Warning[] = [];
        const sample = sampleOf(bytes);
        const layout = layoutOf(sample, { columns, separator, decimalMark, colorRange }, warnings);
        // Without a row in the sample, reading goes on after its last line.
        const last = sample[sample.length - 1];
        const { number, offset } = layout.firstRow ?? { number: last.number + 1, offset: last.nextOffset };
        body = new TextBody(layout, number - 1, options, warnings);
        body.read(bytes, offset);
        if (!isLast && options.byteLength) body.expectTimes(options.byteLength / bytes.length);
      }
      return bytes.length;
    },
    finish: () => (grid ?? (body as TextBody)).finish(),
  });
}
