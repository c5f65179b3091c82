import type { ON_ModelComponent } from "../../archive/model-component";
import type { ON_UUID } from "../../bytes/uuid";
import { PROGRESS_RULES, type Rules } from "../../checks/options";
import { checkFunction, checkString } from "../../checks/values";
import type { Warning } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_Xform } from "../../math/xform";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import type { EntryTable } from "../../model/file/table-kinds";
import type { ModelObject } from "../../model/objects/model-object";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import type { ON_Material } from "../../model/tables/material";
import type { ProgressOptions } from "../../progress";
import type { Placement } from "../arguments";
import { checkPlacement } from "../arguments";

/** What to do with a block whose name the target has for other content. */
export type BlockConflictChoice = "rename" | "keep" | "replace" | "fail";

/** An object on its way into the target, already in the target's units. */
export interface IncomingObject {
  /** The object in the source, for reading only. */
  readonly source: ModelObject;
  /** The source's block that it is a member of, if it comes as one. */
  readonly block: ON_InstanceDefinition | undefined;
  /** A copy of its attributes to edit. Indices are the target's; an entry still to be added has a provisional one. */
  attributes: ON_3dmObjectAttributes;
  /** A copy of its geometry to edit or replace, before `xform`. It too refers to the target's tables. */
  geometry: ON_Geometry;
  /** What its geometry will be transformed by: the placement at the top level, and the identity inside a block. */
  xform: ON_Xform;
  /** Set it to leave the object out, with all that only it needs. */
  skip: boolean;
}

/** Options of every import. */
export interface ImportOptions extends ProgressOptions {
  /** What to do with a block whose name is taken by other content, or a function that decides. Default `"rename"`. */
  onConflict?:
    | BlockConflictChoice
    | ((incoming: ON_InstanceDefinition, existing: ON_InstanceDefinition) => BlockConflictChoice);
  /** Where the source's world XY goes: in the target's units, or one of its named planes. It moves top-level objects only. */
  placement?: Placement | string;
  /** May change, replace or skip each object, block members included, before blocks are compared. */
  onObject?: (incoming: IncomingObject) => void;
  /** May edit a copy of each material, before it is compared with the target's. */
  onMaterial?: (material: ON_Material) => void;
}

/** What became of a table entry. `"renamed"` is added under another name; the last two apply only to blocks. */
export type ImportAction = "added" | "renamed" | "reused" | "kept" | "replaced";

/** A table entry that an import needed. */
export interface ImportedEntry {
  /** Its table. */
  table: EntryTable;
  /** The entry in the source, or undefined for one that the import made, such as the block around a whole model. */
  source: ON_ModelComponent | undefined;
  /** The entry that stands for it in the target. */
  target: ON_ModelComponent;
  /** How that came about. */
  action: ImportAction;
}

/** What an import did. */
export interface ImportResult {
  /** The new top-level objects and lights. */
  objects: ModelObject[];
  /** The blocks and other table entries, each after those that it needs. */
  entries: ImportedEntry[];
  /** The target's id for the source's id of each object, member and table entry. */
  ids: Map<ON_UUID, ON_UUID>;
  /** The source's objects that were left out. */
  skipped: ModelObject[];
  /** Why they were, unless `onObject` skipped them, and what else is worth knowing. */
  warnings: Warning[];
}

export function importRules(): Rules<ImportOptions> {
  return {
    onConflict: (value, what) => typeof value === "function" || checkString(value, what),
    placement: checkPlacement,
    onObject: checkFunction,
    onMaterial: checkFunction,
    ...PROGRESS_RULES,
  };
}
