import type { FileHandle } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { checkOptions } from "../checks/options";
import { refuse } from "../checks/values";
import { checkModel } from "../model/arguments";
import { type ReadOptions, read3dm, readRules } from "../model/file/read";
import type { WriteOptions } from "../model/file/target";
import { writeRules } from "../model/file/target";
import { write3dmTo } from "../model/file/write";
import type { ONX_Model } from "../model/model";
import { descriptorSource, openFileSource } from "./file-source";
import { writeByRename } from "./write-by-rename";

export function pathOf(location: string | URL): string {
  // Not `instanceof`: Jest's jsdom has a URL class of its own beside Node's.
  if (String((location as URL | undefined)?.href).startsWith("file:")) return fileURLToPath((location as URL).href);
  if (typeof location !== "string" || location.includes("\0")) refuse(location, "The file", "a path or a file: URL");
  return location;
}

/**
 * Opens a 3dm file. One above 32 MiB is not loaded but read on demand, and is closed when its model is collected.
 * A file handle is always read on demand, and must stay open for as long as the model is used.
 */
export async function read3dmFile(file: string | URL | FileHandle, options: ReadOptions = {}): Promise<ONX_Model> {
  checkOptions(options, readRules());
  const isHandle = typeof file === "object" && file !== null && "fd" in file;
  const source = isHandle ? descriptorSource(file, "The file", await file.stat()) : openFileSource(pathOf(file));
  return read3dm(source, { ...options, borrow: true });
}

/** Saves a model by streaming it to a temporary file and renaming that, so the path may be the one it came from. */
export async function write3dmFile(path: string | URL, model: ONX_Model, options: WriteOptions = {}): Promise<void> {
  checkModel(model);
  checkOptions(options, writeRules());
  await writeByRename(pathOf(path), (sink) => write3dmTo(model, sink, options));
}
