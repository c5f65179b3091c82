import type { Excerpt } from "../../archive/chunk-reader";
import { ArchiveContext, DEFAULT_LIMITS } from "../../archive/setup";
import { openExcerpt } from "../../archive/stored";
import { Block } from "../../bytes/byte-source";
import { readable } from "../../render-content/held-document";
import { type Clues, HOME_FOLDER } from "./clues";

/** Long records are searched in windows, which overlap by more than any name or folder is long. */
const WINDOW = 1 << 22;
const OVERLAP = 1 << 12;
/** A shorter name turns up by chance among numbers, so it counts only inside text. */
const MIN_SURE_LENGTH = 6;
/** A deflated buffer has its size and CRC, and then this: its method, and the typecode of its chunk. */
const BUFFER_MARK = [1, 0, 0x80, 0, 0x40];
const BUFFER_HEAD = 8;
/** A plug-in may deflate what holds deflated buffers, but hardly more often. */
const MAX_NESTING = 3;

/** The start of a path on a drive or a server, but for the folders that every computer has. */
const OTHER_FOLDER =
  /(?:(?<!\p{L})[a-z]:[\\/]+(?!Program ?(?:Files|Data)|Windows|Users|Documents and)|(?<![\w\\])\\\\|\/Volumes\/)\w[\w .()$-]{1,63}[\\/]+\w[\w .()$-]{2,63}/u;

/** Matches any home folder or full path, and the names and folders that were taken out. */
export function patternOf({ names, paths }: Clues): RegExp {
  const literal = (text: string): string =>
    text
      .split(/[\\/]+/)
      .map((part) => part.replace(/[$()*+.?[\]^{|}]/g, "\\$&"))
      .join("[\\\\/]+");
  // Without its drive or its way up, a folder is also found where another system wrote it.
  const folders = Array.from(paths, (path) => path.replace(/^(file:)?[\\/.]*([a-z]:)?[\\/]*|[\\/]*[^\\/]*$/gi, ""));
  const inPaths = [...new Set(folders)].filter(Boolean).map((folder) => `[\\\\/]${literal(folder)}(?=[\\\\/])`);
  const words = Array.from(names, (name) => `(?<!\\p{L})${literal(name)}(?!\\p{L})`);
  return new RegExp([HOME_FOLDER.source, OTHER_FOLDER.source, ...inPaths, ...words].join("|"), "giu");
}

function* matchesIn(bytes: Uint8Array, pattern: RegExp): Generator<string> {
  for (let start = 0; start < bytes.length; start += WINDOW) {
    for (const [encoding, shift] of [
      ["utf-8", 0],
      ["utf-16le", 0],
      ["utf-16le", 1],
    ] as const) {
      const text = new TextDecoder(encoding).decode(bytes.subarray(start + shift, start + WINDOW + OVERLAP));
      for (const { 0: found, index } of text.matchAll(pattern)) {
        const around = text.slice(Math.max(0, index - 3), index + found.length + 3);
        if (encoding !== "utf-8" || found.length >= MIN_SURE_LENGTH || /^[\0\t-\r -~\p{L}]*$/u.test(around))
          yield found;
      }
    }
  }
}

/** The contents of whatever looks like one of openNURBS's deflated buffers, with chunk lengths of either width. */
function* buffersIn(bytes: Uint8Array, limits: Excerpt["setup"]["limits"]): Generator<Uint8Array> {
  const source = new Block(bytes);
  for (let at = bytes.indexOf(0x80); at >= 0; at = bytes.indexOf(0x80, at + 1)) {
    const start = at - 2 - BUFFER_HEAD;
    if (start < 0 || !BUFFER_MARK.every((byte, i) => bytes[at - 2 + i] === byte)) continue;
    const archiveVersion = bytes[at + 7] === 0 ? 80 : 4;
    // Every zlib stream that openNURBS writes starts so.
    if (bytes[at + (archiveVersion === 4 ? 7 : 11)] !== 0x78) continue;
    const setup = { archiveVersion, openNurbsVersion: 0, checkCrc: false, limits, context: new ArchiveContext() };
    const inflated = readable(() =>
      openExcerpt({ source, start, end: bytes.length, setup, path: undefined }).compressedBuffer(),
    );
    if (inflated) yield inflated;
  }
}

/** Each match in some bytes, read as UTF-8 and as UTF-16, and in the buffers that are deflated in them. */
export function* searchBytes(
  bytes: Uint8Array,
  pattern: RegExp,
  limits = DEFAULT_LIMITS,
  depth = 0,
): Generator<string> {
  yield* matchesIn(bytes, pattern);
  if (depth < MAX_NESTING)
    for (const buffer of buffersIn(bytes, limits)) yield* searchBytes(buffer, pattern, limits, depth + 1);
}
