import { type ChunkPath, chunkPathNames } from "../../archive/chunk";
import type { Excerpt } from "../../archive/chunk-reader";
import { ATTACHMENTS, ON_Object } from "../../archive/object";
import { Payload } from "../../archive/payload";
import { type ChunkObserver, chunkLengthSize, type ReadSetup } from "../../archive/setup";
import { Stored } from "../../archive/stored";
import { Typecode, typecodeName } from "../../archive/typecodes";
import type { BlockSource } from "../../bytes/byte-source";
import { OpenNurbsError } from "../../errors";
import { isA } from "../../realms";
import { type ChunkSpan, ChunkWalker } from "./chunk-tree";
import { asFault, type Findings, type Severity } from "./report";

/** The reader's warnings that mean something else to somebody who asks whether a file is sound. */
const SEVERITIES = /* @__PURE__ */ new Map<string, Severity>([
  ["crc-doubtful", "errors"],
  ["crc-not-checked", "unchecked"],
  ["newer-fields", "unchecked"],
  ["opaque-object", "unchecked"],
]);

/** Decodes records, and then checks without a layout whatever chunks the decoders passed over. */
export class RecordChecker implements ChunkObserver {
  /** What the file's readers must use for this to see their work. */
  readonly setup: ReadSetup;
  readonly #findings: Pick<Findings, "add">;
  readonly #walker: ChunkWalker;
  /** Undefined between checks, when what readers do is of no interest. */
  #passedOver: Map<number, ChunkSpan> | undefined;

  constructor(source: BlockSource, setup: ReadSetup, findings: Pick<Findings, "add">) {
    this.setup = {
      ...setup,
      observer: this,
      onWarning: (found) => findings.add(SEVERITIES.get(found.code) ?? "warnings", found),
    };
    this.#findings = findings;
    this.#walker = new ChunkWalker(source, setup);
  }

  skipped(start: number, end: number, lengthSize: number, path: ChunkPath | undefined): void {
    if (end - start > 4 + lengthSize) this.#passedOver?.set(start, { start, end, lengthSize, path });
  }

  closed(start: number): void {
    this.#passedOver?.delete(start);
  }

  /** Checks one record, and returns what `decode` does unless that fails. Without `decode`, only CRCs are checked. */
  check<T>({ start, end, path }: Excerpt, decode?: () => T): T | undefined {
    const passedOver = new Map<number, ChunkSpan>();
    this.#passedOver = passedOver;
    this.skipped(start, end, chunkLengthSize(this.setup.archiveVersion), path);
    let value: T | undefined;
    try {
      value = decode?.();
      decodeDeferred(value);
    } catch (error) {
      this.#findings.add("errors", asFault(error));
      return undefined;
    } finally {
      this.#passedOver = undefined;
    }
    let checkedTo = start;
    for (const span of [...passedOver.values()].sort((a, b) => a.start - b.start)) {
      // A decoder may also have looked into other records.
      if (span.start < checkedTo || span.end > end) continue;
      checkedTo = span.end;
      this.#checkOpaque(span);
    }
    return value;
  }

  #checkOpaque(span: ChunkSpan): void {
    for (const item of this.#walker.walk(span)) {
      if (item instanceof OpenNurbsError) {
        // Nothing vouches for what looks like a chunk inside a plug-in's table.
        this.#findings.add(item.chunkPath?.includes(typecodeName(Typecode.userRecord)) ? "unchecked" : "errors", item);
      } else if (item.crcProven === false) {
        this.#findings.add("unchecked", {
          code: "crc-not-checked",
          message: "The CRC of a chunk could not be confirmed: its layout is unknown, or it is damaged.",
          offset: item.start,
          chunkPath: chunkPathNames(item.path),
        });
      }
    }
  }
}

/** Decodes all that a value has put off, such as user data and render meshes, one piece at a time. */
function decodeDeferred(value: unknown): void {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || value instanceof Payload) return;
  if (value instanceof Stored) decodeDeferred(value.peek());
  else if (Array.isArray(value)) value.forEach(decodeDeferred);
  else if (isA(value, Map)) value.forEach(decodeDeferred);
  else if (!("source" in value && "setup" in value)) {
    for (const key in value) decodeDeferred(value[key as keyof object]);
    if (value instanceof ON_Object) decodeDeferred(value[ATTACHMENTS]);
  }
}
