// What `#primitives` resolves to in Node. bytes/portable-primitives.ts has the same exports.

import type { ByteSource } from "../bytes/byte-source";
import { deflateWithPako, type Emit, inflateWithPako } from "../bytes/pako-streams";
import { INFLATES_TOO_FAR, type Inflated, type Memory, type Sha1Hasher } from "../bytes/primitives";
import { tableCrc32 } from "../bytes/table-crc32";
import { OpenNurbsError } from "../errors";
import type { DracoModules } from "../mesh-formats/draco/modules";
import { loadDraco } from "./load-draco";
import { requireHere } from "./require-here";
import { inflateExactly } from "./reused-inflater";

interface Modules {
  "node:crypto": typeof import("node:crypto");
  "node:fs": typeof import("node:fs");
  "node:os": typeof import("node:os");
  "node:v8": typeof import("node:v8");
  "node:zlib": typeof import("node:zlib");
  pako: typeof import("pako");
}

const loaded: Partial<Modules> = {};

/** Loads a module at its first use. Importing node:crypto and node:zlib was a third of the start-up time. */
function load<Name extends keyof Modules>(name: Name): Modules[Name] {
  // getBuiltinModule arrived in Node 20.16.
  loaded[name] ??= (process.getBuiltinModule?.(name) ?? requireHere(name)) as Modules[Name];
  return loaded[name] as Modules[Name];
}

/** Below this length a native call costs more than it saves. */
const NATIVE_CRC_THRESHOLD = 256;
/** Node refuses to hash 2 GiB in one call. */
const NATIVE_STEP = 2 ** 30;

/** Summing so many bytes in JavaScript takes less than loading zlib, which listing a small file is thus spared. */
let bytesBeforeLoading = 2 ** 16;

/** zlib's CRC32 of `bytes[start, end)`. */
export function crc32Range(remainder: number, bytes: Uint8Array, start: number, end: number): number {
  const isLong = end - start >= NATIVE_CRC_THRESHOLD;
  if (isLong && bytesBeforeLoading > 0) bytesBeforeLoading -= end - start;
  const zlib = isLong && bytesBeforeLoading <= 0 ? load("node:zlib") : undefined;
  // zlib.crc32 arrived in Node 20.15.
  if (!zlib?.crc32) return tableCrc32(remainder, bytes, start, end);
  let crc = remainder >>> 0;
  for (let at = start; at < end; at += NATIVE_STEP) {
    crc = zlib.crc32(bytes.subarray(at, Math.min(end, at + NATIVE_STEP)), crc);
  }
  return crc;
}

/** Inflates a zlib stream that should hold `size` bytes, never producing more. */
export function inflate(compressed: Uint8Array, size: number): Inflated {
  try {
    const zlib = load("node:zlib");
    const exact = inflateExactly(zlib, compressed, size);
    if (exact) return exact;
    const output = zlib.inflateSync(compressed, {
      chunkSize: Math.max(size, 64),
      maxOutputLength: Math.max(size, 1),
    });
    // Small results sit in Node's shared pool, and callers view the whole buffer as a typed array.
    const ownsBuffer = output.byteLength === output.buffer.byteLength;
    return ownsBuffer ? new Uint8Array(output.buffer as ArrayBuffer) : new Uint8Array(output);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (/allocation failed/.test(message))
      throw new OpenNurbsError("limit-exceeded", `There is no memory to inflate ${size} bytes.`, { cause: error });
    return { fault: code === "ERR_BUFFER_TOO_LARGE" ? INFLATES_TOO_FAR : message };
  }
}

/** Deflates bytes into a zlib stream. */
export function deflate(bytes: Uint8Array, level: number): Uint8Array {
  return load("node:zlib").deflateSync(bytes, { level, chunkSize: Math.max(1024, Math.min(bytes.length, 1 << 20)) });
}

/** Node's zlib streams only asynchronously, so what is too large to hold twice goes through pako. */
const LARGEST_AT_ONCE = 2 ** 27;

/** Deflates a source of any size into a zlib stream. */
export function deflateSource(source: ByteSource, level: number, emit: Emit): void {
  if (source.length > LARGEST_AT_ONCE) deflateWithPako(load("pako"), source, level, emit);
  else emit(deflate(source.slice(0, source.length), level));
}

/** Inflates a zlib stream of any size. Returns the reason if it fails. */
export function inflateSource(source: ByteSource, emit: Emit): string | undefined {
  if (source.length > LARGEST_AT_ONCE) return inflateWithPako(load("pako"), source, emit);
  let output: Uint8Array;
  try {
    output = load("node:zlib").inflateSync(source.slice(0, source.length), { maxOutputLength: LARGEST_AT_ONCE });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return code === "ERR_BUFFER_TOO_LARGE" ? inflateWithPako(load("pako"), source, emit) : message;
  }
  emit(output);
  return undefined;
}

/** Starts a SHA-1 computation. */
export function createSha1(): Sha1Hasher {
  const hash = load("node:crypto").createHash("sha1");
  const update = (bytes: Uint8Array): void => {
    for (let at = 0; at < bytes.length; at += NATIVE_STEP) hash.update(bytes.subarray(at, at + NATIVE_STEP));
  };
  return { update, digest: () => hash.copy().digest() };
}

/** What `ulimit -v` leaves. Only Linux enforces it, and tells of it in these files. */
function freeAddresses(): number {
  const numberIn = (name: string, pattern: RegExp): number =>
    Number(pattern.exec(load("node:fs").readFileSync(`/proc/self/${name}`, "latin1"))?.[1]);
  try {
    return numberIn("limits", /address space +(\d+)/) - 1024 * numberIn("status", /VmSize:\s+(\d+)/) || Infinity;
  } catch {
    return Infinity;
  }
}

/** What a job may still take. The collector needs a quarter of the heap, and the runtime some addresses. */
export function freeMemory(): Memory {
  const { heap_size_limit: limit, used_heap_size: used } = load("node:v8").getHeapStatistics();
  const heap = 0.75 * limit - used;
  // Deno would ask its user for the right to learn more.
  if (process.versions.deno) return { heap, arrays: Infinity };
  const installed = Math.min(load("node:os").totalmem(), process.constrainedMemory?.() || Infinity);
  return { heap, arrays: Math.min(installed - process.memoryUsage.rss(), 0.8 * freeAddresses()) };
}

/** A function and not a re-export, so that its file is loaded only by the call. */
export function installedDraco(): DracoModules {
  return loadDraco();
}
