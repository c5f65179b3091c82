import { OpenNurbsError } from "../../errors";
import { WindowFeeder, type WindowParser } from "./windows";

export function utf16Label(start: Uint8Array): string | undefined {
  const [a, b, c, d] = start;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new OpenNurbsError("unsupported-format", "The file is in UTF-32. Save it as UTF-8 or UTF-16.");
  }
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return undefined;
}

/** Lets a parser of ASCII-compatible bytes read UTF-16 too, and refuses an empty file. */
export function withUtf16<Result>(parser: WindowParser<Result>): WindowParser<Result> {
  let started = false;
  let wide: { decoder: TextDecoder; feeder: WindowFeeder<Result> } | undefined;
  return {
    parse(window, isLast) {
      if (!started) {
        if (window.length === 0) throw new OpenNurbsError("empty", "The file is empty.");
        const label = utf16Label(window);
        if (label) wide = { decoder: new TextDecoder(label), feeder: new WindowFeeder(parser) };
        started = true;
      }
      if (!wide) return parser.parse(window, isLast);
      wide.feeder.push(new TextEncoder().encode(wide.decoder.decode(window, { stream: !isLast })));
      return window.length;
    },
    finish: () => (wide ? wide.feeder : parser).finish(),
  };
}

let utf8: TextDecoder | undefined;
let windows1252: TextDecoder | undefined;

/** Decodes a line as UTF-8 without a byte-order mark, or as Windows-1252 if it is not valid UTF-8. */
export function decodeLine(bytes: Uint8Array, start: number, end: number): string {
  const line = bytes.subarray(start, end);
  utf8 ??= new TextDecoder();
  const text = utf8.decode(line);
  if (!text.includes("\ufffd")) return text;
  windows1252 ??= new TextDecoder("windows-1252");
  // Unless it streams, Node 20 decodes this as Latin-1.
  return windows1252.decode(line, { stream: true });
}
