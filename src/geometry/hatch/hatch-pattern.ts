import type { Archive } from "../../archive/archive";
import { ClassSet, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { maskedAttributesLayout, ON_ModelComponent } from "../../archive/model-component";
import type { Fields } from "../../archive/object";
import { Typecode } from "../../archive/typecodes";
import { assignFields } from "../../checks/fields";
import { counted, type UnknownValue } from "../../math/enumeration";
import { LENGTH_UNITS, type LengthUnit } from "../../math/units";
import type { ON_2dPoint } from "../../math/vector";

/** How a hatch pattern fills its region. */
export type HatchFill = "solid" | "lines" | UnknownValue;

/** One family of parallel lines in a hatch pattern. */
export interface ON_HatchLine {
  /** The angle of the lines from the x axis, in radians. */
  angle: number;
  /** A point on one of the lines, where its dashes start. */
  base: ON_2dPoint;
  /** The step from one line to the next: along the lines, then across them. */
  offset: ON_2dPoint;
  /** The lengths of dashes (positive), gaps (negative) and dots (zero). Empty for unbroken lines. */
  dashes: number[];
}

/** What a hatch is filled with. */
export class ON_HatchPattern extends ON_ModelComponent {
  /** The name of the class. */
  override readonly type = "ON_HatchPattern";
  /** Whether it is one colour or made of lines. Default: `"lines"` if the constructor is given some. */
  fill: HatchFill = "solid";
  /** A note for people. */
  description = "";
  /** The lines of a pattern whose fill is `"lines"`. */
  lines: ON_HatchLine[] = [];
  /** The unit of the lines' lengths; `"none"` means the model's. From Rhino 9 on. */
  unit: LengthUnit = "none";
  /** Whether the lines' lengths are model distances in layouts too. From Rhino 9 on. */
  alwaysModelDistances = false;

  /** Makes a pattern from any of its fields. */
  constructor(fields?: Fields<ON_HatchPattern>) {
    super();
    if (fields?.lines?.length) this.fill = "lines";
    assignFields(this, fields, ON_HatchPattern);
  }
}

const FILLS = /* @__PURE__ */ counted<HatchFill>("solid", "lines");
/** The build of Rhino 6, of 26 February 2016, during which patterns moved into chunks. */
const FIRST_CHUNKED_STAMP = 2348833956;

function isUnchunked(archive: Archive): boolean {
  if (archive.archiveVersion !== 60) return archive.archiveVersion < 60;
  const sinceChange = archive.openNurbsVersion - FIRST_CHUNKED_STAMP;
  return sinceChange < 0 || (sinceChange <= 3 && archive.reading && archive.peekUint8() !== 0);
}

function linesLayout(archive: Archive, lines: ON_HatchLine[]): ON_HatchLine[] {
  const blank = (): ON_HatchLine => ({ angle: 0, base: [0, 0], offset: [0, 0], dashes: [] });
  return archive.array(lines, blank, (line) => {
    const fields = (): ON_HatchLine => {
      fieldRun(archive, line, "double", "angle");
      fieldRun(archive, line, "point2d", "base", "offset");
      line.dashes = archive.array(line.dashes, Number, (dash) => archive.double(dash));
      return line;
    };
    if (!isUnchunked(archive)) return archive.versionedChunk({ major: 1, minor: 0, owner: line }, fields);
    archive.packedVersion(1, 1);
    return fields();
  });
}

/** Lays out a pattern's data, which the oldest files store without a class record around it. */
export function hatchPatternLayout(archive: Archive, pattern: ON_HatchPattern): void {
  const holdsUnit = archive.archiveVersion >= 90;
  if (!archive.reading && !holdsUnit && pattern.fill === "lines" && pattern.unit !== "none") {
    archive.lose("drafting", "the unit of its lines");
  }
  if (!archive.reading && !holdsUnit && pattern.fill === "lines" && pattern.alwaysModelDistances) {
    archive.lose("drafting", "that its lengths are always model distances");
  }
  if (isUnchunked(archive)) {
    const minor = archive.packedVersion(1, 2);
    fieldRun(archive, pattern, "int32", "index");
    fieldRun(archive, pattern, FILLS, "fill");
    fieldRun(archive, pattern, "string", "name", "description");
    if (pattern.fill === "lines") pattern.lines = linesLayout(archive, pattern.lines);
    if (minor >= 2) fieldRun(archive, pattern, "uuid", "id");
    return;
  }
  archive.versionedChunk({ major: 1, minor: 0, owner: pattern }, () => {
    maskedAttributesLayout(archive, pattern);
    fieldRun(archive, pattern, FILLS, "fill");
    fieldRun(archive, pattern, "string", "description");
    pattern.lines = archive.chunk(Typecode.anonymous, () => linesLayout(archive, pattern.lines));
    // Rhino 9 appends these under the same chunk version.
    if (archive.reading ? archive.remaining < 2 : !holdsUnit && !archive.endsInUnknownFields) return;
    pattern.unit = archive.enumeration(LENGTH_UNITS, pattern.unit, "uint8");
    fieldRun(archive, pattern, "bool", "alwaysModelDistances");
  });
}

export const hatchPatternClasses: ClassSet<ON_HatchPattern> = /* @__PURE__ */ new ClassSet("a hatch pattern", () => [
  defineClass(ON_HatchPattern, ["064e7c91-35f6-4734-a446-79ff7cd659e1"], hatchPatternLayout),
]);
