/** A loop over `count` items, which may be run a stretch at a time. */
export type Pass = readonly [count: number, run: (from: number, to: number) => void];

/** A result whose arrays are filled by running passes in their order. Meshing pauses inside them. */
export type InPasses<T> = readonly [result: T, passes: Iterable<Pass>];

/** Runs the passes without a pause. */
export function runPasses<T>([result, passes]: InPasses<T>): T {
  for (const [count, run] of passes) run(0, count);
  return result;
}
