import type { ON_UUID } from "../../bytes/uuid";
import type { LengthUnit } from "../../math/units";

/** The objects of one class. */
export interface ObjectTypeInfo {
  /** The `type` of their geometry. */
  type: string;
  /** How many there are. */
  count: number;
  /** The size of their records, with stored meshes and user data. */
  byteLength: number;
}

/** One layer of the tree. */
export interface LayerInfo {
  /** Its own name, without those of its parents. */
  name: string;
  /** The index that objects refer to it by. */
  index: number;
  /** How many layers it lies under. */
  depth: number;
  /** Whether it is shown. */
  visible: boolean;
  /** Whether it is locked. */
  locked: boolean;
  /** The objects directly on it, block members included. */
  objectCount: number;
}

/** One block definition. */
export interface BlockInfo {
  /** Its id. */
  id: ON_UUID;
  /** Its name. */
  name: string;
  /** How many objects it holds. */
  memberCount: number;
  /** How many objects place it, those inside other blocks included. */
  instanceCount: number;
  /** For a linked block, the path of its file. */
  linkedPath: string | undefined;
}

/** What one plug-in keeps in a model. */
export interface PluginInfo {
  /** Its id. */
  id: ON_UUID;
  /** Its name, or an empty string if the file does not say. */
  name: string;
  /** The size of its user table. */
  tableBytes: number;
  /** How many pieces of user data it has attached to objects. */
  userDataCount: number;
  /** Their size. */
  userDataBytes: number;
}

/** What {@link modelInfo} tells. Sizes are those in the file that was read, so what has been added since has none. */
export interface ModelInfo {
  /** The version in the file's header. */
  archiveVersion: number;
  /** The Rhino release that writes that version. */
  rhinoVersion: number;
  /** The program that wrote the file. */
  application: string;
  /** The size of the file. */
  byteLength: number;
  /** The model's unit. */
  unit: LengthUnit;
  /** For a custom unit, its name. */
  customUnitName: string | undefined;
  /** The model's tolerance. */
  absoluteTolerance: number;
  /** The number of objects, with block members and lights. */
  objectCount: number;
  /** Those objects by class, the most common first. */
  objectTypes: ObjectTypeInfo[];
  /** The layers, each followed by those under it. */
  layers: LayerInfo[];
  /** The block definitions. */
  blocks: BlockInfo[];
  /** The plug-ins that have a table, or user data on objects. */
  plugins: PluginInfo[];
  /** The file's tables, the largest first. */
  tables: { name: string; recordCount: number; byteLength: number }[];
  /** The five largest objects. */
  largestObjects: { id: ON_UUID; name: string; type: string; byteLength: number }[];
}
