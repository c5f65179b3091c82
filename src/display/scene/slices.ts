// One generator serves a call that returns at once and one that lets a page run: it yields wherever it can pause.
import { checkAborted, type ProgressOptions } from "../../progress";

/** Work that can pause. It yields a promise only if it was told that it may wait. */
// biome-ignore lint/suspicious/noConfusingVoidType: the stages of meshing yield void
export type Sliced<T> = Generator<Promise<unknown> | void, T, void>;

type Numbers = Float64Array | Float32Array | Uint32Array | Uint16Array | Uint8Array;

/** A timer may wait for two slices. With a long step and a collection on top, that is under the 100 ms that people notice. */
const SLICE_MS = 10;
/** The numbers that one step goes over, in a few milliseconds. Pairs, triples and fours all divide it. */
export const STEP_LENGTH = 12 << 12;

/** A timer would wait 4 ms, or a second in a hidden tab, and `scheduler.yield` would go ahead of the page's timers. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel === "undefined") return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** Runs work, and lets input, timers and painting in between its slices. */
export async function inSlices<T>(work: Sliced<T>, options: ProgressOptions): Promise<T> {
  checkAborted(options);
  let end = performance.now() + SLICE_MS;
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (step.value) await step.value;
    if (performance.now() < end) continue;
    await nextTask();
    checkAborted(options);
    end = performance.now() + SLICE_MS;
  }
}

/** Waits for a promise, and gives its value. A rejection ends the work. */
export function* awaited<T>(promise: Promise<T>): Sliced<T> {
  let result: T | undefined;
  yield promise.then((value) => (result = value));
  return result as T;
}

/** Goes over the places up to `length`, a stretch at a time. */
export function* inStretches(length: number, visit: (from: number, to: number) => unknown): Sliced<void> {
  for (let from = 0; from < length; from += STEP_LENGTH) {
    if (from > 0) yield;
    visit(from, Math.min(length, from + STEP_LENGTH));
  }
}

/** Whether every stretch of an array passes a test. */
export function* everyStretch<T extends Numbers>(array: T, passes: (part: T) => boolean): Sliced<boolean> {
  if (array.length <= STEP_LENGTH) return passes(array);
  for (let from = 0; from < array.length; from += STEP_LENGTH) {
    if (!passes(array.subarray(from, from + STEP_LENGTH) as T)) return false;
    yield;
  }
  return true;
}

/** What `convert` makes of an array, if it makes the same of the array's stretches laid end to end. */
export function* converted<From extends Numbers, To extends Numbers>(
  array: From,
  convert: (part: From) => To,
): Sliced<To> {
  if (array.length <= STEP_LENGTH) return convert(array);
  const parts: To[] = [];
  yield* inStretches(array.length, (from, to) => parts.push(convert(array.subarray(from, to) as From)));
  const whole = new (parts[0].constructor as new (length: number) => To)(
    parts.reduce((sum, { length }) => sum + length, 0),
  );
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
    yield;
  }
  return whole;
}
