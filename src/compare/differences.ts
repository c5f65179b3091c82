import type { ON_UUID } from "../bytes/uuid";
import type { ON_Xform } from "../math/xform";
import type { EntryTable } from "../model/file/table-kinds";

/** A part of a model that {@link diffModels} compares. `"other"` is what this library keeps without decoding it. */
export type DiffTable =
  | "settings"
  | "views"
  | "namedViews"
  | "namedConstructionPlanes"
  | EntryTable
  | "textStyles"
  | "objects"
  | "lights"
  | "renderContent"
  | "embeddedFiles"
  | "userTables"
  | "other";

/** The value of a field. A reference is the name of its target, and bulk data is summed up, as in `"3000 numbers"`. */
export type DiffValue = boolean | number | string | readonly (number | string)[];

/** One way in which something changed. */
export interface DiffChange {
  /**
   * `"moved"` and `"mirrored"` keep the shape and size, and `"reshaped"` is any other change to them. `"members"` is
   * for a block whose objects changed, and `"field"` for whatever has no kind of its own.
   */
  kind: "moved" | "mirrored" | "reshaped" | "renamed" | "user-text" | "plug-in-data" | "members" | "field";
  /** Where, such as `color`, `geometry.radius` or `userStrings["Fire rating"]`. Empty for a value as a whole. */
  field: string;
  /** What it was, unless it was absent. */
  before?: DiffValue;
  /** What it is, unless it is absent. */
  after?: DiffValue;
  /** What moved or mirrored it, or scaled it evenly. */
  xform?: ON_Xform;
}

/** Something that two models do not have alike. */
export interface ModelDifference {
  /** Whether the second model alone has it, the first alone, or both. */
  kind: "added" | "removed" | "changed";
  /** The part of the model that it belongs to. */
  table: DiffTable;
  /** Its name, in the second model if that has it. For a layer or an embedded file, the full path. */
  name: string;
  /** Its id, if it has one. */
  id?: ON_UUID;
  /** For an object, the class of its geometry. */
  type?: string;
  /** For a member of a block, the name of the block. */
  block?: string;
  /** How it changed. Empty if it was added or removed. */
  changes: DiffChange[];
}

/** A difference in an entry or an object, with what recognises it in the first model and in the second. */
export interface Found {
  readonly difference: ModelDifference;
  readonly ids: readonly (ON_UUID | undefined)[];
  /** What a loss in writing calls it. */
  describe(side: number): string;
}
