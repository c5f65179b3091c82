import type { Limits } from "../archive/setup";
import { asBytes, Block, type BlockSource, type ByteSource, isByteSource, WindowedSource } from "../bytes/byte-source";
import { type AsyncByteSource, LoadableSource } from "../bytes/loadable-source";
import type { ProgressOptions } from "../progress";
import { SourceTable } from "./file/file-index";
import { indexFile } from "./file/index-file";
import { runSteps, runStepsAsync } from "./file/steps";
import { ONX_Model } from "./model";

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
  /** Caps on what the file may ask for. */
  limits?: Partial<Limits>;
}

/**
 * Opens a 3dm file. Only its structure is read now: each record is decoded, and its CRC checked, when first asked for,
 * so damage inside a record is reported then. A {@link ByteSource} is read on demand and never loaded whole.
 */
export function read3dm(input: Uint8Array | ArrayBuffer | ByteSource, options: ReadOptions = {}): ONX_Model {
  return new ONX_Model(runSteps(indexFile(blockSourceOf(input, options), options)));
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
 * Opens a 3dm file in a `Blob` or another asynchronous source, fetching everything but the objects. Reach those with
 * `for await (const object of model.objects)` or `await object.load()`, and save with `write3dmTo`.
 */
export async function open3dm(input: Blob | AsyncByteSource, options: ReadOptions = {}): Promise<ONX_Model> {
  const source = new LoadableSource(
    "arrayBuffer" in input
      ? { length: input.size, slice: (start, end) => input.slice(start, end).arrayBuffer() }
      : input,
  );
  const file = await runStepsAsync(indexFile(source, options));
  for (const section of file.sections) {
    if (!(section instanceof SourceTable)) await source.keep(section.start, section.end);
    else if (section.name !== "objects" && section.name !== "history") await source.keep(...section.range);
  }
  return new ONX_Model(file);
}
