export { type ExtractedFile, type ExtractOptions, extractEmbeddedFiles } from "./extract-embedded-files";
export { nodeFileSystem } from "./file-system";
export { read3dmFile, write3dmFile } from "./files";
