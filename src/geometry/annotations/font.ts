import type { Fields, Traits } from "../../archive/object";
import { assignFields, trusted } from "../../checks/fields";

export const FONT_WEIGHTS = [
  "unset",
  "thin",
  "ultralight",
  "light",
  "normal",
  "medium",
  "semibold",
  "bold",
  "ultrabold",
  "heavy",
] as const;
export const FONT_STYLES = ["unset", "upright", "italic", "oblique"] as const;
export const FONT_STRETCHES = [
  "unset",
  "ultracondensed",
  "extracondensed",
  "condensed",
  "semicondensed",
  "medium",
  "semiexpanded",
  "expanded",
  "extraexpanded",
  "ultraexpanded",
] as const;

/** How heavy a font's strokes are. */
export type FontWeight = (typeof FONT_WEIGHTS)[number];
/** How a font slants. */
export type FontStyle = (typeof FONT_STYLES)[number];
/** How wide a font's letters are. */
export type FontStretch = (typeof FONT_STRETCHES)[number];

/** What a file says of a font beyond its public fields. */
export interface FontDetails {
  /** The minor version of its chunk. Readers fill in what an early one lacks, so it is written in the same. */
  minor: number;
  description: string;
  windowsWeight: number;
  appleWeight: number;
  locale: string;
  /** The PostScript, Windows, family and face names, each in the locale's language and then in English. */
  names: string[];
  panose: Uint8Array;
  quartetMember: number;
}

/** The names and traits by which Rhino finds an installed font. Fonts are immutable: make a new one to change it. */
export class ON_Font {
  /** The family, such as `Arial`. */
  readonly familyName: string;
  /** The face within the family, such as `Bold Italic`, if it is known. */
  readonly faceName: string;
  /** The name that Windows and rich text use. Default: the family name. */
  readonly windowsName: string;
  /** The name that macOS uses, such as `ArialMT`, if it is known. */
  readonly postScriptName: string;
  /** How heavy its strokes are. */
  readonly weight: FontWeight;
  /** How it slants. */
  readonly style: FontStyle;
  /** How wide its letters are. */
  readonly stretch: FontStretch;
  /** Whether text is underlined. */
  readonly underlined: boolean;
  /** Whether text is struck through. */
  readonly strikethrough: boolean;
  /** A size for user interfaces, or 0. It does not size annotations. */
  readonly pointSize: number;
  /** @internal */
  details?: FontDetails;
  /**
   * The name that was both its family's and its Windows name. A spread keeps it, which tells which of the two was changed.
   * @internal
   */
  readonly lastSharedName?: string;

  /** Makes a font from any of its fields. With none, it is Arial. */
  constructor(fields: Fields<ON_Font> = trusted({})) {
    // Its defaults depend on each other, so a stand-in takes the fields for checking.
    const standIn = {
      familyName: "",
      faceName: "",
      windowsName: "",
      postScriptName: "",
      lastSharedName: "",
      weight: "",
      style: "",
      stretch: "",
      underlined: false,
      strikethrough: false,
      pointSize: 0,
      details: undefined,
    };
    assignFields(standIn, fields, new.target === ON_Font ? Object : ON_Font);
    this.familyName = fields.familyName ?? fields.windowsName ?? "Arial";
    this.faceName = fields.faceName ?? "";
    this.windowsName = fields.windowsName ?? this.familyName;
    this.postScriptName = fields.postScriptName ?? "";
    this.weight = fields.weight ?? "normal";
    this.style = fields.style ?? "upright";
    this.stretch = fields.stretch ?? "medium";
    this.underlined = fields.underlined ?? false;
    this.strikethrough = fields.strikethrough ?? false;
    this.pointSize = fields.pointSize ?? 0;
    this.lastSharedName = this.windowsName === this.familyName ? this.familyName : fields.lastSharedName;
  }

  /** @internal */
  traits(): Traits<ON_Font> {
    return { bookkeeping: { details: true, lastSharedName: true } };
  }
}

export function isBold(font: ON_Font): boolean {
  return FONT_WEIGHTS.indexOf(font.weight) > 5;
}

export function isSlanted(font: ON_Font): boolean {
  return FONT_STYLES.indexOf(font.style) > 1;
}

/** The one name that Rhino 5 keeps. */
export function oldNameOf({ windowsName, familyName, lastSharedName }: ON_Font): string {
  return windowsName && windowsName !== lastSharedName ? windowsName : familyName;
}

/** Equal for fonts that Rhino 5 cannot tell apart. */
export function oldFontKey(font: ON_Font): string {
  return [oldNameOf(font).toLowerCase(), oldWeightOf(font), isSlanted(font)].join();
}

/** The Windows weight. A font of a later file gets the nearest of the four that Rhino 5 offers. */
export function oldWeightOf(font: ON_Font): number {
  const weight = 100 * (FONT_WEIGHTS.indexOf(font.weight) || 4);
  return !font.details ? weight : isBold(font) ? 700 : Math.max(300, weight);
}
