import type { Excerpt } from "../../archive/chunk-reader";
import { ON_BinaryArchiveWriter } from "../../archive/writer";
import { Block } from "../../bytes/byte-source";
import { isOpenNurbsError, type Warning } from "../../errors";
import { RecordChecker } from "../verify/record-checker";

/** How a record stands up to the checks of `verify3dm`. */
export interface Verdict<T> {
  /** What it decodes to, unless it has a fault. */
  readonly value: T | undefined;
  readonly fault: Warning | undefined;
  /** A CRC in it could be neither confirmed nor refuted. */
  readonly doubt: Warning | undefined;
  /** It has bytes that its layout did not read. */
  readonly hasSurplus: boolean;
}

export function inspect<T>(record: Excerpt, decode: (record: Excerpt) => T): Verdict<T> {
  let fault: Warning | undefined;
  let doubt: Warning | undefined;
  let hasSurplus = false;
  const checker = new RecordChecker(record.source, record.setup, {
    add(severity, found) {
      if (severity === "errors") fault ??= found;
      if (found.code === "crc-not-checked") doubt ??= found;
      hasSurplus ||= found.code === "unread-bytes";
    },
  });
  const value = checker.check(record, () => decode({ ...record, setup: checker.setup }));
  return { value: fault ? undefined : value, fault, doubt, hasSurplus };
}

/** Returns undefined where the bytes are at fault. */
export function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (!isOpenNurbsError(error) || isOpenNurbsError(error, "io", "aborted")) throw error;
    return undefined;
  }
}

/** Encodes chunks that stand in for a range of the file. */
export function remake(original: Omit<Excerpt, "end">, fill: (writer: ON_BinaryArchiveWriter) => void): Excerpt {
  const writer = new ON_BinaryArchiveWriter(original.setup);
  fill(writer);
  const source = new Block(writer.toBytes(), original.start);
  return { ...original, source, end: source.length };
}
