import type { OwnWarningCode } from "./warning-codes";

/** The stable cause of an {@link OpenNurbsError}. */
export type ErrorCode =
  /** The input has no bytes. */
  | "empty"
  /** The input is some other kind of file. */
  | "not-3dm"
  /** The input ends before its own lengths say that it does. */
  | "truncated"
  /** The bytes contradict the format. */
  | "corrupt"
  /** A stored checksum does not match the data. */
  | "bad-crc"
  /** An archive or chunk version that this library cannot read or write. */
  | "unsupported-version"
  /** A record of a class that this library does not know. */
  | "unknown-class"
  /** A file format, or a feature of one, that this library does not handle. */
  | "unsupported-format"
  /** A text file can be read in more than one way. */
  | "ambiguous"
  /** A limit on nesting, size or expansion was passed. */
  | "limit-exceeded"
  /** The caller passed a value that the function does not accept. */
  | "invalid-argument"
  /** The model holds data that would make an unreadable file. */
  | "invalid-data"
  /** The target cannot hold something in the model; see `losses`. */
  | "would-lose-data"
  /** What was asked for does not exist. */
  | "not-found"
  /** A name or id is already taken. */
  | "conflict"
  /** Something else in the model still refers to this. */
  | "in-use"
  /** Blocks, layers or links would contain themselves. */
  | "cycle"
  /** The job needs geometry that only its plug-in understands. */
  | "opaque-geometry"
  /** The bytes are in an asynchronous source and have not been loaded. */
  | "not-loaded"
  /** The file system or byte source failed. */
  | "io"
  /** The caller's abort signal fired. */
  | "aborted";

/** Where in a file something was found. */
export interface FileLocation {
  /** Byte offset from the start of the input. */
  offset?: number;
  /** Names of the enclosing chunks, outermost first. */
  chunkPath?: readonly string[];
  /** Line of a text file, counted from 1. */
  line?: number;
}

/** Every code that this release gives a {@link Warning}. A report lists a fault under the code of its error. */
export type WarningCode = OwnWarningCode | ErrorCode;

/** Something worth telling the user that did not stop the job. */
export interface Warning extends FileLocation {
  /** Stable name of the kind of warning. The type admits other strings, for later releases and warnings of your own. */
  code: WarningCode | ("closed" extends keyof Warning ? never : string & {});
  /**
   * Only the library's own source sees this, and so cannot give a code that `warning-codes.ts` does not list.
   * @internal
   */
  closed?: never;
  /** One sentence for a person. */
  message: string;
}

/** What a {@link Loss} concerns. */
export type LossKind =
  /** An object, or something of its shape. */
  | "geometry"
  /** Annotations, their styles and fonts, hatches, linetypes, sections and draw order. */
  | "drafting"
  /** Materials, textures, colours and render content. */
  | "appearance"
  /** How the model is organised: layers, groups, blocks and their links, and construction history. */
  | "structure"
  /** The document's settings and views. */
  | "settings"
  /** Plug-in data and user text. */
  | "user-data"
  /** Data that this library does not understand, and so cannot convert. */
  | "unknown";

/** Something in a model that the target of a write cannot hold. */
export interface Loss {
  /** What it concerns, by which `allowLoss` can allow it. */
  kind: LossKind;
  /** The record concerned, such as `layer "Walls"`. */
  subject: string;
  /** What would be lost. */
  message: string;
}

/** Optional details of an {@link OpenNurbsError}. */
export interface ErrorDetails extends FileLocation {
  /** What a refused write would have lost. */
  losses?: readonly Loss[];
  /** The lowest Rhino release that would have held everything. */
  lowestVersion?: number;
  /** The underlying error. */
  cause?: unknown;
}

/** The one error class that this library throws. */
export class OpenNurbsError extends Error implements FileLocation {
  /** The name of the class, which survives minifying. */
  override readonly name = "OpenNurbsError";
  /** The cause, stable across releases. */
  readonly code: ErrorCode;
  /** For a file fault, the byte offset. */
  readonly offset?: number;
  /** For a file fault, the enclosing chunks, outermost first. */
  readonly chunkPath?: readonly string[];
  /** For a fault in a text file, the line. */
  readonly line?: number;
  /** For `would-lose-data`, everything that would be lost and was not allowed. */
  readonly losses?: readonly Loss[];
  /** For `would-lose-data`, the lowest Rhino release that would hold everything, if there is one. */
  readonly lowestVersion?: number;

  /** Makes an error with a code, and with whatever is known of its place and cause. */
  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.offset = details.offset;
    this.chunkPath = details.chunkPath;
    this.line = details.line;
    this.losses = details.losses;
    this.lowestVersion = details.lowestVersion;
  }
}

/** True for our own error, optionally only with one of the given codes. */
export function isOpenNurbsError(error: unknown, ...codes: ErrorCode[]): error is OpenNurbsError {
  return error instanceof OpenNurbsError && (codes.length === 0 || codes.includes(error.code));
}
