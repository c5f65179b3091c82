import { type Command, type Font, parse } from "opentype.js/dist/opentype.mjs";
import { OpenNurbsError } from "../../errors";
import type { ON_2dPoint } from "../../math/vector";
import { flattenPath, type Path, type Rectangle, rectangleAround, type Segment } from "../path";
import { ARIAL_CAP_HEIGHT } from "./arial-metrics";
import type { Glyph } from "./typeface";

/** How near to the true ink a glyph's box is, in ems. */
const BOX_TOLERANCE = 1e-4;
/** The first bytes of formats that hold fonts and that opentype.js does not read. */
const UNREADABLE: Record<string, string> = { wOF2: "a WOFF2 file", ttcf: "a collection of fonts" };

/** A TrueType, OpenType or WOFF file. Its lengths are in ems. */
export class FontFile {
  readonly bold: boolean;
  readonly italic: boolean;
  readonly lineSpacing: number;
  readonly capHeight: number;
  readonly #name: string;
  readonly #font: Font;

  constructor(name: string, bytes: Uint8Array) {
    this.#name = name;
    const tag = String.fromCharCode(...bytes.subarray(0, 4));
    if (Object.hasOwn(UNREADABLE, tag)) {
      throw new OpenNurbsError(
        "unsupported-format",
        `The font "${name}" is ${UNREADABLE[tag]}. Supply it as TTF, OTF or WOFF.`,
      );
    }
    this.#font = this.#read(() => parse(Uint8Array.from(bytes).buffer, { lowMemory: true }));
    const { unitsPerEm, tables } = this.#font;
    if (!(unitsPerEm > 0 && tables.head && tables.hhea)) throw this.#unreadable();
    this.bold = (tables.head.macStyle & 1) !== 0;
    this.italic = (tables.head.macStyle & 2) !== 0;
    this.lineSpacing = (tables.hhea.ascender - tables.hhea.descender + tables.hhea.lineGap) / unitsPerEm;
    const heights = [(tables.os2?.sCapHeight ?? 0) / unitsPerEm, this.glyph("H")?.box?.[3] ?? 0];
    this.capHeight = heights.find((height) => height > 0) ?? ARIAL_CAP_HEIGHT;
  }

  /** The glyph of a character, stretched if the factors say so, or undefined if the file has none. */
  glyph(character: string, xFactor = 1, yFactor = 1): Glyph | undefined {
    return this.#read(() => {
      const index = this.#font.charToGlyphIndex(character);
      if (!index) return undefined;
      const { path, advanceWidth = 0 } = this.#font.glyphs.get(index);
      const em = this.#font.unitsPerEm;
      const outline = contoursOf(path.commands, (x, y) => [(x * xFactor) / em, (y * yFactor) / em]);
      const points = outline.flatMap((contour) => flattenPath(contour, BOX_TOLERANCE));
      const box = rectangleAround(points.map(([x, y]): Rectangle => [x, y, x, y]));
      return { advance: (advanceWidth * xFactor) / em, box, outline };
    });
  }

  kerning(left: string, right: string): number {
    return this.#read(() => {
      const [first, second] = [left, right].map((character) => this.#font.charToGlyphIndex(character));
      return first && second ? this.#font.getKerningValue(first, second) / this.#font.unitsPerEm : 0;
    });
  }

  /** opentype.js reads glyphs when they are asked for, and throws errors of any class at damage. */
  #read<T>(read: () => T): T {
    try {
      return read();
    } catch (cause) {
      throw this.#unreadable(cause);
    }
  }

  #unreadable(cause?: unknown): OpenNurbsError {
    return new OpenNurbsError("corrupt", `The font "${this.#name}" is damaged, or is not a TTF, OTF or WOFF file.`, {
      cause,
    });
  }
}

/** Closes each contour, and leaves out the lines of no length that opentype.js puts between curves. */
function contoursOf(commands: readonly Command[], at: (x: number, y: number) => ON_2dPoint): Path[] {
  const contours: { start: ON_2dPoint; segments: Segment[]; closed: true }[] = [];
  const lineTo = ({ start, segments }: (typeof contours)[number], to: ON_2dPoint): void => {
    const [x, y] = segments.at(-1)?.to ?? start;
    if (x !== to[0] || y !== to[1]) segments.push({ kind: "line", to });
  };
  for (const command of commands) {
    if (command.type === "Z") continue;
    const [contour, to] = [contours.at(-1), at(command.x, command.y)];
    if (command.type === "M" || !contour) contours.push({ start: to, segments: [], closed: true });
    else if (command.type === "Q" || command.type === "C") {
      const controls = [at(command.x1, command.y1), ...(command.type === "C" ? [at(command.x2, command.y2)] : [])];
      contour.segments.push({ kind: "bezier", controls, to });
    } else lineTo(contour, to);
  }
  for (const contour of contours) lineTo(contour, contour.start);
  return contours.filter(({ segments }) => segments.length > 1);
}
