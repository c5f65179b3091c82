/** Work that pauses now and then, so that a page can stay responsive. Other meshing may run in a pause. */
export type Stages<T> = Generator<void, T, void>;

/** Runs work to its end without a pause. */
export function finish<T>(stages: Stages<T>): T {
  for (;;) {
    const next = stages.next();
    if (next.done) return next.value;
  }
}
