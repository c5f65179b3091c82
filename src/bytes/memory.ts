// A full heap ends the process and cannot be caught. So a job that multiplies its input asks before it starts.
import { freeMemory } from "#primitives";
import { OpenNurbsError } from "../errors";
import { joinBytes } from "./join-bytes";
import type { Memory } from "./primitives";

/** Smaller needs are granted unasked, since asking takes system calls. */
const SMALL_NEED = 2 ** 24;
/** How V8, SpiderMonkey and JavaScriptCore word an array or string that they cannot make. */
const FAILED_ALLOCATION = /allocation failed|out of memory|invalid ((typed )?array( buffer)?|string) length/i;

const megabytes = (bytes: number): string => `${Math.max(0, Math.round(bytes / 1e6))} MB`;

/** V8 collects all that it can before it gives up on a buffer, and no address space holds this one. */
function collectGarbage(): void {
  try {
    // A minifier may drop a buffer that nothing is done with.
    new ArrayBuffer(2 ** 52).slice(0, 0);
  } catch {
    // That was the aim.
  }
}

/** Refuses a job, such as "Exploding 9 objects", that would need more than is free. */
export function checkMemory(job: string, { heap = 0, arrays = 0 }: Partial<Memory>): void {
  if (heap + arrays < SMALL_NEED) return;
  let free = freeMemory();
  // What earlier jobs left behind counts as used until it is collected.
  if (heap + arrays > free.arrays || (heap >= SMALL_NEED && heap > free.heap)) {
    collectGarbage();
    free = freeMemory();
  }
  const refuse = (need: number, left: number, what: string): never => {
    const message = `${job} needs about ${megabytes(need)} of ${what}, and ${megabytes(left)} are free. Take less at a time.`;
    throw new OpenNurbsError("limit-exceeded", message);
  };
  if (heap + arrays > free.arrays) refuse(heap + arrays, free.arrays, "memory");
  if (heap >= SMALL_NEED && heap > free.heap) refuse(heap, free.heap, "JavaScript heap (Node's --max-old-space-size)");
}

/** Our own error for a failed allocation, and any other error as it is. */
export function asMemoryError(error: unknown): unknown {
  if (!(error instanceof RangeError && FAILED_ALLOCATION.test(error.message))) return error;
  return new OpenNurbsError("limit-exceeded", `There is not enough memory: ${error.message}.`, { cause: error });
}

/** Runs a job whose arrays may be too large to make. */
export function allocating<T>(job: () => T): T {
  try {
    return job();
  } catch (error) {
    throw asMemoryError(error);
  }
}

/** Joins pieces as they are made, and stops as soon as there is no room for the whole beside them. */
export function collectBytes(chunks: Iterable<Uint8Array>): Uint8Array<ArrayBuffer> {
  const pieces: Uint8Array[] = [];
  let [length, checked] = [0, 0];
  allocating(() => {
    for (const piece of chunks) {
      pieces.push(piece);
      length += piece.length;
      if (length - checked < SMALL_NEED) continue;
      checkMemory("Holding the whole file, and not streaming it,", { arrays: length });
      checked = length;
    }
  });
  return joinBytes(pieces);
}
