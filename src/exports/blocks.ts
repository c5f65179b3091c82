export type { BlockOrName, Placement } from "../blocks/arguments";
export {
  type BlockPlaneOptions,
  type DefineBlockOptions,
  type DefinedBlock,
  defineBlock,
  insertBlock,
  redefineBlock,
  retargetInstances,
  setBlockPlane,
} from "../blocks/define";
export { type ExplodeOptions, explodeInstances } from "../blocks/explode";
export { type ExportObjectsOptions, exportBlock, exportObjects } from "../blocks/export";
export {
  type ImportBlocksOptions,
  type ImportModelOptions,
  importBlocks,
  importModel,
  importObjects,
} from "../blocks/import/import";
export type {
  BlockConflictChoice,
  ImportAction,
  ImportedEntry,
  ImportOptions,
  ImportResult,
  IncomingObject,
} from "../blocks/import/options";
export { type EmbedLinksOptions, type EmbedLinksResult, embedLinkedBlocks } from "../blocks/links/embed";
export { type LinkBlockOptions, linkBlock } from "../blocks/links/link";
export { type LinkOptions, type LinkStatus, type ResolvedLink, resolveLinkedBlocks } from "../blocks/links/resolve";
export { type BlockSummary, type ListBlocksOptions, listBlocks } from "../blocks/list";
export {
  type DeleteBlocksOptions,
  deleteBlocks,
  type EntryTable,
  type PurgeOptions,
  purgeBlocks,
  purgeUnused,
  renameBlock,
} from "../blocks/remove";
export { findBlockCycles } from "../model/block-cycles";
