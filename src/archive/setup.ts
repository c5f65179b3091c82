import { checkOptions } from "../checks/options";
import { checkNonNegative } from "../checks/values";
import type { Warning } from "../errors";
import type { ChunkPath } from "./chunk";

/** Caps that stop a hostile file quickly. The defaults are far above real use. */
export interface Limits {
  /** How deep chunks may nest. Default 256. */
  maxChunkDepth: number;
  /** How many bytes one compressed buffer may inflate to. Default 2 GiB. */
  maxInflatedBytes: number;
  /** How many times its own size a file may inflate to in all, beyond the first 512 MiB. Default 100. */
  maxInflationRatio: number;
  /** How deep blocks may nest. Default 1,000. */
  maxBlockDepth: number;
  /** How many objects a job that needs them all, such as an export, may expand blocks into. Default 10 million. */
  maxBlockExpansion: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxChunkDepth: 256,
  maxInflatedBytes: 2 ** 31,
  maxInflationRatio: 100,
  maxBlockDepth: 1000,
  maxBlockExpansion: 1e7,
};

/** The openNURBS release, 8.12, whose layouts new files follow, in its packed form. */
const PACKED_OPENNURBS_VERSION = 2419101192;
/** The same release in the `yyyymmddn` form that files for Rhino 5 and earlier carry. */
const DATED_OPENNURBS_VERSION = 202410088;

/** The openNURBS version that we stamp on an archive that we make or convert. */
export function openNurbsVersionFor(archiveVersion: number): number {
  return archiveVersion <= 50 ? DATED_OPENNURBS_VERSION : PACKED_OPENNURBS_VERSION;
}

/** The two version numbers that decide how an archive's bytes are laid out. */
export interface ArchiveVersions {
  /** The number in the file's header: 2 to 5, or 50, 60 and so on. Chunk lengths take 8 bytes from 50 on. */
  readonly archiveVersion: number;
  /** The version of openNURBS that wrote the bytes, or 0 if that is not known. */
  readonly openNurbsVersion: number;
}

/** Names one typed entry of an {@link ArchiveContext}. */
export class ContextKey<T> {
  declare readonly valueType: T;
}

/** What layouts need from outside their own record, such as the model's dimension styles. */
export class ArchiveContext {
  readonly #values = new Map<ContextKey<unknown>, unknown>();

  constructor(readonly parent?: ArchiveContext) {}

  get<T>(key: ContextKey<T>): T | undefined {
    return this.#values.has(key) ? (this.#values.get(key) as T) : this.parent?.get(key);
  }

  set<T>(key: ContextKey<T>, value: T): this {
    this.#values.set(key, value);
    return this;
  }
}

/** What all readers of one input share. */
export interface ReadSetup extends ArchiveVersions {
  readonly checkCrc: boolean;
  readonly limits: Limits;
  readonly context: ArchiveContext;
  /** Hears of bytes that were skipped and of data that was repaired. */
  readonly onWarning?: (warning: Warning) => void;
  readonly observer?: ChunkObserver;
}

/** A setup for other versions. It is no spread, whose shape varies and throws the reader's compiled code away. */
export function withVersions(
  { checkCrc, limits, context, onWarning, observer }: Omit<ReadSetup, keyof ArchiveVersions>,
  archiveVersion: number,
  version: number,
): ReadSetup {
  // A field that starts as a small number gives a new shape when it first holds a packed version.
  const setup = {
    archiveVersion,
    openNurbsVersion: null as unknown as number,
    checkCrc,
    limits,
    context,
    onWarning,
    observer,
  };
  setup.openNurbsVersion = version;
  return setup;
}

/** Follows which chunks a reader has passed over unchecked. */
export interface ChunkObserver {
  /** The chunks between two offsets were passed over. Their lengths take `lengthSize` bytes. */
  skipped(start: number, end: number, lengthSize: number, path: ChunkPath | undefined): void;
  /** The chunk at this offset was read. */
  closed(start: number): void;
}

export function sameVersions(first: ArchiveVersions, second: ArchiveVersions): boolean {
  return first.archiveVersion === second.archiveVersion && first.openNurbsVersion === second.openNurbsVersion;
}

/** The size of a chunk's length field. */
export function chunkLengthSize(archiveVersion: number): 4 | 8 {
  return archiveVersion < 50 ? 4 : 8;
}

/** The Rhino release that writes an archive version: 7 for 70. */
export function rhinoVersionOf(archiveVersion: number): number {
  return archiveVersion >= 50 ? Math.floor(archiveVersion / 10) : archiveVersion;
}

export function checkLimits(value: unknown, what: string): void {
  const rules = Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, checkNonNegative]));
  checkOptions(value as Record<string, number>, rules, [], what);
}
