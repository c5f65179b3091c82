/** What is unusual about a file's structure or records, and what `verify3dm` finds or cannot check. */
type FileWarningCode =
  | "bytes-after-end"
  | "bytes-before-header"
  | "changed-value"
  | "channel-ignored"
  | "crc-doubtful"
  | "crc-not-checked"
  | "dangling-reference"
  | "duplicate-id"
  | "duplicate-index"
  | "duplicate-key"
  | "duplicate-name"
  | "history"
  | "invalid-geometry"
  | "invalid-mesh"
  | "invalid-name"
  | "late-parent"
  | "newer-fields"
  | "no-table-end"
  | "not-opened"
  | "odd-user-table"
  | "opaque-object"
  | "opaque-user-data"
  | "orphan-member"
  | "plug-in-table"
  | "unknown-record"
  | "unknown-table"
  | "unread-bytes"
  | "wrong-length";

/** What recovery lost or mended. */
type DamageCode = "lost-bytes" | "lost-part" | "lost-record" | "placeholder" | "repaired";

/** What walking, importing or embedding blocks met. */
type BlockWarningCode =
  | "broken-link"
  | "changed-link"
  | "circular-reference"
  | "linked-block"
  | "missing-block"
  | "missing-member"
  | "page-objects"
  | "render-content";

/** What a picture or an export does not show as it is. */
type DisplayWarningCode =
  | "decal-not-shown"
  | "empty-scene"
  | "missing-glyph"
  | "missing-vertices"
  | "no-unit"
  | "not-a-surface"
  | "not-shown"
  | "pattern-not-shown"
  | "precision-lost"
  | "text-not-shown"
  | "texture-mapping"
  | "texture-not-shown"
  | "unmeshed-face"
  | "unreadable-object"
  | "unset-points";

/** What reading, writing or merging points assumed or left out. */
type PointWarningCode =
  | "assumed-color-range"
  | "assumed-columns"
  | "assumed-decimal-mark"
  | "assumed-unit"
  | "bad-row"
  | "channels-differ"
  | "count-mismatch"
  | "left-out"
  | "missing-values"
  | "skipped-rows"
  | "unset-normals";

/** What a take-off leaves out. */
type MeasureWarningCode = "not-measured";

/** The codes that only warnings have. */
export type OwnWarningCode =
  FileWarningCode | DamageCode | BlockWarningCode | DisplayWarningCode | PointWarningCode | MeasureWarningCode;
