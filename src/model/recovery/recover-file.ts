import { fileContext } from "../../archive/inflation";
import { type ArchiveVersions, DEFAULT_LIMITS } from "../../archive/setup";
import { HEADER_SIZE } from "../../archive/start-section";
import { Typecode } from "../../archive/typecodes";
import type { BlockSource } from "../../bytes/byte-source";
import { OpenNurbsError } from "../../errors";
import { type ProgressOptions, reportProgress } from "../../progress";
import { type FileIndex, SourceTable, sourceTableOf } from "../file/file-index";
import { indexFile } from "../file/index-file";
import { type IndexOptions, indexStart } from "../file/index-start";
import type { Steps } from "../file/steps";
import { archiveHasTable, TABLE_KINDS } from "../file/table-kinds";
import { asFault } from "../verify/report";
import type { Damage } from "./damage";
import { remake } from "./inspect";
import { Salvage } from "./salvage";
import { Scan } from "./scan";
import { candidateVersions, storedStamp } from "./versions";

/** Scanning takes about this share of the time. */
const SCAN_SHARE = 0.2;

/** Returns the file's fault, where the job would throw it. */
function* orFault<T>(steps: Steps<T>): Steps<T | OpenNurbsError> {
  try {
    return yield* steps;
  } catch (error) {
    return asFault(error);
  }
}

/** Indexes the sound records of a file that may be damaged. An undamaged file gets its ordinary index. */
export function* recoverFile(source: BlockSource, options: IndexOptions & ProgressOptions): Steps<FileIndex> {
  let furthest = 0;
  /** Reports progress by how far into the input a job has come. */
  function* followed<T>(steps: Steps<T>, from: number, share: number): Steps<T> {
    for (let count = 0, step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      furthest = Math.max(furthest, from + (share * step.value.start) / source.length);
      if (count++ % 256 === 0) reportProgress(options, Math.floor(furthest * source.length), source.length);
      yield step.value;
    }
  }
  const scanFrom = (header: number, lengthSize: number, knownTo: number): Steps<Scan> =>
    followed(new Scan(source, lengthSize, knownTo).run(header + HEADER_SIZE), 0, SCAN_SHARE);

  const { offset = 0, limits, signal } = options;
  const opened = yield* orFault(indexStart(source, options));
  let start = opened instanceof OpenNurbsError ? undefined : opened;
  const [header, startEnd] = start?.startSection ?? [offset, offset];
  let isWide = (start?.setup.archiveVersion ?? 50) >= 50;
  let scan = start && (yield* scanFrom(header, isWide ? 8 : 4, startEnd));
  // A header further on may be that of a model which is stored inside a file that has lost its own.
  for (const lengthSize of start && header === offset ? [] : [8, 4]) {
    const other = yield* scanFrom(offset, lengthSize, offset);
    const isOutside = other.finds.some(
      (find) => !find.reach && (find.start < header || find.start >= (scan?.end ?? NaN)),
    );
    if (start ? isOutside : foundBytes(other) > foundBytes(scan)) {
      [start, scan, isWide] = [undefined, other, lengthSize === 8];
    }
  }
  if (!scan) throw opened;

  const stated = { archiveVersion: start?.setup.archiveVersion, openNurbsVersion: yield* storedStamp(scan) };
  const keepsStart = start && !(scan.finds[0]?.start < startEnd);
  const emptyIndex = (versions: ArchiveVersions): FileIndex => ({
    source,
    setup: {
      ...versions,
      checkCrc: true,
      limits: { ...DEFAULT_LIMITS, ...limits },
      context: fileContext(source.length),
    },
    prefix: [offset, offset],
    startSection: [header, startEnd],
    comment: keepsStart ? start?.comment : undefined,
    sections: [],
    endMark: [scan.end ?? source.length, scan.end ?? source.length],
    statedLength: 0,
    trailer: [offset, offset],
    warnings: [],
  });

  let best = { versions: { archiveVersion: 0, openNurbsVersion: 0 }, misfits: Infinity };
  for (const versions of candidateVersions(stated, isWide, scan)) {
    const { misfits } = yield* followed(new Salvage(emptyIndex(versions), scan).run(true), 0, 0);
    if (misfits < best.misfits) best = { versions, misfits };
    if (misfits === 0) break;
  }
  const file = emptyIndex(best.versions);
  const { damage } = yield* followed(new Salvage(file, scan).run(false), SCAN_SHARE, 1 - SCAN_SHARE);
  const { archiveVersion, openNurbsVersion } = best.versions;
  const repaired = (message: string, at = header): Damage => ({ code: "repaired", message, offset: at });
  if (!keepsStart) damage.push(repaired(`The header was made anew, for archive version ${archiveVersion}.`));
  if (openNurbsVersion !== (stated.openNurbsVersion ?? 0)) {
    damage.push(repaired(`The openNURBS version is lost; ${openNurbsVersion} fits the records.`));
    restamp(file);
  }
  if (damage.length === 0) {
    const whole = yield* orFault(indexFile(source, { ...options, onProgress: undefined, signal }));
    const fault = whole instanceof OpenNurbsError ? whole : undefined;
    if (!(whole instanceof OpenNurbsError) && recordCounts(whole) === recordCounts(file)) {
      whole.warnings.push(...file.warnings);
      reportProgress(options, source.length, source.length);
      return whole;
    }
    damage.push(repaired("The length of a table was wrong.", fault?.offset));
  }
  const sections = file.sections.filter(
    (section) =>
      !(section instanceof SourceTable) || section.count > 0 || archiveHasTable(TABLE_KINDS[section.name], file.setup),
  );
  file.sections.splice(0);
  for (const section of sections) file.sections.push(section);
  file.damage = damage.sort((a, b) => (a.offset ?? source.length) - (b.offset ?? source.length));
  reportProgress(options, source.length, source.length);
  return file;
}

function foundBytes(scan: Scan | undefined): number {
  return scan?.finds.reduce((sum, { kind, start, end }) => (kind === "records" ? sum + end - start : sum), 0) ?? 0;
}

function recordCounts({ sections }: FileIndex): string {
  const counts = sections.map((section) =>
    section instanceof SourceTable
      ? section.count && section.name + section.count
      : +(section.typecode !== Typecode.layerSetTable),
  );
  return counts.filter(Boolean).sort().join();
}

/** Puts the stamp that was assumed into the properties. */
function restamp(file: FileIndex): void {
  const table = sourceTableOf(file, "properties") as SourceTable;
  const records = table.records();
  const found = records.findIndex(({ typecode }) => typecode === Typecode.openNurbsVersion);
  const stamp = remake({ ...file, start: 0, path: table.path }, (writer) =>
    writer.shortChunk(Typecode.openNurbsVersion, file.setup.openNurbsVersion),
  );
  // It has to come before the records whose layouts depend on it.
  if (found < 0 && records[0]) table.substitute(table.count, records[0], records[0].typecode);
  table.substitute(Math.max(found, 0), stamp, Typecode.openNurbsVersion);
}
