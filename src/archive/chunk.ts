import { typecodeName } from "./typecodes";

/** The header of a chunk, and where its parts lie. */
export interface ChunkHeader {
  /** What kind of chunk it is. */
  readonly typecode: number;
  /** The number that a short chunk holds, or the stored length of a long one. */
  readonly value: number;
  /** The offset of the header. */
  readonly start: number;
  /** The offset of the body. */
  readonly bodyStart: number;
  /** The offset after the body, where the CRC stands if there is one. */
  readonly bodyEnd: number;
  /** The offset after the whole chunk. */
  readonly end: number;
}

/** A chunk's place in the tree of chunks. */
export interface ChunkPath {
  readonly typecode: number;
  readonly parent: ChunkPath | undefined;
  readonly depth: number;
  /** The paths that {@link sharedChunkPath} has made from this one. */
  children?: Map<number, ChunkPath>;
}

/** Extends a path by nested chunks. */
export function chunkPathOf(parent: ChunkPath | undefined, typecode: number, ...deeper: number[]): ChunkPath {
  const path = { typecode, parent, depth: (parent?.depth ?? 0) + 1, children: undefined };
  return deeper.length > 0 ? chunkPathOf(path, deeper[0], ...deeper.slice(1)) : path;
}

/** Extends a path by one chunk. The records of a table share the result, which spares each its own chain. */
export function sharedChunkPath(parent: ChunkPath | undefined, typecode: number): ChunkPath {
  let path = parent?.children?.get(typecode);
  if (path) return path;
  path = chunkPathOf(parent, typecode);
  if (parent) parent.children = (parent.children ?? new Map()).set(typecode, path);
  return path;
}

export function chunkPathNames(path: ChunkPath | undefined): string[] {
  const names: string[] = [];
  for (let step = path; step; step = step.parent) names.unshift(typecodeName(step.typecode));
  return names;
}

/** Says where to keep the fields at a chunk's end that the reader did not know. */
export interface ChunkOptions {
  /** The value read from the chunk. Writing the chunk with the same owner puts those fields back. */
  owner?: object;
  /** Tells apart several chunks that have one owner. */
  slot?: string;
}

/** Describes a chunk that starts with a major and a minor version. */
export interface VersionedChunkOptions extends ChunkOptions {
  /** The major version. Reading refuses any other. */
  major: number;
  /** The newest minor version that the caller knows. Reading accepts any. */
  minor: number;
  /** The typecode. Default: the anonymous chunk. */
  typecode?: number;
}
