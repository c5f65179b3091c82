import type { ChunkRanges } from "./nested-chunks";

/** The bytes at a chunk's end that its layout did not read. */
export interface UnknownFields {
  readonly bytes: Uint8Array;
  /** The chunks among them, which the CRC leaves out; undefined if they cannot be written back. */
  readonly nested: ChunkRanges | undefined;
  readonly archiveVersion: number;
  /** Minor versions newer than ours, by their order among the versions in the chunk. */
  readonly newerMinors: readonly (number | undefined)[] | undefined;
}

const UNKNOWN_FIELDS = Symbol("unknown fields");

/** The slot that marks a record with unknown fields in a chunk that has no owner. */
export const UNPLACED_SLOT = "unplaced";

interface Owner {
  [UNKNOWN_FIELDS]?: Readonly<Record<string, UnknownFields>>;
}

export function unknownFieldsOf(owner: object, slot = ""): UnknownFields | undefined {
  return (owner as Owner)[UNKNOWN_FIELDS]?.[slot];
}

/** The unknown fields of every slot. */
export function allUnknownFields(owner: object): Readonly<Record<string, UnknownFields>> | undefined {
  return (owner as Owner)[UNKNOWN_FIELDS];
}

export function keepUnknownFields(owner: object, slot: string | undefined, fields: UnknownFields): void {
  (owner as Owner)[UNKNOWN_FIELDS] = { ...(owner as Owner)[UNKNOWN_FIELDS], [slot ?? ""]: Object.freeze(fields) };
}

/** True if fields of unknown meaning still mean the same in the target archive version. */
export function unknownFieldsFit(sourceVersion: number, targetVersion: number): boolean {
  // From Rhino 6 on, releases append fields and never lay out old ones anew.
  return sourceVersion === targetVersion || (sourceVersion >= 60 && targetVersion > sourceVersion);
}
