import { refuse } from "../checks/values";

/** The part of an `ON_BinaryArchive` that hashes and buffers use. Every reader and writer has it. */
export interface ValueArchive {
  /** True for a reader, false for a writer. */
  readonly reading: boolean;
  /** The offset of the next byte. */
  readonly position: number;
  /** An unsigned 32-bit integer. */
  uint32(value: number): number;
  /** An unsigned 64-bit integer. */
  uint64(value: bigint): bigint;
  /** `length` raw bytes. */
  bytes(length: number, value: Uint8Array): Uint8Array;
  /** A chunk that starts with its version. */
  versionedChunk<T>(options: { major: number; minor: number; typecode?: number }, body: (minor: number) => T): T;
}

/** An `ON_BinaryArchiveReader`, as hashes and buffers see it. */
export type ValueReader = ValueArchive & { readonly reading: true };

/** An `ON_BinaryArchiveWriter`, as hashes and buffers see it. */
export type ValueWriter = ValueArchive & { readonly reading: false };

/** For an `ON_BinaryArchiveReader` or an `ON_BinaryArchiveWriter`. */
export function checkArchive(value: unknown, what: "reader" | "writer"): void {
  if ((value as ValueArchive | undefined)?.reading !== (what === "reader")) refuse(value, what, `an archive's ${what}`);
}
