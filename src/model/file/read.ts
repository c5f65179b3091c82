import type { Limits } from "../../archive/setup";
import { checkLimits } from "../../archive/setup";
import { blobSource } from "../../bytes/blob-source";
import {
  asBytes,
  Block,
  type BlockSource,
  type ByteSource,
  isByteSource,
  WindowedSource,
} from "../../bytes/byte-source";
import { type AsyncByteSource, LoadableSource } from "../../bytes/loadable-source";
import { checkOptions, PROGRESS_RULES, type Rules } from "../../checks/options";
import { checkBoolean, checkNumber, refuse } from "../../checks/values";
import type { ProgressOptions } from "../../progress";
import { ONX_Model } from "../model";
import { recoverFile } from "../recovery/recover-file";
import type { FileIndex } from "./file-index";
import { indexFile } from "./index-file";
import { loadTables } from "./load";
import { runSteps, runStepsAsync, type Steps } from "./steps";

/** Options of {@link read3dm} and {@link open3dm}. */
export interface ReadOptions extends ProgressOptions {
  /**
   * Where the model starts inside a container of your own. The bytes around it are then ignored, and
   * `model.sourceLength` says how long it was. Without this, foreign bytes around a model are kept and written back.
   */
  offset?: number;
  /** Use bytes in memory without copying them. They must then stay unchanged for as long as the model lives. */
  borrow?: boolean;
  /** Whether a wrong CRC is an error when its record is decoded. Default true. */
  checkCrc?: boolean;
  /**
   * Check every record now, and keep those that are intact even if the file is cut short or partly overwritten.
   * `model.damage` lists what was lost.
   */
  recover?: boolean;
  /** Caps on what the file may ask for. */
  limits?: Partial<Limits>;
}

/**
 * Opens a 3dm file. Only its structure is read now: each record is decoded, and its CRC checked, when first asked for,
 * so damage inside a record is reported then. A {@link ByteSource} is read on demand and never loaded whole.
 */
export function read3dm(input: Uint8Array | ArrayBuffer | ByteSource, options: ReadOptions = {}): ONX_Model {
  checkOptions(options, readRules());
  return new ONX_Model(runSteps(indexSteps(blockSourceOf(input, options), options)));
}

function indexSteps(source: BlockSource, options: ReadOptions): Steps<FileIndex> {
  return (options.recover ? recoverFile : indexFile)(source, options);
}

export function blockSourceOf(
  input: Uint8Array | ArrayBuffer | ByteSource,
  { borrow, offset }: ReadOptions,
): BlockSource {
  if (isByteSource(input)) return new WindowedSource(input);
  const bytes = asBytes(input);
  const start = offset !== undefined && offset > 0 && offset <= bytes.length ? Math.floor(offset) : 0;
  return borrow ? new Block(bytes) : new Block(bytes.slice(start), start);
}

/**
 * Opens a 3dm file in a `Blob` or another asynchronous source, fetching everything but the objects and big plug-in
 * tables. Reach those with `for await (const object of model.objects)`, or after `load()` on an object, a table or the
 * model. Save with `write3dmTo`.
 */
export async function open3dm(input: Blob | AsyncByteSource, options: ReadOptions = {}): Promise<ONX_Model> {
  checkOptions(options, readRules());
  if (
    typeof input?.slice !== "function" ||
    typeof ((input as Blob).size ?? (input as AsyncByteSource).length) !== "number" ||
    typeof input !== "object" ||
    Array.isArray(input)
  ) {
    refuse(input, "input", "a Blob, as from await response.blob(), or { length, slice }");
  }
  const source = new LoadableSource(
    "arrayBuffer" in input || typeof input.length !== "number" ? blobSource(input as Blob) : input,
  );
  const file = await runStepsAsync(indexSteps(source, options));
  await runStepsAsync(loadTables(file));
  return new ONX_Model(file);
}

export function readRules(): Rules<ReadOptions> {
  return {
    offset: checkNumber,
    recover: checkBoolean,
    borrow: checkBoolean,
    checkCrc: checkBoolean,
    limits: checkLimits,
    ...PROGRESS_RULES,
  };
}
