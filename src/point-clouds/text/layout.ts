import { OpenNurbsError, type Warning } from "../../errors";
import type { ColorRange } from "../io/color-range";
import { type Column, MAX_COLUMNS, plainName, ROLES, SCALAR_PREFIX } from "../io/columns";
import { listed, quoted } from "../result";
import { type DecimalMark, type Dialect, filledWidth, type Separator, spellingOf, splitCells } from "./cells";
import { type ColumnProfile, isEmpty, isNumeric, profileColumns } from "./column-profile";
import { columnName } from "./columns-option";
import { commonest, detectDialect, findRows, type SampleLine } from "./detect-dialect";
import { headerRoles, isLabelName, scalarOfHeading } from "./header";
import { type HeaderUnits, headerUnits } from "./header-units";
import { inferColumns } from "./infer-columns";
import { type Preamble, readPreamble, withoutPointsInTitles } from "./preamble";

const PROFILED_CELLS = 100_000;

/** What the caller has said about a file. */
export interface LayoutHints {
  readonly columns: Column[] | undefined;
  readonly separator: Separator | undefined;
  readonly decimalMark: DecimalMark | undefined;
  readonly colorRange: ColorRange["full"];
}

/** How to read the rows of a text file. */
export interface TextLayout extends Preamble, HeaderUnits {
  readonly dialect: Dialect;
  readonly columns: Column[];
  /** For each column, whether it is unread and has held nothing so far. */
  readonly vacant: boolean[];
  readonly colorRange: ColorRange;
  /** True if the columns were guessed from their first numbers. */
  readonly isInferred: boolean;
  /** True if the first rows have colours, and all are zero. */
  readonly startsBlack: boolean;
}

/** Works out a file's layout from its first lines, and says what it assumed and what it leaves out. */
export function layoutOf(sample: readonly SampleLine[], hints: LayoutHints, warnings: Warning[]): TextLayout {
  const { separator, rows } = findRows(sample, hints.separator);
  const dialect = detectDialect(rows, separator, hints.decimalMark, warnings);
  const cells = rows.map(({ text }) => splitCells(text, separator).cells);
  const width = commonest(cells.map(filledWidth)).item ?? 0;
  let preamble = readPreamble(sample, rows[0], separator, width);
  const { header, declaredCount } = preamble;
  if (!header && rows.length === 0 && declaredCount !== 0) throw noPoints(sample, declaredCount);

  const names = header ? [...header.names] : [];
  // R leaves the column of row names out of its header.
  const startsWithText = cells.length > 0 && cells.every(([first]) => !spellingOf(first, separator));
  const hasRowNames = startsWithText || rows.every(({ text }) => /^"\d+"[^"]*$/.test(text));
  if (header && names.length === width - 1 && hasRowNames && !isLabelName(names[0])) names.unshift("");
  const count = hints.columns ? Math.max(hints.columns.length, width) : header ? names.length : width;
  if (count > MAX_COLUMNS) throw new OpenNurbsError("limit-exceeded", `A row has more than ${MAX_COLUMNS} columns.`);
  const profiles = profileColumns(cells.slice(0, PROFILED_CELLS / count), count, dialect);

  let columns: Column[] = ["x", "y", "z"];
  if (hints.columns) columns = profiles.map(({ index }) => hints.columns?.[index]);
  else if (header) columns = namedColumns(names, header.line.number, profiles, warnings);
  else if (rows.length > 0) {
    columns = inferColumns(profiles, declaredCount !== undefined);
    const assumed = listed(columns.map(columnName));
    const message = `No header names x and y, so the columns were taken to be ${assumed}. The columns option (--columns) overrides this.`;
    warnings.push({ code: "assumed-columns", message });
  }

  const axisColumns = ROLES.slice(0, 3)
    .map((axis) => columns.indexOf(axis))
    .filter((column) => column >= 0);
  preamble = withoutPointsInTitles(preamble, separator, axisColumns);
  const { titles } = preamble;
  if (titles.length > 0) {
    const message = `Left out before the points: ${listed(titles.map(({ text }) => quoted(text.trim())))}.`;
    warnings.push({ code: "left-out", message, line: titles[0].number });
  }
  const unread = profiles.filter((profile) => !columns[profile.index] && !isEmpty(profile));
  const unsaid = unread.filter(({ index }) => index >= (hints.columns?.length ?? 0));
  if (unsaid.length > 0) {
    const described = unsaid.map(
      ({ index }) => `column ${index + 1}${names[index] ? ` (${quoted(names[index])})` : ""}`,
    );
    warnings.push({ code: "left-out", message: `Left out: ${listed(described)}.` });
  }
  const vacant = profiles.map((profile) => {
    return !columns[profile.index] && isEmpty(profile) && profile.index >= (hints.columns?.length ?? 0);
  });
  const colors = profiles.filter(({ index }) => ["red", "green", "blue"].some((role) => role === columns[index]));
  const isFloat = colors.some(({ hasMarks }) => hasMarks) || names.some((name) => plainName(name) === "rf");
  const full = hints.colorRange;
  return {
    ...preamble,
    ...headerUnits(preamble, names, columns, separator, warnings),
    dialect,
    columns,
    vacant,
    colorRange: { limit: full ?? 65535, full, isBytes: false, isFloat },
    isInferred: !hints.columns && !header,
    startsBlack: colors.length > 0 && colors.every(({ numbers }) => numbers.every((part) => part === 0)),
  };
}

function namedColumns(names: string[], line: number, profiles: ColumnProfile[], warnings: Warning[]): Column[] {
  const roles = headerRoles(names, line);
  const columns = names.map((name, i): Column => {
    const isValue = name.startsWith(SCALAR_PREFIX) || (!isLabelName(name) && isNumeric(profiles[i], 0.9));
    return roles[i] ?? (isValue ? scalarOfHeading(name) : undefined);
  });
  if (!roles.includes("z")) {
    const next = Math.max(roles.indexOf("x"), roles.indexOf("y")) + 1;
    if (next < names.length && !roles[next] && isNumeric(profiles[next], 0.5)) {
      const message = `Line ${line}: the header names no z. Say whether column ${next + 1} (${quoted(names[next])}) holds it with the columns option (--columns).`;
      throw new OpenNurbsError("ambiguous", message, { line });
    }
    warnings.push({ code: "assumed-columns", message: "The header names no z, so it is 0.", line });
  }
  const guessed = roles.flatMap((role, i) => {
    return (role === "x" || role === "y" || role === "z") && !plainName(names[i]).includes(role)
      ? [`${quoted(names[i])} as ${role}`]
      : [];
  });
  if (guessed.length > 0) warnings.push({ code: "assumed-columns", message: `Read ${listed(guessed)}.`, line });
  return columns;
}

function noPoints(sample: readonly SampleLine[], declaredCount: number | undefined): OpenNurbsError {
  const first = sample.find(({ isComment }) => !isComment);
  if (!first) return new OpenNurbsError("empty", "The file holds no points, only blank lines or comments.");
  if (declaredCount !== undefined && sample.length === 1) {
    return new OpenNurbsError("truncated", `The file declares ${declaredCount} points, but holds none.`);
  }
  const message = `The file has no rows of numbers with one separator between them. Line ${first.number} is ${quoted(first.text)}.`;
  return new OpenNurbsError("unsupported-format", message, { line: first.number });
}
