import type { ErrorCode } from "./error-codes";
import type { WarningCode } from "./warning-codes";

export type { ErrorCode, WarningCode };

/** Where in a file something was found. */
export interface FileLocation {
  /** Byte offset from the start of the input. */
  offset?: number;
  /** Names of the enclosing chunks, outermost first. */
  chunkPath?: readonly string[];
  /** Line of a text file, counted from 1. */
  line?: number;
}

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
  /** What it concerns, by which `allowLoss` can allow it. The library always gives it; a loss of your own needs none. */
  kind?: LossKind;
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
