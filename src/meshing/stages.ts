/** Work that pauses now and then, so that a page can stay responsive. Other meshing may run in a pause. */
export type Stages<T> = Generator<void, T, void>;

/** The steps between pauses, of about 20 ns each. Code that is new to the engine takes ten times as long. */
const PAUSE_STEPS = 2e4;

/** A field takes a new number in place, where a variable would have it allocated. */
const work = { sincePause: Infinity };

/** Counts steps towards the next pause. */
export function countSteps(steps: number): void {
  work.sincePause += steps;
}

/** True if enough has been done since the last pause, with `steps` more, and the caller will now make one. */
export function takePause(steps: number): boolean {
  work.sincePause += steps;
  if (work.sincePause < PAUSE_STEPS) return false;
  work.sincePause = 0;
  return true;
}

/** Runs a loop over `count` items of `cost` steps each, a stretch at a time. */
export function* inStretches(count: number, cost: number, run: (from: number, to: number) => void): Stages<void> {
  const size = cost > 1 ? ((PAUSE_STEPS / cost) | 0) + 1 : PAUSE_STEPS;
  for (let from = 0; from < count; from += size) {
    const to = Math.min(count, from + size) | 0;
    run(from, to);
    if (takePause(cost * (to - from))) yield;
  }
}
