import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import { wordsOf } from "../../archive/losses";
import { Typecode } from "../../archive/typecodes";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { trusted } from "../../checks/fields";
import {
  FONT_STRETCHES,
  FONT_STYLES,
  FONT_WEIGHTS,
  type FontDetails,
  isBold,
  isSlanted,
  ON_Font,
  oldNameOf,
  oldWeightOf,
} from "./font";

/** The build of Rhino 6, of 23 September 2015, from which fonts have a chunk of their own. */
const FIRST_CHUNKED_STAMP = 2348833324;
const NEWEST_MINOR = 6;
const OLD_NAME_LENGTH = 64;
const OLD_LINE_FEED_RATIO = 1.6;

/** A font with what Rhino 5's font table stores beside it. */
export interface FontEntry {
  index: number;
  id: ON_UUID;
  name: string;
  font: ON_Font;
}

export function hasOldFonts(archive: Archive): boolean {
  if (archive.archiveVersion < 60 || archive.openNurbsVersion < FIRST_CHUNKED_STAMP) return true;
  // A packed version stands where a chunk's typecode would start with a zero.
  return archive.reading && archive.peekUint8() !== 0;
}

/** What an old file keeps of a font. */
export function keptFont(font: ON_Font): ON_Font {
  return windowsFont(oldNameOf(font), oldWeightOf(font), isSlanted(font));
}

/** Reports what an old file cannot hold of a font that was made in memory. A later file's is converted as Rhino does. */
export function loseFontFields(archive: Archive, font: ON_Font): void {
  if (archive.reading || font.details) return;
  const kept = keptFont(font);
  const lost = (Object.keys(kept) as (keyof ON_Font)[]).filter(
    (key) => font[key] !== kept[key] && font[key] !== font.lastSharedName && font[key] !== "",
  );
  if (oldNameOf(font).length > OLD_NAME_LENGTH) lost.push("windowsName");
  for (const key of lost) archive.lose("drafting", `its font's ${wordsOf(key)}`);
}

export function oldFontLayout(archive: Archive, entry: FontEntry): void {
  const { font } = entry;
  const minor = archive.packedVersion(1, 2);
  fieldRun(archive, entry, "int32", "index");
  fieldRun(archive, entry, "string", "name");
  const name = oldNameOf(font);
  const padded = Uint16Array.from({ length: OLD_NAME_LENGTH }, (_, i) => name.charCodeAt(i) || 0);
  const [windowsName] = String.fromCharCode(...archive.numbers(Uint16Array, OLD_NAME_LENGTH, padded)).split("\0");
  const weight = minor >= 1 ? archive.int32(oldWeightOf(font)) : 0;
  const italic = minor >= 1 && archive.intBool(isSlanted(font));
  if (minor >= 1) archive.double(OLD_LINE_FEED_RATIO);
  if (minor >= 2) fieldRun(archive, entry, "uuid", "id");
  if (archive.reading) entry.font = windowsFont(windowsName, weight, italic);
}

/** The font with a Windows name and a weight from 100 to 1000. */
export function windowsFont(windowsName: string, weight: number, italic: boolean): ON_Font {
  return new ON_Font(
    trusted({
      windowsName: windowsName || undefined,
      weight: weight >= 100 && weight <= 1000 ? FONT_WEIGHTS[Math.min(9, Math.round(weight / 100))] : "normal",
      style: italic ? "italic" : "upright",
    }),
  );
}

function detailsOf(font: ON_Font): FontDetails {
  const { postScriptName, windowsName, familyName, faceName } = font;
  const weight = FONT_WEIGHTS.indexOf(font.weight) || 4;
  return {
    minor: NEWEST_MINOR,
    description: postScriptName || familyName,
    windowsWeight: 100 * weight,
    appleWeight: (weight - 4) / 7.5,
    locale: "",
    names: [postScriptName, windowsName, familyName, faceName].flatMap((name) => [name, name]),
    panose: new Uint8Array(10),
    quartetMember: 1 + Number(isBold(font)) + 2 * Number(isSlanted(font)),
  };
}

/** The traits as the digits of one number, in the radixes 2, 10, 4, 10, 2 and 2. */
function packTraits(archive: Archive, font: ON_Font): number {
  const digits = [
    FONT_WEIGHTS.indexOf(font.weight),
    FONT_STYLES.indexOf(font.style),
    FONT_STRETCHES.indexOf(font.stretch),
  ];
  if (digits.includes(-1)) archive.fail("A font's weight, style or stretch is not one of the known names.");
  return 1 + 2 * digits[0] + 20 * digits[1] + 80 * digits[2] + 800 * +font.underlined + 1600 * +font.strikethrough;
}

function unpackTraits(traits: number): Partial<ON_Font> {
  const digit = (unit: number, radix: number): number => Math.floor(traits / unit) % radix;
  if (digit(1, 2) === 0) return {};
  return {
    weight: FONT_WEIGHTS[digit(2, 10)],
    style: FONT_STYLES[digit(20, 4)],
    stretch: FONT_STRETCHES[digit(80, 10)],
    underlined: digit(800, 2) === 1,
    strikethrough: digit(1600, 2) === 1,
  };
}

function utf8ChunkLayout(archive: Archive, text: string): string {
  return archive.chunk(Typecode.utf8String, () => {
    archive.bool(text !== "");
    if (archive.reading) return new TextDecoder().decode(archive.bytes(archive.remaining));
    archive.append(new TextEncoder().encode(text));
    return text;
  });
}

/** The details that a font was read with, unless it was changed in place so that they cannot say it. */
function fittingDetails({ details, faceName, familyName, windowsName, pointSize }: ON_Font): FontDetails | undefined {
  if (!details || faceName !== (details.names[6] || details.names[7])) return undefined;
  return (details.minor < 4 && familyName !== windowsName) || (details.minor < 3 && pointSize) ? undefined : details;
}

export function fontLayout(archive: Archive, font: ON_Font): ON_Font {
  if (hasOldFonts(archive)) {
    const entry = { index: -1, id: NIL_UUID, name: font.familyName, font };
    loseFontFields(archive, font);
    oldFontLayout(archive, entry);
    return entry.font;
  }
  const result = archive.reading ? new ON_Font() : font;
  const stored = archive.reading ? undefined : fittingDetails(font);
  return archive.versionedChunk({ major: 1, minor: stored?.minor || NEWEST_MINOR, owner: result }, (minor) => {
    const traits = archive.uint32(packTraits(archive, font));
    const windowsName = utf8ChunkLayout(archive, font.windowsName);
    const postScriptName = archive.string(font.postScriptName);
    const known = { ...unpackTraits(traits), windowsName, postScriptName };
    const details = {
      ...(archive.reading ? detailsOf(new ON_Font(trusted(known))) : (stored ?? detailsOf(font))),
      minor: Math.min(minor, NEWEST_MINOR),
    };
    if (minor >= 1) fieldRun(archive, details, "string", "description");
    if (minor >= 2) {
      fieldRun(archive, details, "int32", "windowsWeight");
      fieldRun(archive, details, "double", "appleWeight");
    }
    const pointSize = minor >= 3 ? archive.double(font.pointSize) : 0;
    // Early builds of Rhino 6 could store 20 bytes of a Windows font record here.
    if (minor >= 3 && archive.bool(false) && archive.reading) archive.skip(20);
    const familyName = minor >= 4 ? archive.string(font.familyName) : windowsName;
    if (minor >= 5) {
      fieldRun(archive, details, "string", "locale");
      details.names = details.names.map((name) => archive.string(name));
      details.panose = archive.versionedChunk({ major: 1, minor: 1 }, () => archive.bytes(10, details.panose));
    } else details.names.fill(familyName, 4, 6);
    details.quartetMember = minor >= 6 ? archive.uint8(details.quartetMember) : 0;
    if (!archive.reading) return font;
    const faceName = details.names[6] || details.names[7];
    return Object.assign(result, new ON_Font(trusted({ ...known, familyName, faceName, pointSize })), { details });
  });
}
