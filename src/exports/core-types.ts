export type { UnknownDictionaryValue } from "../archive/dictionary-chunks";
export type { DictionaryFont } from "../archive/dictionary-values";
export {
  type BufferError,
  type CompressOptions,
  ON_Buffer,
  type SeekOrigin,
  type UncompressOptions,
} from "../bytes/buffer";
export { ON_SHA1 } from "../bytes/sha1";
export { type CountedHash, type HashParseOptions, ON_SHA1_Hash } from "../bytes/sha1-hash";
export { type ContentComparison, ON_ContentHash } from "../files/content-hash";
export { type FileReferenceStatus, ON_FileReference } from "../files/file-reference";
export { type FileInfo, type MemoryFile, memoryFileSystem, type ON_FileSystem } from "../files/file-system";
export type { FindFileOptions, FindFilePreference, FoundFile } from "../files/find-file";
export type { BasePath } from "../files/paths";
export {
  type DictionaryEntry,
  type DictionaryType,
  type DictionaryValues,
  ON_ArchivableDictionary,
  type SelfTypedValue,
} from "../model/plug-in-data/dictionary";
export {
  copyEmbeddedFile,
  type EmbeddedFile,
  type EmbeddedFileStore,
  type EmbedOptions,
  type EmbedTextureOptions,
  embedFile,
  embedTexture,
  findEmbeddedFile,
  listEmbeddedFiles,
  removeEmbeddedFile,
} from "../model/plug-in-data/embedded-files";
export { getUserDictionary, setUserDictionary } from "../model/plug-in-data/user-dictionary";
export type { UserTable } from "../model/plug-in-data/user-table";
export type { UserTableOptions, UserTables } from "../model/plug-in-data/user-tables";
export { type ON_Bitmap, ON_EmbeddedBitmap } from "../model/tables/bitmap";
export { ON_WindowsBitmap, toBmpFile } from "../model/tables/windows-bitmap";
