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
