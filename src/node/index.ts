/**
 * Reading and writing models on the file system.
 *
 * @module opennurbs-ts/node
 */
export { type ExtractedFile, type ExtractOptions, extractEmbeddedFiles } from "./extract-embedded-files";
export { nodeFileSystem } from "./file-system";
export { read3dmFile, write3dmFile } from "./files";
export { filesBeside } from "./files-beside";
export { loadDraco } from "./load-draco";
export { readScanFile } from "./scan-files";
