// What we use of opentype.js 2, which has no types of its own.
declare module "opentype.js/dist/opentype.mjs" {
  export type Command =
    | { type: "M" | "L"; x: number; y: number }
    | { type: "Q"; x1: number; y1: number; x: number; y: number }
    | { type: "C"; x1: number; y1: number; x2: number; y2: number; x: number; y: number }
    | { type: "Z" };

  export interface Glyph {
    advanceWidth?: number;
    path: { commands: Command[] };
  }

  export interface Font {
    unitsPerEm: number;
    tables: {
      head: { macStyle: number };
      hhea: { ascender: number; descender: number; lineGap: number };
      os2?: { sCapHeight?: number };
    };
    glyphs: { get(index: number): Glyph };
    charToGlyphIndex(character: string): number | null;
    getKerningValue(left: number, right: number): number;
  }

  export function parse(bytes: ArrayBuffer, options: { lowMemory: boolean }): Font;
}
