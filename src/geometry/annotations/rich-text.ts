import { checkString } from "../../checks/values";

/** The look of a run of rich text. What is absent comes from the dimension style. */
export interface RunFormat {
  fontName?: string;
  bold?: boolean;
  italic?: boolean;
  /** Underlined or struck through. */
  lined?: boolean;
}

export interface ParsedRichText {
  text: string;
  /** Each different look that visible text has. */
  formats: RunFormat[];
}

/** What the control words have set so far. */
export interface RunState extends Pick<RunFormat, "bold" | "italic"> {
  underlined?: boolean;
  struck?: boolean;
  /** `"super"` or `"sub"` for raised or lowered text. */
  script?: string;
}

/** Hears of visible text. All text of one stacked fraction comes with the same object. */
export type TextListener = (
  characters: string,
  state: Readonly<RunState>,
  fontName: string | undefined,
  fraction: { readonly divider: string } | undefined,
) => void;

interface Group extends RunState {
  destination: "text" | "fonts" | "hidden";
  font?: number;
  /** How many characters after `\uN` stand in for it. */
  fallbackLength: number;
}

/** A control word, a code-page byte, a control symbol, the marks of fields and fractions, or plain characters. */
const TOKEN =
  /\\([a-z]{1,32})(-?\d[\d.]{0,20})? ?|\\'([\da-f]{2})|\\(.)|%<|>%|\[\[(?!\[)|]]|[^\\{}\r\n\u2028[\]%>]+|./gis;
/** Far more than any system allows. A name is read again for each run, so its length must be bounded. */
const MAX_FONT_NAME = 256;
const HIDDEN_DESTINATIONS =
  /^(colortbl|stylesheet|info|pict|object|header.?|footer.?|footnote|fldinst|pntext|listtext)$/;
const CHARACTERS: Record<string, string> = {
  par: "\n",
  line: "\n",
  "\n": "\n",
  "\r": "\n",
  tab: "        ",
  lquote: "‘",
  rquote: "’",
  ldblquote: "“",
  rdblquote: "”",
  bullet: "•",
  endash: "–",
  emdash: "—",
  "~": " ",
  _: "-",
  "\\": "\\",
  "{": "{",
  "}": "}",
};
const CODE_PAGE_OF_CHARSET: Record<number, number> = {
  77: 10000,
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250,
};
const ENCODINGS: Record<number, string> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  10000: "macintosh",
  65001: "utf-8",
};
/** Bytes 128 to 159 of code page 1252, which some runtimes decode as control characters. */
const WESTERN = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeBytes(bytes: number[], codePage: number): string {
  try {
    if (codePage !== 1252) {
      return new TextDecoder(ENCODINGS[codePage] ?? `windows-${codePage}`).decode(Uint8Array.from(bytes));
    }
  } catch {
    // The runtime does not know the code page, so the Western one is the best guess.
  }
  return bytes.map((byte) => WESTERN[byte - 128] ?? String.fromCharCode(byte)).join("");
}

/** Reads any string as Rhino reads an annotation's text, in one pass and without recursion. */
export function parseRichText(richText: string, onText?: TextListener): ParsedRichText {
  const fonts = new Map<number | undefined, { name: string; codePage?: number }>();
  const formats = new Map<string, RunFormat>();
  const outerGroups: Group[] = [];
  let group: Group = { destination: "text", fallbackLength: 1 };
  let text = "";
  let bytes: number[] = [];
  let codePage = 1252;
  let toSkip = 0;
  let fraction: { divider: string } | undefined;
  let [hasHeader, isOptional, inField, fractionStarts] = [false, false, false, false];

  const emit = (characters: string): void => {
    const font = fonts.get(group.font);
    if (group.destination === "fonts" && font) font.name += characters;
    if (group.destination !== "text") return;
    text += characters;
    const { bold, italic } = group;
    const fontName = font?.name.slice(0, MAX_FONT_NAME).split(";")[0].trim() || undefined;
    const lined = group.underlined || group.struck;
    if (characters.trim()) formats.set([group.font, !bold, !italic, !lined].join(), { fontName, bold, italic, lined });
    onText?.(characters, group, fontName, fraction);
  };
  const flushBytes = (): void => {
    emit(decodeBytes(bytes, fonts.get(group.font)?.codePage ?? codePage));
    bytes = [];
  };
  const obey = (word: string, value: number | undefined): void => {
    const font = fonts.get(group.font);
    if (isOptional || HIDDEN_DESTINATIONS.test(word)) group.destination = "hidden";
    else if (Object.hasOwn(CHARACTERS, word)) emit(CHARACTERS[word]);
    else if (word === "rtf") hasHeader = true;
    else if (word === "fonttbl" && group.destination === "text") group.destination = "fonts";
    else if (word === "b") group.bold = value !== 0;
    else if (word === "i") group.italic = value !== 0;
    else if (word === "ul" || word === "ulnone") group.underlined = value !== 0 && word === "ul";
    else if (word === "strike") group.struck = value !== 0;
    else if (/^(super|sub|nosupersub)$/.test(word)) group.script = word;
    else if (word === "plain") group.bold = group.italic = group.underlined = group.struck = false;
    else if (value === undefined) return;
    else if (word === "f" || word === "deff") {
      group.font = value;
      if (group.destination === "fonts") fonts.set(value, { name: "" });
    } else if (word === "fcharset" && font) font.codePage = CODE_PAGE_OF_CHARSET[value];
    else if (word === "cpg" && font) font.codePage = value;
    else if (word === "ansicpg") codePage = value;
    else if (word === "uc") group.fallbackLength = Math.max(0, value);
    else if (word === "u") {
      emit(value > 0xffff && value <= 0x10ffff ? String.fromCodePoint(value) : String.fromCharCode(value));
      toSkip = group.fallbackLength;
    }
  };

  for (const [token, word, digits, hex, symbol] of richText.matchAll(TOKEN)) {
    if (bytes.length > 0 && !hex) flushBytes();
    const before = fraction;
    if (hex) {
      if (toSkip > 0) toSkip--;
      else bytes.push(Number.parseInt(hex, 16));
    } else if (word || symbol) {
      toSkip = 0;
      if (symbol !== "*")
        obey(
          word ?? (Object.hasOwn(CHARACTERS, symbol) ? symbol : ""),
          digits ? Number.parseInt(digits, 10) : undefined,
        );
    } else if (token === "{" || token === "}") {
      toSkip = 0;
      if (token === "{") outerGroups.push(group);
      group = token === "{" ? { ...group } : (outerGroups.pop() ?? group);
    } else if (token === "\n" || token === "\u2028") emit(hasHeader ? "" : "\n");
    else if (!inField && token === (fraction ? "]]" : "[[")) fraction = fraction ? undefined : { divider: "/" };
    else if (token !== "\r" && token !== "\\") {
      if (token === "%<" || token === ">%") inField = token === "%<";
      // A fraction may start by naming the character that divides it.
      let start = toSkip;
      if (fraction && fractionStarts && /^[/|]/.test(token)) [fraction.divider, start] = [token[0], 1];
      toSkip = Math.max(0, toSkip - token.length);
      emit(
        token
          .slice(start)
          .replaceAll("\t", "")
          .replace(/[\xa0\u202f\u200b]/g, " "),
      );
    }
    isOptional = symbol === "*";
    fractionStarts = !!fraction && fraction !== before;
  }
  if (bytes.length > 0) flushBytes();

  // Rhino ends even a single line with a paragraph mark, and does not count it.
  const firstBreak = text.indexOf("\n");
  if (firstBreak >= 0 && !/[^\n]/.test(text.slice(firstBreak))) text = text.slice(0, firstBreak);
  return { text, formats: [...formats.values()] };
}

/**
 * The characters of an annotation's rich text, with `\n` between lines. Fields stay as their formulas, and stacked
 * fractions become `1/2`. Any string is accepted.
 */
export function richTextToPlain(richText: string): string {
  checkString(richText, "richText");
  return parseRichText(richText).text;
}

/** Rich text that shows exactly these characters, in the font of the annotation's style. Fields stay fields. */
export function plainTextToRich(text: string): string {
  checkString(text, "text");
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/[\\{}]/g, "\\$&")
    .replace(/[\t\xa0\u202f\u200b\u2028]|\[(?=\[)/g, (character) => `\\u${character.charCodeAt(0)}?`);
}
