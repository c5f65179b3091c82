import { ARIMO_FILES } from "#arimo";
import { fromBase64 } from "../../bytes/base64";
import { memo } from "../../scene/memo";
import { polygon, rectanglePath } from "../path";
import { ARIAL_CAP_HEIGHT } from "./arial-metrics";
import { FontFile } from "./font-file";
import type { FontChoice, Glyph, Typeface } from "./typeface";

/** Signs of drawings that the default font lacks, and the letters that look the same. */
const LOOK_ALIKES: Record<string, string> = {
  "\u2300": "Ø",
  "\u2205": "Ø",
  "\u2126": "\u03a9",
  "\u2206": "\u0394",
  "\u2010": "-",
  "\u2011": "-",
};
const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;

/** A hollow box as high as a capital. */
function missingGlyph(height: number): Glyph {
  const [left, right, wall] = [0.1 * height, 0.75 * height, 0.06 * height];
  const hole = polygon([
    [left + wall, wall],
    [right - wall, wall],
    [right - wall, height - wall],
    [left + wall, height - wall],
  ]);
  const box = [left, 0, right, height] as const;
  return { advance: left + right, box, outline: [rectanglePath(box), hole], isMissing: true };
}

/** Finds the typeface for each font that a text asks for. */
export function typefaces(supplied: ReadonlyMap<string, readonly Uint8Array[]>): (font: FontChoice) => Typeface {
  const families = new Map(
    [...supplied].map(([name, files]) => [name.toLowerCase(), files.map((bytes) => new FontFile(name, bytes))]),
  );
  // Each script of the default font is a file, which is parsed when the ones before it lack a character.
  const arimoFile = memo((base64: string) => new FontFile("Arimo", fromBase64(base64) as Uint8Array));

  const make = (family: readonly FontFile[] | undefined, { bold, italic }: FontChoice): Typeface => {
    const misfit = (file: FontFile): number => Number(file.bold !== bold) + 2 * Number(file.italic !== italic);
    const nearestFirst = (files: readonly FontFile[]): FontFile[] => files.toSorted((a, b) => misfit(a) - misfit(b));
    const own = nearestFirst(family ?? []);
    const others = [...families.values()].filter((files) => files !== family).flatMap(nearestFirst);
    const scripts = ARIMO_FILES[Number(bold) + 2 * Number(italic)];
    const capHeight = own[0]?.capHeight ?? ARIAL_CAP_HEIGHT;
    const fromFiles = (files: readonly FontFile[], character: string): Glyph | undefined => {
      for (const file of files) {
        const glyph = file.glyph(character, capHeight / file.capHeight, capHeight / file.capHeight);
        if (glyph) return glyph;
      }
      return undefined;
    };
    const fromArimo = (character: string): Glyph | undefined => {
      for (const script of scripts) {
        // Arimo has Arial's widths and capitals that are 4% lower. Stretching it gives a text both of Arial's sizes.
        const file = arimoFile(script);
        const glyph = file.glyph(character, capHeight / ARIAL_CAP_HEIGHT, capHeight / file.capHeight);
        if (glyph) return glyph;
      }
      return undefined;
    };
    const missing = missingGlyph(capHeight);
    const glyph: Typeface["glyph"] = memo((character: string): Glyph => {
      if (INVISIBLE.test(character)) return { advance: 0, outline: [] };
      const found = fromFiles(own, character) ?? fromArimo(character) ?? fromFiles(others, character);
      const likeness = /\s/.test(character) ? " " : LOOK_ALIKES[character];
      return found ?? (likeness ? glyph(likeness) : missing);
    });
    const first = own[0] ?? arimoFile(scripts[0]);
    return { capHeight, lineSpacing: first.lineSpacing, glyph, kerning: (left, right) => first.kerning(left, right) };
  };

  const typefaceOf = memo((_key: string, family: string, font: FontChoice) => make(families.get(family), font));
  return (font) => {
    const names = [font.name, ...(font.otherNames ?? [])].map((name) => name.toLowerCase());
    const family = names.find((name) => families.has(name)) ?? "";
    return typefaceOf([font.bold, font.italic, family].join(), family, font);
  };
}
