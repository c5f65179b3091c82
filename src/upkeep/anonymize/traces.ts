import { excerptBytes } from "../../archive/stored";
import type { FileIndex } from "../../model/file/file-index";
import { excerptOf, fileSections } from "../../model/file/sections";
import { createTargetWriter } from "../../model/file/target";
import type { ONX_Model } from "../../model/model";
import { listEmbeddedFiles } from "../../model/plug-in-data/embedded-files";
import { readable } from "../../render-content/held-document";
import type { Clues } from "./clues";
import { patternOf, searchBytes } from "./search";

/** A name or a folder that is still in a model. */
export interface AuthorTrace {
  /** What holds it, such as `layer "Walls"` or `the table of plug-in …`. */
  subject: string;
  /** The text that was found. */
  text: string;
}

/** The bytes that a save would write, record by record, and what each is called. */
function* writtenRecords(model: ONX_Model): Generator<[() => string, Uint8Array]> {
  const writer = createTargetWriter(model, { compressionLevel: 0 });
  for (const { table, records } of fileSections(model, writer)) {
    // Objects that were never looked at would come as one run, without names.
    for (const record of table === "objects" || table === "lights" ? model[table].records(writer, true) : records()) {
      const excerpt = record.copyableExcerpt(writer);
      if (!excerpt) record.write(writer);
      yield [() => record.describe(), excerpt ? excerptBytes(excerpt) : writer.flush()];
    }
  }
  const { file } = model;
  for (const range of file ? [file.prefix, file.trailer] : [])
    yield [() => "the bytes around the model", excerptBytes(excerptOf(file as FileIndex, range))];
}

/** Searches all that a save would write for what was taken out, and for any home folder or full path. */
export function findTraces(model: ONX_Model, clues: Clues): AuthorTrace[] {
  const pattern = patternOf(clues);
  const traces: AuthorTrace[] = [];
  const search = (describe: () => string, bytes: Uint8Array | undefined): void => {
    for (const text of new Set(bytes && searchBytes(bytes, pattern, model.limits)))
      traces.push({ subject: describe(), text });
  };
  // These are in their tables too, but this says which file it is.
  for (const { path, toBytes } of readable(() => listEmbeddedFiles(model)) ?? [])
    search(() => `the embedded file "${path}"`, readable(toBytes));
  for (const [describe, bytes] of writtenRecords(model)) search(describe, bytes);
  return traces;
}
