import type { Memory } from "./primitives";

/** The heap of a desktop browser, for those that do not tell. */
const USUAL_HEAP = 2 ** 32;

/** What a job may still take. Only Chromium says, and only of its heap. */
export function freeMemory(): Memory {
  const { memory } = (globalThis.performance ?? {}) as { memory?: { jsHeapSizeLimit: number } };
  return { heap: 0.75 * (memory?.jsHeapSizeLimit || USUAL_HEAP), arrays: Infinity };
}
